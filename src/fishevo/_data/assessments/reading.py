"""Reads an assessment."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from fishevo._errors import InputError

if TYPE_CHECKING:
    from fishevo._data.assessments.assessment import StockAssessment


def read_assessment(
    path: Path, *, stock: str | None = None, fbar_ages: tuple[int, int] | None = None
) -> "StockAssessment":
    """The assessment in a long table."""
    from fishevo._data.assessments.formats.long_table import read

    return read(path, fbar_ages)


def stock_names(path: Path) -> list[str]:
    """The stocks in the file."""
    return [path.stem]


def read_assessments(
    path: Path, names: Sequence[str] | None = None
) -> dict[str, "StockAssessment | InputError"]:
    """Each stock's assessment, or why it cannot be read."""
    try:
        return {path.stem: read_assessment(path)}
    except InputError as error:
        return {path.stem: error}


def assessment_files(path: Path) -> list[Path]:
    """The files that would be read."""
    return [path]


def is_assessment(path: Path) -> bool:
    """Whether the content is that of an assessment."""
    return path.is_file() and b"stock.n" in path.read_bytes()[:1000]

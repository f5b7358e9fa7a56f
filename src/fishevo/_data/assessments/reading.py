"""Reads an assessment in whichever format it is. Importing this imports no pandas."""

import difflib
import importlib
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fishevo._data.assessments.formats import locate, recognise
from fishevo._data.assessments.formats.folder_files import table_files
from fishevo._errors import InputError

if TYPE_CHECKING:
    from fishevo._data.assessments.assessment import StockAssessment
    from fishevo._data.assessments.draft import Stocks


def read_assessment(
    path: Path,
    *,
    stock: str | None = None,
    fbar_ages: tuple[int, int] | None = None,
    numbers_unit: str | None = None,
    weight_unit: str | None = None,
    natural_mortality: float | Sequence[float] | None = None,
    spawning_time: float | None = None,
) -> "StockAssessment":
    """The assessment in a file or folder, checked against its own SSB, catch and mean F.

    Args:
        path: An R file with FLStocks, ASAP's RDAT, Stock Synthesis's Report.sso, a folder of
            tables by year and age, a Lowestoft index file, or one long table.
        stock: Which stock, in a file of several.
        fbar_ages: The first and last age of mean F.
        numbers_unit: "fish", "thousands", "millions" or "billions", whatever the files say.
        weight_unit: "kg", "g", "t" or "lb", whatever the files say.
        natural_mortality: M for all ages, or for each.
        spawning_time: The share of the year's F and M that comes before spawning.
    """
    stocks = _stocks(Path(path))
    return _assembled(
        Path(path),
        stocks,
        stock,
        fbar_ages=fbar_ages and (int(fbar_ages[0]), int(fbar_ages[1])),
        numbers_unit=numbers_unit,
        weight_unit=weight_unit,
        natural_mortality=natural_mortality,
        spawning_time=spawning_time,
    )


def read_assessments(
    path: Path, names: Sequence[str] | None = None, **overrides: Any
) -> dict[str, "StockAssessment | InputError"]:
    """The named stocks, or all, from one parse: each one's assessment, or why it has none.

    `overrides` are those of `read_assessment`, and hold for every stock.
    """
    stocks = _stocks(Path(path))
    results: dict[str, StockAssessment | InputError] = {}
    for name in stocks if names is None else names:
        try:
            results[name] = _assembled(Path(path), stocks, name, **overrides)
        except InputError as error:
            results[name] = error
    return results


def stock_names(path: Path) -> list[str]:
    """The stocks in the file, in its order."""
    return list(_stocks(Path(path)))


def assessment_files(path: Path) -> list[Path]:
    """The files that the assessment is read from."""
    path = locate(Path(path))
    return [file.path for file in table_files(path)] if recognise(path) == "folder" else [path]


def is_assessment(path: Path) -> bool:
    """Whether the content looks like an assessment in some format. Only its start is read."""
    path = locate(Path(path))
    return bool(table_files(path)) if path.is_dir() else recognise(path) is not None


def _stocks(path: Path) -> "Stocks":
    if not path.exists():
        raise InputError(f"{path}: there is no such file or folder")
    path = locate(path)
    # What nothing recognises is tried as a table, whose reader can best say what it lacks.
    reader = importlib.import_module(f"{__package__}.formats.{recognise(path) or 'long_table'}")
    stocks: Stocks = reader.stocks(path)
    return stocks


def _assembled(
    path: Path, stocks: "Stocks", name: str | None, **overrides: Any
) -> "StockAssessment":
    from fishevo._data.assessments.assembly import assemble
    from fishevo._data.assessments.draft import Overrides

    return assemble(stocks[_chosen(path, list(stocks), name)](), Overrides(**overrides))


def _chosen(path: Path, names: list[str], wanted: str | None) -> str:
    if wanted is None:
        if len(names) == 1:
            return names[0]
        raise InputError(
            f"{path}: holds {len(names)} stocks. Choose one with --stock: {', '.join(names)}"
        )
    matches = [name for name in names if name.casefold() == wanted.strip().casefold()]
    if wanted in names or len(matches) == 1:
        return wanted if wanted in names else matches[0]
    nearest = difflib.get_close_matches(wanted, names, n=5) or names
    raise InputError(f"{path}: has no stock {wanted!r}. --stock could be {', '.join(nearest)}")

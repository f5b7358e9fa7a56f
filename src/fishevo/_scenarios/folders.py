"""The folder of an assessment that is run without the workflow."""

import os
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Protocol

from fishevo._errors import InputError
from fishevo._scenarios import files
from fishevo._scenarios.schema import ScenarioFile


class Named(Protocol):
    """A scenario of either kind."""

    @property
    def name(self) -> str: ...
    @property
    def file(self) -> Path: ...
    @property
    def settings(self) -> ScenarioFile: ...


def default_folder(scenario: Named) -> Path:
    """The folder of the scenario's name, unless it holds the results of another scenario.

    Names taken from files can meet: `a/cod.yaml` and `b/cod.yaml` do, as do `my cod.yaml` and
    `my_cod.yaml`, and on some file systems `Cod` and `cod`.
    """
    folder = Path("results", "assessments", scenario.name)
    owner = _recorded_owner(folder)
    if owner is None or (owner["name"] is not None and owner["name"] == scenario.settings.name):
        return folder
    file = (folder / owner["file"]).resolve()
    if file == scenario.file.resolve() or is_same_file(file, scenario.file):
        return folder
    raise InputError(
        f"{scenario.file}: name: {folder} holds the assessment of {file}. Give this scenario a "
        f"`name` other than {scenario.name}, or choose a folder with --out."
    )


def owner(scenario: Named, folder: Path) -> dict[str, Any]:
    """What a folder records of its scenario. It stays true if both are moved together."""
    file = os.path.relpath(scenario.file.resolve(), folder.resolve())
    return {"name": scenario.settings.name, "file": file}


def prepare(folder: Path, names: Sequence[str] = files.REPORT) -> None:
    """Make the folder, and see that it can be written. A page that is not ours is not replaced."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"{folder}: cannot be written to: {error.strerror}") from error
    except ValueError as error:
        raise InputError(f"{str(folder)!r}: is no name for a folder") from error
    taken = [name for name in names if (folder / name).exists()]
    if taken and not (folder / files.POPULATION).exists():
        raise InputError(f"{folder}: holds {taken[-1]} but no assessment. Choose another folder.")


def is_same_file(one: Path, other: Path) -> bool:
    """Whether both exist and are one file."""
    try:
        return one.samefile(other)
    except OSError:
        return False


def _recorded_owner(folder: Path) -> dict[str, Any] | None:
    """None for a new folder, a damaged one, and one from before owners were recorded."""
    if not (folder / files.POPULATION).is_file():
        return None
    from fishevo._data.parquet import read_provenance  # It loads pyarrow, which is slow.

    try:
        return read_provenance(folder / files.POPULATION).get("scenario")
    except InputError:
        return None

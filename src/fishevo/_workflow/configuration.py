"""Reads and checks the whole configuration, and the files that it names, before any job starts."""

import importlib
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any, get_args

from pydantic import create_model

from fishevo._data.observations.manifest import verify
from fishevo._data.user_files.text import user_path
from fishevo._data.user_files.yaml_files import read_yaml
from fishevo._errors import InputError
from fishevo._runs.experiment import Scale
from fishevo._source import source_path, submodules
from fishevo._validation import Layer, origin_of, validated
from fishevo._workflow.settings import BUILTIN, DOWNLOAD, RunSettings

DOWNLOADS = Path("resources", "observations")

_TEXT_KEYS = {"name", "observations", "scenarios"}

# By year of publication, which ends a paper's id. Our own analyses come last.
STUDIES = sorted(
    (
        n
        for n in submodules("fishevo._studies")
        if source_path(f"fishevo._studies.{n}.settings").is_file()
    ),
    key=lambda name: (name[-4:] if name[-4:].isdigit() else "later", name == "atlas"),
)


def study_settings(study: str) -> ModuleType:
    """The module that holds a study's `Settings`, `SCALES` and `experiments`."""
    return importlib.import_module(f"fishevo._studies.{study}.settings")


def load_configuration(
    folder: Path, extra_files: Sequence[Path], command_line: Mapping[str, Any]
) -> RunSettings:
    """The project's files, then `--configfile`, then `--config`. Each study gets one attribute."""
    shipped = [folder / f"{name}.yaml" for name in ("config", *STUDIES)]
    files = [*(path for path in shipped if path.exists()), *extra_files]
    layers = [Layer(_shown(path), read_yaml(path)) for path in files]
    layers.append(Layer("--config", dict(command_line)))

    sections: dict[str, Any] = {study: (study_settings(study).Settings, ...) for study in STUDIES}
    schema = create_model("Configuration", __base__=RunSettings, **sections)
    settings: RunSettings = validated(schema, [_scale_defaults(layers), *layers])
    _check_results_folder(settings, layers)
    _check_observations(settings, layers)
    _check_own_series(settings, layers)
    return settings


def mirror_of(settings: RunSettings) -> Path | None:
    """The folder that has the manifest's files, or will have them once they are downloaded."""
    source = settings.observations
    return None if source == BUILTIN else DOWNLOADS if source == DOWNLOAD else user_path(source)


def as_typed(parsed: Mapping[str, Any], entries: Sequence[str]) -> dict[str, Any]:
    """Snakemake's reading of `--config`, with names and paths spelt as in its `key=value` entries.

    Snakemake would make `name=007` the number 7, and cut `observations=run #2` at the comment.
    """
    typed = {key: text.strip("'\"") for key, _, text in (e.partition("=") for e in entries)}
    values = dict(parsed)
    for key in _TEXT_KEYS & typed.keys():
        is_list = key == "scenarios" and isinstance(values[key], list)
        if typed[key] and not is_list:
            values[key] = typed[key]
    return values


def _shown(path: Path) -> str:
    here = Path.cwd()
    return str(path.relative_to(here) if path.is_relative_to(here) else path)


def _scale_defaults(layers: Sequence[Layer]) -> Layer:
    """The designs of the chosen scale. An unknown scale is left for validation to report."""
    scales = [layer.values["scale"] for layer in layers if "scale" in layer.values]
    scale = scales[-1] if scales and scales[-1] in get_args(Scale) else RunSettings().scale
    designs = {s: {"design": study_settings(s).SCALES[scale].model_dump()} for s in STUDIES}
    return Layer(f"scale {scale}", designs)


def _check_results_folder(settings: RunSettings, layers: Sequence[Layer]) -> None:
    """On a disk that ignores case, as most Macs have, `Cod` would replace the results of `cod`."""
    folder = settings.results
    if folder.exists() and not (folder.is_dir() and folder in folder.parent.iterdir()):
        raise InputError(
            f"{origin_of(['name'], layers)}: name: {folder} is a file, or the folder of a name "
            "that differs only in case. Choose another name."
        )


def _check_observations(settings: RunSettings, layers: Sequence[Layer]) -> None:
    if settings.observations == DOWNLOAD:
        verify(DOWNLOADS, "Delete it, and it will be downloaded again.", may_be_missing=True)
    elif settings.observations != BUILTIN:
        directory = user_path(settings.observations)
        field = f"{origin_of(['observations'], layers)}: observations"
        if not directory.is_dir():
            raise InputError(
                f"{field}: should be {BUILTIN}, {DOWNLOAD} or a directory, and there is no "
                f"directory {directory}"
            )
        verify(directory, f"({field}) Restore the original, or use observations={DOWNLOAD}.")


def _check_own_series(settings: RunSettings, layers: Sequence[Layer]) -> None:
    for series, table in settings.series:
        if table is not None:
            # Importing pandas would slow every other start of the workflow.
            from fishevo._data.observations.series import read_replacement

            try:
                read_replacement(series, table)
            except InputError as error:
                origin = origin_of(["series", series], layers)
                raise InputError(f"{origin}: series.{series}: {error}") from None

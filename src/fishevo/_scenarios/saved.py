"""Burnt-in populations that a user has kept."""

from pathlib import Path
from typing import Any

import pandas as pd

from fishevo._data.parquet import read_frame, read_provenance
from fishevo._errors import InputError
from fishevo._models.registry import facts
from fishevo._validation import Layer, validated


def stored_places(path: Path, model: str, stocks: list[dict[str, Any]]) -> list[int]:
    """Where the file holds each set of parameters. A population suits only its own."""
    if not path.is_file():
        raise InputError(f"{path}: population: there is no such file")
    settings = read_provenance(path).get("settings", {})
    if "stocks" not in settings:
        raise InputError(f"{path}: is not the population.parquet of an assessment")
    if settings["model"] != model:
        raise InputError(f"{path}: is a population of {settings['model']}, not of {model}")
    # Validated again, so that a parameter added in a later release takes its default.
    stored = [
        validated(facts(model).parameters, [Layer(str(path), s)]).model_dump()
        for s in settings["stocks"]
    ]
    for wanted in stocks:
        if wanted not in stored:
            key = next(key for key in wanted if wanted[key] != stored[0][key])
            raise InputError(
                f"{path}: was burnt in with {key} = {stored[0][key]}, not {wanted[key]}. "
                "Use the same parameters, or leave out `population`."
            )
    return [stored.index(wanted) for wanted in stocks]


def read_populations(path: Path, model: str, stocks: list[dict[str, Any]]) -> pd.DataFrame:
    """The file's fish, with `stock` renumbered to match `stocks`."""
    places, fish = stored_places(path, model, stocks), read_frame(path)
    parts = [fish[fish["stock"] == place].assign(stock=i) for i, place in enumerate(places)]
    return pd.concat(parts, ignore_index=True)

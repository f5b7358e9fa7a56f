"""Burnt-in populations that a user has kept."""

import logging
from pathlib import Path
from typing import Any

import pandas as pd

from fishevo._data.parquet import read_frame, read_provenance
from fishevo._errors import InputError
from fishevo._models.registry import facts
from fishevo._scenarios.schema import ScenarioFile
from fishevo._validation import Layer, validated


def stored_places(path: Path, model: str, stocks: list[dict[str, Any]]) -> list[int]:
    """Where the file holds each set of parameters. A population suits only its own."""
    stored = _stored_stocks(path, model)
    for wanted in stocks:
        if wanted not in stored:
            nearest = max(stored, key=lambda s: sum(s[key] == wanted[key] for key in wanted))
            key = next(key for key in wanted if wanted[key] != nearest[key])
            raise InputError(
                f"{path}: was burnt in with {key} = {nearest[key]}, not {wanted[key]}. "
                "Use the same parameters, or leave out `population`."
            )
    return [stored.index(wanted) for wanted in stocks]


def implied_values(settings: ScenarioFile, layers: list[Layer]) -> Layer:
    """The saved population's values of parameters that the user only implies through others.

    An earlier release may have implied other values, and its fish suit only those.
    """
    path = Path(settings.population or "")
    stored = _stored_stocks(path, settings.model)[0]
    stated = {key for layer in layers for key in layer.values.get("parameters") or {}}
    kept = {}
    for key, value in settings.parameters.model_dump(exclude_defaults=True).items():
        if key not in stated and value != stored[key]:
            kept[key] = stored[key]
            logging.getLogger("fishevo").warning(
                "fishevo: %s: was burnt in with %s = %s, which the runs keep. Leave out "
                "`population` to get %s, as your other parameters imply.",
                *(path, key, "empty" if stored[key] is None else stored[key], value),
            )
    return Layer(str(path), {"parameters": kept})


def stored_fish(path: Path, model: str, stocks: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """For each of `stocks`, the file's tables of fish by the heredity that they were made for."""
    places, fish = stored_places(path, model, stocks), read_frame(path)
    # Files that name no control are from before the matched one existed.
    control = read_provenance(path)["settings"].get("control", "uniform")
    variants = {"evolution": "evolution", control: "ecology"}

    def table(place: int, variant: str) -> pd.DataFrame:
        chosen = fish[(fish["stock"] == place) & (fish["model"] == variant)]
        if chosen.empty:
            raise InputError(f"{path}: has no fish of stock {place} with the model {variant}")
        return chosen.drop(columns=["stock", "model"])

    return [{name: table(place, variant) for name, variant in variants.items()} for place in places]


def _stored_stocks(path: Path, model: str) -> list[dict[str, Any]]:
    if not path.is_file():
        raise InputError(f"{path}: population: there is no such file")
    settings = read_provenance(path).get("settings", {})
    if "stocks" not in settings:
        raise InputError(f"{path}: is not the population.parquet of an assessment")
    if settings["model"] != model:
        raise InputError(f"{path}: is a population of {settings['model']}, not of {model}")
    # Validated again, so that a parameter added in a later release takes its default.
    return [
        validated(facts(model).parameters, [Layer(str(path), values)]).model_dump()
        for values in settings["stocks"]
    ]

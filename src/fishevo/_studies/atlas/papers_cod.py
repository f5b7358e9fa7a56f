"""Runs the papers' three models of cod alike: from unfished, at constant F, with their own gear."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from fishevo._engine.arrays import Doubles
from fishevo._engine.streams import new_stream
from fishevo._models.cod_npv import adapter as npv_adapter
from fishevo._models.cod_npv.facts import FACTS as NPV_FACTS
from fishevo._models.cod_npv.reference import grown
from fishevo._models.cod_recovery import adapter as recovery_adapter
from fishevo._models.cod_recovery.facts import FACTS as RECOVERY_FACTS
from fishevo._models.interface import Effort, Runner, Series
from fishevo._models.nea_cod import adapter as nea_adapter
from fishevo._models.nea_cod.facts import FACTS as NEA_FACTS
from fishevo._runs.experiment import Batch
from fishevo._studies.atlas.protocol import YEARS

# Imported by name, and not through the registry, so that an edit to a model reruns these runs.
# In `nea_cod` mature fish stay on the feeding grounds, so that they meet the whole of F.
_MODELS: dict[str, tuple[Any, Any, Any]] = {
    "nea_cod": (
        nea_adapter,
        NEA_FACTS,
        NEA_FACTS.parameters.model_validate({"feeding_ground_share": 1}),
    ),
    "cod_recovery": (recovery_adapter, RECOVERY_FACTS, RECOVERY_FACTS.parameters()),
    "cod_npv": (npv_adapter, NPV_FACTS, NPV_FACTS.parameters()),
}


def papers_cod(batch: Batch, seed: int) -> pd.DataFrame:
    """The rates of genetic change in each run. All runs of a model start from the same fish."""

    @cache
    def runner(model: str) -> Runner:
        adapter, _, parameters = _MODELS[model]
        fish = adapter.starting_stock(parameters, new_stream(seed, "atlas", model, "start"))
        made: Runner = adapter.runner(parameters, "evolution", fish)
        return made

    def rates(run: dict[str, Any]) -> dict[str, float]:
        model, f = run["cod_model"], np.full(YEARS, run["f"], dtype=float)
        facts = _MODELS[model][1]
        effort = Effort(f, np.ones(YEARS), 0, facts.size_limit_cm, facts.fishing_keys())
        series = runner(model)(effort, new_stream(seed, "atlas", model, run["replicate"]))
        return {trait: percent_per_year(x) for trait, x in _traits(model, series).items()}

    return pd.DataFrame(run | rates(run) for run in batch.runs())


def percent_per_year(trait: Doubles) -> float:
    """The slope of its logarithm, over the years in which the stock lives."""
    years = np.flatnonzero(trait > 0)
    return float(100 * np.polyfit(years, np.log(trait[years]), 1)[0])


def _traits(model: str, series: Series) -> dict[str, Doubles]:
    """Genetic means. `maturation` is a length: on a norm, that at the first age of maturation."""
    if model == "cod_npv":
        parameters = _MODELS[model][2]
        lengths_cm = [parameters.length_at_birth_cm]
        for _ in range(parameters.max_age_years):
            lengths_cm.append(grown(parameters, lengths_cm[-1], mature=False)[0])
        ages = series["genetic_maturation_age_years"]
        return {"maturation": np.interp(ages, np.arange(len(lengths_cm)), lengths_cm)}
    age = series["maturation_age_years"][0]
    traits = {"maturation": series["pmrn_intercept_cm"] + age * series["pmrn_slope_cm_per_year"]}
    if model == "nea_cod":
        traits |= {"growth": series["growth_capacity_cm"], "reproduction": series["gsi"]}
    return traits

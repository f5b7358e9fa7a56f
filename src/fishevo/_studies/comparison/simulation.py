"""Runs the Eikeset model as its assumptions move towards those of Zimmermann & Jørgensen."""

from functools import lru_cache
from typing import Any

import pandas as pd

from fishevo._models.nea_cod import schedule
from fishevo._models.nea_cod.parameters import CodFishery, CodParameters
from fishevo._runs.experiment import Batch
from fishevo._runs.tables import stacked
from fishevo._studies._cod.simulation import CodRuns, yearly_series
from fishevo._studies.comparison import protocol

_STUDY = "comparison"
_STORED = ("extinct", "spawning_catch_kt", "biomass_kt", "tac_kt", "maturation_age_years")


def eikeset_variants(
    batch: Batch,
    seed: int,
    biology: CodParameters,
    fishery: CodFishery,
    genetic_sd_years: float,
    temperature: pd.DataFrame,
    harvest: pd.DataFrame,
) -> pd.DataFrame:
    """Constant fishing from 1932 to 2100. All runs of a replicate share their random numbers."""
    cod = CodRuns(seed, _STUDY, fishery, temperature, harvest)

    @lru_cache(maxsize=3 * len(batch.axes["f"]))  # The first two variants evolve alike.
    def series(stock: CodParameters, newborns: int, f: float, replicate: int) -> dict[str, Any]:
        return yearly_series(cod.run(stock, replicate, f, traits=False, newborns=newborns), _STORED)

    def stock_for(run: dict[str, Any]) -> tuple[CodParameters, int]:
        return stock_of(run["variant"], run["model"], biology, genetic_sd_years)

    return stacked(
        (run, series(*stock_for(run), run["f"], run["replicate"])) for run in batch.runs()
    )


def stock_of(
    variant: str, model: str, biology: CodParameters, genetic_sd_years: float
) -> tuple[CodParameters, int]:
    """A run's parameters, and where its newborns' genotypes come from.

    The published model without evolution has no variation either. That would confuse evolution
    with variation once the variance is large, so the other variants stop inheritance alone, as
    Zimmermann & Jørgensen do.
    """
    if (variant, model) == (protocol.EIKESET_PUBLISHED, "ecology"):
        return biology.with_genetic_cv(0), schedule.INHERITED
    # A year's delay in maturation is a year's growth in the length at which it happens.
    genetic_sd_cm = genetic_sd_years * biology.growth_capacity_cm
    moves = {
        protocol.MORE_VARIANCE: {"cv_intercept": min(genetic_sd_cm / biology.pmrn_intercept_cm, 1)},
        protocol.FIXED_GROWTH: {"cv_growth": 0.0},
        protocol.NO_CROWDING: {"growth_decay_per_kg": 0.0, "growth_loss_cm_per_kg": 0.0},
    }
    values = biology.model_dump()
    for move, changes in moves.items():
        if variant in (move, protocol.ALL_THREE):
            values |= changes
    newborns = schedule.INHERITED if model == "evolution" else schedule.FOUNDERS
    return CodParameters.model_validate(values), newborns

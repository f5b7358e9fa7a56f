"""The study's settings, and which runs it makes at each scale."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Annotated

from pydantic import Field

from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._runs.experiment import Experiment, Level, steps
from fishevo._schema import Levels, Schema, setting
from fishevo._studies import EVOLUTION, MODELS
from fishevo._studies.enberg2009 import protocol

Axes = dict[str, Sequence[Level]]
# Replicates come in pairs with mirrored environments.
Replicates = Annotated[int, Field(ge=2, le=1000, multiple_of=2)]
Share = Annotated[float, Field(ge=0.01, le=1)]
Horizon = Annotated[int, Field(ge=protocol.MORATORIUM_YEARS, le=20_000)]


class Design(Schema):
    """How many runs are made. The scale sets whatever the configuration leaves out."""

    replicates: Replicates = setting(..., "Runs of each recovery in Figs 3 to 5")
    population_share: Share = setting(..., "Share of the population in those runs")
    f_max: Levels[Annotated[float, Field(gt=0, le=5)]] = setting(
        ..., "Harvest rates of Fig. 5, beside 0.1, 0.3, 0.5, 0.7 and 0.9", max_length=100
    )
    recovery_years: Horizon = setting(..., "Moratorium of an evolving stock in Fig. 5")
    trait_years: Horizon = setting(..., "Moratorium at the harvest rates of Fig. 3, if longer")
    collapse_replicates: Replicates = setting(..., "Runs of each curve in Fig. 2")
    collapse_population_share: Share = setting(..., "Share of the population in those runs")
    full_size_replicates: Replicates = setting(
        ..., "Runs that count fish or extinctions, always with the whole population"
    )


class Settings(Schema):
    """The `enberg2009` section of the configuration."""

    biology: RecoveryParameters = RecoveryParameters()
    noise: Noise = Noise()
    burn_in_years: int = setting(
        100, "Years of evolution without fishing before the population is stored", ge=0, le=500_000
    )
    design: Design


USES_OBSERVATIONS = False

SCALES = {
    "smoke": Design(
        replicates=4,
        population_share=0.03,
        f_max=(),
        recovery_years=500,
        trait_years=500,
        collapse_replicates=2,
        collapse_population_share=0.03,
        full_size_replicates=2,
    ),
    "standard": Design(
        replicates=16,
        population_share=0.1,
        f_max=steps(0.1, 0.9, 0.1),
        recovery_years=2500,
        trait_years=3000,
        collapse_replicates=4,
        collapse_population_share=1,
        full_size_replicates=10,
    ),
    "paper": Design(
        replicates=50,
        population_share=1,
        f_max=steps(0.1, 0.9, 0.1),
        recovery_years=2500,
        trait_years=3000,
        collapse_replicates=50,
        collapse_population_share=1,
        full_size_replicates=50,
    ),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """All are run by `simulation.run_experiment`."""
    design = settings.design
    # The model comes last, so that twins share a batch and the evolving one is fished only once.
    collapse: Axes = {
        "population_share": (design.collapse_population_share,),
        "f_max": protocol.FIG2_F_MAX,
        "fishing_years": protocol.FIG2_FISHING_YEARS,
        "model": MODELS,
    }
    recovery: Axes = {
        "population_share": (design.population_share,),
        "recovery_years": (design.recovery_years,),
        "trait_years": (design.trait_years,),
        "f_max": sorted({*protocol.FIG3_F_MAX, *protocol.FIG4_F_MAX, *design.f_max}),
        "model": MODELS,
    }
    extinction: Axes = {"f_max": protocol.EXTINCTION_F_MAX, "model": MODELS}
    experiment = partial(Experiment, function="run_experiment")
    return {
        "unfished": experiment({"model": (EVOLUTION,)}, design.full_size_replicates, 200),
        "extinction": experiment(extinction, design.full_size_replicates, 300),
        "collapse": experiment(
            collapse, design.collapse_replicates, _runs(96, design.collapse_population_share)
        ),
        "recovery": experiment(recovery, design.replicates, _runs(18, design.population_share)),
    }


def _runs(at_full_size: int, share: float) -> int:
    """Runs in a batch. Below a quarter of the population, memory limits it rather than time."""
    return math.ceil(at_full_size * min(1 / share, 4))

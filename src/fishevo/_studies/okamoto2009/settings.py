"""The study's settings, and which runs it makes at each scale."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from fishevo._models.charr.parameters import CharrParameters
from fishevo._runs.experiment import Experiment, steps
from fishevo._schema import Levels, Schema, setting
from fishevo._studies.okamoto2009.protocol import COURSES, MAPPED_STEEPNESS, CharrFishery

_MAX_GRID_RUNS = 5_000_000


class Design(Schema):
    """How many runs are made. The scale sets whatever the configuration leaves out."""

    unfished_replicates: int = setting(..., "Runs of the unfished null", ge=10, le=100_000)
    replicates: int = setting(..., "Runs of each regime in Figs 6 and 7", ge=2, le=2000)
    long_term_replicates: int = setting(..., "Runs of 15,000 years", ge=2, le=1000)
    grid_replicates: int = setting(..., "Runs of each regime in the grid", ge=2, le=10_000)
    grid_stocks: int = setting(
        ...,
        "Stocks of year 100 that the regimes of one replicate share; 1 gives the smoothest maps",
        ge=1,
        le=500,
    )
    steepness: Levels[Annotated[float, Field(ge=0.01, le=1e4)]] = setting(
        ..., "Steepness of selectivity, a, beside the mapped 0.5, 5.9 and 25"
    )
    size_fraction: Levels[Annotated[float, Field(gt=0, le=0.99)]] = setting(
        ..., "Size at selection as a fraction of the maximum length, M_S", min_length=2
    )
    harvest_fraction: Levels[Annotated[float, Field(ge=0, le=1)]] = setting(
        ..., "Quota as a fraction of biomass, b_H", min_length=2
    )
    bootstraps: int = setting(..., "Resamples for bootstrap intervals", ge=20, le=10_000)

    @model_validator(mode="after")
    def _is_affordable(self) -> Self:
        regimes = len(self.all_steepness) * len(self.size_fraction) * len(self.harvest_fraction)
        if regimes * self.grid_replicates > _MAX_GRID_RUNS:
            raise ValueError(f"the grid should have at most {_MAX_GRID_RUNS:,} runs")
        return self

    @property
    def all_steepness(self) -> list[float]:
        """The configured levels and the mapped ones."""
        return sorted({*MAPPED_STEEPNESS, *self.steepness})


class Settings(Schema):
    """The `okamoto2009` section of the configuration."""

    biology: CharrParameters = CharrParameters()
    fishery: CharrFishery = CharrFishery()
    aversions: Levels[Annotated[float, Field(ge=0, le=100)]] = setting(
        (0.1, 0.5, 1.0, 1.5, 2.0),
        "Weights φ on avoiding evolution, for the table of best regimes",
        min_length=1,
        max_length=50,
    )
    design: Design


USES_OBSERVATIONS = False

SCALES = {
    "smoke": Design(
        unfished_replicates=40,
        replicates=3,
        long_term_replicates=2,
        grid_replicates=3,
        grid_stocks=1,
        steepness=(),
        size_fraction=(0.17, 0.35, 0.43),
        harvest_fraction=(0.02, 0.13, 0.17, 0.2),
        bootstraps=20,
    ),
    "standard": Design(
        unfished_replicates=1000,
        replicates=100,
        long_term_replicates=16,
        grid_replicates=200,
        grid_stocks=1,
        steepness=(),
        size_fraction=steps(0.17, 0.43, 0.052),
        harvest_fraction=(0.01, *steps(0.04, 0.16, 0.03), 0.18, 0.2),
        bootstraps=200,
    ),
    "paper": Design(
        unfished_replicates=2500,
        replicates=100,
        long_term_replicates=100,
        grid_replicates=15,
        grid_stocks=100,
        steepness=(3.2, 8.7, 11.4, 14.1, 16.8, 19.6, 22.3),
        size_fraction=steps(0.17, 0.43, 0.01),
        harvest_fraction=steps(0.01, 0.2, 0.01),
        bootstraps=1000,
    ),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """Each is run by the function of its name in `simulation`."""
    design = settings.design
    grid = {
        "stocks": (design.grid_stocks,),
        "steepness": design.all_steepness,
        "size_fraction": design.size_fraction,
        "harvest_fraction": design.harvest_fraction,
    }
    return {
        "unfished": Experiment({}, design.unfished_replicates, 2500),
        "courses": Experiment({"regime": tuple(COURSES)}, design.replicates, 4000),
        "long_term": Experiment({}, design.long_term_replicates, 50),
        "grid": Experiment(grid, design.grid_replicates, 16_200),
    }

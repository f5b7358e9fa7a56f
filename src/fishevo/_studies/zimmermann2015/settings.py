"""The study's settings, and which runs it makes at each scale."""

from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import Field, model_validator

from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.parameters import Biology
from fishevo._runs.experiment import Experiment, Level, steps
from fishevo._schema import Levels, Schema, parameter, setting
from fishevo._studies import MODELS
from fishevo._studies.zimmermann2015.protocol import L50_CM, STARTS, Overfishing

_YEARS_PER_BATCH = 450_000
_MOST_LEVELS = 250
# The scorecard looks at these, so every scale runs them.
_SCORED_F = (0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0)
_SCORED_AGES = (5.0, 7.0, 9.0, 11.0)

Axes = dict[str, Sequence[Level]]
Rate = Annotated[float, Field(ge=0, le=5)]


class Design(Schema):
    """How many runs are made. The scale sets whatever the configuration leaves out."""

    f: Levels[Rate] = setting(
        ..., "F of the curves, beside those that the scorecard needs", max_length=_MOST_LEVELS
    )
    grid_f: Levels[Rate] = setting(
        ..., "F of Fig. 6; its range bounds the optima of Fig. 7",
        min_length=3, max_length=_MOST_LEVELS,
    )  # fmt: skip
    grid_l50_cm: Levels[Annotated[float, Field(ge=0, le=1000)]] = setting(
        ..., "L50 of Fig. 6; its range bounds the optima of Fig. 7",
        min_length=3, max_length=_MOST_LEVELS,
    )  # fmt: skip
    discount_rates: Levels[Annotated[float, Field(ge=0, lt=1)]] = setting(
        ..., "Fractions a year, beside 0, 0.01, 0.03, 0.05, 0.07 and 0.1", max_length=50
    )
    initial_ages_years: Levels[Annotated[float, Field(ge=0, le=60)]] = setting(
        ..., "Initial mean genotypes of Fig. 5, beside 5, 7, 9 and 11", max_length=50
    )
    endpoint_years: int = setting(..., "Length of the runs of Fig. 3", ge=200, le=100_000)
    recruitment_factors: Levels[Annotated[float, Field(ge=0.01, le=1e4)]] = setting(
        ..., "Other recruitment factors for the sensitivity table", max_length=50
    )

    @property
    def all_initial_ages_years(self) -> list[float]:
        """The configured initial ages, and those that the scorecard needs."""
        return sorted({*_SCORED_AGES, *self.initial_ages_years})


class Settings(Schema):
    """The `zimmermann2015` section of the configuration."""

    biology: Biology = Biology()
    recruitment_factor: float | None = parameter(
        None, "Factor on gonad mass in the recruitment function; fitted if empty", "Fig. S2",
        "fitted", ge=0.01, le=1e4,
    )  # fmt: skip
    overfishing: Overfishing = Overfishing()
    economy: EffortEconomy = EffortEconomy()
    years: int = parameter(1000, "Length of a run", "Fig. S2", ge=101, le=10_000)
    design: Design

    @model_validator(mode="after")
    def _initial_ages_are_on_the_grid(self) -> Self:
        ages = self.design.all_initial_ages_years
        if ages[0] < self.biology.min_genotype_years or ages[-1] > self.biology.max_genotype_years:
            raise ValueError(
                f"Fig. 5 starts from genotypes of {ages[0]:g} to {ages[-1]:g} years, which "
                "biology.min_genotype_years to biology.max_genotype_years should include"
            )
        return self


USES_OBSERVATIONS = False

SCALES = {
    "smoke": Design(
        f=(0,),
        grid_f=(0, 0.1, 0.2, 0.4, 0.7, 1),
        grid_l50_cm=(30, 55, 80, 105, 130),
        discount_rates=(),
        initial_ages_years=(),
        endpoint_years=2000,
        recruitment_factors=(),
    ),
    "standard": Design(
        f=(*steps(0, 0.3, 0.01), *steps(0.325, 1, 0.025)),
        grid_f=(*steps(0, 0.3, 0.02), *steps(0.35, 1, 0.05)),
        grid_l50_cm=steps(30, 130, 10),
        discount_rates=(0.005, *steps(0, 0.1, 0.01)),
        initial_ages_years=steps(5, 11, 1),
        endpoint_years=5000,
        recruitment_factors=(1, 2, 2.4, 3, 5),
    ),
    "paper": Design(
        f=(*steps(0, 0.3, 0.005), *steps(0.3, 1, 0.01)),
        grid_f=steps(0, 1, 0.01),
        grid_l50_cm=steps(30, 130, 2.5),
        discount_rates=steps(0, 0.1, 0.005),
        initial_ages_years=steps(5, 11, 0.25),
        endpoint_years=10_000,
        recruitment_factors=(1, 1.5, 2, 2.4, 2.75, 3, 4, 5, 10),
    ),
}


def experiments(settings: Settings) -> dict[str, Experiment]:
    """Each is run by the function of its name in `simulation`, unless it names another."""
    design = settings.design
    curves: Axes = {"model": MODELS, "l50_cm": L50_CM, "f": sorted({*_SCORED_F, *design.f})}
    grid: Axes = {"model": MODELS, "l50_cm": design.grid_l50_cm, "f": design.grid_f}
    size = _YEARS_PER_BATCH // settings.years
    return {
        "constant_f": Experiment({"start": STARTS, **curves}, 1, size),
        "regimes": Experiment({"start": STARTS, **grid}, 1, size, function="constant_f"),
        "constant_mortality": Experiment({"start": STARTS[:1], **curves}, 1, size),
        "endpoints": Experiment({"years": (design.endpoint_years,), **curves}, 1, 1000),
    }

"""The keys that a scenario gains when its stock comes from an assessment or a life history."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from fishevo._estimates.conditioning.sources import AssessmentSource, LifeHistoryNumbers, as_section
from fishevo._fishery.gear import Assessed, Gear
from fishevo._scenarios.schema import ControlRule, FishingSeries, Rate, ScenarioFile
from fishevo._schema import Schema, setting

MAX_OPTIONS = 50

# Each is centred on its default. Growth's is narrower, as its spread is seen in every survey.
DEFAULT_RANGES = {
    "heritability": (0.1, 0.4),
    "cv_maturation": (0.05, 0.2),
    "cv_growth": (0.067, 0.15),
    "cv_reproduction": (0.05, 0.2),
    "tradeoff_strength": (0.0, 2.0),
    "stabilising_selection": (0.0025, 0.04),
}
STEEPNESS_RANGE = (0.55, 0.95)

_ASSUMPTIONS = (
    *("heritability", "cv_", "correlation_", "adapted_f", "tradeoff_strength"),
    *("stabilising_selection", "pmrn_slope", "pmrn_width", "length_scatter_cv", "steepness"),
    *("recruits_per_t", "recruitment_scale_t", "recruitment_log_sd", "recruitment_autocorrelation"),
)


class Option(Schema):
    """One more way to fish. Without `f`, `series` or `control_rule`, F is as now."""

    f: Rate | None = setting(None, "Constant fishing mortality, per year")
    series: FishingSeries | None = None
    control_rule: ControlRule | None = None
    gear: Gear = Field(default=Assessed(), description="The gear, by `kind`")
    size_limit_cm: float | None = setting(None, "A minimum size on top of it", ge=0, le=1000)
    moratoria: tuple[tuple[int, int], ...] = setting(
        (), "Pairs of first and last year without fishing"
    )

    @model_validator(mode="after")
    def _has_one_level(self) -> Self:
        if [self.f, self.series, self.control_rule].count(None) < 2:
            raise ValueError("takes only one of f, series and control_rule")
        return self


class Uncertainty(Schema):
    """What the intervals cover."""

    draws: int = setting(80, "Sets of assumptions to try", ge=2, le=10_000)
    ranges: dict[str, tuple[float, float]] = setting(
        {}, "Lowest and highest value, by parameter; these replace or join the default ranges"
    )

    @model_validator(mode="after")
    def _are_parameters(self) -> Self:
        for name, (low, high) in self.ranges.items():
            if not name.startswith(_ASSUMPTIONS):
                raise ValueError(
                    f"ranges: {name} can have none; these can: {', '.join(_ASSUMPTIONS)}"
                )
            if low >= high:
                raise ValueError(f"ranges: {name} should be the lowest value, then the highest")
        return self


class AdviceKeys(Schema):
    """The keys of a scenario for advice. It needs `assessment` or `life_history`."""

    assessment: Annotated[AssessmentSource | None, BeforeValidator(as_section)] = None
    life_history: LifeHistoryNumbers | None = None
    options: dict[str, Option] = setting(
        {}, "Ways to fish, by name, beside the five defaults", max_length=MAX_OPTIONS
    )
    blim_t: float | None = setting(
        None, "The SSB to stay above; if empty, the assessment's or else a proxy", gt=0, le=1e12
    )
    uncertainty: Uncertainty = Uncertainty()
    from_the_fit: str = setting("", "Written by `estimate stock`: marks the values that it fitted")

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.assessment is None) == (self.life_history is None):
            raise ValueError("needs exactly one of assessment and life_history")
        return self


class AdviceFile(ScenarioFile, AdviceKeys):
    """A whole scenario for advice. Its `fishing` is one more option."""

    model: Literal["stock"] = "stock"
    parameters: dict[str, Any] = Field({})
    fishing: Option = Option()  # type: ignore[assignment]
    population: None = None

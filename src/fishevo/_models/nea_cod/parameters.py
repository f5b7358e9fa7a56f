"""The cod model's parameters.

"2013" is Table S1 of Eikeset et al. (2013), and "2016" is Table S2 of Eikeset et al. (2016).
Masses marked "model kg" are those of the papers' model population, in which one individual stands
for `fish_per_individual` fish. docs/errata.md gives the evidence wherever we depart from print.
"""

import math
from typing import Any, Literal, Self

from pydantic import model_validator

from fishevo._schema import Schema, parameter

TRAITS = ("pmrn_intercept_cm", "pmrn_slope_cm_per_year", "growth_capacity_cm", "gsi")
CV_FIELDS = ("cv_intercept", "cv_slope", "cv_growth", "cv_gsi")
RECRUITMENT_AGE = 3
MAX_BIRTHS = 5_000_000

_ADDED = "not in the papers"


class CodParameters(Schema):
    """Life history, genetics and recruitment of Northeast Arctic cod."""

    pmrn_intercept_cm: float = parameter(77.4, "Initial mean PMRN intercept, i", "2013")
    pmrn_slope_cm_per_year: float = parameter(0.15, "Initial mean PMRN slope, s", "2013")
    pmrn_width_cm: float = parameter(12.88, "PMRN width from 25% to 75%, w", "2013", gt=0)
    growth_capacity_cm: float = parameter(11.08, "Initial mean growth capacity, g", "2013", gt=0)
    gsi: float = parameter(0.09, "Initial mean gonadosomatic index", "2016", gt=0, le=1)

    cv_intercept: float = parameter(0.02, "Genetic CV of the PMRN intercept", "2013", ge=0, le=1)
    cv_slope: float = parameter(0.10, "Genetic CV of the PMRN slope", "2013", ge=0, le=1)
    cv_growth: float = parameter(0.04, "Genetic CV of growth capacity", "2013", ge=0, le=1)
    cv_gsi: float = parameter(0.12, "Genetic CV of the gonadosomatic index", "2013", ge=0, le=1)
    heritability: float = parameter(0.2, "Initial heritability, h²", "2013", gt=0, le=1)

    growth_model: Literal["contemporary", "historical"] = parameter(
        "contemporary", "Increment g·exp(−x·B) (contemporary) or g − b·B (historical)", "2016"
    )
    growth_decay_per_kg: float = parameter(
        5.34e-6, "Density dependence of contemporary growth per model kg, x", "2016", ge=0
    )
    growth_loss_cm_per_kg: float = parameter(
        8.57e-6, "Density dependence of historical growth per model kg, b", "2016", ge=0
    )
    gonad_conversion: float = parameter(0.60241, "Gonad conversion factor, γ", "2013", gt=0)
    mass_coefficient_kg: float = parameter(3.2e-6, "Mass of a 1 cm fish, k", "2013", gt=0)
    mass_exponent: float = parameter(3.24, "Length–mass exponent, j", "2013", ge=1, le=5)

    natural_mortality: float = parameter(
        0.18, "Yearly probability of natural death, m", "2013", ge=0, lt=1
    )
    growth_survival_tradeoff: bool = parameter(
        False, "Whether survival falls with genetic growth capacity", "2013 Table S5", "assumed"
    )
    max_growth_capacity_cm: float = parameter(
        105.0, "Growth capacity that no fish survives under the trade-off, g_max", "2013", gt=0
    )
    max_age_years: int = parameter(
        60, "Age after which every fish dies", _ADDED, "assumed", ge=4, le=200
    )

    recruitment_temperature_effect: float = parameter(
        0.4241, "Effect of one °C on log recruitment, c0", "2013", ge=-5, le=5
    )
    recruitment_log_slope: float = parameter(
        0.7549, "Log recruits per model kg of a small spawning stock, c1", "2013", ge=-50, le=50
    )
    recruitment_log_saturation: float = parameter(
        -6.0633, "Log density dependence of recruitment per model kg, c2", "2013", ge=-50, le=50
    )
    prerecruit_mortality_per_year: float = parameter(
        0.2, "Rate that turns recruits at age 3 back into births", "2013 text", ge=0, le=5
    )

    feeding_ground_share: float = parameter(
        0.75, "Share of the year that mature fish spend on the feeding grounds", "2013 text",
        ge=0, le=1,
    )  # fmt: skip
    fish_per_individual: float = parameter(
        100_000.0, "Fish that one model individual stands for", "2013 text", gt=0
    )
    extinction_spawners: int = parameter(
        20, "The stock is extinct with fewer mature individuals than this", "2013 text", ge=1
    )
    population_scale: float = parameter(
        1.0, "Individuals simulated, relative to the papers; the stock in kt stays the same",
        _ADDED, "assumed", gt=0, le=100,
    )  # fmt: skip

    @model_validator(mode="after")
    def _tradeoff_leaves_room_for_background_mortality(self) -> Self:
        cost = self.growth_capacity_cm / self.max_growth_capacity_cm
        if self.growth_survival_tradeoff and cost > self.natural_mortality:
            raise ValueError(
                f"growth_capacity_cm / max_growth_capacity_cm is {cost:.3g}, so the trade-off "
                f"alone kills more than natural_mortality ({self.natural_mortality:g})"
            )
        return self

    @model_validator(mode="after")
    def _stock_fits_in_memory(self) -> Self:
        log_births = (
            self.recruitment_log_slope
            + self.recruitment_temperature_effect * self._warmest_year_c()
            + self.log_births_per_recruit()
            - self.recruitment_log_saturation
        )
        births = self.population_scale * math.exp(min(log_births, 700))
        if births > MAX_BIRTHS:
            raise ValueError(
                f"the recruitment parameters and population_scale allow {births:.3g} births a "
                f"year at {self._warmest_year_c():g} °C; the limit is {MAX_BIRTHS:,}"
            )
        return self

    def _warmest_year_c(self) -> float:
        return 5.0

    def log_births_per_recruit(self) -> float:
        """The log of the births that it takes to leave one recruit of the recruitment curve."""
        return RECRUITMENT_AGE * self.prerecruit_mortality_per_year

    def with_genetic_cv(self, cv: float) -> Self:
        """The same stock with one CV for all four traits. With 0 it is the ecology model."""
        return self.model_validate(self.model_dump() | dict.fromkeys(CV_FIELDS, cv))


class NeaCodStock(CodParameters):
    """Northeast Arctic cod (Eikeset et al. 2013, 2016), at a constant temperature.

    The further parameters let estimates from another stock mean in the model what they mean in
    the data. Their defaults give the papers' model.
    """

    temperature_c: float = parameter(
        4.25, "Sea temperature, which acts on recruitment", "mean of 1995–2005", ge=-3, le=40
    )
    length_at_age_0_cm: float = parameter(
        0.0, "Intercept of juvenile length against age; it may be negative", "2013 text",
        ge=-1000, le=1000,
    )  # fmt: skip
    maturation_timing: Literal["before_growth", "after_growth"] = parameter(
        "before_growth",
        "Whether the PMRN of an age applies to last year's length, as in the papers, or to the "
        "length reached at that age, as in survey data",
        "2013 text",
    )
    earliest_maturation_age_years: int = parameter(
        1, "No fish matures younger; for a PMRN that should not be extended to younger ages",
        _ADDED, "assumed", ge=1, le=60,
    )  # fmt: skip
    recruitment_curve: Literal["beverton_holt", "hockey_stick"] = parameter(
        "beverton_holt", "Shape of the curve; both have the same initial slope and ceiling", "2013"
    )
    recruit_age_years: int | None = parameter(
        None,
        "Age at whose start the curve counts recruits; births then allow for natural_mortality. "
        "Empty counts back at prerecruit_mortality_per_year, as the papers do. It is 3 if you "
        "give the curve's slope and saturation but not that rate",
        _ADDED, "assumed", ge=0, le=30,
    )  # fmt: skip

    @model_validator(mode="before")
    @classmethod
    def _own_curve_gives_its_own_recruits(cls, values: Any) -> Any:
        """The papers' fixed rate belongs to their curve, and suits no other mortality."""
        curve = {"recruitment_log_slope", "recruitment_log_saturation"}
        is_own = isinstance(values, dict) and curve <= values.keys()
        if is_own and "prerecruit_mortality_per_year" not in values:
            return {"recruit_age_years": RECRUITMENT_AGE} | values
        return values

    @model_validator(mode="after")
    def _recruits_are_counted_one_way(self) -> Self:
        if self.recruit_age_years is None:
            return self
        if self.recruit_age_years > self.max_age_years:
            raise ValueError(
                f"recruit_age_years is {self.recruit_age_years}, but no fish outlives "
                f"max_age_years ({self.max_age_years})"
            )
        published = CodParameters.model_fields["prerecruit_mortality_per_year"].default
        if self.prerecruit_mortality_per_year != published:
            raise ValueError(
                "prerecruit_mortality_per_year has no effect beside recruit_age_years, which "
                "takes natural_mortality instead; leave it out"
            )
        return self

    @model_validator(mode="after")
    def _fish_live_to_mature(self) -> Self:
        if self.earliest_maturation_age_years > self.max_age_years:
            raise ValueError("earliest_maturation_age_years should be at most max_age_years")
        return self

    @model_validator(mode="after")
    def _yearlings_have_a_length(self) -> Self:
        if self.length_at_age_0_cm + self.growth_capacity_cm <= 0:
            raise ValueError(
                "length_at_age_0_cm + growth_capacity_cm, the length at age 1, should be above 0"
            )
        return self

    def _warmest_year_c(self) -> float:
        return self.temperature_c

    def log_births_per_recruit(self) -> float:
        """With `recruit_age_years`, the births allow for `natural_mortality` until that age."""
        if self.recruit_age_years is None:
            return super().log_births_per_recruit()
        return -self.recruit_age_years * math.log1p(-self.natural_mortality)


class CodFishery(Schema):
    """The size limit, and the fishing that shaped the stock before 1932."""

    size_limit_cm: float = parameter(45.0, "Minimum size on the feeding grounds", "2013", ge=0)
    early_feeding_harvest: float = parameter(
        0.09, "Feeding-ground harvest probability before 1932", "2013", ge=0, lt=1
    )
    early_spawning_harvest: float = parameter(
        0.38, "Spawning-ground harvest probability before 1932", "2013", ge=0, lt=1
    )
    burn_in_years: int = parameter(
        60, "Years without evolution before 1932", _ADDED, "assumed", ge=30, le=1000
    )

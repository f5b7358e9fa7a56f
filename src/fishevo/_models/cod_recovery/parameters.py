"""The model's parameters, from Tables 1 and 3 of Enberg et al. (2009).

All masses are in grams, where the paper prints kilograms. docs/errata.md gives the evidence
wherever we depart from print.
"""

from typing import Any, Self

from pydantic import model_validator

from fishevo._schema import Schema, parameter

TRAITS = ("growth_coefficient", "pmrn_intercept_cm", "pmrn_slope_cm_per_year", "gsi")
MAX_RECRUITS = 2_000_000
MAX_INDIVIDUALS = 10_000_000
MAX_MASS_G = 1e22  # of the stock, its catch or its gonads; far below where float32 overflows
TOO_MANY = f"The stock outgrew {MAX_INDIVIDUALS:,} fish. Lower population_scale."
TOO_HEAVY = (
    "The fish grew without bound. Lower growth_coefficient or intake_exponent, or raise "
    "foraging_coefficient."
)

_FROM_TABLE_1 = "Table 1: inheritance SD / 0.071"


def _noise(default: float, meaning: str, most: float) -> Any:
    return parameter(default, meaning, "Table 1", ge=0, le=most)


def _table_3(default: float, meaning: str, **limits: float) -> Any:
    return parameter(default, meaning, "Table 3", "published", **limits)


class Noise(Schema):
    """Standard deviations of the noise components (i) to (v), in the units of their traits."""

    expression_growth: float = _noise(0.33, "Expression SD of the growth coefficient, ε_g", 10)
    expression_intercept_cm: float = _noise(13.6, "Expression SD of the PMRN intercept, ε_y", 200)
    expression_slope_cm_per_year: float = _noise(0.18, "Expression SD of the PMRN slope, ε_s", 20)
    expression_gsi: float = _noise(0.031, "Expression SD of the gonadosomatic index, ε_r", 1)
    inheritance_growth: float = _noise(0.2, "Inheritance SD of the growth coefficient, θ_g", 10)
    inheritance_intercept_cm: float = _noise(8.3, "Inheritance SD of the PMRN intercept, θ_y", 200)
    inheritance_slope_cm_per_year: float = _noise(0.11, "Inheritance SD of the PMRN slope, θ_s", 20)
    inheritance_gsi: float = _noise(0.0189, "Inheritance SD of the gonadosomatic index, θ_r", 1)
    individual_growth: float = _noise(0.2, "SD of a fish's yearly growth factor, ε_i", 1)
    shared_growth: float = _noise(0.2, "SD of the log of the year's growth factor, λ_E", 1)
    recruitment: float = _noise(0.1, "SD of the log of the year's recruitment factor, λ_R", 1)


class RecoveryParameters(Schema):
    """Life history, mortality and density regulation of a slow-growing, late-maturing cod."""

    growth_coefficient: float = parameter(
        2.817, "Initial mean growth coefficient, g (g^b2/year)", _FROM_TABLE_1, "derived",
        gt=0, le=100,
    )  # fmt: skip
    pmrn_intercept_cm: float = parameter(
        116.9, "Initial mean PMRN intercept, y", _FROM_TABLE_1, "derived", ge=-1000, le=1000
    )
    pmrn_slope_cm_per_year: float = parameter(
        -1.549, "Initial mean PMRN slope, s", _FROM_TABLE_1, "derived", ge=-100, le=100
    )
    gsi: float = parameter(
        0.266, "Initial mean gonadosomatic index, r", _FROM_TABLE_1, "derived", gt=0, le=5
    )
    pmrn_width_cm: float = _table_3(20.0, "PMRN width from 25% to 75%, w", ge=0.01, le=500)

    mass_coefficient_g: float = _table_3(0.01, "Mass of a fish of 1 cm, a1", ge=1e-5, le=10)
    mass_exponent: float = _table_3(3.0, "Exponent of mass on length, b1", ge=2, le=4)
    intake_exponent: float = _table_3(0.75, "Exponent of intake on mass, 1 − b2", ge=0, le=0.9)
    egg_mass_g: float = _table_3(4e-4, "Mass of an egg, W_e", ge=1e-7, le=1000)
    recruit_length_cm: float | None = parameter(
        None, "Length at age 1; if empty, fitted so that the mean of D is 1", "Eq. 14", "fitted",
        ge=0.1, le=200,
    )  # fmt: skip
    max_age: int = parameter(
        25, "Age at which fish are removed (years)", "Not in the paper", "assumed", ge=2, le=200
    )

    background_mortality: float = _table_3(0.1, "Size-independent mortality, m0", ge=0, le=10)
    predation_coefficient: float = _table_3(2.5, "Predation mortality at 1 cm, c1", ge=0, le=1000)
    predation_exponent: float = _table_3(0.75, "Decline of predation with length, d2", ge=0, le=3)
    foraging_coefficient: float = _table_3(0.005, "Foraging risk at g = 1, c2", ge=0, le=100)
    foraging_exponent: float = _table_3(4.5, "Rise of foraging risk with g, d3", ge=0.5, le=10)
    selectivity_steepness_per_cm: float = _table_3(0.2, "Steepness of selectivity, η", gt=0, le=100)
    selectivity_l50_cm: float = _table_3(85.0, "Length at 50% selectivity, L50", ge=0, le=1000)

    growth_density_dependence: float = _table_3(
        0.25, "Strength of density dependence in growth, d1", ge=0, le=10
    )
    reference_biomass_g: float = _table_3(1.75e8, "Biomass at which D is 1, B-bar", ge=1, le=1e18)
    recruitment_alpha: float = _table_3(1.877e-6, "Recruits per egg at low density, α", gt=0, le=1)
    recruitment_beta: float = _table_3(2.346e-11, "Density dependence per egg, β", gt=0, le=1)
    population_scale: float = parameter(
        1.0, "Multiple of the paper's population that is simulated", "Table 3, note 10",
        ge=0.001, le=100,
    )  # fmt: skip

    @model_validator(mode="after")
    def _fits_in_memory(self) -> Self:
        recruits = self.population_scale * self.recruitment_alpha / self.recruitment_beta
        if not 1 <= recruits <= MAX_RECRUITS:
            raise ValueError(
                f"population_scale × recruitment_alpha / recruitment_beta allows {recruits:.3g} "
                f"recruits a year, and should be between 1 and {MAX_RECRUITS:,}"
            )
        return self

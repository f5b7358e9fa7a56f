"""The charr model's parameters. Tables and equations are those of Okamoto et al. (2009).

docs/errata.md gives the evidence wherever we depart from print.
"""

import math
from typing import Any, Literal, Self

from pydantic import model_validator

from fishevo._schema import Schema, parameter

TRAITS = ("pmrn_intercept_mm", "pmrn_slope_mm_per_year")
GENETICS = ("mutation_cv", "mutation_probability", "founder_cv", "environmental_cv")
READINGS = (
    "width_reading",
    "resource_reading",
    "feeding_reading",
    "allocation_reading",
    "gonad_reading",
    "inheritance_reading",
    "quota_reading",
    "selectivity_reading",
)

# What the study's calibration gives for the default readings; a test keeps the two equal.
FITTED_SEASON_DAYS = 131

MAX_RECRUITS = 2_000_000
MAX_FISH = 3_000_000
MAX_MASS_G = 1e7
TOO_MANY_FISH = f"The stock grew beyond {MAX_FISH:,} fish. Lower its recruitment or its survival."


def _table1(default: float, meaning: str, **limits: Any) -> Any:
    return parameter(default, meaning, "Table 1", **limits)


def _table2(default: float, meaning: str, **limits: Any) -> Any:
    return parameter(default, meaning, "Table 2", **limits)


class CharrParameters(Schema):
    """Life history, resource and genetics, and how the paper's ambiguous passages are read."""

    length_coefficient_mm: float = _table1(
        77, "Length at 1 g of irreversible mass, p", ge=1, le=1e3
    )
    length_exponent: float = _table1(0.3, "Length–mass exponent, u", ge=0.1, le=0.5)
    pmrn_width_mm: float = _table1(110.3, "PMRN width, d", ge=0.01, le=1e4)
    pmrn_intercept_mm: float = _table1(200, "Initial mean PMRN intercept, ν₀", ge=-1e4, le=1e4)
    pmrn_slope_mm_per_year: float = _table1(7.68, "Initial mean PMRN slope, σ₀", ge=-1e3, le=1e3)
    egg_mass_g: float = _table1(0.01, "Mass of an egg and a newborn, W₀", ge=1e-5, le=10)
    female_success_exponent: float = _table1(2, "Nonlinearity of female success, v_f", ge=0, le=4)
    male_success_exponent: float = _table1(2, "Nonlinearity of male success, v_m", ge=0, le=4)
    recruits_per_egg: float = _table1(0.0076, "Beverton–Holt slope, κ₁", ge=0, le=1)
    half_saturation_eggs: float = _table1(1117391, "Beverton–Holt constant, κ₂", ge=1, le=1e12)
    survival_condition: float = _table1(4, "Effect of condition on survival, β_s", ge=0, le=100)
    survival_intercept: float = _table1(-1.9, "Logit of survival at no length, β₁", ge=-20, le=20)
    survival_per_mm: float = _table1(0.011, "Effect of length on survival, β₂", ge=-1, le=1)
    consumption_coefficient: float = _table1(
        0.07, "Daily intake of a 1 g fish in g, α", ge=0, le=10
    )
    consumption_exponent: float = _table1(0.68, "Mass exponent of intake, γ", ge=0.1, le=0.9)
    saturation_per_litre: float = _table1(
        164, "Density of prey at which fish feed fully, ϑ₁", ge=1e-3, le=1e6
    )
    half_saturation_per_litre: float = _table1(42.2, "Half-saturation density, ϑ₂", ge=1e-3, le=1e6)
    habitat_litres: float = _table1(1.8e7, "Volume of the habitat, L", ge=1, le=1e15)
    resource_rate_per_day: float = _table1(0.1, "Renewal rate of zooplankton, r", ge=1e-6, le=100)
    resource_capacity: float = _table1(1.8e9, "Zooplankton without fish, K", ge=1, le=1e18)
    prey_mass_g: float = _table1(3e-5, "Assimilated mass of one prey, λ", ge=1e-12, le=100)
    metabolic_rate_per_day: float = _table1(0.005, "Metabolic rate, δ", ge=1e-5, le=1)
    growing_season_days: float | None = parameter(
        None, "Days of growth a year, T; fitted if empty", "41 spawners", "fitted", ge=1, le=366
    )
    growth_noise: float = _table1(0.7, "SD of growth in g^(1−γ), σ_ζ", ge=0, le=10)
    juvenile_condition: float = _table1(1.6, "Juvenile maximum of Y/X, ρ_J", ge=0.5, le=4)
    adult_condition: float = parameter(2.35, "Adult maximum of Y/X, ρ_A", "Fig. A4", ge=0.5, le=4)
    gonad_share: float = _table1(0.32, "Share of reversible gain put in gonads, ε", ge=0, le=1)

    mutation_cv: float = _table2(0.05, "CV of a gamete's deviation, z", ge=0, le=0.2)
    mutation_probability: float = _table2(0.01, "Probability that a gamete deviates, μ", ge=0, le=1)
    founder_cv: float = _table2(0.2, "Initial genetic CV, C", ge=0, le=1)
    environmental_cv: float = _table2(0.05, "Environmental CV, k", ge=0, le=1)

    founders: int = parameter(1500, "Fish in year 0", "Methods", ge=2, le=1_000_000)
    founder_survival: float = parameter(
        0.6, "Ratio of founders at successive ages", "Not printed", "assumed", ge=0, lt=1
    )
    founder_max_age: int = parameter(
        7, "Age of the oldest founders", "Not printed", "assumed", ge=1, le=100
    )
    max_length_mm: float = parameter(
        700, "Length that selectivity is scaled to", "Methods", ge=1, le=1e4
    )

    width_reading: Literal["quartiles", "scale"] = parameter(
        "quartiles", "d spans 25% to 75%, or is the logistic scale", "Eq. 2, B-3", "assumed"
    )
    resource_reading: Literal["total", "per_capacity", "per_litre", "printed"] = parameter(
        "total", "Prey lost: total intake, or that times R/K, R/L or R", "Eq. 11, 12", "assumed"
    )
    feeding_reading: Literal["printed", "full_at_capacity"] = parameter(
        "printed", "Feeding level is 1 at ϑ₁ per litre, or at K", "Eq. 10", "assumed"
    )
    allocation_reading: Literal["integrated", "surface", "surface_of_rho"] = parameter(
        "integrated",
        "F_A from C-1, or from C-5 without B₉, in terms of 1/(ρ + ρ²) or of ρ",
        "Appendix C",
        "assumed",
    )
    gonad_reading: Literal["shed", "counted"] = parameter(
        "shed", "Whether spent gonads still count in W that year", "Eq. 1, 17", "assumed"
    )
    inheritance_reading: Literal["mendelian", "blending"] = parameter(
        "mendelian", "A gamete has one allele, or the mean of both", "Methods", "assumed"
    )
    quota_reading: Literal["printed", "filled"] = parameter(
        "printed", "Selectivity leaves the quota unfilled, or it is filled", "Eq. 20", "assumed"
    )
    selectivity_reading: Literal["length", "total_mass"] = parameter(
        "length", "Gear selects on l(X), or on l(X + Y)", "Eq. 20", "assumed"
    )

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.adult_condition < self.juvenile_condition:
            raise ValueError("adult_condition should be at least juvenile_condition")
        if self.recruits_per_egg * self.half_saturation_eggs > MAX_RECRUITS:
            raise ValueError(
                f"recruits_per_egg × half_saturation_eggs should be at most {MAX_RECRUITS:,}"
            )
        largest_root = self.consumption_coefficient / self.metabolic_rate_per_day
        if largest_root > math.pow(MAX_MASS_G, 1 - self.consumption_exponent):
            raise ValueError(
                "consumption_coefficient, consumption_exponent and metabolic_rate_per_day "
                f"let fish grow beyond {MAX_MASS_G / 1e6:g} tonnes"
            )
        return self

    def changed(self, **values: Any) -> Self:
        """A validated copy with other values."""
        return self.model_validate(self.model_dump() | values)

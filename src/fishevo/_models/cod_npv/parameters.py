"""The model's parameters.

"Table 2" is that of Zimmermann & Jørgensen (2015). Abundance has no real scale: the published
values allow at most 100 newborns a year. docs/errata.md gives the evidence for each reading.
"""

import math
from typing import Self

from pydantic import model_validator

from fishevo._schema import Schema, parameter

RECRUITMENT_AGE = 3
MAX_LENGTH_CM = 5000

_TABLE = "Table 2"
_UNPRINTED = "not in the paper"


class Biology(Schema):
    """Life history, genetics and the shape of the gear: all but the fitted recruitment factor."""

    max_age_years: int = parameter(25, "Age after which all fish die, a_max", _TABLE, ge=4, le=60)
    length_at_birth_cm: float = parameter(12.5, "Length at age 0, L0", _TABLE, ge=0.1, le=500)
    growth_coefficient: float = parameter(3.8, "Growth coefficient, h", _TABLE, ge=0.01, le=100)
    mass_exponent: float = parameter(3.0, "Length–mass exponent, b1", _TABLE, ge=2, le=4)
    intake_exponent: float = parameter(0.75, "Mass–intake exponent, b2", _TABLE, ge=0, le=0.95)
    mass_coefficient_g: float = parameter(0.01, "Mass of a 1 cm fish, b3", _TABLE, ge=1e-5, le=1)
    growth_mass_coefficient_g: float = parameter(
        0.01, "Mass of a 1 cm fish in the growth equation, c1", _TABLE, ge=1e-5, le=1
    )
    gsi: float = parameter(0.3, "Target gonadosomatic index, Q", _TABLE, ge=0.001, le=2)

    base_mortality_per_year: float = parameter(
        0.15, "Base natural mortality, M0", _TABLE, ge=0, le=5
    )
    size_mortality_per_year: float = parameter(
        72.5, "Size-dependent natural mortality of a 1 cm fish, M1", _TABLE, ge=0, le=1e4
    )
    size_mortality_exponent: float = parameter(
        1.61, "Fall of natural mortality with length, M2", _TABLE, ge=0, le=5
    )
    constant_mortality_per_year: float | None = parameter(
        None, "If set, natural mortality from age 3, whatever the length", "Fig. S3", ge=0, le=5
    )

    recruitment_slope_per_kg: float = parameter(
        10.0, "Beverton–Holt newborns per kg of gonads, λ", _TABLE, ge=1e-6, le=1e9
    )
    recruitment_saturation_per_kg: float = parameter(
        0.1, "Beverton–Holt density dependence per kg of gonads, φ", _TABLE, ge=1e-15, le=1e6
    )

    initial_genotype_years: float = parameter(
        11.0, "Mean genotype of the pristine stock", "Fig. 5", "assumed", ge=0, le=60
    )
    environmental_sd_years: float = parameter(
        3.0, "SD of maturation age around the genotype, δ_DE", _TABLE, ge=0, le=20
    )
    segregation_sd_years: float = parameter(
        math.sqrt(1.125), "SD of genotypes around the mid-parent value, δ_MSR",
        "h² = 0.2 in the Discussion", "derived", ge=0, le=10,
    )  # fmt: skip
    min_maturation_age_years: int = parameter(
        1, "Earliest maturation age", _UNPRINTED, "assumed", ge=1, le=60
    )
    max_maturation_age_years: int = parameter(
        25, "Latest maturation age", _UNPRINTED, "assumed", ge=1, le=60
    )
    genotypes: int = parameter(100, "Points of the genotype grid", "text", ge=2, le=500)
    min_genotype_years: float = parameter(
        0.0, "Lower end of the genotype grid", _UNPRINTED, "assumed", ge=-50, le=60
    )
    max_genotype_years: float = parameter(
        25.0, "Upper end of the genotype grid", _UNPRINTED, "assumed", ge=0, le=100
    )

    selectivity_steepness_per_cm: float = parameter(
        0.15, "Steepness of the selectivity curve, s", _TABLE, gt=0, le=100
    )
    collapse_fraction: float = parameter(
        0.001, "Share of its initial SSB at which the stock has collapsed", "text", ge=1e-12, lt=1
    )

    @property
    def genetic_sd_years(self) -> float:
        """The SD of genotypes that segregation maintains without selection."""
        return math.sqrt(2) * self.segregation_sd_years

    def changed(self, **values: float | None) -> Self:
        """A validated copy with other values."""
        return self.model_validate(self.model_dump() | values)

    def with_recruitment_factor(self, factor: float) -> "StockParameters":
        """This biology with a recruitment factor, which completes the parameters of a run."""
        return StockParameters.model_validate(self.model_dump() | {"recruitment_factor": factor})

    @model_validator(mode="after")
    def _maturation_falls_within_life(self) -> Self:
        if not self.min_maturation_age_years <= self.max_maturation_age_years <= self.max_age_years:
            raise ValueError(
                "min_maturation_age_years, max_maturation_age_years and max_age_years should be "
                "in ascending order"
            )
        return self

    @model_validator(mode="after")
    def _grid_resolves_the_genotypes(self) -> Self:
        low, high = self.min_genotype_years, self.max_genotype_years
        if high - low < 1 or not low <= self.initial_genotype_years <= high:
            raise ValueError(
                "min_genotype_years to max_genotype_years should span at least a year, and "
                "include initial_genotype_years"
            )
        step = (high - low) / (self.genotypes - 1)
        if 0 < self.segregation_sd_years < step / 2:
            raise ValueError(
                f"segregation_sd_years should be 0, or at least half the step of the genotype "
                f"grid ({step:.3g} years); raise genotypes for a finer grid"
            )
        return self

    @model_validator(mode="after")
    def _growth_does_not_run_away(self) -> Self:
        power = 1 - self.intake_exponent
        gain = power * self.growth_coefficient * self.growth_mass_coefficient_g**-power
        root = self.mass_exponent * power
        length = (self.length_at_birth_cm**root + self.max_age_years * gain) ** (1 / root)
        if length > MAX_LENGTH_CM:
            raise ValueError(
                f"the growth parameters take a fish that never matures to {length:.3g} cm; the "
                f"limit is {MAX_LENGTH_CM}"
            )
        return self


class StockParameters(Biology):
    """The biology and its fitted recruitment factor: everything that a run needs."""

    recruitment_factor: float = parameter(
        2.5, "Factor on gonad mass in the recruitment function", "Fig. S2", "fitted",
        ge=0.01, le=1e4,
    )  # fmt: skip

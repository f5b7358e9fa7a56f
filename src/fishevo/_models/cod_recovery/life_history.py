"""The parameters in the form that compiled code takes, and the tuned kernel's scalar formulas."""

from typing import NamedTuple

import numpy as np

from fishevo._biology.maturation import logistic_scale
from fishevo._engine.arrays import PerTrait
from fishevo._engine.compilation import kernel
from fishevo._errors import InputError
from fishevo._fishery.control_rule import control_rule_f
from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters

# Positions in TRAITS.
GROWTH, INTERCEPT, SLOPE, GSI = range(4)


class LifeHistory(NamedTuple):
    """Biomasses and numbers refer to the simulated population, whatever its scale."""

    trait_means: PerTrait
    inheritance_sd: PerTrait
    expression_sd: PerTrait
    individual_growth_sd: float
    shared_growth_sd: float
    recruitment_sd: float
    pmrn_width_cm: float
    pmrn_scale_cm: float  # δ of eq. 4, for the tuned kernel
    mass_coefficient_g: float
    mass_exponent: float
    growth_exponent: float  # b2
    egg_mass_g: float
    recruit_length_cm: float
    max_age: int
    background_mortality: float
    predation_coefficient: float
    predation_exponent: float
    foraging_coefficient: float
    foraging_exponent: float
    selectivity_steepness_per_cm: float
    selectivity_l50_cm: float
    growth_density_dependence: float
    reference_biomass_g: float
    recruitment_alpha: float
    recruitment_beta: float
    population_scale: float
    tonnes_per_g: float  # converts a simulated mass to one of the full-size population


def life_history(biology: RecoveryParameters, noise: Noise | None = None) -> LifeHistory:
    """Convert parameters whose recruit length has been set or fitted."""
    if biology.recruit_length_cm is None:
        raise InputError("recruit_length_cm: is empty. Give a length, or fit one first.")
    noise, scale = noise or Noise(), biology.population_scale
    derived = {
        "trait_means": (
            biology.growth_coefficient,
            biology.pmrn_intercept_cm,
            biology.pmrn_slope_cm_per_year,
            biology.gsi,
        ),
        "inheritance_sd": (
            noise.inheritance_growth,
            noise.inheritance_intercept_cm,
            noise.inheritance_slope_cm_per_year,
            noise.inheritance_gsi,
        ),
        "expression_sd": (
            noise.expression_growth,
            noise.expression_intercept_cm,
            noise.expression_slope_cm_per_year,
            noise.expression_gsi,
        ),
        "individual_growth_sd": noise.individual_growth,
        "shared_growth_sd": noise.shared_growth,
        "recruitment_sd": noise.recruitment,
        "pmrn_scale_cm": logistic_scale(biology.pmrn_width_cm),
        "growth_exponent": 1 - biology.intake_exponent,
        "reference_biomass_g": biology.reference_biomass_g * scale,
        "recruitment_beta": biology.recruitment_beta / scale,
        "tonnes_per_g": 1e-6 / scale,
    }
    values = dict(biology) | derived
    return LifeHistory._make(values[name] for name in LifeHistory._fields)


@kernel
def density_factor(life: LifeHistory, biomass_g: float) -> float:
    """The factor D by which crowding slows growth (eq. 14). It is never negative."""
    excess = biomass_g / life.reference_biomass_g - 1
    return max(0.0, 1 - life.growth_density_dependence * excess)


@kernel
def expected_recruits(life: LifeHistory, eggs: float) -> float:
    """Beverton–Holt recruits (eq. 13), without their noise."""
    return life.recruitment_alpha * eggs / (1 + life.recruitment_beta * eggs)


@kernel
def lognormal_factor(sd: float, deviate: float) -> float:
    """exp(λ) for a standard normal deviate. Table 1's means are −SD²/2, so its mean is 1."""
    return float(np.exp(sd * deviate - sd * sd / 2))


@kernel
def ruled_f(
    f_max: float, mature_t: float, ssb_trigger_t: float, biomass_t: float, biomass_trigger_t: float
) -> float:
    """The year's harvest rate: the lower of what the two control rules allow."""
    return min(
        control_rule_f(mature_t, f_max, ssb_trigger_t),
        control_rule_f(biomass_t, f_max, biomass_trigger_t),
    )

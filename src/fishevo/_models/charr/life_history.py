"""The parameters in the form that compiled code uses."""

import math
from typing import NamedTuple

from fishevo._biology.maturation import logistic_scale
from fishevo._models.charr.parameters import FITTED_SEASON_DAYS, CharrParameters

INTEGRATED, SURFACE, SURFACE_OF_RHO = range(3)
_ALLOCATIONS = {"integrated": INTEGRATED, "surface": SURFACE, "surface_of_rho": SURFACE_OF_RHO}
TOTAL, PER_CAPACITY, PER_LITRE, PRINTED = range(4)
_RESOURCES = ("total", "per_capacity", "per_litre", "printed")


class LifeHistory(NamedTuple):
    """The fields of `CharrParameters`, with its readings as numbers and flags."""

    length_coefficient_mm: float
    length_exponent: float
    pmrn_width_mm: float
    egg_mass_g: float
    female_success_exponent: float
    male_success_exponent: float
    recruits_per_egg: float
    half_saturation_eggs: float
    survival_condition: float
    survival_intercept: float
    survival_per_mm: float
    consumption_coefficient: float
    consumption_exponent: float
    saturation_per_litre: float
    half_saturation_per_litre: float
    habitat_litres: float
    resource_rate_per_day: float
    resource_capacity: float
    prey_mass_g: float
    metabolic_rate_per_day: float
    growth_noise: float
    juvenile_condition: float
    adult_condition: float
    gonad_share: float
    mutation_cv: float
    mutation_probability: float
    environmental_cv: float
    max_length_mm: float
    season_days: float
    width_is_scale: bool
    resource: int
    full_at_capacity: bool
    allocation: int
    gonads_counted: bool
    blending: bool
    quota_filled: bool
    selects_on_total_mass: bool
    # Worked out in advance for the tuned kernel. The reference reads none of these.
    pmrn_scale_mm: float  # d / ln 9 in eq. 2
    growth_retention: float  # ξ in eq. 15
    growth_gain: float  # η^(1−γ) in eq. 16, at a feeding level of 1
    feeding_ceiling: float  # eq. 10 with endless prey
    half_saturation: float  # ϑ₂, as a share of the density K / L
    depletion: float  # prey eaten by a 1 g fish at a feeding level of 1, as a share of r·K


def life_history(parameters: CharrParameters) -> LifeHistory:
    """Convert the parameters. An empty `growing_season_days` stands for the fitted value."""
    p = parameters
    days = p.growing_season_days or FITTED_SEASON_DAYS
    retention = math.exp(-(1 - p.consumption_exponent) * p.metabolic_rate_per_day * days)
    half_saturation = p.half_saturation_per_litre * p.habitat_litres / p.resource_capacity
    ceilings = {
        "printed": 1 + p.half_saturation_per_litre / p.saturation_per_litre,
        "full_at_capacity": 1 + half_saturation,
    }
    divisor = {"per_litre": p.habitat_litres, "printed": 1}.get(
        p.resource_reading, p.resource_capacity
    )
    width_is_scale = p.width_reading == "scale"
    return LifeHistory(
        **{name: value for name, value in p if name in LifeHistory._fields},
        pmrn_scale_mm=p.pmrn_width_mm if width_is_scale else logistic_scale(p.pmrn_width_mm),
        growth_retention=retention,
        growth_gain=p.consumption_coefficient / p.metabolic_rate_per_day * (1 - retention),
        feeding_ceiling=ceilings[p.feeding_reading],
        half_saturation=half_saturation,
        depletion=p.consumption_coefficient / (p.resource_rate_per_day * p.prey_mass_g * divisor),
        season_days=float(days),
        width_is_scale=width_is_scale,
        resource=_RESOURCES.index(p.resource_reading),
        full_at_capacity=p.feeding_reading == "full_at_capacity",
        allocation=_ALLOCATIONS[p.allocation_reading],
        gonads_counted=p.gonad_reading == "counted",
        blending=p.inheritance_reading == "blending",
        quota_filled=p.quota_reading == "filled",
        selects_on_total_mass=p.selectivity_reading == "total_mass",
    )

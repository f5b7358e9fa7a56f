"""The parameters in the form that compiled code reads, and the tuned forms' recruitment."""

import math
from typing import NamedTuple

import numpy as np

from fishevo._biology.maturation import logistic_scale
from fishevo._engine.arrays import PerTrait
from fishevo._engine.compilation import kernel
from fishevo._models.nea_cod.parameters import CV_FIELDS, TRAITS, CodParameters, NeaCodStock

INTERCEPT, SLOPE, GROWTH, GSI = range(len(TRAITS))

# As `recruit_age`: the papers count recruits at age 3, between the two fisheries.
PAPERS_CENSUS = -1

_KG_PER_KT = 1e6
_DEFAULT_STOCK = NeaCodStock()


class LifeHistory(NamedTuple):
    """The fields of `CodParameters`, with its options as numbers and flags.

    Masses in kg are those of the simulated individuals, whatever the population scale.
    """

    trait_means: PerTrait
    genetic_sd: PerTrait
    heritability: float
    pmrn_width_cm: float
    matures_after_growth: bool
    earliest_maturation_age: int
    newborn_length_cm: float
    growth_decay_per_kg: float
    growth_loss_cm_per_kg: float
    gonad_conversion: float
    mass_coefficient_kg: float
    mass_exponent: float
    natural_mortality: float
    mortality_per_growth_cm: float
    max_age: int
    recruitment_log_slope: float
    saturation_per_kg: float  # exp(c2)
    prerecruit_mortality_per_year: float
    is_hockey_stick: bool
    recruit_age: int
    temperature_effect: float
    feeding_ground_share: float
    extinction_spawners: int
    kt_per_kg: float
    millions_per_individual: float
    # Worked out in advance for the tuned forms. The reference reads none of these.
    environmental_sd: PerTrait
    pmrn_scale_cm: float
    background_survival: float
    births_per_kg: float


def life_history(parameters: CodParameters) -> LifeHistory:
    """Convert the parameters. The papers' own get the defaults of those that `NeaCodStock` adds."""
    p = parameters
    added = p if isinstance(p, NeaCodStock) else _DEFAULT_STOCK
    means = np.array([getattr(p, trait) for trait in TRAITS])
    genetic_sd = np.abs(means) * [getattr(p, cv) for cv in CV_FIELDS]
    contemporary = p.growth_model == "contemporary"
    growth_cost = 1 / p.max_growth_capacity_cm if p.growth_survival_tradeoff else 0.0
    fish_per_individual = p.fish_per_individual / p.population_scale
    return LifeHistory(
        trait_means=tuple(means),
        genetic_sd=tuple(genetic_sd),
        heritability=p.heritability,
        environmental_sd=tuple(genetic_sd * math.sqrt(1 / p.heritability - 1)),
        pmrn_width_cm=p.pmrn_width_cm,
        pmrn_scale_cm=logistic_scale(p.pmrn_width_cm),
        matures_after_growth=added.maturation_timing == "after_growth",
        earliest_maturation_age=added.earliest_maturation_age_years,
        newborn_length_cm=added.length_at_age_0_cm,
        growth_decay_per_kg=p.growth_decay_per_kg / p.population_scale if contemporary else 0.0,
        growth_loss_cm_per_kg=0.0 if contemporary else p.growth_loss_cm_per_kg / p.population_scale,
        gonad_conversion=p.gonad_conversion,
        mass_coefficient_kg=p.mass_coefficient_kg,
        mass_exponent=p.mass_exponent,
        natural_mortality=p.natural_mortality,
        # A fish of the initial mean growth capacity dies with probability m, trade-off or not.
        background_survival=(1 - p.natural_mortality) / (1 - growth_cost * p.growth_capacity_cm),
        mortality_per_growth_cm=growth_cost,
        max_age=p.max_age_years,
        recruitment_log_slope=p.recruitment_log_slope,
        prerecruit_mortality_per_year=p.prerecruit_mortality_per_year,
        births_per_kg=math.exp(p.recruitment_log_slope + p.log_births_per_recruit()),
        saturation_per_kg=math.exp(p.recruitment_log_saturation) / p.population_scale,
        is_hockey_stick=added.recruitment_curve == "hockey_stick",
        recruit_age=PAPERS_CENSUS if added.recruit_age_years is None else added.recruit_age_years,
        temperature_effect=p.recruitment_temperature_effect,
        feeding_ground_share=p.feeding_ground_share,
        extinction_spawners=p.extinction_spawners,
        kt_per_kg=fish_per_individual / _KG_PER_KT,
        millions_per_individual=fish_per_individual / 1e6,
    )


@kernel
def birth_ceiling(life: LifeHistory, temperature_c: float) -> float:
    """Births that an unlimited spawning stock would give."""
    warming = math.exp(life.temperature_effect * temperature_c)
    return warming * life.births_per_kg / life.saturation_per_kg


@kernel
def expected_births(life: LifeHistory, ssb_kg: float, temperature_c: float) -> float:
    """The recruitment curve with temperature, counted back from the recruits' age to birth."""
    crowding = life.saturation_per_kg * ssb_kg
    if life.is_hockey_stick:
        return birth_ceiling(life, temperature_c) * min(crowding, 1.0)
    return birth_ceiling(life, temperature_c) * crowding / (1 + crowding)

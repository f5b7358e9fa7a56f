"""What scenarios know of the model of Eikeset et al. (2013, 2016)."""

import math

from fishevo._models.interface import PMRN_TRAITS, Engine, Footprint, ModelFacts
from fishevo._models.nea_cod.parameters import NeaCodStock
from fishevo._schema import Schema, setting


class SpawningFishery(Schema):
    """The fishery on the spawning grounds."""

    spawning_harvest: float = setting(
        0.0, "`nea_cod`: probability that a mature fish is caught while spawning", ge=0, le=1
    )


def _footprint(stock: NeaCodStock, engine: Engine) -> Footprint:
    """For an unfished stock at the ceiling of recruitment, in which growth costs no lives."""
    births = stock.population_scale * math.exp(
        stock.recruitment_log_slope
        + stock.recruitment_temperature_effect * stock.temperature_c
        + stock.log_births_per_recruit()
        - stock.recruitment_log_saturation
    )
    survival = 1 - stock.natural_mortality
    if stock.growth_survival_tradeoff:
        survival /= 1 - stock.growth_capacity_cm / stock.max_growth_capacity_cm
    millions = births * sum(survival**age for age in range(stock.max_age_years + 1)) / 1e6
    return Footprint(100 * millions, (300 if engine == "tuned" else 450) * millions)


FACTS = ModelFacts(
    NeaCodStock,
    traits=PMRN_TRAITS | {"growth_capacity_cm": "Growth capacity (cm/year)", "gsi": "GSI"},
    terms={
        "F": "Rate on the feeding grounds, for fish at or above the size limit. Mature fish "
        "are exposed for part of the year.",
        "Catch": "Landings from both the feeding and the spawning grounds.",
        "Biomass": "Age 3 and older, after natural deaths, before the feeding-ground fishery.",
        "SSB": "Mature fish of both sexes at spawning, without gonads.",
        "Recruits": "Fish of age 3, after that year's natural deaths; with recruit_age_years, "
        "fish of that age at the start of the year.",
    },
    controls={
        "matched": "The same fish at the start, and the same variation. Newborns draw their genes "
        "from the initial distribution, not from parents.",
        "uniform": "As in the papers, every fish has the initial mean traits. The two stocks then "
        "differ in their variation among fish too, and not in evolution alone.",
    },
    footprint=_footprint,
    uniform_parameters=lambda stock: stock.with_genetic_cv(0),
    size_limit_cm=45,
    fishing_keys=SpawningFishery,
    extra_columns=("maturation_length_cm",),
)

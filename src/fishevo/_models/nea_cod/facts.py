"""What scenarios know of the model of Eikeset et al. (2013, 2016)."""

from fishevo._models.interface import PMRN_TRAITS, ModelFacts
from fishevo._models.nea_cod.parameters import NeaCodStock
from fishevo._schema import Schema, setting


class SpawningFishery(Schema):
    """The fishery on the spawning grounds."""

    spawning_harvest: float = setting(
        0.0, "`nea_cod`: probability that a mature fish is caught while spawning", ge=0, le=1
    )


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
        "No evolution": "All fish have the initial mean traits.",
    },
    size_limit_cm=45,
    fishing_keys=SpawningFishery,
    extra_columns=("maturation_length_cm",),
)

"""What scenarios know of the model of Okamoto et al. (2009)."""

from fishevo._models.charr.parameters import CharrParameters
from fishevo._models.interface import PMRN_TRAITS, ModelFacts
from fishevo._schema import Schema, setting


class Selectivity(Schema):
    """The gear of eq. 20."""

    selectivity_size_fraction: float = setting(
        0.0,
        "`charr`: mean size selected, over the maximum length; 0 takes all alike",
        ge=0,
        le=0.99,
    )
    selectivity_steepness: float = setting(25.0, "`charr`: steepness of selection", ge=0.01, le=1e4)


FACTS = ModelFacts(
    CharrParameters,
    traits=PMRN_TRAITS,
    terms={
        "F": "Sets the quota to 1 − exp(−F) of the biomass. Fish that the gear or the size "
        "limit spares leave part of it unfilled.",
        "Catch": "Mass of the fish taken.",
        "Biomass": "All fish, after natural deaths and growth and before fishing.",
        "SSB": "Mature fish of both sexes at spawning, with gonads.",
        "Recruits": "Newborns before their first natural mortality.",
        "No evolution": "Newborns draw their genes from the burnt-in stock, not from parents.",
    },
    size_limit_cm=0,
    fishing_keys=Selectivity,
    extra_columns=("maturation_length_cm",),
)

"""What scenarios know of the model of Okamoto et al. (2009)."""

import math

from fishevo._models.charr.parameters import MAX_FISH, CharrParameters
from fishevo._models.interface import PMRN_TRAITS, Engine, Footprint, ModelFacts
from fishevo._schema import Schema, parameter, setting


class CharrStock(CharrParameters):
    """Lacustrine brook charr (Okamoto et al. 2009)."""

    burn_in_evolves: bool = parameter(
        True, "Whether the stock evolves unfished before the runs; false keeps the traits given",
        "Methods",
    )  # fmt: skip


class Selectivity(Schema):
    """The gear of eq. 20."""

    selectivity_size_fraction: float = setting(
        0.0,
        "`charr`: mean size selected, over the maximum length; 0 takes all alike",
        ge=0,
        le=0.99,
    )
    selectivity_steepness: float = setting(25.0, "`charr`: steepness of selection", ge=0.01, le=1e4)


def _footprint(stock: CharrStock, engine: Engine) -> Footprint:
    """For a stock at the ceiling of recruitment, whose fish survive as well as any size can."""

    def survival(length_mm: float) -> float:
        return (
            1 + math.tanh((stock.survival_intercept + stock.survival_per_mm * length_mm) / 2)
        ) / 2

    newborn = survival(stock.length_coefficient_mm * stock.egg_mass_g**stock.length_exponent)
    deaths = max(1 - max(newborn, survival(stock.max_length_mm)), 1e-9)
    young = stock.recruits_per_egg * stock.half_saturation_eggs * newborn
    millions = (min(stock.founders + young / deaths, MAX_FISH) + young) / 1e6
    return Footprint(72 * millions, (300 if engine == "tuned" else 450) * millions)


FACTS = ModelFacts(
    CharrStock,
    traits=PMRN_TRAITS,
    terms={
        "F": "Sets the quota to 1 − exp(−F) of the biomass. Fish that the gear or the size "
        "limit spares leave part of it unfilled.",
        "Catch": "Mass of the fish taken.",
        "Biomass": "All fish, after natural deaths and growth and before fishing.",
        "SSB": "Mature fish of both sexes at spawning, with gonads.",
        "Recruits": "Newborns before their first natural mortality.",
    },
    controls=dict.fromkeys(
        ("matched", "uniform"),
        "The same fish at the start, and the same variation. Newborns draw their genes from the "
        "starting stock, not from parents.",
    ),
    footprint=_footprint,
    size_limit_cm=0,
    fishing_keys=Selectivity,
    extra_columns=("maturation_length_cm",),
)

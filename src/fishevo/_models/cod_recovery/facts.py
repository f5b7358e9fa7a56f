"""What scenarios know of the model of Enberg et al. (2009)."""

import math

from fishevo._models.cod_recovery.parameters import Noise, RecoveryParameters
from fishevo._models.interface import PMRN_TRAITS, Engine, Footprint, ModelFacts
from fishevo._schema import parameter


class RecoveryStock(RecoveryParameters):
    """A slow-growing cod in a noisy environment (Enberg et al. 2009)."""

    recruit_length_cm: float = parameter(
        19.4, "Length at age 1; the default suits the published stock", "Eq. 14", "fitted",
        ge=0.1, le=200,
    )  # fmt: skip
    burn_in_evolves: bool = parameter(
        True, "Whether the stock evolves unfished before the runs; false keeps the traits given",
        "Methods",
    )  # fmt: skip
    noise: Noise = Noise()


def _footprint(stock: RecoveryStock, engine: Engine) -> Footprint:
    """For an unfished stock at the ceiling of recruitment, just after an exceptional year class.

    Its fish grow as if they never matured, and take no risks in foraging.
    """
    exponent = 1 - stock.intake_exponent
    root = stock.mass_exponent * exponent
    gain = exponent * stock.growth_coefficient * stock.mass_coefficient_g**-exponent
    alive, per_recruit = 1.0, math.expm1(3 * stock.noise.recruitment)
    for age in range(1, stock.max_age):
        per_recruit += alive
        length_cm = (stock.recruit_length_cm**root + age * gain) ** (1 / root)
        predation = stock.predation_coefficient * length_cm**-stock.predation_exponent
        alive *= math.exp(-stock.background_mortality - predation)
    recruits = stock.population_scale * stock.recruitment_alpha / stock.recruitment_beta
    millions = recruits * per_recruit / 1e6
    return Footprint((70 if engine == "tuned" else 115) * millions, 400 * millions)


FACTS = ModelFacts(
    RecoveryStock,
    traits=PMRN_TRAITS | {"growth_coefficient": "Growth coefficient", "gsi": "GSI"},
    terms={
        "F": "Rate on fully selected fish. Half of it applies at the size limit.",
        "Catch": "The fishery's share of the year's deaths, at their mid-year mass.",
        "Biomass": "Age 1 and older, at the start of the year.",
        "SSB": "Mature fish at spawning, which ends the year. The control rule looks at the "
        "mature fish at the start of the year.",
        "Recruits": "Fish of age 1.",
    },
    controls={
        "matched": "The same fish at the start, and the same variation. Recruits draw their genes "
        "from the recruits of the starting stock, not from parents.",
        "uniform": "As in the paper, recruits draw their genes from all fish of the starting "
        "stock. Those have survived natural selection, so the two stocks differ a little from the "
        "first year on, and not in evolution alone.",
    },
    footprint=_footprint,
    extra_columns=("maturation_length_cm",),
)

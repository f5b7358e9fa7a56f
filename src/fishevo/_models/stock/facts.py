"""What scenarios know of the general stock."""

from pydantic import Field

from fishevo._fishery.gear import Assessed, Gear
from fishevo._models.interface import Engine, Footprint, ModelFacts
from fishevo._models.stock.parameters import TRAIT_COLUMNS, GeneralStock
from fishevo._schema import Schema

TRAIT_NAMES = ("Maturation midpoint", "Growth", "Reproductive investment")


class GearChoice(Schema):
    """The gear."""

    gear: Gear = Field(Assessed(), description="`stock`: the gear, by `kind`; see docs/advice.md")


def _footprint(stock: GeneralStock, engine: Engine) -> Footprint:
    """The reference holds a sample of every age while it starts, and a stock can boom tenfold."""
    ages = stock.last_age + 7 / stock.natural_mortality_per_year[-1]
    fish_mb = 80e-6 * stock.reference_individuals * (ages + 10 * (stock.first_age + 3))
    return Footprint(0.01, 100 + fish_mb * (engine == "reference"))


FACTS = ModelFacts(
    GeneralStock,
    traits={
        column: f"{name} (% of start)"
        for column, name in zip(TRAIT_COLUMNS, TRAIT_NAMES, strict=True)
    },
    terms={
        "F": "Fishing effort, in units of the assessment's mean F: with the stock's own gear it "
        "gives that mean F today. In any gear, a fully selected fish dies at the rate of the most "
        "exposed fish in the stock's own.",
        "Catch": "Landings. Discards die, but are not counted.",
        "Biomass": "All ages of the assessment, at the start of the year.",
        "SSB": "Spawning stock biomass, as the assessment counts it. The control rule looks at "
        "that of the year before.",
        "Recruits": "Fish of the first age.",
    },
    controls={
        "matched": "The same fish at the start, and the same variation. Every year class is born "
        "with the genes of the start, not with its parents'."
    },
    footprint=_footprint,
    fishing_keys=GearChoice,
    is_deterministic=lambda stock, engine: engine == "tuned" and stock.recruitment_log_sd == 0,
    start="The numbers at age given, or else the equilibrium at recent_f. Nothing here was checked "
    "against data.",
    first_year=lambda stock: stock.first_year,
)

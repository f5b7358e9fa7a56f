"""What scenarios know of the model of Zimmermann & Jørgensen (2015)."""

from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.interface import Engine, Footprint, ModelFacts


def _footprint(stock: StockParameters, engine: Engine) -> Footprint:
    """From the number of classes. Each of up to 20,000 years also keeps its newborns' genotypes."""
    maturation_ages = stock.max_maturation_age_years - stock.min_maturation_age_years + 1
    millions = (stock.max_age_years + 1) * maturation_ages * stock.genotypes / 1e6
    return Footprint(57 * millions, 150 * millions + 0.16 * stock.genotypes)


FACTS = ModelFacts(
    StockParameters,
    traits={"genetic_maturation_age_years": "Genetic maturation age (years)"},
    terms={
        "F": "Rate on fully selected fish. Half of it applies at the size limit.",
        "Catch": "Yield of age 3 and older. The published recruitment has no real scale, so "
        "neither have the tonnes.",
        "Biomass": "Age 3 and older at the start of the year, at the mass that they reach in it.",
        "SSB": "Mature fish, counted and weighed as for biomass.",
        "Recruits": "Fish of age 3.",
    },
    controls=dict.fromkeys(
        ("matched", "uniform"),
        "The same fish at the start, and the same variation. Newborns keep the genotype "
        "frequencies of the starting stock.",
    ),
    footprint=_footprint,
    size_limit_cm=60,
    is_deterministic=lambda stock, engine: True,
)

"""What scenarios know of the model of Zimmermann & Jørgensen (2015)."""

from fishevo._models.cod_npv.parameters import StockParameters
from fishevo._models.interface import ModelFacts

FACTS = ModelFacts(
    StockParameters,
    traits={"genetic_maturation_age_years": "Genetic maturation age (years)"},
    terms={
        "F": "Rate on fully selected fish. Half of it applies at the size limit.",
        "Catch": "Yield of age 3 and older. The published recruitment has no real scale, so "
        "neither have the tonnes.",
        "Biomass": "Age 3 and older, at the start of the year.",
        "SSB": "Mature fish at the start of the year.",
        "Recruits": "Fish of age 3.",
        "No evolution": "Newborns keep the genotype frequencies of the pristine stock.",
    },
    size_limit_cm=60,
    is_deterministic=lambda parameters: True,
)

"""What scenarios know of the model. This imports neither numba nor pandas."""

from fishevo._models.interface import Footprint, ModelFacts
from fishevo._models.toy.parameters import ToyParameters

FACTS = ModelFacts(
    ToyParameters,
    traits={"genetic_age_years": "Genetic maturation age (years)"},
    terms={
        "F": "Rate on the fish above the size limit.",
        "Catch": "Taken before the year's growth.",
        "Biomass": "All fish, at the start of the year.",
        "SSB": "The same as the biomass.",
        "Recruits": "Not counted, and given as 0.",
    },
    controls={"matched": "The age at maturation stays as it was."},
    footprint=lambda parameters, engine: Footprint(population_mb=1, run_mb=1),
    size_limit_cm=0,
)

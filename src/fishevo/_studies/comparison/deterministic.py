"""Runs and values the pristine stock of Zimmermann & Jørgensen, on their terms and on Eikeset's."""

import itertools
import math

import pandas as pd
from pydantic import ValidationError

from fishevo._data.observations.cod_history import YEARS
from fishevo._errors import InputError
from fishevo._fishery.discounting import net_present_value
from fishevo._fishery.effort_cost import stored_costs
from fishevo._fishery.effort_economy import EffortEconomy
from fishevo._models.cod_npv.factorised import ConstantFishing
from fishevo._models.cod_npv.life_table import life_table
from fishevo._models.cod_npv.parameters import Biology, StockParameters
from fishevo._models.cod_npv.population import pristine
from fishevo._runs.experiment import steps
from fishevo._studies import MODELS
from fishevo._studies.comparison import protocol

_F = steps(0, 0.8, 0.01)
_L50_CM = 60
_PUBLISHED_RATE = 0.01
_LOW_HERITABILITY = 0.02  # What Zimmermann & Jørgensen take the Eikeset model's to be.


def zimmermann_variants(
    biology: Biology,
    economy: EffortEconomy,
    years: int,
    discount_rate: float,
    recruitment: pd.DataFrame,
    costs: pd.DataFrame,
) -> pd.DataFrame:
    """One row a run: its NPV, and the maturation age of the newborns of its last year."""
    adopted = biology.with_recruitment_factor(recruitment["factor"].item())
    cost = stored_costs(costs)["main"]
    terms = {
        protocol.ZIMMERMANN_PUBLISHED: (adopted, years, _PUBLISHED_RATE),
        protocol.MATCHED: (adopted, YEARS.size, discount_rate),
        protocol.LOW_HERITABILITY: (_barely_heritable(adopted), YEARS.size, discount_rate),
    }
    rows = []
    for variant, (parameters, length, rate) in terms.items():
        life = life_table(parameters)
        start = pristine(life)
        for model, f in itertools.product(MODELS, _F):
            evolution = model == "evolution"
            record = ConstantFishing(life, start, f, _L50_CM, length, evolution).record()
            profits = cost.profits_nok(record, economy.price_nok_per_kg)
            outcome = {
                "npv": float(net_present_value(profits, rate)),
                "extinct": record["extinct"][-1],
                # Without evolution it never changes, and is known even after a collapse.
                "maturation_age_years": record["maturation_age_years"][-1 if evolution else 0],
            }
            rows.append({"variant": variant, "model": model, "f": f, "replicate": 0} | outcome)
    return pd.DataFrame(rows)


def _barely_heritable(parameters: StockParameters) -> StockParameters:
    """The stock with a heritability of 0.02. Its genetic variance is twice that of segregation."""
    ratio = _LOW_HERITABILITY / (1 - _LOW_HERITABILITY)
    sd = parameters.environmental_sd_years * math.sqrt(ratio / 2)
    try:
        return parameters.changed(segregation_sd_years=sd)
    except ValidationError:
        raise InputError(
            f"The genotype grid is too coarse for the comparison's segregation SD of {sd:.2g} "
            "years. Raise zimmermann2015.biology.genotypes."
        ) from None

"""Which stocks count in a summary, and the statistics that claims, tables and words share."""

import math
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._report.claims import Estimate
from fishevo._studies.atlas.protocol import COD_F, CONTINUES

LEAST_OGIVE_YEARS, LEAST_OGIVES = 40, 5

COST = "cost_of_ignoring_percent"
RESULTS = {
    "maturation_percent_per_year": "Midpoint (% a year)",
    "growth_percent_per_year": "Growth (% a year)",
    "reproduction_percent_per_year": "Gonads (% a year)",
    "msy_change_percent": "Change in MSY (%)",
    "fmsy_change_percent": "Change in F_MSY (%)",
    COST: "Cost of ignoring evolution (%)",
    "gain_from_gear_percent": "Gain from the best gear (%)",
}
# These need no century of today's F.
_OF_EVERY_STOCK = ("_per_year", COST, "gain_from_gear_percent")


def fitted(stocks: pd.DataFrame) -> pd.DataFrame:
    """The stocks whose fit is adequate. No other enters a summary."""
    return stocks[stocks["adequate"]]


def fished_on(stocks: pd.DataFrame) -> pd.DataFrame:
    """Those of them in which today's fishing can go on for a century, and catch something."""
    return stocks[stocks["adequate"] & (stocks["todays_fishing"] == CONTINUES)]


class Spread(NamedTuple):
    """A result across the stocks that have it. `median_low` and `median_high` are of intervals."""

    stocks: int
    median: float
    p10: float
    p90: float
    median_low: float
    median_high: float


def across_stocks(stocks: pd.DataFrame, result: str) -> Spread:
    """Over the stocks that count for this result."""
    rows = (fitted if result.endswith(_OF_EVERY_STOCK) else fished_on)(stocks).dropna(subset=result)
    ends = (rows[f"{result}_{end}"].median() for end in ("low", "high"))
    return Spread(len(rows), *rows[result].quantile([0.5, 0.1, 0.9]), *ends)


def of_collection(stocks: pd.DataFrame) -> pd.DataFrame:
    """Without the user's own, which change no claim."""
    return stocks[~stocks["own"]]


def long_ogives(stocks: pd.DataFrame) -> pd.DataFrame:
    """The stocks that test the hindcast, with changes in percent of their age at maturation."""
    rows = fitted(of_collection(stocks))
    rows = rows[(rows["ogive_years"] >= LEAST_OGIVE_YEARS) & rows["early_fit_adequate"]]
    percent = 100 / rows["maturation_age_years"]
    return rows.assign(
        observed_percent=percent * rows["observed_change_years"],
        predicted_percent=percent * rows["predicted_change_years"],
        predicted_percent_low=percent * rows["predicted_change_years_low"],
        predicted_percent_high=percent * rows["predicted_change_years_high"],
    )


class Skill(NamedTuple):
    """Predicted against observed changes across stocks. What too few of them cannot give is NaN.

    Attributes:
        p_value: Of a correlation this high or higher, if there is none.
        ratio: Of the means, predicted over observed.
        error, no_change_error: Root mean squares, in percent of the age at maturation.
    """

    correlation: float = math.nan
    p_value: float = math.nan
    ratio: float = math.nan
    error: float = math.nan
    no_change_error: float = math.nan


def skill(ogives: pd.DataFrame) -> Skill:
    """From the rows of `long_ogives`."""
    if len(ogives) < LEAST_OGIVES:
        return Skill()
    observed, predicted = ogives["observed_percent"], ogives["predicted_percent"]
    errors = (float(np.sqrt(((observed - x) ** 2).mean())) for x in (predicted, 0))
    test = (math.nan, math.nan)
    if predicted.nunique() > 1:
        test = tuple(stats.pearsonr(predicted, observed, alternative="greater"))
    return Skill(*test, predicted.mean() / observed.mean(), *errors)


def fishing_effect(
    cod_rates: pd.DataFrame, model: str, trait: str, f: float = COD_F[-1]
) -> Estimate:
    """What F adds to a trait's rate of change, in percent a year, over runs of one model."""
    runs = cod_rates[cod_rates["cod_model"] == model]
    rates = runs.pivot(index="replicate", columns="f", values=trait)
    effects = rates[f] - rates[0]
    return Estimate.of(effects) if len(effects) > 1 else Estimate(float(effects.iloc[0]))

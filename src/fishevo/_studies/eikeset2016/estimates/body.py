"""Length–mass allometry, gonadosomatic index and oocyte density, from individual fish."""

from typing import Any

import pandas as pd
from scipy import stats

from fishevo._statistics.allometry import fit_allometry
from fishevo._statistics.regression import CONFIDENCE
from fishevo._studies.eikeset2016.estimates.rows import Quantity
from fishevo._studies.eikeset2016.stocks import BOTH

_ALLOMETRY = {
    "coefficient": Quantity(BOTH, "mass_coefficient_kg", "Mass of a 1 cm fish, k (kg)", 3.2e-6),
    "exponent": Quantity(BOTH, "mass_exponent", "Length–mass exponent, j", 3.24),
}
_GONADS = (
    Quantity(BOTH, "gsi", "Gonadosomatic index", 0.09),
    Quantity(BOTH, "oocytes_per_kg", "Oocytes per kg of ovary, D", 4.45e6),
)


def estimate(fish: pd.DataFrame) -> pd.DataFrame:
    """The four constants. Oocyte density cancels out of the model, and is only compared."""
    if fish.empty:
        return pd.DataFrame(row.as_published() for row in (*_ALLOMETRY.values(), *_GONADS))
    fit = fit_allometry(fish["length_cm"], fish["mass_kg"])
    note = "Survey fish and Andenes females together."
    rows = [quantity.fitted(fit, name, note) for name, quantity in _ALLOMETRY.items()]
    females = with_gonad_measures(fish)
    return pd.DataFrame([*rows, *(_mean_of_years(row, females) for row in _GONADS)])


def with_gonad_measures(fish: pd.DataFrame) -> pd.DataFrame:
    """Adds `gsi`, which is ovary mass over the mass of the rest, and `oocytes_per_kg`."""
    ovary = fish["ovary_mass_kg"]
    return fish.assign(gsi=ovary / (fish["mass_kg"] - ovary), oocytes_per_kg=fish["eggs"] / ovary)


def _mean_of_years(quantity: Quantity, females: pd.DataFrame) -> dict[str, Any]:
    """Fish of one year share a feeding season and a sampling date, so years are the replicates."""
    measured = females.dropna(subset=quantity.parameter)
    years = measured.groupby("year")[quantity.parameter].mean()
    interval = stats.t.interval(CONFIDENCE, len(years) - 1, years.mean(), years.sem())
    note = f"Andenes females before spawning; mean of {len(years)} yearly means."
    return quantity.estimated((years.mean(), *interval), len(measured), note)

"""Between numbers, mortality and catch."""

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Tables

_HIGHEST_F = 20.0


def caught(numbers: pd.DataFrame, f: pd.DataFrame, m: pd.DataFrame) -> pd.DataFrame:
    """Catch numbers, by Baranov's equation."""
    z = (f + m).clip(lower=1e-12)
    return -numbers * f / z * np.expm1(-z)


def f_that_catches(catch: pd.DataFrame, numbers: pd.DataFrame, m: pd.DataFrame) -> pd.DataFrame:
    """Baranov's equation solved for F. Where there are no fish, F is 0."""
    wanted, rate = (catch / numbers).fillna(0).to_numpy(), m.to_numpy()
    low, high = np.zeros_like(wanted), np.full_like(wanted, _HIGHEST_F)
    for _ in range(60):
        f = (low + high) / 2
        too_low = -f / (f + rate) * np.expm1(-f - rate) < wanted
        low, high = np.where(too_low, f, low), np.where(too_low, high, f)
    return pd.DataFrame(low, numbers.index, numbers.columns)


def survival_to_spawning(tables: Tables) -> pd.DataFrame:
    """The share of the fish at the start of the year that live to spawn."""
    fishing = tables["harvest"] * tables.get("harvest.spwn", 0)
    return np.exp(-fishing - tables["m"] * tables.get("m.spwn", 0))


def cohort_decline(numbers: pd.DataFrame) -> pd.DataFrame:
    """The total mortality that numbers show from each year to the next, below the last two ages."""
    logs = np.log(numbers.where(numbers > 0))
    return (logs - logs.shift(-1).shift(-1, axis=1)).iloc[:-1, :-2]

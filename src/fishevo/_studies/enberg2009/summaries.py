"""Looks up means by period and recovery times, of which some are censored."""

import pandas as pd

from fishevo._report.tables import number
from fishevo._studies import EVOLUTION
from fishevo._studies._lookup import rows
from fishevo._studies.enberg2009.protocol import END_OF_FISHING, PREHARVEST

MEASURE_NAMES = {
    "biomass": "Biomass",
    "recruits": "Recruits",
    "maturation_age": "Age at maturation",
}


def by_pair(
    periods: pd.DataFrame, column: str, period: str, f_max: float, model: str = EVOLUTION
) -> pd.Series:
    """One value for each mirrored pair of runs, as pairs are independent and runs are not."""
    runs = rows(periods, period=period, f_max=f_max, model=model)
    return runs.groupby(runs["replicate"] // 2)[column].mean()


def change(periods: pd.DataFrame, column: str, period: str, f_max: float) -> pd.Series:
    """The evolving stock's change since before fishing, for each pair."""
    return by_pair(periods, column, period, f_max) - by_pair(periods, column, PREHARVEST, f_max)


def relative(
    periods: pd.DataFrame, column: str, period: str, f_max: float, model: str = EVOLUTION
) -> pd.Series:
    """A period's mean as a share of the preharvest mean, for each pair of runs."""
    preharvest = by_pair(periods, column, PREHARVEST, f_max, model)
    return by_pair(periods, column, period, f_max, model) / preharvest


def maturation_drop(periods: pd.DataFrame, f_max: float) -> pd.Series:
    """By how many years fishing has lowered the evolving stock's age at maturation."""
    return -change(periods, "maturation_age_years", END_OF_FISHING, f_max)


def preharvest_mean(periods: pd.DataFrame, column: str) -> float:
    """The mean before fishing, which all treatments share."""
    return float(periods.loc[periods["period"] == PREHARVEST, column].mean())


def times_of(recovery_times: pd.DataFrame, model: str, measure: str, level: float) -> pd.DataFrame:
    """The years that a measure takes to regain a level, indexed by harvest rate."""
    return rows(recovery_times, model=model, measure=measure, level=level).set_index("f_max")


def lower_bounds(times: pd.DataFrame) -> pd.Series:
    """The times, with the horizon as a lower bound on those that are censored."""
    return times["years"].fillna(times["horizon_years"])


def in_words(time: pd.Series) -> str:
    """One row's time. A censored one is never given as a number of its own."""
    return f"over {number(time['horizon_years'])}" if time["censored"] else number(time["years"])

"""The growth–survival trade-off, g_max, by likelihood over 1932–1950 (section S2).

Without evolution all fish have one growth capacity, so g_max acts only through their total natural
mortality. Background mortality is held at what the printed g_max leaves of the printed total.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from fishevo._data.observations.catalogue import FIRST_YEAR, PERIOD_MEAN
from fishevo._models.nea_cod import cohorts
from fishevo._models.nea_cod.life_history import life_history
from fishevo._models.nea_cod.schedule import Schedule
from fishevo._statistics.likelihood import profile_log_likelihood
from fishevo._statistics.regression import CONFIDENCE
from fishevo._studies.eikeset2016.calibration import Quantity
from fishevo._studies.eikeset2016.protocol import GROWTH_MODELS, MATURATION, Biology, Fishery
from fishevo._studies.eikeset2016.simulation import historic_schedule

_GRID_CM = range(50, 201, 5)
_LAST_YEAR = 1950
_FEWEST_YEARS = 5
_PROFILE_COLUMNS = ["growth_model", "max_growth_capacity_cm", "natural_mortality", "log_likelihood"]


def estimate_tradeoff(
    maturation: pd.DataFrame, temperature: pd.DataFrame, fishing: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    """The best g_max under each growth model, all else as printed, and its likelihood profile."""
    chosen = maturation["year"].between(FIRST_YEAR, _LAST_YEAR)
    annual = maturation[chosen & (maturation["basis"] != PERIOD_MEAN)].dropna()
    schedule = historic_schedule(Fishery(), temperature, fishing[fishing["year"] <= _LAST_YEAR])
    grid = _GRID_CM if len(annual) >= _FEWEST_YEARS else ()
    profile = pd.DataFrame(
        [_trial(model, g_max, schedule, annual) for model in GROWTH_MODELS for g_max in grid],
        columns=_PROFILE_COLUMNS,
    )
    rows = [
        row
        for model in GROWTH_MODELS
        for row in _estimates(model, profile[profile["growth_model"] == model], len(annual))
    ]
    return {"tradeoff": pd.DataFrame(rows), "tradeoff_profile": profile}


def _trial(model: str, g_max: float, schedule: Schedule, observed: pd.DataFrame) -> tuple[Any, ...]:
    """Age, length, and their ratio as the measure of growth, against the deterministic model."""
    printed = life_history(Biology().stock(model))
    life = printed._replace(mortality_per_growth_cm=1 / g_max)
    capacity = Biology().stock(model).growth_capacity_cm
    record = cohorts.simulate(life, schedule)[observed["year"].to_numpy() - _LAST_YEAR - 1]
    age, length = (record[name] for name in MATURATION)
    seen_age, seen_length = (observed[name].to_numpy() for name in MATURATION)
    residuals = [age - seen_age, length - seen_length, length / age - seen_length / seen_age]
    mortality = 1 - life.background_survival * (1 - capacity / g_max)
    return model, float(g_max), mortality, profile_log_likelihood(np.array(residuals)).sum()


def _estimates(model: str, profile: pd.DataFrame, years: int) -> list[dict[str, Any]]:
    quantities = (
        Quantity(model, "max_growth_capacity_cm", "Growth–survival trade-off, g_max (cm)", 105.0),
        Quantity(model, "natural_mortality", "Natural mortality that g_max implies, m", 0.18),
    )
    viable = profile.dropna()
    if viable.empty:
        return [quantity.as_published() for quantity in quantities]
    fits = viable["log_likelihood"]
    best = viable.loc[fits.idxmax()]
    inside = viable[fits >= fits.max() - stats.chi2.ppf(CONFIDENCE, 1) / 2]
    note = f"{FIRST_YEAR}–{_LAST_YEAR}; profile-likelihood interval on the grid of 50–200 cm."
    if inside["max_growth_capacity_cm"].isin([_GRID_CM[0], _GRID_CM[-1]]).any():
        note += " The interval reaches the end of the grid."
    return [
        row.estimated(
            (best[row.parameter], *inside[row.parameter].agg(["min", "max"])), years, note
        )
        for row in quantities
    ]

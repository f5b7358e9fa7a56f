"""Fits the length of the growing season, T, to the paper's 41 spawners under heavy fishing."""

import math

import numpy as np
import pandas as pd

from fishevo._models.charr.parameters import READINGS, CharrParameters
from fishevo._studies.okamoto2009.protocol import HEAVY, LATE_SPAWNERS, LATE_YEARS
from fishevo._studies.okamoto2009.simulation import CharrRuns

SHORTEST_DAYS, LONGEST_DAYS = 40, 365

# The fit has a seed and a size of its own, so that every scale and seed runs the same model.
_SEED = 0
_RUNS = 400
_BISECTIONS = 6
_NEIGHBOURHOOD = (0.96, 1.04)


def fit_growing_season(biology: CharrParameters) -> pd.DataFrame:
    """T for the configured readings of the paper, unless the configuration gives it.

    The fit takes every number as published, because a refit would cancel part of any change that
    a user makes to the stock.
    """
    days = biology.growing_season_days
    fitted = days is None
    if days is None:
        days = best_season_days(CharrParameters(**biology.model_dump(include=set(READINGS))))
    return pd.DataFrame({"growing_season_days": [float(days)], "fitted": fitted})


def best_season_days(biology: CharrParameters, runs: int = _RUNS) -> int:
    """The whole number of days that comes closest, from 40 to 365.

    Bisection with a few runs finds the neighbourhood. Then `runs` more, half on either side, give
    a line in log spawners and log days, since the counts are too noisy to bisect further.
    """
    low, high = float(SHORTEST_DAYS), float(LONGEST_DAYS)
    for _ in range(_BISECTIONS):
        middle = math.sqrt(low * high)
        if late_spawners(biology, middle, max(4, runs // 40)) < LATE_SPAWNERS:
            low = middle
        else:
            high = middle
    middle = math.sqrt(low * high)
    days = np.minimum(middle * np.array(_NEIGHBOURHOOD), LONGEST_DAYS)
    counts = [late_spawners(biology, day, runs // 2) for day in days]
    if 0 < counts[0] < counts[1]:
        position = math.log(LATE_SPAWNERS / counts[0]) / math.log(counts[1] / counts[0])
        middle = days[0] * (days[1] / days[0]) ** np.clip(position, -0.5, 1.5)
    return round(float(np.clip(middle, SHORTEST_DAYS, LONGEST_DAYS)))


def late_spawners(biology: CharrParameters, days: float, runs: int) -> float:
    """Mean spawners in years 140 to 150 under heavy fishing. An extinct run has none."""
    charr = CharrRuns(_SEED, biology.changed(growing_season_days=days))
    records = (
        charr.fished(charr.unfished("calibration", run), HEAVY, "calibration", run)
        for run in range(runs)
    )
    return float(np.mean([record["spawners"][-LATE_YEARS:] for record in records]))

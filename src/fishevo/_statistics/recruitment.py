"""Beverton–Holt recruitment, with or without an effect of temperature."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats
from scipy.optimize import minimize_scalar

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._statistics.regression import (
    CONFIDENCE,
    Fit,
    checked,
    explained,
    logarithm,
    require_variation,
)

# Half saturation is sought up to e^10 times beyond the data, where the curve is a straight line.
_REACH = 10.0
_PROFILE_POINTS = 4001


def fit_beverton_holt(
    ssb: ArrayLike, recruits: ArrayLike, temperature: ArrayLike | None = None
) -> Fit:
    """Fit R = exp(c1 + c0·T) · S / (1 + exp(c2)·S) on the log scale, in the units given.

    The estimates are `log_slope`, c1, `log_saturation`, c2, and `temperature_effect`, c0. Each
    recruitment goes with the SSB and temperature of its birth year. Stock–recruit data seldom show
    both arms of the curve, so the intervals come from the profile likelihood, and an end that the
    data leave open is infinite.
    """
    climate = {} if temperature is None else {"temperature": temperature}
    size = 2 + len(climate)
    years = checked({"recruits": recruits, "ssb": ssb} | climate, parameters=size)
    log_recruits, log_ssb = (logarithm(years[name]).to_numpy() for name in ("recruits", "ssb"))
    for name in ("ssb", *climate):
        require_variation(years[name])
    if len(years.drop_duplicates(["ssb", *climate])) < size:
        raise InputError(f"ssb: the fit needs at least {size} different years")

    # For a given c2 the other parameters are linear, which leaves a search in one dimension.
    design = np.column_stack([np.ones(len(years)), years[list(climate)]])
    solver = np.linalg.pinv(design)

    def given(log_saturation: ArrayLike) -> tuple[Doubles, Doubles]:
        response = log_recruits - log_ssb + np.logaddexp(0, np.add.outer(log_saturation, log_ssb))
        linear = response @ solver.T
        return linear, response - linear @ design.T

    grid = np.linspace(-log_ssb.max() - _REACH, -log_ssb.min() + _REACH, _PROFILE_POINTS)
    nearest = grid[np.square(given(grid)[1]).sum(axis=1).argmin()]
    step = grid[1] - grid[0]
    best = minimize_scalar(
        lambda c2: np.square(given(c2)[1]).sum(),
        bounds=(nearest - step, nearest + step),
        options={"xatol": 1e-9},
    ).x
    linear, residuals = given(best)
    freedom = len(years) - size
    variance = np.square(residuals).sum() / freedom

    # The confidence region holds every fit whose sum of squares is at most t²·s² above the least.
    profile = np.sort(np.append(grid, best))
    centres, misfits = given(profile)
    allowed = variance * (freedom + stats.t.ppf((1 + CONFIDENCE) / 2, freedom) ** 2)
    slack = allowed - np.square(misfits).sum(axis=1)
    inside = (slack >= 0) | (profile == best)
    reach = np.sqrt(np.outer(slack[inside].clip(0), np.square(solver).sum(axis=1)))
    estimates = pd.DataFrame(
        {
            "estimate": [best, *linear],
            "low": [profile[inside][0], *(centres[inside] - reach).min(axis=0)],
            "high": [profile[inside][-1], *(centres[inside] + reach).max(axis=0)],
        },
        index=["log_saturation", "log_slope", "temperature_effect"][:size],
    )
    if inside[0]:
        estimates.loc["log_saturation", "low"] = -np.inf
    if inside[-1]:
        estimates.loc[["log_saturation", "log_slope"], "high"] = np.inf
    return Fit(
        estimates,
        np.exp(log_recruits - residuals),
        explained(log_recruits, residuals),
        float(np.sqrt(variance)),
        ("ssb", *climate),
    )

"""Beverton–Holt, Ricker and hockey-stick curves, fitted to an assessment's SSB and recruits."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from fishevo._biology.recruitment import CURVES, CurveName, recruits_from
from fishevo._engine.arrays import Doubles

# The scale is kept within these multiples of the least and the greatest SSB. Data that show one
# arm of the curve would otherwise give a stock that cannot collapse, or that grows without limit.
_SCALE_LIMITS = {"beverton_holt": (0.1, 1.0), "ricker": (1.0, 1.5), "hockey_stick": (1.0, 1.0)}
_SEARCH_POINTS = 120
_MAX_AUTOCORRELATION = 0.9


class RecruitmentFit(NamedTuple):
    """The median curve of `recruits_from`, and the log residuals about it."""

    curve: CurveName
    slope: float
    scale: float
    residuals: Doubles
    at_limit: bool

    @property
    def mean_slope(self) -> float:
        """The slope of the mean curve, which lies above the median (Duan's smearing)."""
        return self.slope * float(np.exp(self.residuals).mean())

    def mean_at(self, ssb: float) -> float:
        """The mean recruits from an SSB."""
        return float(recruits_from(ssb, CURVES.index(self.curve), self.mean_slope, self.scale))

    @property
    def log_sd(self) -> float:
        """The residuals' standard deviation."""
        return math.sqrt(np.square(self.residuals).sum() / max(self.residuals.size - 2, 1))

    @property
    def autocorrelation(self) -> float:
        """Of successive residuals, from 0 to 0.9."""
        lagged = self.residuals[1:] @ self.residuals[:-1]
        total = max(float(self.residuals @ self.residuals), 1e-12)
        return float(np.clip(lagged / total, 0, _MAX_AUTOCORRELATION))


def fit_curve(ssb: Doubles, recruits: Doubles, curve: CurveName) -> RecruitmentFit:
    """Least squares on the log scale. Each recruitment goes with the SSB that spawned it."""

    def log_slopes(log_scale: Doubles) -> Doubles:
        shape = recruits_from(ssb, CURVES.index(curve), 1.0, np.exp(log_scale)[..., None])
        return np.asarray(np.log(recruits) - np.log(np.maximum(shape, 1e-300)))

    # For a given scale the best slope is a mean, which leaves a search in one dimension.
    low, high = np.log(np.multiply(_SCALE_LIMITS[curve], (ssb.min(), ssb.max())))
    grid = np.linspace(low, high, _SEARCH_POINTS)
    nearest = int(log_slopes(grid).var(axis=1).argmin())
    best = minimize_scalar(
        lambda x: log_slopes(np.array(x)).var(),
        bounds=(grid[max(nearest - 1, 0)], grid[min(nearest + 1, grid.size - 1)]),
        options={"xatol": 1e-8},
    ).x
    slopes = log_slopes(np.array(best))
    at_limit = bool(min(best - low, high - best) < 1e-4)
    return RecruitmentFit(
        curve, math.exp(slopes.mean()), math.exp(best), slopes - slopes.mean(), at_limit
    )


def best_curve(
    ssb: Doubles, recruits: Doubles, curves: Sequence[CurveName] = CURVES
) -> RecruitmentFit:
    """The curve that fits best. All have two parameters, so it also has the least AIC."""
    return min((fit_curve(ssb, recruits, curve) for curve in curves), key=lambda fit: fit.log_sd)


def resampled_curves(
    ssb: Doubles,
    recruits: Doubles,
    count: int,
    random: np.random.Generator,
    curves: Sequence[CurveName] = CURVES,
) -> list[RecruitmentFit]:
    """The best curve of each of `count` resamples.

    Years are drawn in circular blocks, since good and poor year classes come in runs.
    """
    block = max(1, round(math.sqrt(ssb.size)))
    fits = []
    for _ in range(count):
        starts = random.integers(ssb.size, size=math.ceil(ssb.size / block))
        years = np.add.outer(starts, np.arange(block)).ravel()[: ssb.size] % ssb.size
        fits.append(best_curve(ssb[years], recruits[years], curves))
    return fits

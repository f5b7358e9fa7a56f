"""Logistic regressions on one predictor, many at once, as a bootstrap needs them."""

from typing import NamedTuple

import numpy as np
from scipy.special import expit

from fishevo._engine.arrays import Doubles

_MAX_ITERATIONS = 60
_TOLERANCE = 1e-6
_MAX_STEP = 2.0  # in logits per SD of the predictor; a full Newton step can overshoot


class Logistic(NamedTuple):
    """Curves logit(p) = intercept + slope · x. Both are columns, with a row for each fit."""

    intercept: Doubles
    slope: Doubles

    def __call__(self, x: Doubles) -> Doubles:
        """The probabilities, with a row for each fit."""
        return np.asarray(expit(self.intercept + self.slope * x))


def fit_logistic(x: Doubles, shares: Doubles, weights: Doubles, firth: bool = False) -> Logistic:
    """Fit binomial likelihoods to `shares` at `x`, once for each row of `weights`.

    Firth's (1993) penalty keeps a fit finite when x separates the two outcomes, as it often does
    in a small sample. A fit that does not converge is NaN.
    """
    centre, spread = x.mean(), x.std() or 1.0
    z = (x - centre) / spread
    powers = np.column_stack([np.ones_like(z), z, z * z])
    shares = np.broadcast_to(shares, weights.shape)
    fits = np.zeros((len(weights), 2))
    active = np.arange(len(weights))
    for _ in range(_MAX_ITERATIONS):
        step = _newton_step(fits[active], powers, shares[active], weights[active], firth)
        size = np.abs(step).max(axis=1, keepdims=True)
        fits[active] += step / np.maximum(1, size / _MAX_STEP)
        active = active[size[:, 0] > _TOLERANCE]
        if not active.size:
            break
    fits[active] = np.nan
    slope = fits[:, 1:] / spread
    return Logistic(fits[:, :1] - slope * centre, slope)


def _newton_step(
    fits: Doubles, powers: Doubles, shares: Doubles, weights: Doubles, firth: bool
) -> Doubles:
    p = expit(fits @ powers[:, :2].T)
    information = weights * p * (1 - p)
    residuals = weights * (shares - p)
    inverse = _inverse(information @ powers)
    if firth:
        leverage = information * ((inverse * [1, 2, 1]) @ powers.T)
        residuals += leverage * (0.5 - p)
        inverse = _inverse((information + leverage * p * (1 - p)) @ powers)
    score = residuals @ powers[:, :2]
    return np.asarray(inverse[:, :2] * score[:, :1] + inverse[:, 1:] * score[:, 1:])


def _inverse(matrices: Doubles) -> Doubles:
    """Of symmetric 2 × 2 matrices, each a row of its three entries; NaN if singular."""
    a, b, c = matrices.T
    determinant = a * c - b * b
    determinant = np.where(determinant > np.maximum(1e-12 * a * c, 1e-200), determinant, np.nan)
    return np.asarray(np.column_stack([c, -b, a]) / determinant[:, None])

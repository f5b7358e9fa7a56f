"""The likelihood of a simulated series, and the Monte Carlo error of a statistic of many runs."""

import math

import numpy as np

from fishevo._engine.arrays import Doubles

LOG_SQRT_2PI = math.log(2 * math.pi) / 2
"""What each observation takes from a normal log-likelihood, whatever the model."""


def profile_log_likelihood(residuals: Doubles) -> Doubles:
    """The normal log-likelihood of the residuals along the last axis, without its 2π term.

    The variance is the one of greatest likelihood (Eikeset et al. 2016, Eqs S2a and S2b).
    """
    variance = np.maximum(np.mean(np.square(residuals), axis=-1), np.finfo(np.float64).tiny)
    return np.asarray(-residuals.shape[-1] * (np.log(variance) + 1) / 2)


def jackknife_error(left_out: Doubles) -> Doubles:
    """The standard error of a statistic, from its values with each run left out (last axis)."""
    return np.asarray(np.sqrt((left_out.shape[-1] - 1) * np.var(left_out, axis=-1)))

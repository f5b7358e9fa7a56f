"""What the regressions share: their result, and the checks of their input."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import stats
from statsmodels.regression.linear_model import OLS

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError

CONFIDENCE = 0.95


class Fit(NamedTuple):
    """A fitted relation. `r_squared` and `residual_sd` are on the scale that it was fitted on.

    `estimates` has a row for each parameter, with the columns `estimate`, `low` and `high`. The
    last two bound a 95% confidence interval, which takes the observations to be independent.
    `fitted` is in the response's own unit; after a fit on the log scale it is a median.
    """

    estimates: pd.DataFrame
    fitted: Doubles
    r_squared: float
    residual_sd: float
    terms: tuple[str, ...]


def checked(columns: Mapping[str, ArrayLike], parameters: int) -> pd.DataFrame:
    """The columns as one table of finite numbers, with enough rows to leave an error estimate."""
    arrays = {name: np.asarray(values, dtype=np.float64) for name, values in columns.items()}
    if len({array.shape for array in arrays.values()}) > 1:
        raise InputError(f"{', '.join(arrays)}: should have the same number of values")
    table = pd.DataFrame(arrays)
    for name, array in arrays.items():
        _refuse(name, array, ~np.isfinite(array), "should be a finite number")
    if len(table) <= parameters:
        raise InputError(
            f"{next(iter(arrays))}: has {len(table)} values, and the fit needs at least "
            f"{parameters + 1}"
        )
    return table


def logarithm(column: pd.Series) -> pd.Series:
    """The natural logarithm of a column that must be positive."""
    _refuse(column.name, column.to_numpy(), column.to_numpy() <= 0, "should be above zero")
    return np.log(column)


def require_variation(column: pd.Series) -> None:
    """Refuse a predictor that is constant."""
    if np.ptp(column) <= 1e-12 * column.abs().max():
        raise InputError(f"{column.name}: all values are equal, so its effect cannot be estimated")


def least_squares(response: pd.Series, predictors: pd.DataFrame) -> Any:
    """statsmodels' result for an `intercept` and the predictors."""
    return OLS(response, predictors.assign(intercept=1.0)).fit()


def fit_line(
    x: ArrayLike, y: ArrayLike, counts: ArrayLike, weights: ArrayLike
) -> tuple[pd.DataFrame, float]:
    """The `slope` and `intercept` of a weighted line, as in `Fit.estimates`, and its R².

    A row stands for `counts` observations that together have `weights`. Unequal weights widen the
    intervals, by Kish's effective sample size.
    """
    x, y, counts, weights = (np.asarray(values, np.float64) for values in (x, y, counts, weights))
    mean_x, mean_y = (np.average(values, weights=weights) for values in (x, y))
    (variance_x, covariance), (_, variance_y) = np.cov(x, y, aweights=weights, bias=True)
    slope = covariance / variance_x
    freedom = max(weights.sum() ** 2 / np.sum(weights**2 / counts) - 2, 1)
    slope_error = np.sqrt(max(variance_y / variance_x - slope**2, 0) / freedom)
    errors = slope_error * np.sqrt([1, variance_x + mean_x**2])
    estimate = np.array([slope, mean_y - slope * mean_x])
    reach = stats.t.ppf((1 + CONFIDENCE) / 2, freedom) * errors
    table = pd.DataFrame(
        {"estimate": estimate, "low": estimate - reach, "high": estimate + reach},
        index=["slope", "intercept"],
    )
    return table, float(slope * covariance / variance_y) if variance_y > 0 else 0.0


def coefficients(result: Any) -> pd.DataFrame:
    """The estimates and intervals of a statsmodels result."""
    bounds = result.conf_int(1 - CONFIDENCE)
    return pd.DataFrame({"estimate": result.params, "low": bounds[0], "high": bounds[1]})


def explained(response: ArrayLike, residuals: ArrayLike) -> float:
    """R², which is 0 for a response that does not vary."""
    variance = np.var(np.asarray(response))
    return float(1 - np.mean(np.square(residuals)) / variance) if variance > 0 else 0.0


def _refuse(name: str, values: Doubles, wrong: ArrayLike, rule: str) -> None:
    if (positions := np.flatnonzero(wrong)).size:
        raise InputError(
            f"{name}: value {positions[0] + 1} is {values[positions[0]]:g}, and {rule}"
        )

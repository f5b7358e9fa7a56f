"""Density-dependent growth: yearly length increments against stock biomass."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishevo._errors import InputError
from fishevo._statistics.regression import (
    Fit,
    checked,
    coefficients,
    explained,
    least_squares,
    logarithm,
    require_variation,
)

MAX_COVARIATES = 4  # These give 1,337 candidate models, and one more would give 38,619.

_RESERVED = ("increment", "biomass", "intercept", "capacity", "density_dependence")
_SPARE_YEARS = 3  # AIC favours a model that leaves almost no residual, however wrong it is.

Item = TypeVar("Item")


def fit_growth(
    increment: ArrayLike,
    biomass: ArrayLike,
    form: Literal["exponential", "linear"] = "exponential",
    covariates: Mapping[str, ArrayLike] | None = None,
) -> Fit:
    """Fit g·exp(−x·B) on the log scale, or g − x·B (Eikeset et al. 2016, Eqs S1b and S1a).

    The estimates are `capacity`, g, and `density_dependence`, x, which is positive if a larger
    stock grows more slowly. Both hold where every covariate is zero, so centre the covariates on
    the conditions of interest. AIC chooses among the covariates and all pairwise interactions,
    and those chosen follow as further rows. The intervals do not allow for that choice.
    """
    covariates = dict(covariates or {})
    if len(covariates) > MAX_COVARIATES:
        raise InputError(f"covariates: there are {len(covariates)}; the limit is {MAX_COVARIATES}")
    for name in covariates:
        if name in _RESERVED or ":" in name:
            raise InputError(f"covariates: {name!r} cannot be the name of a covariate")
    years = checked({"increment": increment, "biomass": biomass} | covariates, parameters=2)
    response = logarithm(years["increment"]) if form == "exponential" else years["increment"]
    for name in ("biomass", *covariates):
        require_variation(years[name])

    products = {
        f"{a}:{b}": years[a] * years[b]
        for a, b in itertools.combinations(["biomass", *covariates], 2)
    }
    predictors = years.drop(columns="increment").assign(**products)
    # Scaled, as a biomass in kg beside an index near 1 would look like a singular design.
    scales = predictors.abs().max().replace(0, 1)
    scaled = predictors / scales
    terms = min(_candidates(list(covariates)), key=lambda terms: _aic(response, scaled[terms]))
    result = least_squares(response, scaled[terms])

    rows = coefficients(result).div(pd.Series({**scales[terms], "intercept": 1.0}), axis=0)
    unlink = np.exp if form == "exponential" else np.positive
    slope = rows.loc["biomass"]
    main = {
        "capacity": unlink(rows.loc["intercept"]),
        "density_dependence": -slope.rename({"low": "high", "high": "low"}),
    }
    return Fit(
        pd.concat([pd.DataFrame(main).T[rows.columns], rows.loc[terms[1:]]]),
        unlink(result.fittedvalues.to_numpy()),
        explained(response, result.resid),
        float(np.sqrt(result.scale)),
        tuple(terms),
    )


def _candidates(covariates: Sequence[str]) -> Iterator[list[str]]:
    """Every model that has biomass, and both parts of each of its interactions."""
    for chosen in _subsets(covariates):
        pairs = [f"{a}:{b}" for a, b in itertools.combinations(["biomass", *chosen], 2)]
        for interactions in _subsets(pairs):
            yield ["biomass", *chosen, *interactions]


def _subsets(items: Sequence[Item]) -> Iterator[tuple[Item, ...]]:
    for size in range(len(items) + 1):
        yield from itertools.combinations(items, size)


def _aic(response: pd.Series, predictors: pd.DataFrame) -> float:
    """Infinite for a model that the years cannot support. Biomass alone always stands."""
    design = np.column_stack([np.ones(len(predictors)), predictors])
    years, size = design.shape
    solution, _, rank, _ = np.linalg.lstsq(design, response)
    if size > 2 and (rank < size or years < size + _SPARE_YEARS):
        return np.inf
    # The floor keeps rounding error from choosing among models that all fit exactly.
    variance = max(np.mean((response - design @ solution) ** 2), 1e-20)
    return float(years * np.log(variance) + 2 * size)

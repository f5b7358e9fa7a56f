"""Draws of the assumptions, the intervals over them, and which assumption matters most."""

import math
import warnings
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from SALib.analyze import rbd_fast
from scipy.stats import qmc

from fishevo._engine.arrays import Doubles
from fishevo._estimates.conditioning.recruitment import YearClasses

CURVE = "recruitment_curve"
COVERAGE = (0.05, 0.95)
LEAST_DRAWS_FOR_SENSITIVITY = 30

Key = tuple[Any, ...]
Ranges = Mapping[str, tuple[float, float]]


class Draws(NamedTuple):
    """`places` has a row for each draw, and says how far along its range each assumption lies."""

    places: pd.DataFrame
    parameters: list[dict[str, Any]]


class Interval(NamedTuple):
    """A number at the central assumptions, and the range of the middle 90% of the draws."""

    value: float
    low: float
    high: float


def at_place(low: float, high: float, place: float) -> float:
    """Evenly spread in the logarithm, or in the value if the range reaches 0."""
    return float(low * (high / low) ** place if low > 0 else low + (high - low) * place)


def drawn(
    ranges: Ranges, classes: YearClasses | None, count: int, random: np.random.Generator
) -> Draws:
    """A Latin hypercube. Recruitment's range is its resampled curves, in order of productivity."""
    names = [*ranges, *([CURVE] if classes else [])]
    # Few draws are spread evenly, or chance correlations among them would pass for sensitivity.
    spread = "random-cd" if LEAST_DRAWS_FOR_SENSITIVITY <= count <= 200 and len(names) > 1 else None
    sampler = qmc.LatinHypercube(max(len(names), 1), optimization=spread, rng=random)
    places = sampler.random(count)[:, : len(names)]
    curves = classes.resampled(count, random) if classes else [{}] * count
    parameters = [
        {name: at_place(*ranges[name], place) for name, place in zip(ranges, row, strict=False)}
        | (curves[int(row[-1] * count)] if classes else {})
        for row in places
    ]
    return Draws(pd.DataFrame(places, columns=names), parameters)


class Ensemble:
    """Numbers by key, at the central assumptions and in every draw."""

    def __init__(self, central: Mapping[Key, float], draws: Sequence[Mapping[Key, float]]) -> None:
        self._columns = {key: column for column, key in enumerate(central)}
        self._central = np.array(list(central.values()), dtype=float)
        self._draws = np.array([[draw.get(key, math.nan) for key in central] for draw in draws])
        # Without interpolation, since a number of years can be infinite.
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # all NaN
            low, high = np.nanquantile(self._draws, COVERAGE, axis=0, method="nearest")
        is_known = ~np.isnan(self._central)
        self._low = np.where(is_known, np.fmin(low, self._central), math.nan)
        self._high = np.where(is_known, np.fmax(high, self._central), math.nan)

    def __contains__(self, key: Key) -> bool:
        return key in self._columns

    def __getitem__(self, key: Key) -> Interval:
        """The interval is widened, if need be, to hold the central value."""
        column = self._columns[key]
        return Interval(*(float(x[column]) for x in (self._central, self._low, self._high)))

    def samples(self, *key: Any) -> Doubles:
        """The central value, and then that of every draw."""
        column = self._columns[key]
        return np.append(self._central[column], self._draws[:, column])

    def table(self, name: str, labels: Sequence[str]) -> pd.DataFrame:
        """The numbers whose keys start with `name`. Each column has its `_low` and `_high`."""
        rows: dict[Key, dict[str, float]] = {}
        for key in self._columns:
            if key[0] == name:
                ends = (key[-1], f"{key[-1]}_low", f"{key[-1]}_high")
                rows.setdefault(key[1:-1], {}).update(zip(ends, self[key], strict=True))
        return pd.DataFrame([dict(zip(labels, row, strict=True)) | rows[row] for row in rows])


def sensitivity(draws: Draws, results: Mapping[str, Doubles]) -> pd.DataFrame:
    """The share of each result's variance that each assumption causes alone.

    These are first-order indices by SALib's RBD-FAST. They are of ranks, so that one extreme draw
    does not decide them.
    """
    problem = {"num_vars": draws.places.shape[1], "names": list(draws.places)}
    rows = []
    for result, values in results.items():
        known = np.isfinite(values)
        if known.sum() >= LEAST_DRAWS_FOR_SENSITIVITY and np.ptp(values[known]) > 1e-9:
            ranks = pd.Series(values[known]).rank().to_numpy()
            places = draws.places.to_numpy()[known]
            shares = rbd_fast.analyze(problem, places, ranks, M=3, num_resamples=2, seed=1)["S1"]
            rows += [
                (result, n, np.clip(s, 0, 1)) for n, s in zip(draws.places, shares, strict=True)
            ]
    return pd.DataFrame(rows, columns=["result", "assumption", "share_of_variance"])

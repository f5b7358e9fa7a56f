"""The fishing that a run is subjected to, year by year."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc

from fishevo._engine.arrays import Doubles, Integers, Singles
from fishevo._errors import InputError
from fishevo._models.schedules import yearly

CURVE_INTERVALS = 2048
MAX_YEARS = 1_000_000


class Schedule(NamedTuple):
    """One value a year in each array but `shapes` and `curves`, whose rows `gear` points to.

    A shape is a steepness and a size fraction. Its curve is the selectivity at even steps from no
    length to the maximum length.
    """

    harvest_fraction: Doubles
    base_quota_g: Doubles
    ssb_trigger_kg: Doubles
    size_limit_mm: Doubles
    gear: Integers
    shapes: Doubles
    curves: Singles


def selectivity(relative_length: ArrayLike, steepness: float, size_fraction: float) -> Doubles:
    """The beta distribution function of eq. 20, whose mean is `size_fraction` (M_S)."""
    if size_fraction == 0:
        return np.ones(np.shape(relative_length))
    other_shape = steepness * (1 - size_fraction) / size_fraction
    return np.asarray(betainc(steepness, other_shape, np.minimum(relative_length, 1)))


def fishing_schedule(
    years: int,
    *,
    harvest_fraction: ArrayLike = 0.0,
    size_fraction: ArrayLike = 0.0,
    steepness: ArrayLike = 25.0,
    base_quota_g: ArrayLike = 0.0,
    ssb_trigger_kg: ArrayLike = 0.0,
    size_limit_mm: ArrayLike = 0.0,
) -> Schedule:
    """Build a schedule from constants or yearly series. The defaults are no fishing.

    The quota is `base_quota_g` (a_H) plus `harvest_fraction` (b_H) of the biomass. That fraction
    falls linearly to zero as the spawning stock falls below `ssb_trigger_kg`. `size_fraction` (M_S)
    and `steepness` (a) shape the selectivity; a size fraction of 0 selects all sizes alike. Fish
    shorter than `size_limit_mm` are never taken.
    """
    if not 0 <= years <= MAX_YEARS:
        raise InputError(f"years: should be from 0 to {MAX_YEARS:,}, not {years}")

    shapes = zip(
        yearly(years, "steepness", steepness, 0.01, 1e4).tolist(),
        yearly(years, "size_fraction", size_fraction, 0, 0.99).tolist(),
        strict=True,
    )
    rows: dict[tuple[float, float], int] = {}
    gear = [rows.setdefault(shape, len(rows)) for shape in shapes]
    return Schedule(
        yearly(years, "harvest_fraction", harvest_fraction, 0, 1),
        yearly(years, "base_quota_g", base_quota_g, 0, 1e12),
        yearly(years, "ssb_trigger_kg", ssb_trigger_kg, 0, 1e12),
        yearly(years, "size_limit_mm", size_limit_mm, 0, 1e5),
        np.array(gear, dtype=np.int64),
        np.array(list(rows)).reshape(-1, 2),
        np.array([_curve(*shape) for shape in rows], np.float32).reshape(-1, CURVE_INTERVALS + 1),
    )


def joined(first: Schedule, second: Schedule) -> Schedule:
    """One schedule after the other."""
    second = second._replace(gear=second.gear + len(first.curves))
    return Schedule._make(
        np.concatenate([getattr(first, name), getattr(second, name)]) for name in Schedule._fields
    )


@lru_cache(maxsize=512)
def _curve(steepness: float, size_fraction: float) -> Doubles:
    return selectivity(np.linspace(0, 1, CURVE_INTERVALS + 1), steepness, size_fraction)

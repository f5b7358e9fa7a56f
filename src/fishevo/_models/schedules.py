"""What the models' schedules share. A schedule is what a run is subjected to, year by year."""

import numpy as np
from numpy.typing import ArrayLike

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError


def yearly(
    years: int, name: str, values: ArrayLike, low: float = 0.0, high: float = np.inf
) -> Doubles:
    """One value for each year, from a constant or a series that lies from `low` to `high`."""
    try:
        series = np.full(years, values, dtype=np.float64)
    except (TypeError, ValueError):
        raise InputError(
            f"{name}: should be one number, or one for each of {years} years"
        ) from None
    if not ((series >= low) & (series <= high)).all():
        raise InputError(f"{name}: should be from {low:g} to {high:g} in every year")
    return series

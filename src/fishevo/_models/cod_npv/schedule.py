"""What a run is subjected to, year by year."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._models.schedules import yearly

MAX_YEARS = 100_000
MAX_F = 20.0
MAX_L50_CM = 10_000.0


class Schedule(NamedTuple):
    """One value a year in each array."""

    f_max: Doubles
    ssb_trigger_kg: Doubles
    l50_cm: Doubles

    @property
    def is_constant(self) -> bool:
        """Whether every year has the same fishing mortality and gear, whatever the stock does."""
        return not (self.ssb_trigger_kg.any() or np.ptp(self.f_max) or np.ptp(self.l50_cm))


def fishing_schedule(
    years: int, *, f_max: ArrayLike, l50_cm: ArrayLike, ssb_trigger_kg: ArrayLike = 0.0
) -> Schedule:
    """Build a schedule from constants or yearly series.

    Fully selected fish die at the rate `f_max`, which falls linearly to zero as SSB falls below
    `ssb_trigger_kg`. Half of that rate applies at the length `l50_cm`.
    """
    if not 1 <= years <= MAX_YEARS:
        raise InputError(f"A run should last from 1 to {MAX_YEARS:,} years, not {years:,}.")

    return Schedule(
        yearly(years, "f_max", f_max, high=MAX_F),
        yearly(years, "ssb_trigger_kg", ssb_trigger_kg, high=1e30),
        yearly(years, "l50_cm", l50_cm, high=MAX_L50_CM),
    )

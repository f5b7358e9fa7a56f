"""What a run is subjected to, year by year."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishevo._engine.arrays import Doubles
from fishevo._models.cod_recovery.life_history import LifeHistory
from fishevo._models.schedules import yearly

_LARGEST = 1e15


class Schedule(NamedTuple):
    """One value a year in each array."""

    f_max: Doubles
    l50_cm: Doubles
    ssb_trigger_t: Doubles
    biomass_trigger_t: Doubles
    growth_deviate: Doubles
    recruitment_deviate: Doubles

    def years(self, first: int, end: int) -> "Schedule":
        """A part of the schedule, counted like a slice."""
        return Schedule._make(values[first:end] for values in self)

    def mirrored(self) -> "Schedule":
        """The same fishing, with every good year as bad and every bad year as good."""
        return self._replace(
            growth_deviate=-self.growth_deviate, recruitment_deviate=-self.recruitment_deviate
        )


def fishing_schedule(
    life: LifeHistory,
    years: int,
    environment: np.random.Generator,
    *,
    f_max: ArrayLike = 0.0,
    l50_cm: ArrayLike | None = None,
    ssb_trigger_t: ArrayLike = 0.0,
    biomass_trigger_t: ArrayLike = 0.0,
) -> Schedule:
    """Build a schedule from constants or yearly series, and draw its good and bad years.

    The harvest rate falls linearly from `f_max` to zero as mature or total biomass at the census
    falls below its trigger. Generators in the same state give the same environment, whatever the
    fishing and the number of years.
    """

    l50_cm = life.selectivity_l50_cm if l50_cm is None else l50_cm
    growth, recruitment = environment.standard_normal((years, 2)).T.copy()
    return Schedule(
        yearly(years, "f_max", f_max, high=_LARGEST),
        yearly(years, "l50_cm", l50_cm, high=_LARGEST),
        yearly(years, "ssb_trigger_t", ssb_trigger_t, high=_LARGEST),
        yearly(years, "biomass_trigger_t", biomass_trigger_t, high=_LARGEST),
        growth,
        recruitment,
    )

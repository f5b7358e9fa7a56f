"""What happens to a stock in each year of a run."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishevo._engine.arrays import Doubles
from fishevo._models.stock.life_history import LifeHistory
from fishevo._models.stock.parameters import GeneralStock


class Schedule(NamedTuple):
    """Arrays have a row a year. `selectivity` and `mortality` may have one row for all years.

    Attributes:
        f: Mean F, before the control rule.
        ssb_trigger_t: If the SSB of the year before is less, F falls in proportion.
        selectivity: F at each of `LENGTHS_CM`, over mean F.
        mortality: M at each age.
        recruitment_factor: What multiplies the recruits of the curve.
        recruits: Recruits that replace those, or NaN.
    """

    f: Doubles
    ssb_trigger_t: float
    selectivity: Doubles
    mortality: Doubles
    recruitment_factor: Doubles
    recruits: Doubles

    def year(self, index: int, f: float) -> "Schedule":
        """That year alone, at another F."""
        rows: dict[str, Any] = {
            name: values[[min(index, len(values) - 1)]]
            for name, values in self._asdict().items()
            if isinstance(values, np.ndarray)
        }
        return self._replace(**rows)._replace(f=np.array([f]))


def fishing_schedule(
    life: LifeHistory,
    f: ArrayLike,
    selectivity: Doubles,
    recruitment_factor: Doubles | None = None,
    ssb_trigger_t: float = 0.0,
) -> Schedule:
    """A run with one gear, and one value of `f` for each year."""
    levels = np.array(f, dtype=float)
    factor = np.ones(levels.size) if recruitment_factor is None else recruitment_factor
    return Schedule(
        f=levels,
        ssb_trigger_t=float(ssb_trigger_t),
        selectivity=np.atleast_2d(selectivity),
        mortality=np.atleast_2d(life.mortality),
        recruitment_factor=factor,
        recruits=np.full(levels.size, np.nan),
    )


def recruitment_noise(
    stock: GeneralStock, years: int, random: np.random.Generator | None
) -> Doubles:
    """Lognormal, autocorrelated factors with a long-run mean of 1. Without `random`, their means.

    They continue from the last year class before the start.
    """
    rho, sd = stock.recruitment_autocorrelation, stock.recruitment_log_sd
    memory = rho ** np.arange(1, years + 1)
    expected = memory * stock.recruitment_deviation - sd**2 / 2
    if random is None:
        return np.asarray(np.exp(expected + sd**2 * (1 - memory**2) / 2))
    deviations = sd * math.sqrt(1 - rho**2) * random.standard_normal(years)
    for year in range(1, years):
        deviations[year] += rho * deviations[year - 1]
    return np.asarray(np.exp(expected + deviations))

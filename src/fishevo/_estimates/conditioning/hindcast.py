"""The model run through an assessment's years, with its recruits, its M and its fishing."""

from typing import Any

import numpy as np

from fishevo._data.assessments.assessment import StockAssessment
from fishevo._engine.arrays import Doubles
from fishevo._estimates.conditioning.life_fit import LEAST_M, LifeFit
from fishevo._fishery.limits import MAX_F
from fishevo._models.stock.life_history import LENGTHS_CM, LifeHistory, by_age, selectivity
from fishevo._models.stock.record import Record
from fishevo._models.stock.schedule import Schedule
from fishevo._models.stock.steady import life_history, starting_stock
from fishevo._models.stock.tuned.annual_cycle import simulate


class Hindcast:
    """Runs from the assessment's first year to its last.

    With `yearly_gear`, the gear is bent to each year's F at age. Otherwise only mean F changes.
    """

    def __init__(self, assessment: StockAssessment, fit: LifeFit, yearly_gear: bool) -> None:
        fbar, numbers = assessment.fbar(), assessment.numbers[0, 1:]
        start = {
            "recent_f": min(float(fbar[:5].mean()), MAX_F),
            "numbers_at_age": (*numbers, *(() if assessment.plus_group else (0.0,))),
            "past_ssb_t": (0.0,) * max(fit.stock.first_age, 1),  # Recruits are given.
        }
        self.life = life_history(fit.stock)
        self._start = starting_stock(fit.stock.model_copy(update=start), self.life)
        ages, gear = self.life.mortality.size, selectivity(fit.stock)
        mortality = [by_age(m, ages) for m in assessment.m]
        self._schedule = Schedule(
            f=fbar,
            ssb_trigger_t=0.0,
            selectivity=_gears(assessment, fit, gear) if yearly_gear else gear[None],
            mortality=np.maximum(mortality, LEAST_M),
            recruitment_factor=np.ones(fbar.size),
            recruits=assessment.recruits().copy(),
        )

    def run(self, evolution: bool, life: LifeHistory | None = None) -> Record:
        """`life` may differ from the fit's in its genetic variances."""
        return simulate(life or self.life, self._schedule, self._start, evolution)[0]


def survivors(assessment: StockAssessment) -> dict[str, Any]:
    """The parameters that start a projection in the year after the assessment's last."""
    alive = assessment.numbers[-1] * np.exp(-assessment.f[-1] - assessment.m[-1])
    if assessment.plus_group:
        alive = np.append(alive[:-2], alive[-2:].sum())
    ssb = assessment.ssb_t()
    years = np.arange(-max(assessment.ages[0], 1), 0).clip(-ssb.size)
    return {
        "first_year": int(assessment.years[-1]) + 1,
        "numbers_at_age": alive.tolist(),
        "past_ssb_t": ssb[years].tolist(),
    }


def _gears(assessment: StockAssessment, fit: LifeFit, gear: Doubles) -> Doubles:
    """The fitted gear, plus each year's departure from its F at age, at the length of each age."""
    lengths = np.log(np.maximum.accumulate(fit.modelled()["length_cm"]))
    fbar, usual = assessment.fbar()[:, None], fit.period.vectors.selectivity
    departures = np.divide(assessment.f, fbar, out=usual + 0 * assessment.f, where=fbar > 0) - usual
    bends = [np.interp(np.log(LENGTHS_CM), lengths, year) for year in departures]
    return np.asarray(np.maximum(gear + np.array(bends), 0))

"""Asks the atlas's questions of one stock."""

import math
from typing import Any

import numpy as np

from fishevo._advice.analysis import Advice, Effort, Question, advise
from fishevo._advice.optimum import SCOPES
from fishevo._advice.outcomes import final_genes
from fishevo._advice.past import maturation_age
from fishevo._advice.policies import AS_NOW, F_MSY, SLOT, Projector, default_policies
from fishevo._advice.schema import DEFAULT_RANGES
from fishevo._advice.tables import COST, judged_option
from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._estimates.conditioning.life_fit import inadequacies
from fishevo._fishery.limits import TRACE_OF_F
from fishevo._models.stock.parameters import REPRODUCTION, TRAITS
from fishevo._models.stock.record import AgeClasses
from fishevo._studies.atlas import protocol
from fishevo._validation import Layer

# The risk of low SSB would take most of the time, and the atlas does not report it.
_EFFORT = Effort(recruitment_runs=0, point_years=2)


def held(assumptions: dict[str, float]) -> Layer:
    """The parameters that no fit changes."""
    return Layer("atlas.assumptions", assumptions)


def advised(fitted: Conditioned, draws: int, seed: int) -> Advice:
    """What `fishevo assess` finds, without the risk. All stocks meet the same assumptions."""
    ranges = {name: ends for name, ends in DEFAULT_RANGES.items() if name not in fitted.fit.held}
    policies = default_policies(Projector(fitted.stock, protocol.YEARS))
    question = Question(policies, protocol.YEARS, ranges, draws, seed)
    return advise(fitted, question._replace(central=_EFFORT, per_draw=_EFFORT))


def half_length_cm(cohort: AgeClasses, measure: str) -> float:
    """The mean length at the age when `measure` first reaches half of its highest value."""
    rising = np.maximum.accumulate(cohort[measure])
    reached = int(np.argmax(rising >= rising[-1] / 2))
    around = slice(max(reached - 1, 0), reached + 1)
    return float(np.interp(rising[-1] / 2, rising[around], cohort["length_cm"][around]))


def measures(advice: Advice) -> dict[str, Any]:
    """The stock's numbers. Each result has its `_low` and `_high`."""
    stock, numbers = advice.projector.stock, advice.numbers
    period, last_year = advice.conditioned.fit.period, stock.first_year + protocol.YEARS - 1
    cohort = advice.projector.steady(max(stock.recent_f, TRACE_OF_F))[0]
    best = advice.optima[SCOPES[-1], "evolution"].choice
    genes = final_genes(advice.runs[AS_NOW, "evolution"])
    keys = {
        **{f"{t}_percent_per_year": ("selection", t, "percent_per_year") for t in TRAITS},
        **{
            f"{name}_change_percent": ("points", point, last_year, "change_percent")
            for name, point in (("msy", "msy_t"), ("fmsy", "fmsy"), ("f01", "f0.1"))
        },
        "cost_of_ignoring_percent": COST,
        "gain_from_gear_percent": ("optimum", SCOPES[-1], "evolution", "gain_from_gear_percent"),
        "effect_on_yield_percent": ("options", AS_NOW, "evolution", "effect_on_yield_percent"),
        "maturation_change_percent": ("options", AS_NOW, "evolution", "maturation_percent"),
        "all_traits_change_percent": ("options", AS_NOW, "evolution", "change_percent"),
        "slot_yield_percent": ("options", SLOT, "evolution", "yield_over_now_percent"),
        "slot_maturation_change_percent": ("options", SLOT, "evolution", "maturation_percent"),
        "slot_all_traits_change_percent": ("options", SLOT, "evolution", "change_percent"),
        "predicted_change_years": ("past", "predicted_change_years", "value"),
    }
    row = {
        "f": stock.recent_f,
        "f_over_m": stock.recent_f / np.average(period.vectors.m, weights=period.in_fbar),
        "selection_over_maturation_size": half_length_cm(cohort, "f")
        / half_length_cm(cohort, "maturity"),
        "todays_fishing": _todays_fishing(advice),
        "best_gear": str(best.gear),
        "best_f": best.f,
        "best_f_is_highest_tried": bool(
            numbers["optimum", SCOPES[-1], "evolution", "at_highest_f"].value
        ),
        # Recruitment follows gonads, so Blim in tonnes falls as investment in them rises.
        "blim_change_percent": 100 * math.expm1(-genes[REPRODUCTION]),
    }
    for name, key in keys.items():
        if key in numbers:
            row |= zip((name, f"{name}_low", f"{name}_high"), numbers[key], strict=True)
    return row | _ogive(advice)


def _todays_fishing(advice: Advice) -> str:
    if judged_option(advice) == AS_NOW:
        return protocol.CONTINUES
    now, sustainable = (advice.question.policies[option].f[0] for option in (AS_NOW, F_MSY))
    return protocol.COLLAPSES if now > sustainable else protocol.NEARLY_CLOSED


def _ogive(advice: Advice) -> dict[str, Any]:
    """The assessed age at maturation, over the years in which the ogive is no assumption."""
    past, early = advice.past, advice.early
    assert past is not None
    assert early is not None
    row: dict[str, Any] = {"early_fit_adequate": not inadequacies(early)}
    if past.trend is None:
        return row
    assessment, trend = past.assessment, past.trend
    ogives = assessment.maturity[trend.years]
    ages = maturation_age(assessment.ages, ogives, early.stock.spawner_share)
    return row | {
        "ogive_years": len(ogives),
        "maturation_age_years": ages.mean(),
        "observed_change_years": trend.change_years,
        "observed_trend_p": trend.p_value,
    }

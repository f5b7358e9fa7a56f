"""The recruitment parameters of `stock`, from an assessment's SSB and recruits."""

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from fishevo._biology.recruitment import CURVES, CurveName
from fishevo._data.assessments.assessment import StockAssessment
from fishevo._engine.arrays import Doubles, Integers
from fishevo._errors import InputError
from fishevo._statistics.stock_recruitment import RecruitmentFit, best_curve, resampled_curves

CURVE_NAMES = {"beverton_holt": "Beverton–Holt", "ricker": "Ricker", "hockey_stick": "hockey stick"}
CURVE_NUMBERS = ("recruits_per_t", "recruitment_scale_t")
LEAST_YEAR_CLASSES = 5

_RECENT_CLASSES = 10
_MARKED_SHIFT = 1.5


class YearClasses(NamedTuple):
    """Each year class's recruits with the SSB that spawned it, and the curves to choose from."""

    years: Integers
    ssb_t: Doubles
    recruits: Doubles
    curves: tuple[CurveName, ...]

    def best(self) -> RecruitmentFit:
        """The curve that fits best."""
        return best_curve(self.ssb_t, self.recruits, self.curves)

    def fitted(self) -> dict[str, Any]:
        """The parameters of the best curve and of the noise about it."""
        fit = self.best()
        noise = {
            "recruitment_log_sd": min(fit.log_sd, 3.0),
            "recruitment_autocorrelation": fit.autocorrelation,
            "recruitment_deviation": float(fit.residuals[-1]),
        }
        return _curve(fit) | noise

    def resampled(self, count: int, random: np.random.Generator) -> list[dict[str, Any]]:
        """The parameters of other curves that the data allow, from the least steep."""
        fits = resampled_curves(self.ssb_t, self.recruits, count, random, self.curves)
        return [_curve(fit) for fit in fits]

    def cautions(self) -> list[str]:
        """What the curve does not show."""
        fit, cautions = self.best(), []
        if fit.at_limit:
            low = fit.scale <= 1.01 * self.ssb_t.min()
            cautions.append(
                f"Recruitment shows no {'decline at low' if low else 'levelling off at high'} SSB, "
                "so that part of its curve is assumed, and F_MSY with it."
            )
        recent = np.exp(fit.residuals[-_RECENT_CLASSES:]).mean() * fit.slope / fit.mean_slope
        if self.years.size > 2 * _RECENT_CLASSES and abs(math.log(recent)) > math.log(
            _MARKED_SHIFT
        ):
            cautions.append(
                f"The last {_RECENT_CLASSES} year classes averaged {recent:.0%} of the recruitment "
                "curve, to which projections return. If productivity has changed, fit the later "
                "years alone with `recruitment_from`."
            )
        return cautions


def year_classes(
    assessment: StockAssessment, first_year: int | None, held: Mapping[str, Any]
) -> YearClasses:
    """Those from `first_year` on that have both recruits and SSB."""
    if sum(name in held for name in CURVE_NUMBERS) == 1:
        raise InputError(f"parameters: give both of {' and '.join(CURVE_NUMBERS)}, or neither")
    recruits = assessment.recruits()[assessment.ages[0] :]
    years, ssb = assessment.years[: recruits.size], assessment.ssb_t()[: recruits.size]
    used = (recruits > 0) & (ssb > 0) & (years >= (first_year or 0))
    if first_year and used.sum() < LEAST_YEAR_CLASSES:
        raise InputError(
            f"{assessment.source}: recruitment_from: {first_year} leaves {used.sum()} year "
            f"classes, and the curve needs {LEAST_YEAR_CLASSES}"
        )
    curves = tuple(curve for curve in CURVES if held.get("recruitment_curve", curve) == curve)
    return YearClasses(years[used], ssb[used], recruits[used], curves)


def from_steepness(
    steepness: float, unfished_ssb_t: float, ssb_per_recruit_t: float
) -> dict[str, Any]:
    """The Beverton–Holt curve that has this steepness and this unfished SSB."""
    return {
        "recruitment_curve": "beverton_holt",
        "recruits_per_t": 4 * steepness / (1 - steepness) / ssb_per_recruit_t,
        "recruitment_scale_t": unfished_ssb_t * (1 - steepness) / (5 * steepness - 1),
    }


def _curve(fit: RecruitmentFit) -> dict[str, Any]:
    return {
        "recruitment_curve": fit.curve,
        "recruits_per_t": fit.mean_slope,
        "recruitment_scale_t": fit.scale,
    }

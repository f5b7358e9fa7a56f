"""The recruitment parameters of `stock`, from an assessment's SSB and recruits."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from fishevo._biology.recruitment import CURVES, CurveName
from fishevo._data.assessments.assessment import StockAssessment
from fishevo._engine.arrays import Doubles, Integers
from fishevo._errors import InputError
from fishevo._statistics.stock_recruitment import RecruitmentFit, best_curve, resampled_curves
from fishevo._validation import Layer

CURVE_NAMES = {"beverton_holt": "Beverton–Holt", "ricker": "Ricker", "hockey_stick": "hockey stick"}
LEAST_YEAR_CLASSES = 5

_RECENT_CLASSES, _REGIME_CLASSES = 10, 20
_MARKED_SHIFT = 1.5


class YearClasses(NamedTuple):
    """Each year class's recruits with the SSB that spawned it, and the curves to choose from.

    If productivity has shifted, `recent_share` is that of the last year classes over the curve of
    all. The central curve is then fitted to the later ones alone, as a working group would do.
    """

    years: Integers
    ssb_t: Doubles
    recruits: Doubles
    curves: tuple[CurveName, ...]
    recent_share: float | None = None

    @property
    def fitted_from(self) -> int:
        """The place of the central curve's first year class."""
        return 0 if self.recent_share is None else self.years.size - _REGIME_CLASSES

    def best(self) -> RecruitmentFit:
        """The central curve."""
        first = self.fitted_from
        return best_curve(self.ssb_t[first:], self.recruits[first:], self._curves_from(first))

    def fitted(self) -> dict[str, Any]:
        """The parameters of that curve and of the noise about it."""
        fit = self.best()
        noise = {
            "recruitment_log_sd": min(fit.log_sd, 3.0),
            "recruitment_autocorrelation": fit.autocorrelation,
            "recruitment_deviation": float(fit.residuals[-1]),
        }
        return _curve(fit) | noise

    def resampled(self, count: int, random: np.random.Generator) -> list[dict[str, Any]]:
        """Other curves that the data allow, from the least productive. Half are of all years."""
        fits = [
            fit
            for first, part in ((0, count // 2), (self.fitted_from, count - count // 2))
            for fit in resampled_curves(
                self.ssb_t[first:], self.recruits[first:], part, random, self._curves_from(first)
            )
        ]
        return [_curve(fit) for fit in sorted(fits, key=lambda fit: fit.mean_at(self.ssb_t.max()))]

    def cautions(self) -> list[str]:
        """What the curve does not show."""
        fit, cautions = self.best(), []
        if self.recent_share is not None:
            cautions.append(
                f"The last {_RECENT_CLASSES} year classes averaged {self.recent_share:.0%} of what "
                "a curve for all years expects, so the recruitment curve is fitted to those from "
                f"{self.years[self.fitted_from]} on. Intervals cover the curve for all years too. "
                "To choose the years, give recruitment_from."
            )
        if fit.at_limit:
            low = fit.scale <= 1.01 * self.ssb_t[self.fitted_from :].min()
            cautions.append(
                f"Recruitment shows no {'decline at low' if low else 'levelling off at high'} SSB, "
                "so that part of its curve is assumed, and F_MSY with it."
            )
        return cautions

    def _curves_from(self, first: int) -> tuple[CurveName, ...]:
        """A Ricker curve would read a late run of poor years as a collapse at high SSB."""
        levelling = tuple(curve for curve in self.curves if curve != "ricker")
        return levelling if first and levelling else self.curves


def year_classes(
    assessment: StockAssessment, first_year: int | None, held: Mapping[str, Any]
) -> YearClasses:
    """Those from `first_year` on that have both recruits and SSB."""
    recruits = assessment.recruits()[assessment.ages[0] :]
    years, ssb = assessment.years[: recruits.size], assessment.ssb_t()[: recruits.size]
    used = (recruits > 0) & (ssb > 0) & (years >= (first_year or 0))
    if first_year and used.sum() < LEAST_YEAR_CLASSES:
        raise InputError(
            f"{assessment.source}: recruitment_from: {first_year} leaves {used.sum()} year "
            f"classes, and the curve needs {LEAST_YEAR_CLASSES}"
        )
    curves = tuple(curve for curve in CURVES if held.get("recruitment_curve", curve) == curve)
    classes = YearClasses(years[used], ssb[used], recruits[used], curves)
    if first_year is not None or not curves or used.sum() < _REGIME_CLASSES + _RECENT_CLASSES:
        return classes
    fit = classes.best()
    share = float(np.exp(fit.residuals[-_RECENT_CLASSES:]).mean() * fit.slope / fit.mean_slope)
    has_shifted = not 1 / _MARKED_SHIFT < share < _MARKED_SHIFT
    return classes._replace(recent_share=share) if has_shifted else classes


def require_beverton_holt(held: Layer) -> None:
    """Where there are no year classes to fit, the curve comes from a steepness."""
    if held.values.get("recruitment_curve", "beverton_holt") != "beverton_holt":
        raise InputError(
            f"{held.origin}: recruitment_curve: with no year classes to fit it to, another curve "
            "than beverton_holt needs recruits_per_t and recruitment_scale_t"
        )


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

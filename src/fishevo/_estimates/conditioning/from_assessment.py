"""Conditions the model on a stock assessment."""

import math
from typing import Any

import numpy as np

from fishevo._data.assessments.assessment import StockAssessment
from fishevo._data.assessments.reading import read_assessment
from fishevo._engine.arrays import Doubles
from fishevo._estimates.conditioning import recruitment
from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._estimates.conditioning.hindcast import Hindcast, survivors
from fishevo._estimates.conditioning.life_fit import (
    ANCHORS,
    LEAST_M,
    TOLERANCES,
    LifeFit,
    fit_life,
    inadequacies,
)
from fishevo._estimates.conditioning.period import Period, period_of
from fishevo._estimates.conditioning.sources import AssessmentSource, check_held
from fishevo._fishery.limits import MAX_F
from fishevo._models.stock.parameters import GeneralStock
from fishevo._validation import Layer, validated

_ASSUMED_STEEPNESS = 0.75
_MARKED_CHANGE = 0.35  # of F


def read(source: AssessmentSource) -> StockAssessment:
    """The assessment, with the source's overrides."""
    overrides = source.model_dump(exclude={"file", "years", "recruitment_from"})
    mortality = overrides["natural_mortality"]
    overrides["natural_mortality"] = mortality[0] if len(mortality) == 1 else mortality or None
    return read_assessment(source.file, **overrides)


def condition(
    assessment: StockAssessment,
    held: Layer,
    recent_years: int = 10,
    recruitment_from: int | None = None,
) -> Conditioned:
    """Fit the last years. The parameters in `held` are the user's, and stay as they are."""
    check_held(held)
    recent_years = min(recent_years, assessment.years.size)
    period = period_of(assessment, slice(-recent_years, None))
    classes = recruitment.year_classes(assessment, recruitment_from, held.values)
    has_curve = "recruits_per_t" in held.values
    is_fitted = classes.years.size >= recruitment.LEAST_YEAR_CLASSES and bool(classes.curves)
    if not (has_curve or is_fitted) and classes.curves:
        recruitment.require_beverton_holt(held)
    curve = classes.fitted() if is_fitted else _assumed_curve(assessment, period)
    if has_curve:  # The noise about another curve still says how much recruitment varies.
        curve = {name: curve[name] for name in curve if name.endswith(("_sd", "correlation"))}
    lengths = {} if "mass_coefficient_g" in held.values else _length_mass(period, held)
    given = survivors(assessment) | given_by_age(period)
    fit = fit_life(period, given | curve | lengths, held)

    throughout = (
        fit if recent_years == assessment.years.size else fit_years(assessment, fit, slice(None))
    )
    ssb_t = {
        name: Hindcast(assessment, life, yearly_gear=False).run(False).by_age["ssb_t"].sum(axis=1)
        for name, life in (("recent", fit), ("all", throughout))
    }
    errors = fit.errors() | {"ssb": _median_error(ssb_t["all"], assessment.ssb_t())}
    fitted = (*fit.free, *ANCHORS, *lengths, *(curve if is_fitted else ()))
    fitted += ("gear_lengths_cm", "gear_landed_share", "spawner_share")
    sources = dict.fromkeys(fitted, "fitted") | dict.fromkeys([*given, *held.values], "given")

    cautions = [] if has_curve or not is_fitted else classes.cautions()
    if not (has_curve or is_fitted):
        cautions.append(
            f"With {classes.years.size} year classes no recruitment curve can be fitted. A "
            f"steepness of {_ASSUMED_STEEPNESS} is assumed."
        )
    if "mass_coefficient_g" not in sources:
        cautions.append(
            "Lengths are nominal: they come from the weights, as 0.01 g × cm³. Give a length–mass "
            "relation before you set or read any size in cm."
        )
    if fit.stock.recruits_per_t * period.vectors.per_recruit(np.array([period.f])).ssb_t[0] < 1:
        cautions.append(
            "With this recruitment curve the stock cannot replace itself at the recent F. Unless "
            "it has been declining, distrust the curve."
        )
    last_f = assessment.fbar()[-1]
    if abs(last_f - period.f) > max(_MARKED_CHANGE * period.f, 0.02):
        cautions.append(
            f"Fishing ‘as now’ is at the mean F of {recent_years} years, {period.f:.2g}, but F was "
            f"{last_f:.2g} in {assessment.years[-1]}. --years, or assessment.years, takes fewer."
        )
    ogive = period.vectors.maturity
    if ogive[0] > 0.9 * ogive.max():
        cautions.append("All ages are mature, so the data say nothing of the reaction norm.")
    warnings = inadequacies(fit)
    if errors["ssb"] > TOLERANCES["ssb"]:
        warnings.append(_ssb_inadequacy(assessment, throughout.period, ssb_t["all"]))
    years = assessment.years
    notes = [
        f"{assessment.name} ({assessment.format}): {years[0]}–{years[-1]}, ages "
        f"{assessment.ages[0]}–{assessment.ages[-1]}{'+' * assessment.plus_group}. Fitted to "
        f"{years[-recent_years]}–{years[-1]}, when mean F at the ages "
        f"{assessment.fbar_ages[0]}–{assessment.fbar_ages[1]} was {period.f:.3g}.",
        *assessment.notes,
    ]
    return Conditioned(
        name=assessment.name,
        fit=fit,
        assessment=assessment,
        recent_years=recent_years,
        year_classes=classes if is_fitted and not has_curve else None,
        errors=errors,
        ssb_t=ssb_t,
        sources=sources,
        warnings=[*warnings, *assessment.mismatches],
        cautions=cautions,
        notes=notes,
    )


def fit_years(assessment: StockAssessment, today: LifeFit, years: slice) -> LifeFit:
    """The life history of other years, under the same assumptions."""
    period, stock = period_of(assessment, years), today.stock
    kept = {name: value for name, value in stock if name.startswith(("mass_", "recruit"))}
    # What the user gave of today's growth, maturation and gear need not have held then.
    dated = ("growth_", "first_", "reproductive_", "pmrn_intercept", "gear_", "numbers_", *ANCHORS)
    held = {name: getattr(stock, name) for name in today.held if not name.startswith(dated)}
    return fit_life(period, given_by_age(period) | kept, Layer("parameters", held))


def given_by_age(period: Period) -> dict[str, Any]:
    """The parameters that are taken from the means as they are."""
    vectors = period.vectors
    return {
        "first_age": int(period.ages[0]),
        "natural_mortality_per_year": np.maximum(vectors.m, LEAST_M).tolist(),
        "f_before_spawning": vectors.f_before_spawning.tolist(),
        "m_before_spawning": vectors.m_before_spawning.tolist(),
        "recent_f": min(period.f, MAX_F),
    }


def _length_mass(period: Period, held: Layer) -> dict[str, float]:
    """The coefficient of mass, if the assessment has lengths."""
    known = (period.lengths_cm > 0) & (period.biomass > 0)
    if known.sum() < 2:
        return {}
    stated = {name: value for name, value in held.values.items() if name == "mass_exponent"}
    exponent = validated(GeneralStock, [Layer(held.origin, stated)]).mass_exponent
    ratios = 1e3 * period.vectors.stock_weight_kg[known] / period.lengths_cm[known] ** exponent
    return {
        "mass_coefficient_g": math.exp(np.average(np.log(ratios), weights=period.biomass[known]))
    }


def _assumed_curve(assessment: StockAssessment, period: Period) -> dict[str, Any]:
    """A curve of the usual steepness through the mean SSB and the mean recruits."""
    per_recruit_t = float(period.vectors.per_recruit(np.zeros(1)).ssb_t[0])
    curve = recruitment.from_steepness(_ASSUMED_STEEPNESS, 1.0, per_recruit_t)
    ssb_t = assessment.ssb_t().mean()
    room = max(curve["recruits_per_t"] * ssb_t / assessment.recruits().mean() - 1, 0.5)
    return curve | {"recruitment_scale_t": ssb_t / room}


def _median_error(modelled: Doubles, assessed: Doubles) -> float:
    return float(np.median(abs(modelled[assessed > 0] / assessed[assessed > 0] - 1)))


def _ssb_inadequacy(assessment: StockAssessment, period: Period, ssb_t: Doubles) -> str:
    """Whether the fish were different then, or their numbers are missed."""
    per_fish = assessment.maturity * assessment.stock_weight_kg
    mean = period.vectors.maturity * period.vectors.stock_weight_kg
    then = np.maximum((assessment.numbers * per_fish).sum(axis=1), 1e-300)
    with_mean_fish = assessment.ssb_t() * (assessment.numbers @ mean) / then
    if _median_error(with_mean_fish, assessment.ssb_t()) > _median_error(ssb_t, with_mean_fish):
        cause = "weight or maturity at age has changed over the years"
    else:
        cause = "the gear has changed, or the assessment's numbers do not follow from its F and M"
    error = _median_error(ssb_t, assessment.ssb_t())
    return (
        f"The fit is not adequate for past SSB: it is {error:.0%} off in the median year, and the "
        f"limit is {TOLERANCES['ssb']:.0%}. The likely cause is that {cause}."
    )

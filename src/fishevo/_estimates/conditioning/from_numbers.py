"""Conditions the model on the life-history numbers of a stock that has no assessment."""

import math
from typing import Any

import numpy as np
from scipy.special import expit

from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._estimates.conditioning.from_assessment import given_by_age
from fishevo._estimates.conditioning.life_fit import ANCHORS, fit_life, inadequacies
from fishevo._estimates.conditioning.period import Period
from fishevo._estimates.conditioning.recruitment import from_steepness, require_beverton_holt
from fishevo._estimates.conditioning.sources import LifeHistoryNumbers, check_held
from fishevo._fishery.per_recruit import AgeVectors
from fishevo._models.stock.life_history import selectivity
from fishevo._models.stock.parameters import GeneralStock
from fishevo._models.stock.steady import TODAY, life_history, per_recruit, starting_stock
from fishevo._models.stock.tuned.annual_cycle import steady_cohorts
from fishevo._validation import Layer, validated

UNCHECKED = (
    "Nothing here was checked against data. The stock is made from life-history numbers, and "
    "starts at equilibrium under the F given for it."
)

_OGIVE_SCALE = 0.1  # of the length at 50%: the spread that the model's usual variation gives


def condition(name: str, numbers: LifeHistoryNumbers, held: Layer) -> Conditioned:
    """Fit the model to von Bertalanffy's curve, and to logistic ogives of maturity and gear."""
    check_held(held)
    masses = {key: value for key, value in held.values.items() if key.startswith("mass_")}
    stated_numbers = Layer("life_history", numbers.model_dump(exclude_unset=True))
    numbers = validated(LifeHistoryNumbers, [stated_numbers, Layer(held.origin, masses)])
    period = _period(numbers)
    given = given_by_age(period) | numbers.model_dump(
        include={"mass_coefficient_g", "mass_exponent"}
    )
    fit = fit_life(period, given, held)
    stock = fit.stock
    if "recruits_per_t" not in held.values:
        require_beverton_holt(held)
        curve = from_steepness(
            numbers.steepness, numbers.unfished_ssb_t, _unfished_per_recruit_t(stock)
        )
        stock = stock.model_copy(update=curve)
    # As numbers, so that the stock starts alike under every assumption.
    start = starting_stock(stock, life_history(stock))
    today = {
        "numbers_at_age": tuple(start.cohorts.numbers[1:-1].tolist()),
        "past_ssb_t": tuple(start.spawn_t.tolist()),
    }
    fit = fit._replace(stock=stock if stock.numbers_at_age else stock.model_copy(update=today))

    stated = {*numbers.model_fields_set, *held.values}
    stated |= {"recruits_per_t"} if "steepness" in stated else set()
    stated |= {"recruitment_scale_t"} if "unfished_ssb_t" in stated else set()
    defaults = [
        f"{key} = {value:g}"
        for key, value in (dict(numbers) | _defaults(numbers)).items()
        if key not in numbers.model_fields_set
    ]
    return Conditioned(
        name=name,
        fit=fit,
        assessment=None,
        recent_years=0,
        year_classes=None,
        errors=fit.errors(),
        ssb_t={},
        sources=dict.fromkeys((*fit.free, *ANCHORS, *today), "fitted")
        | dict.fromkeys(stated, "given"),
        warnings=[UNCHECKED, *inadequacies(fit)],
        cautions=[f"Assumed, as they were not given: {', '.join(defaults)}."] if defaults else [],
        notes=[],
    )


def with_steepness(stock: GeneralStock, steepness: float) -> dict[str, Any]:
    """The Beverton–Holt curve of another steepness, and of the same unfished SSB."""
    per_recruit_t = _unfished_per_recruit_t(stock)
    unfished_t = stock.recruitment_scale_t * (stock.recruits_per_t * per_recruit_t - 1)
    return from_steepness(steepness, unfished_t, per_recruit_t)


def _unfished_per_recruit_t(stock: GeneralStock) -> float:
    lives = steady_cohorts(life_history(stock), 0, selectivity(stock), TODAY)
    return float(per_recruit(lives).ssb_t[0])


def _defaults(numbers: LifeHistoryNumbers) -> dict[str, float]:
    f = numbers.natural_mortality_per_year if numbers.recent_f is None else numbers.recent_f
    gear_cm = numbers.selection_length_cm or numbers.maturity_length_cm
    return {"recent_f": f, "selection_length_cm": gear_cm}


def _period(numbers: LifeHistoryNumbers) -> Period:
    m, k, longest = (
        numbers.natural_mortality_per_year,
        numbers.k_per_year,
        numbers.asymptotic_length_cm,
    )
    f, gear_cm = _defaults(numbers).values()
    # To the age at which the fish are few, or have all but stopped growing.
    ages = np.arange(1, 1 + np.clip(math.ceil(min(5 / m, 4 / k)), 5, 60))
    lengths, middles = (
        -longest * np.expm1(-k * (ages + offset - numbers.t0_years)) for offset in (0, 0.5)
    )
    weights, caught = (
        numbers.mass_coefficient_g / 1e3 * cm**numbers.mass_exponent for cm in (lengths, middles)
    )
    gear, zeros = expit((middles / gear_cm - 1) / _OGIVE_SCALE), np.zeros(ages.size)
    maturity = expit((lengths / numbers.maturity_length_cm - 1) / _OGIVE_SCALE)
    selected = gear >= 0.95 * gear.max()
    gear /= gear[selected].mean()
    vectors = AgeVectors(gear, m + zeros, maturity, weights, caught, zeros, zeros, plus_group=True)
    biomass = vectors.survivors(np.array([f]))[0] * weights
    return Period(
        ages, vectors, f, 1.0 * selected, biomass / biomass.sum(), 1 + zeros, caught, lengths
    )

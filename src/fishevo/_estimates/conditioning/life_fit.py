"""Fits growth, maturation and the gear to the means at age, under the fishing of their years."""

import math
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import least_squares

from fishevo._engine.arrays import Doubles
from fishevo._estimates.conditioning.period import Period
from fishevo._estimates.conditioning.search_space import WIDTH_OVER_MIDPOINT, SearchSpace
from fishevo._fishery.limits import TRACE_OF_F
from fishevo._models.stock.life_history import LifeHistory, by_age, course_of_life, selectivity
from fishevo._models.stock.parameters import MAX_AGE, GeneralStock
from fishevo._models.stock.record import with_plus_group
from fishevo._models.stock.steady import TODAY, life_history, per_recruit
from fishevo._models.stock.tuned.annual_cycle import steady_cohorts
from fishevo._models.stock.tuned.cohort import Cohorts, empty_cohorts
from fishevo._validation import Layer, validated

TOLERANCES = {"weight": 0.10, "maturity": 0.15, "f": 0.10, "ssb": 0.25}
LEAST_M = 1e-3
ANCHORS = ("stock_weight_factor", "landed_weight_factor", "ssb_factor")

_ALWAYS = (
    *("first_length_cm", "growth_cm_per_year", "growth_decline", "reproductive_investment"),
    *("pmrn_intercept_cm", "gear_selectivity"),
)
# Means at age say little of these, so they stay as assumed unless a measure is over half its limit.
_IF_NEEDED = {
    "weight": ("first_growth_factor",),
    "maturity": ("pmrn_width_cm", "pmrn_slope_cm_per_year"),
}
_ROUNDS = 3
_KNOT_SPACING = 0.12  # in log length


class LifeFit(NamedTuple):
    """`free` names the parameters that were fitted, and `prior` is where the search began."""

    stock: GeneralStock
    period: Period
    free: tuple[str, ...]
    prior: GeneralStock
    held: frozenset[str]
    emphasis: tuple[float, ...] = (1.0, 1.0, 1.0)  # on the three measures

    def modelled(self) -> dict[str, Doubles]:
        """The life history's own values at age, before they are scaled to the assessment's."""
        return _at_age(self.period, _unanchored(life_history(self.stock)), self.stock)

    def errors(self) -> dict[str, float]:
        """The measures `weight`, `maturity` and `f`."""
        misfit, biomass = _misfit(self.period, self.modelled()), self.period.biomass
        return {
            "weight": float(biomass @ abs(misfit["weight"])),
            "maturity": float(abs(misfit["maturity"]).max()),
            "f": float(biomass @ abs(misfit["f"])),
        }


def fit_life(period: Period, known: Mapping[str, Any], held: Layer) -> LifeFit:
    """`known` are values from the data. Those of `held` override them, and are not fitted."""
    masses = {k: v for k, v in {**known, **held.values}.items() if k.startswith("mass_")}
    stated = validated(GeneralStock, [Layer(held.origin, masses)])
    start = Layer("the fit's start", _start(period, stated) | dict(known))
    prior = validated(GeneralStock, [start, held])

    def unheld(names: Collection[str]) -> tuple[str, ...]:
        return tuple(name for name in names if name not in held.values)

    fit = _solved(LifeFit(prior, period, unheld(_ALWAYS), prior, frozenset(held.values)))
    errors = fit.errors()
    for measure, names in _IF_NEEDED.items():
        if errors[measure] > TOLERANCES[measure] / 2:
            fit = fit._replace(free=fit.free + unheld(names))
    # Weights that are fitted closely are precise, and count for more against the priors.
    fit = fit._replace(
        emphasis=(float(np.clip(0.04 / max(errors["weight"], 1e-9), 1, 4)), 1.0, 1.0)
    )
    # Again in any case, since the trade-offs follow the life history and act on it.
    fits = [fit := _solved(fit)]
    # One measure's room to spare may buy another's adequacy.
    for _ in range(_ROUNDS):
        if max(shares := _shares_of_limits(fit)) <= 1:
            break
        emphasis = (
            e * (2 if share > 1 else 1) for e, share in zip(fit.emphasis, shares, strict=True)
        )
        fits.append(fit := _solved(fit._replace(emphasis=tuple(emphasis))))
    if _shares_of_limits(fit)[1] > 1:  # An ogive beyond reach must not spoil the rest.
        fits.append(_solved(fits[0]._replace(emphasis=(1.0, 0.1, 1.0))))
    return _anchored(min(fits, key=lambda fit: sum(x > 1 for x in _shares_of_limits(fit))))


def refit(fit: LifeFit, changes: Mapping[str, Any]) -> LifeFit:
    """The fit under other assumptions. Unless they move the norm, it lies a few steps away."""
    stock = validated(GeneralStock, [Layer("a draw", fit.stock.model_dump() | dict(changes))])
    steps = 30 if any(name.startswith("pmrn_") for name in changes) else 3
    free = tuple(name for name in fit.free if name not in changes)
    return _anchored(_solved(fit._replace(stock=stock, free=free), steps))


def inadequacies(fit: LifeFit) -> list[str]:
    """For each measure that is over its limit, its worst age and the likely cause."""
    period, modelled, sentences = fit.period, fit.modelled(), []
    misfit, vectors = _misfit(period, modelled), period.vectors
    subjects = {
        "weight": ("weight at age", vectors.stock_weight_kg, modelled["weight_kg"], " kg",
                   "the weights do not follow one smooth growth curve"),
        "maturity": ("maturity at age", vectors.maturity, modelled["maturity"], "",
                     "the ogive has a step or a dip that no reaction norm gives"),
        "f": ("F at age", vectors.selectivity, modelled["selectivity"], " times mean F",
              "F differs between ages of much the same length, and the gear sees length alone"),
    }  # fmt: skip
    for measure, error in fit.errors().items():
        if error > TOLERANCES[measure]:
            subject, target, model, unit, cause = subjects[measure]
            worst = abs(misfit[measure] * (1 if measure == "maturity" else period.biomass)).argmax()
            if fit.held & {*_ALWAYS, *_IF_NEEDED["maturity"]}:
                cause += ", or that a parameter given does not suit them"
            sentences.append(
                f"The fit is not adequate for {subject}: its error is {error:.2f}, and the limit "
                f"{TOLERANCES[measure]:.2f}. At age {period.ages[worst]} the model has "
                f"{model[worst]:.3g}{unit}, against {target[worst]:.3g}. The likely cause is that "
                f"{cause}."
            )
    return sentences


def _shares_of_limits(fit: LifeFit) -> list[float]:
    return [error / TOLERANCES[measure] for measure, error in fit.errors().items()]


def _start(period: Period, stated: GeneralStock) -> dict[str, Any]:
    """Rough values, from the lengths that the weights imply."""
    vectors, ages, weighed = period.vectors, period.ages, period.biomass > 0
    lengths = (1e3 * vectors.stock_weight_kg / stated.mass_coefficient_g) ** (
        1 / stated.mass_exponent
    )
    # An age without a weight is taken to be half as long as the first with one.
    lengths = np.interp(ages, ages[weighed], lengths[weighed], left=lengths[weighed][0] / 2)
    lengths = np.maximum.accumulate(lengths)
    ogive = np.maximum.accumulate(vectors.maturity) / vectors.maturity.max()
    midpoint = float(np.interp(0.5, ogive + 1e-9 * ages, lengths, left=0.8 * lengths[0]))
    young = max(1, int(np.searchsorted(lengths, midpoint)))
    growth = max((lengths[young] - lengths[0]) / young, 0.1 * lengths[-1])

    middles = np.sqrt(lengths * np.append(lengths[1:], lengths[-1]))
    span = math.log(middles[-1] / middles[0]) + 2 * _KNOT_SPACING
    knots = np.geomspace(
        middles[0] / math.exp(2 * _KNOT_SPACING),
        middles[-1],
        min(math.ceil(span / _KNOT_SPACING) + 1, ages.size + 2, 10),
    )
    # An ogive that levels off below 1 counts females alone, or leaves out fish that skip a year.
    top = float(vectors.maturity.max())
    has_levelled = top - vectors.maturity[:-1].max() < 0.02
    older = min(math.ceil(1.5 / max(vectors.m[-1], 0.01)), 12)
    return {
        "last_age": min(int(ages[-1]) + older, MAX_AGE),
        "first_length_cm": float(lengths[0]),
        "growth_cm_per_year": float(growth),
        "reproductive_investment": -1.2 * math.expm1(-max(vectors.m[-1], 0.05)),
        "pmrn_intercept_cm": midpoint,
        "pmrn_width_cm": WIDTH_OVER_MIDPOINT * midpoint,
        "spawner_share": top if has_levelled else 1.0,
        "gear_lengths_cm": knots.tolist(),
        "gear_selectivity": np.interp(knots, middles, vectors.selectivity).tolist(),
        "gear_landed_share": np.interp(knots, middles, period.landed_share).tolist(),
    }


def _solved(fit: LifeFit, steps: int = 60) -> LifeFit:
    """Least squares, with the trade-offs and the nodes as they are at the start."""
    if not fit.free:
        return fit
    period, life = fit.period, _unanchored(life_history(fit.stock))
    space = SearchSpace(fit.stock, fit.prior, fit.free, period.vectors.maturity)
    room = empty_cohorts(life)
    # Ages with little biomass still count a little, as lighter fishing would fill them.
    counts = np.sqrt(period.biomass + 0.05 / period.ages.size) / TOLERANCES["weight"]

    on_weight, on_maturity, on_f = fit.emphasis

    def residuals(x: Doubles) -> Doubles:
        stock = fit.stock.model_copy(update=space.values(x))
        modelled = _at_age(period, life._replace(**course_of_life(stock)), stock, room)
        misfit = _misfit(period, modelled)
        # Its worst age is what is judged, so emphasis makes the loss steeper near the limit.
        maturity = misfit["maturity"] / TOLERANCES["maturity"]
        steeper = max(on_maturity - 1, 0) * np.minimum(maturity**2, 1.5) ** 4
        maturity *= min(on_maturity, 1) * 0.5 * np.sqrt(1 + 2 * maturity**2 + steeper)
        return np.concatenate(
            [
                on_weight * counts * _as_absolute(np.log1p(misfit["weight"])),
                maturity,
                on_f * counts * _as_absolute(misfit["f"]),
                [20 * np.average(misfit["f"], weights=period.in_fbar)],
                space.penalties(x),
            ]
        )

    best = least_squares(
        residuals, space.start, bounds=space.bounds, diff_step=1e-3, ftol=1e-4, max_nfev=steps
    )
    values = fit.stock.model_dump() | space.values(best.x)
    return fit._replace(stock=validated(GeneralStock, [Layer("the fit", values)]))


def _as_absolute(errors: Doubles) -> Doubles:
    """Residuals whose squares, beyond errors of 0.1, grow as the absolute errors do."""
    return np.asarray(errors / (1 + (errors / 0.1) ** 2) ** 0.25)


def _unanchored(life: LifeHistory) -> LifeHistory:
    ones = np.ones(life.mortality.size)
    return life._replace(stock_weight_factor=ones, landed_weight_factor=ones, ssb_factor=1.0)


def _at_age(
    period: Period, life: LifeHistory, stock: GeneralStock, room: Cohorts | None = None
) -> dict[str, Doubles]:
    f, ages = max(period.f, TRACE_OF_F), period.ages.size
    cohort = steady_cohorts(life, f, selectivity(stock), TODAY, room)[0]
    values = with_plus_group(cohort if period.vectors.plus_group else cohort[:ages], ages)
    return values | {"selectivity": values["f"] / f}


def _misfit(period: Period, modelled: Mapping[str, Doubles]) -> dict[str, Doubles]:
    vectors = period.vectors
    weights = np.where(period.biomass > 0, vectors.stock_weight_kg, modelled["weight_kg"])
    return {
        "weight": modelled["weight_kg"] / weights - 1,
        "maturity": modelled["maturity"] - vectors.maturity,
        "f": modelled["selectivity"] - vectors.selectivity,
    }


def _anchored(fit: LifeFit) -> LifeFit:
    """Scale what the model reports, so that today it is what the assessment reports.

    Selection is not touched. Fish beyond the assessment's last age count as it counts them: at the
    weight of its plus group, or not at all.
    """
    period, vectors, f = fit.period, fit.period.vectors, max(fit.period.f, TRACE_OF_F)
    life, gear = _unanchored(life_history(fit.stock)), selectivity(fit.stock)
    cohort, ages = steady_cohorts(life, f, gear, TODAY)[0], life.mortality.size
    counted = (np.arange(ages) < period.ages.size) | vectors.plus_group
    deaths = cohort["numbers"] * (1 - cohort["survival"])
    caught = deaths * cohort["f"] / -np.log(cohort["survival"])
    landed_t = counted * by_age(vectors.landed_weight_kg, ages) * caught / 1e3
    # An age that is hardly fished says nothing of the weight of its catch.
    is_fished = (cohort["landings_t"] > 0) & (by_age(vectors.selectivity, ages) > 1e-3)
    weights = counted * by_age(vectors.stock_weight_kg, ages) / cohort["weight_kg"]
    ssb_t = per_recruit(steady_cohorts(life._replace(stock_weight_factor=weights), f, gear, TODAY))
    anchors = {
        "stock_weight_factor": tuple(weights.tolist()),
        "landed_weight_factor": tuple(
            np.divide(landed_t, cohort["landings_t"], out=1.0 * counted, where=is_fished).tolist()
        ),
        "ssb_factor": float(vectors.per_recruit(np.array([f])).ssb_t[0] / ssb_t.ssb_t[0]),
    }
    unheld = {name: value for name, value in anchors.items() if name not in fit.held}
    return fit._replace(stock=fit.stock.model_copy(update=unheld))

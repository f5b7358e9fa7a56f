"""The figure of the match between the model and what it was fitted to."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishevo._biology.recruitment import CURVES, recruits_from
from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._estimates.conditioning.life_fit import TOLERANCES
from fishevo._estimates.conditioning.recruitment import CURVE_NAMES
from fishevo._models.stock.life_history import LENGTHS_CM, selectivity
from fishevo._report import style

_MODEL: style.Look = {"color": style.GREEN, "label": "Model"}


def draw_fit(conditioned: Conditioned) -> Figure:
    """Weight, maturity and F at age, the gear, and with an assessment SSB and recruitment."""
    assessment, period = conditioned.assessment, conditioned.fit.period
    vectors, modelled = period.vectors, conditioned.fit.modelled()
    figure, axes = style.panels(3 if assessment else 2, 2, row_height_in=2.0)
    target = style.OBSERVED | {"ms": 3.5, "label": "Assessment" if assessment else "Curves given"}
    # As multiples of mean F, a closed fishery still shows its gear.
    by_age = (
        ("weight", "Weight (kg)", vectors.stock_weight_kg, modelled["weight_kg"]),
        ("maturity", "Share mature", vectors.maturity, modelled["maturity"]),
        ("f", "F over mean F", vectors.selectivity, modelled["selectivity"]),
    )
    for ax, (measure, label, given, model) in zip(axes.flat, by_age, strict=False):
        ax.plot(period.ages, given, **target)
        ax.plot(period.ages, model, **_MODEL)
        ax.set(xlabel="Age (years)", ylabel=label, ylim=0)
        ax.xaxis.set_major_locator(MaxNLocator(8, integer=True))
        _add_verdict(ax, conditioned, measure)

    ax, lengths = axes[1, 1], modelled["length_cm"]
    shown = (0.6 * lengths[0] < LENGTHS_CM) & (1.25 * lengths.max() > LENGTHS_CM)
    ax.plot(LENGTHS_CM[shown], selectivity(conditioned.stock)[shown], **_MODEL)
    nominal = assessment and "mass_coefficient_g" not in conditioned.sources
    ax.set(
        xlabel=f"{'Nominal length' if nominal else 'Length'} (cm)", ylabel="F over mean F", ylim=0
    )
    style.add_title(ax, "The gear")

    if assessment:
        ax = axes[2, 0]
        ax.plot(assessment.years, assessment.ssb_t(), **target | {"ms": 2})
        ax.plot(assessment.years, conditioned.ssb_t["recent"], **_MODEL)
        whole: style.Look = {
            "color": style.PURPLE,
            "ls": "--",
            "label": "Fitted to all years",
        }
        ax.plot(assessment.years, conditioned.ssb_t["all"], **whole)
        fitted = assessment.years[-conditioned.recent_years :]
        ax.axvspan(fitted[0] - 0.5, fitted[-1] + 0.5, color="0.92", lw=0, label="Years fitted")
        ax.set(xlabel="Year", ylabel="SSB (t)", ylim=0)
        ax.xaxis.set_major_locator(MaxNLocator(5, integer=True))
        style.as_amounts(ax.yaxis)
        _add_verdict(ax, conditioned, "ssb")
        _recruitment(axes[2, 1], conditioned, target | {"ms": 2})
    style.shared_legend(figure)
    return figure


def _add_verdict(ax: Axes, conditioned: Conditioned, measure: str) -> None:
    error, limit = conditioned.errors[measure], TOLERANCES[measure]
    verdict = "adequate" if error <= limit else "NOT adequate"
    style.add_title(ax, f"Error {error:.2f} (limit {limit:.2f}): {verdict}")


def _recruitment(ax: Axes, conditioned: Conditioned, target: style.Look) -> None:
    assert conditioned.assessment is not None
    stock, classes = conditioned.stock, conditioned.year_classes
    ssb_t = np.linspace(0, 1.05 * conditioned.assessment.ssb_t().max(), 200)
    curve = (CURVES.index(stock.recruitment_curve), stock.recruits_per_t, stock.recruitment_scale_t)
    if classes:
        first, recruits = classes.fitted_from, classes.recruits / 1e6
        ax.plot(classes.ssb_t[first:], recruits[first:], **target)
        if first:
            earlier = target | {"color": "0.7", "label": "Earlier year classes", "zorder": 1}
            ax.plot(classes.ssb_t[:first], recruits[:first], **earlier)
    ax.plot(ssb_t, recruits_from(ssb_t, *curve) / 1e6, **_MODEL)
    ax.set(xlabel="SSB (t)", ylabel="Recruits (millions)", xlim=0, ylim=0)
    ax.xaxis.set_major_locator(MaxNLocator(5))
    style.as_amounts(ax.xaxis)
    status = conditioned.sources.get("recruits_per_t", "assumed")
    style.add_title(ax, f"Mean recruitment: {CURVE_NAMES[stock.recruitment_curve]}, {status}")

"""The figures of an assessment. A sweep has one row of panels for each case."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishevo._models.registry import facts
from fishevo._report import style
from fishevo._scenarios.description import case_label
from fishevo._scenarios.plan import Plan

_STOCK = {
    "biomass_t": "Biomass (t)",
    "ssb_t": "SSB (t)",
    "catch_t": "Catch (t)",
    "maturation_age_years": "Maturation age (years)",
}
_CURVES = {"yield_t": "Yield (t/year)", "npv": "Net present value"}
_OPTIMA = {"yield_t": ("f_msy", "msy_t", "yield_se_t"), "npv": ("f_mey", "max_npv", "npv_se")}


def drawers(
    plan: Plan, tables: Mapping[str, pd.DataFrame], is_priced: bool
) -> dict[str, Callable[[], Figure]]:
    """What draws each figure, by its name."""
    return {
        "trajectories": lambda: _time_courses(
            plan, tables["trajectories"], _STOCK, ("evolution", "ecology")
        ),
        "traits": lambda: _time_courses(
            plan, tables["trajectories"], facts(plan.model).traits, ("evolution",)
        ),
        "curves": lambda: _curves(plan, tables["curves"], tables["reference_points"], is_priced),
    }


def _layout(
    plan: Plan, labels: Mapping[str, str], x: str
) -> tuple[Figure, Iterator[tuple[int, str, Axes]]]:
    """The figure, and each panel's case, column and axes."""
    cases, count = len(plan.cases), len(labels)
    if cases == 1:
        figure, axes = style.panels(*((2, 2) if count == 4 else (1, count)), sharex=True)
    else:
        figure, axes = style.panels(cases, count, row_height_in=1.9, sharex=True, sharey="col")
    for ax in axes[-1]:
        ax.set_xlabel(x)
    panels = []
    for index, ax in enumerate(axes.flat):
        case, column = index // count, list(labels)[index % count]
        ax.set_ylabel(labels[column])
        if cases > 1:
            ax.set_title(case_label(plan.cases[case]) if index % count == 0 else "", loc="left")
            ax.xaxis.set_major_locator(MaxNLocator(3))
        panels.append((case, column, ax))
    return figure, iter(panels)


def _time_courses(
    plan: Plan, bands: pd.DataFrame, labels: Mapping[str, str], models: tuple[str, ...]
) -> Figure:
    figure, panels = _layout(plan, labels, "Year")
    groups = bands.groupby(["case", "measure", "model", "treatment"])
    for case, measure, ax in panels:
        for model in models:
            colour, name = style.MODEL_COLOURS[model], style.MODEL_NAMES[model]
            fished, unfished = (
                groups.get_group((case, measure, model, kind)) for kind in ("fished", "unfished")
            )
            _band(ax, fished, color=colour, label=name)
            _mark_deaths(ax, groups.get_group((case, "extinct", model, "fished")), model)
            if len(models) == 1:
                _band(ax, unfished, color=style.GREY, ls="--", lw=1, label=f"{name}, unfished")
            elif measure != "catch_t":
                look: style.Look = {
                    "color": colour,
                    "ls": "--",
                    "lw": 0.8,
                    "label": f"{name}, unfished",
                }
                ax.plot(unfished["year"], unfished["mean"], **look)
        last = plan.last_fishing_year
        closures = [*plan.cases[case].regime.moratoria, (last + 1, last + plan.recovery_years)]
        for first, end in closures[: None if plan.recovery_years else -1]:
            ax.axvspan(first - 0.5, end + 0.5, color="0.94", lw=0, zorder=0, label="No fishing")
        if measure.endswith("_t"):
            style.as_amounts(ax.yaxis)
    for ax in figure.axes:
        if ax.get_ylabel().endswith("(t)"):
            ax.set_ylim(bottom=0)
    style.shared_legend(figure, columns=3)
    return figure


def _band(ax: Axes, band: pd.DataFrame, **line: Any) -> None:
    ax.plot(band["year"], band["mean"], **line)
    ax.fill_between(band["year"], band["low"], band["high"], color=line["color"], alpha=0.2, lw=0)


def _curves(plan: Plan, curves: pd.DataFrame, points: pd.DataFrame, is_priced: bool) -> Figure:
    labels = _CURVES if is_priced else {"yield_t": _CURVES["yield_t"]}
    figure, panels = _layout(plan, labels, "Constant F (per year)")
    optima = points.set_index(["case", "model", "quantity"])["value"]
    for case, column, ax in panels:
        where, height, error = _OPTIMA[column]
        for model, colour in style.MODEL_COLOURS.items():
            curve = curves[(curves["case"] == case) & (curves["model"] == model)]
            look: style.Look = {"color": colour, "marker": "o", "ms": 2.5, "elinewidth": 0.8}
            ax.errorbar(
                curve["f"],
                curve[column],
                2 * curve[error].fillna(0),
                label=style.MODEL_NAMES[model],
                **look,
            )
            _mark_extinction(ax, curve, column, model)
            ax.plot(
                optima[case, model, where],
                optima[case, model, height],
                "*",
                ms=10,
                color=colour,
                mec="white",
                mew=0.5,
                zorder=5,
            )
        ax.plot([], [], "*", ms=8, color=style.INK, label="Maximum")
        ax.axhline(0, **style.GUIDE)
        style.as_amounts(ax.yaxis)
    style.shared_legend(figure)
    return figure


def _mark_extinction(ax: Axes, curve: pd.DataFrame, column: str, model: str) -> None:
    share = curve["extinct_fraction"]
    marks = {
        "Some runs die out": ("o", (share > 0) & (share < 1)),
        "All runs die out": ("x", share == 1),
    }
    for label, (marker, chosen) in marks.items():
        _mark(ax, curve["f"][chosen], curve[column][chosen], model, marker, label)


def _mark_deaths(ax: Axes, extinct: pd.DataFrame, model: str) -> None:
    """A cross on the time axis for each year in which a run dies out."""
    years = extinct["year"][np.diff(extinct["mean"], prepend=0) > 0]
    on_axis = {"transform": ax.get_xaxis_transform(), "clip_on": False}
    _mark(ax, years, np.zeros(len(years)), model, "x", "A run dies out", **on_axis)


def _mark(ax: Axes, x: Any, y: Any, model: str, marker: str, label: str, **place: Any) -> None:
    """The two models' marks differ in size, so that neither hides the other."""
    if len(x):
        look: style.Look = {"marker": marker, "ls": "", "mew": 1, "mfc": "none", "zorder": 4}
        size = 10 if model == "evolution" else 6
        ax.plot(x, y, color=style.MODEL_COLOURS[model], ms=size, **look, **place)
        ax.plot([], [], color=style.INK, ms=6, label=label, **look)

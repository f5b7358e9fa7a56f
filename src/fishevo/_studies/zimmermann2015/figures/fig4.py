"""Maturation age and biomass over time.

Mean maturation age (A, B) at L50 = 60 cm. Below, the biomass of age 3 and older with evolution,
relative to the pristine stock's, stacked by maturity and by whether the gear selects it (C–F).
Blue lines are the total and the harvestable biomass without evolution. Time is on a square-root
scale. Each biomass panel has its own range, which may cut off the first years.
"""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015 import plotting
from fishevo._studies.zimmermann2015.protocol import HIGH_F, MODERATE_F, STARTS

_DASHES = dict(zip((0.0, MODERATE_F, HIGH_F), plotting.DASHES, strict=True))
_LAYERS = {
    "Harvestable, mature": "#8F3F00",
    "Harvestable, immature": style.VERMILLION,
    "Not harvestable, mature": "#EBA872",
    "Not harvestable, immature": "#F8E0CC",
}
_SETTLING_YEARS = 50
_TICKS = (0, 10, 50, 100, 250, 500, 1000, 2500, 5000, 10_000)


def draw(trajectories: pd.DataFrame) -> Figure:
    figure, axes = style.panels(3, 2, row_height_in=2.1, sharex=True)
    pristine_kg = rows(trajectories, start="pristine", year=0)["biomass_kg"].iloc[0]
    for (top, *lower), start in zip(axes.T, STARTS, strict=True):
        runs = rows(trajectories, start=start)
        for (model, f), run in runs.groupby(["model", "f"]):
            look = {"color": style.MODEL_COLOURS[model], "ls": _DASHES[f], "lw": 1.2}
            top.plot(run["year"], run["maturation_age_years"], **look)
        top.set_ylim(0, 1.05 * trajectories["maturation_age_years"].max())
        style.add_title(top, f"{start.capitalize()} stock")
        for ax, f in zip(lower, (MODERATE_F, HIGH_F), strict=True):
            _biomass(ax, rows(runs, f=f), pristine_kg)
            style.add_title(ax, f"{start.capitalize()}, F = {f:g}")

    last = trajectories["year"].max() + 1
    axes[0, 0].set_xscale("function", functions=(lambda x: np.sqrt(np.maximum(x, 0)), np.square))
    axes[0, 0].set(xlim=(0, last), xticks=[tick for tick in _TICKS if tick <= last])
    biomass = "Relative biomass"
    style.label_edges(axes, "Year", "Mean maturation age (years)", biomass, biomass)
    plotting.keyed_legend(figure, {f"F = {f:g}": ls for f, ls in _DASHES.items()}, columns=4)
    return figure


def _biomass(ax: Axes, runs: pd.DataFrame, pristine_kg: float) -> None:
    evolving, fixed = (
        rows(runs, model=model).set_index("year").filter(like="_kg") / pristine_kg
        for model in ("evolution", "ecology")
    )
    caught_young = evolving["immature_harvestable_kg"]
    safe_young = evolving["immature_kg"] - caught_young
    safe = evolving["biomass_kg"] - evolving["harvestable_kg"]
    layers = evolving["harvestable_kg"] - caught_young, caught_young, safe - safe_young, safe_young
    ax.stackplot(evolving.index, *layers, labels=list(_LAYERS), colors=_LAYERS.values(), lw=0)
    ax.plot(fixed["biomass_kg"], color=style.BLUE, lw=1.8, label="Total, no evolution")
    look: style.Look = {"color": style.SKY, "ls": "-.", "lw": 1.2}
    ax.plot(fixed["harvestable_kg"], label="Harvestable, no evolution", **look)
    totals = np.maximum(evolving["biomass_kg"], fixed["biomass_kg"])
    later = totals.loc[_SETTLING_YEARS:].max() or totals.max()
    ax.set_ylim(0, 1.05 * min(totals.max(), 3 * later))

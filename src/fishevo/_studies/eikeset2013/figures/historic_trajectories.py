"""The stock under historic fishing, with and without evolution.

After 2005, the grey line, fishing and temperature stay at their recent means. Bands are ± 1 SD
among runs. Landings include the spawning-ground catch, as the recorded ones do.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._data.observations.catalogue import LAST_YEAR
from fishevo._report import style
from fishevo._studies._cod.plotting import MATURATION_LABELS, overlay

_PANELS = {
    "biomass_kt": "Biomass of age 3+ (kt)",
    "ssb_kt": "Spawning stock (kt)",
    "landings_kt": "Landings (kt)",
    **MATURATION_LABELS,
}


def draw(
    trajectories: pd.DataFrame, observed_maturation: pd.DataFrame, observed_stock: pd.DataFrame
) -> Figure:
    """The trajectories that the supplement describes as Figs 2 and 3."""
    runs = trajectories.assign(
        landings_kt=trajectories["tac_kt"] + trajectories["spawning_catch_kt"]
    )
    figure, axes = style.panels(3, 2, row_height_in=2.1, sharex=True)
    first, *others = axes.flat
    fishing = runs[~runs["extinct"]].groupby("year")["f"].mean()
    first.plot(fishing, color=style.GREY, drawstyle="steps-mid")
    first.set_ylabel("Feeding-ground F (per year)")
    for ax, (column, label) in zip(others, _PANELS.items(), strict=True):
        style.model_bands(ax, runs, "year", column)
        overlay(ax, observed_stock if column in observed_stock else observed_maturation, column)
        ax.set_ylabel(label)
    for ax in axes.flat:
        ax.axvline(LAST_YEAR, **style.GUIDE)
    for ax in axes[:2].flat:
        ax.set_ylim(bottom=0)
    return style.finished(figure, axes, "Year")

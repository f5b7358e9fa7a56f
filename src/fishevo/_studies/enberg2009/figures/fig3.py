"""Genetic traits under fishing and a moratorium.

Mean genetic values of each year's young, as the mean of the runs ± 1 SD among runs. A population
below full size drifts more, which widens the bands.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies import EVOLUTION
from fishevo._studies.enberg2009 import plotting
from fishevo._studies.enberg2009.protocol import FIG3_F_MAX, FISHING_YEARS
from fishevo._studies.enberg2009.summaries import preharvest_mean

_PANELS = {
    "pmrn_intercept_cm": "PMRN intercept (cm)",
    "pmrn_slope_cm_per_year": "PMRN slope (cm/year)",
    "gsi": "Gonadosomatic index",
    "growth_coefficient": "Growth coefficient (g$^{b_2}$/year)",
}


def draw(trajectories: pd.DataFrame, periods: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True)
    evolving = trajectories[trajectories["model"] == EVOLUTION]
    for ax, (trait, label) in zip(axes.flat, _PANELS.items(), strict=True):
        for f_max, colour in zip(FIG3_F_MAX, style.shades(len(FIG3_F_MAX))[::-1], strict=True):
            years = evolving[evolving["f_max"] == f_max]
            look = {"color": colour, "label": f"$f_\\mathrm{{max}}$ = {f_max}/year"}
            plotting.mean_and_sd(
                ax, years["year"], years[trait], years[f"{trait}_among_runs_sd"], **look
            )
        plotting.shade(ax, -FISHING_YEARS, 0)
        plotting.preharvest_line(ax, preharvest_mean(periods, trait))
        ax.set_ylabel(label)
    return style.finished(figure, axes, plotting.SINCE_MORATORIUM)

"""Collapse and recovery, by the rate and duration of fishing.

Biomass of fish aged 1 and older, as the mean ± 1 SD of the runs that have not died out. Both models
are fished alike, so their recoveries start from different biomasses. The paper's text does not give
the rates and durations of its panels; these are assumed.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.enberg2009.plotting import mean_and_sd, preharvest_line, shade
from fishevo._studies.enberg2009.protocol import FIG2_F_MAX, FIG2_FISHING_YEARS


def draw(collapse: pd.DataFrame) -> Figure:
    figure, axes = style.panels(
        len(FIG2_F_MAX), len(FIG2_FISHING_YEARS), row_height_in=1.75, sharex=True, sharey=True
    )
    panels = collapse.groupby(["f_max", "fishing_years"])
    for ax, ((f_max, duration), panel) in zip(axes.flat, panels, strict=True):
        for line, (model, colour) in enumerate(style.MODEL_COLOURS.items()):
            years = panel[panel["model"] == model]
            mean, sd = years["relative_biomass"], years["relative_biomass_sd"]
            mean_and_sd(ax, years["year"] + duration, mean, sd, lw=0.9, **style.model_line(model))
            last = years.iloc[-1]
            if lost := last["runs"] - last["surviving_runs"]:
                words, place = f"{lost} of {last['runs']} runs\ndied out", (1, 0.22 - 0.19 * line)
                ax.text(*place, words, transform=ax.transAxes, ha="right", color=colour, size=7)
        shade(ax, 0, duration)
        preharvest_line(ax, 1)
        style.add_title(ax, f"{f_max}/year, {duration} years")
    axes[0, 0].set(xlim=(-50, None), ylim=(0, None))
    return style.finished(figure, axes, "Years from first fishing", "Biomass / preharvest")

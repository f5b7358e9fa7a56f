"""Cumulative yield and net present value by fishing mortality.

Yield summed over the run (A, B) and NPV at 1% (C, D), relative to their maxima for the pristine
stock without evolution at L50 = 60 cm. Dots mark the optima. The grey band is the F that the paper
gives as optimal with evolution. A step is where the stock starts to collapse, which ends its
catches and its losses. Losses deeper than 0.1 are cut off. The model is deterministic.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015 import plotting, published
from fishevo._studies.zimmermann2015.protocol import STARTS
from fishevo._studies.zimmermann2015.summaries import COLUMNS, at_main_rate, reference_value


def draw(curves: pd.DataFrame, optima: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True, sharey="row")
    for row, (objective, column) in zip(axes, COLUMNS.items(), strict=True):
        reference = reference_value(optima, objective)
        for ax, start in zip(row, STARTS, strict=True):
            plotting.gear_curves(ax, rows(at_main_rate(curves), start=start), column, reference)
            for model, best in rows(optima, start=start, objective=objective).groupby("model"):
                colour = style.MODEL_COLOURS[model]
                ax.plot(best["f"], best["value"] / reference, "o", color=colour, ms=3.5)
            style.add_title(ax, f"{start.capitalize()} stock")
        for ax in row:
            plotting.hide_deep_losses(ax)
    label = "Published optimum with evolution"
    axes[0, 0].axvspan(*published.EVOLUTIONARY_OPTIMUM_F, color="0.9", lw=0, zorder=0, label=label)
    style.label_edges(axes, plotting.F_LABEL, *plotting.VALUE_LABELS.values())
    plotting.gear_legend(figure, columns=2)
    return figure

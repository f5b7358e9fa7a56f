"""Yield and net present value under constant natural mortality.

Cumulative yield (A) and NPV at 1% (B) of a pristine stock whose natural mortality is 0.2 from age
3, relative to their peaks without evolution at L50 = 60 cm. Costs are calibrated anew. Peaks are
those of the plotted runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.zimmermann2015 import plotting
from fishevo._studies.zimmermann2015.summaries import COLUMNS, at_main_rate


def draw(constant_mortality: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 2, row_height_in=2.6, sharex=True)
    for ax, (objective, column) in zip(axes[0], COLUMNS.items(), strict=True):
        plotting.value_panel(ax, at_main_rate(constant_mortality), "pristine", column)
        ax.set(xlabel=plotting.F_LABEL, ylabel=plotting.VALUE_LABELS[objective])
    plotting.gear_legend(figure)
    return figure

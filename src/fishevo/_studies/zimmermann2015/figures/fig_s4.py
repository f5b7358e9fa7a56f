"""Net present value with the costs of two real fleets.

NPV at 1% with the cost functions of factory trawlers (A, B) and of small coastal vessels (C, D),
relative to each fleet's peak for the pristine stock without evolution at L50 = 60 cm. Peaks are
those of the plotted runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.zimmermann2015 import plotting
from fishevo._studies.zimmermann2015.protocol import STARTS
from fishevo._studies.zimmermann2015.summaries import at_main_rate


def draw(curves: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True)
    for row, fleet in zip(axes, ("factory_trawlers", "coastal_vessels"), strict=True):
        for ax, start in zip(row, STARTS, strict=True):
            plotting.value_panel(ax, at_main_rate(curves, fleet), start, "npv_nok")
            style.add_title(ax, f"{fleet.replace('_', ' ').capitalize()}, {start} stock")
    style.label_edges(axes, plotting.F_LABEL, plotting.VALUE_LABELS["npv"])
    plotting.gear_legend(figure)
    return figure

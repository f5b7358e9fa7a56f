"""Allometry, gonadosomatic index and oocyte density of individual fish.

The gonads are those of females landed at Andenes before spawning, in 1986–2006. The bands in B and
C are the 95% intervals of the means.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from fishevo._report import style
from fishevo._studies.eikeset2016 import plotting
from fishevo._studies.eikeset2016.calibration.regressions import with_gonad_measures

_SAMPLES = {"survey": (style.SKY, "Survey fish"), "andenes": (style.INK, "Andenes females")}
_GONADS = {
    "gsi": ("Gonadosomatic index", 1.0),
    "oocytes_per_kg": ("Oocytes (millions per kg of ovary)", 1e-6),
}
_LENGTHS_CM = np.array([15.0, 140.0])


def draw(estimated_body: pd.DataFrame, observed_fish: pd.DataFrame) -> Figure:
    figure, ((masses, *gonads),) = style.panels(1, 3)
    fish, rows = with_gonad_measures(observed_fish), estimated_body.set_index("parameter")
    for sample, points in fish.groupby("sample"):
        colour, label = _SAMPLES[sample]
        look = {"color": colour, "s": 3, "alpha": 0.5, "lw": 0}
        masses.scatter(points["length_cm"], points["mass_kg"], label=label, **look)
        for ax, (column, (_, unit)) in zip(gonads, _GONADS.items(), strict=True):
            ax.scatter(points["length_cm"], points[column] * unit, **look)
    for values, line in plotting.versions(estimated_body):
        curve = values["mass_coefficient_kg"] * _LENGTHS_CM ** values["mass_exponent"]
        masses.plot(_LENGTHS_CM, curve, **line)
        for ax, (column, (_, unit)) in zip(gonads, _GONADS.items(), strict=True):
            ax.plot([50, 140], [values[column] * unit] * 2, **line)
    masses.set(xscale="log", yscale="log", ylabel="Mass (kg)")
    masses.set_xticks([20, 50, 100], ["20", "50", "100"])
    masses.xaxis.set_minor_formatter(NullFormatter())
    for ax, (column, (label, unit)) in zip(gonads, _GONADS.items(), strict=True):
        low, high = rows.loc[column, ["low", "high"]] * unit
        ax.fill_between([50, 140], low, high, color=style.ORANGE, alpha=0.3, lw=0)
        ax.set(ylabel=label, ylim=(0, None))
    for ax in (masses, *gonads):
        ax.set_xlabel("Length (cm)")
        plotting.say_if_empty(ax, fish)
    style.shared_legend(figure, markerscale=3)
    return figure

"""Evolutionary change by harvest regime.

Mean E of the surviving runs, at three steepnesses of selectivity. Lower values mean more change, by
selection or by drift. Without fishing E averages about 1/3, which the colour bar marks. Dashed
lines are the paper's thresholds: it finds most change at the lower right. On the
published grid, white contours follow a moving average.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.plotting import steepness_maps, with_error


def draw(regimes: pd.DataFrame) -> Figure:
    label = with_error("Mean E", regimes["evolution_p_se"])
    unfished = regimes["unfished_p"].iloc[0]
    top = max(1.03 * unfished, regimes["evolution_p"].max())
    figure, bar = steepness_maps(regimes, regimes["evolution_p"], label, trend=True, vmax=top)
    bar.ax.axhline(unfished, color=style.INK, lw=1.5)
    bar.ax.set_title("— unfished", size=7)
    return figure

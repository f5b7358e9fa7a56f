"""Desirability by the weight put on avoiding evolution.

Mean annual yield times E to the power φ, at a steepness of 5.9. Each panel has its own scale.
The box is the region that the paper finds desirable for every φ. On the
published grid, white contours follow a moving average.
"""

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from fishevo._report import style
from fishevo._studies.okamoto2009 import published
from fishevo._studies.okamoto2009.plotting import regime_map
from fishevo._studies.okamoto2009.summaries import desirability_kg


def draw(regimes: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True, sharey=True)
    shown = regimes[regimes["steepness"] == published.FIG9_STEEPNESS]
    (left, right), (bottom, top) = published.DESIRABLE_HARVEST, published.DESIRABLE_SIZE
    for ax, aversion in zip(axes.flat, published.FIG9_AVERSIONS, strict=True):
        mesh = regime_map(ax, shown, desirability_kg(shown, aversion), trend=True)
        figure.colorbar(mesh, ax=ax, label=r"Yield × E$^\varphi$ (kg/year)")
        look: style.Look = {"fill": False, "ec": style.INK, "lw": 1.5}
        ax.add_patch(Rectangle((left, bottom), right - left, top - bottom, **look))
        style.add_title(ax, f"φ = {aversion:g}")
    return figure

"""Evolution without fishing.

Changes since year 0 in the mean genetic traits of unfished runs. The paper's caption speaks of year
100 and its text of year 150, so both are shown. Year 150 is the reference for E.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.plotting import TRAIT_LABELS


def draw(unfished: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 2)
    for ax, (trait, label) in zip(axes.flat, TRAIT_LABELS.items(), strict=True):
        early, late = (unfished[f"{name}_{trait}"].dropna() for name in ("early_change", "change"))
        edges = np.histogram_bin_edges(pd.concat([early, late]), 30)
        ax.hist(late, edges, color=style.SKY, label="Year 150")
        ax.hist(early, edges, histtype="step", color=style.INK, label="Year 100")
        ax.axvline(0, color=style.GREY, lw=0.8)
        ax.set(xlabel=f"Change in {label}", ylabel="Runs")
    style.shared_legend(figure)
    return figure

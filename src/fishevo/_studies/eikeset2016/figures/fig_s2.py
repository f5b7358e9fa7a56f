"""Maturation without evolution, with one reaction norm pooled over the cohorts of 1932–2005.

The paper tests this norm under historical growth, where the norm of 1932 lets the stock die out.
Bands are ± 1 SD among runs.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._cod.plotting import MATURATION_LABELS
from fishevo._studies.eikeset2016 import plotting
from fishevo._studies.eikeset2016.protocol import HISTORICAL

_LINES = {
    "pooled_pmrn": {"color": style.MODEL_COLOURS["ecology"], "label": "No evolution, pooled PMRN"},
    "no_evolution": {"color": style.SKY, "ls": "--", "label": "No evolution, PMRN of 1932"},
}


def draw(trajectories: pd.DataFrame, observed_maturation: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 2)
    for ax, (column, label) in zip(axes.flat, MATURATION_LABELS.items(), strict=True):
        for case, look in _LINES.items():
            runs = plotting.case_runs(trajectories, HISTORICAL, case)
            style.band(ax, runs, "year", column, **look)
        plotting.observe(ax, observed_maturation, column)
        ax.set_ylabel(label)
    return style.finished(figure, axes, "Year")

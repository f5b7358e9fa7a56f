"""Higher genetic variances.

The combination of CVs with the highest likelihood, beside stocks in which every trait has a CV of
8% or 14%. Lines are means over runs, inside bands of ± 1 SD among them.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._cod.plotting import MATURATION_LABELS, TRAIT_LABELS
from fishevo._studies.eikeset2016 import plotting

_CASES = {"best": ("best CVs", "-", 2.0), "cv_8": ("8%", "-", 0.8), "cv_14": ("14%", "--", 0.8)}


def draw(trajectories: pd.DataFrame, observed_maturation: pd.DataFrame) -> Figure:
    labels = TRAIT_LABELS | MATURATION_LABELS
    figure, axes = style.panels(3, 2, row_height_in=2.2, sharex=True)
    for ax, (column, label) in zip(axes.flat, labels.items(), strict=True):
        for case, (name, dashes, width) in _CASES.items():
            for model, colour in plotting.COLOURS.items():
                runs = plotting.case_runs(trajectories, model, case)
                entry = f"{model.capitalize()}, {name}"
                style.band(ax, runs, "year", column, color=colour, ls=dashes, lw=width, label=entry)
        if column in observed_maturation:
            plotting.observe(ax, observed_maturation, column)
        ax.set_ylabel(label)
    return style.finished(figure, axes, "Year", columns=4)

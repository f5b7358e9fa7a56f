"""The four genetic traits, under the combination of CVs with the highest likelihood.

Lines are population means, and bars ± 1 SD of the genetic values among fish, both averaged over
runs. A trait whose best CV is zero stays where it began.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._cod.plotting import TRAIT_LABELS
from fishevo._studies.eikeset2016 import plotting

_YEARS_BETWEEN_BARS = 6
_ROUNDING = 1e-6


def draw(trajectories: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, row_height_in=2.1, sharex=True)
    best = trajectories[trajectories["case"] == "best"]
    for ax, (trait, label) in zip(axes.flat, TRAIT_LABELS.items(), strict=True):
        for order, (model, colour) in enumerate(plotting.COLOURS.items()):
            runs = plotting.case_runs(trajectories, model, "best")
            means = runs.groupby("year")[[trait, f"sd_{trait}"]].mean()
            ax.errorbar(
                means.index,
                means[trait],
                means[f"sd_{trait}"],
                errorevery=(order * _YEARS_BETWEEN_BARS // 2, _YEARS_BETWEEN_BARS),
                elinewidth=0.7,
                ls=("-", "--")[order],
                color=colour,
                label=plotting.NAMES[model],
            )
        ax.set_ylabel(label)
        if best[f"sd_{trait}"].max() < _ROUNDING * best[trait].abs().max():
            ax.text(0.5, 0.7, "The best CV is zero in both", transform=ax.transAxes, ha="center")
    return style.finished(figure, axes, "Year")

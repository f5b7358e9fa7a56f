"""Genetic traits in 2100, by size limit.

Means of the evolving stock after constant fishing since 1932, with bars of ± 2 standard errors.
Where the stock dies out there is no point.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._models.nea_cod.parameters import CodParameters
from fishevo._report import style
from fishevo._studies._cod.plotting import TRAIT_LABELS

_FISHING = {0.4: (style.GREEN, "o"), 0.8: (style.PURPLE, "s")}


def draw(constant_f: pd.DataFrame, biology: CodParameters) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True)
    survivors = constant_f[(constant_f["model"] == "evolution") & ~constant_f["extinct"]]
    for ax, (trait, label) in zip(axes.flat, TRAIT_LABELS.items(), strict=True):
        ax.axhline(getattr(biology, trait), color=style.INK, lw=1.2, label="Value in 1932")
        for f, (colour, marker) in _FISHING.items():
            look = {"color": colour, "marker": marker, "label": f"F = {f} per year"}
            style.points(
                ax, survivors[survivors["f"] == f], "size_limit_cm", f"final_{trait}", **look
            )
        ax.set(ylabel=label, xticks=constant_f["size_limit_cm"].unique())
    return style.finished(figure, axes, "Minimum size limit (cm)")

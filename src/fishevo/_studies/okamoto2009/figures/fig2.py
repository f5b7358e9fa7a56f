"""Selectivity curves.

Exposure to fishing by length, for a size at selection of half the maximum length. The paper does
not give the steepness of its three curves; these are the three of its maps.
"""

import numpy as np
from matplotlib.figure import Figure

from fishevo._models.charr.schedule import selectivity
from fishevo._report import style
from fishevo._studies.okamoto2009.protocol import MAPPED_STEEPNESS


def draw() -> Figure:
    figure, ((ax,),) = style.panels()
    lengths = np.linspace(0, 1, 401)
    for steepness, colour in zip(MAPPED_STEEPNESS, style.shades(3), strict=True):
        curve = selectivity(lengths, steepness, 0.5)
        ax.plot(lengths, curve, color=colour, label=f"$a$ = {steepness:g}")
    ax.axvline(0.5, **style.GUIDE)
    ax.set(xlabel="Length (fraction of the maximum)", ylabel="Selectivity")
    style.shared_legend(figure)
    return figure

"""What a slot limit costs and buys.

The slot spares the smallest tenth and the largest quarter of today's catch by weight, at today's
effort, and every spared fish survives. Both panels set it against fishing as now, over 100 years
with evolution. A: the midpoint, which ends higher above the line. B: all three traits in one
number, the root of the sum of their squared changes, which ends smaller below the line. Stocks that
today's F collapses, or hardly fishes, are left out.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.atlas.plotting import scatter
from fishevo._studies.atlas.summaries import fished_on

_EFFECTS = {
    "maturation_change_percent": "Maturation midpoint",
    "all_traits_change_percent": "Change in all traits",
}


def draw(stocks: pd.DataFrame) -> Figure:
    rows = fished_on(stocks)
    figure, axes = style.panels(1, 2, row_height_in=2.9, sharex=True)
    for ax, (column, title) in zip(axes.flat, _EFFECTS.items(), strict=True):
        gaps = rows.assign(
            gap=rows[f"slot_{column}"] - rows[column], kept=1 + rows["slot_yield_percent"] / 100
        )
        scatter(ax, gaps, "kept", "gap", intervals=False)
        ax.axvline(1, **style.GUIDE)
        ax.set_xscale("log", base=2)
        ax.xaxis.set_major_formatter("{x:g}")
        style.add_title(ax, title)
        ax.set(xlabel="Mean yield with the slot / without")
    axes[0, 0].set_ylabel("The slot's effect (percentage points)")
    style.shared_legend(figure)
    return figure

"""The stocks, ranked by how fast today's fishing changes their size at maturation.

The inherited change in the midpoint of the maturation reaction norm, at the mean F and gear of each
assessment's last ten years. Lines span the draws of the genetic variances and trade-offs, which are
assumed and not measured. The scale is logarithmic beyond 0.01%. The papers' Northeast Arctic cod
is in bold, and stocks without an adequate fit are left out.
"""

import math

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.atlas.plotting import RATE, by_kind, spread_rates
from fishevo._studies.atlas.protocol import NEA_COD
from fishevo._studies.atlas.summaries import fitted

_ROW_IN = 0.125


def draw(stocks: pd.DataFrame) -> Figure:
    ranked = fitted(stocks).sort_values(RATE, ignore_index=True)
    length = max(math.ceil(len(ranked) / 2), 1)
    figure, axes = style.panels(1, 2, row_height_in=0.6 + _ROW_IN * length, sharex=True)
    for ax, first in zip(axes.flat, (0, length), strict=True):
        shown = ranked.iloc[first : first + length]
        for rows, look in by_kind(shown):
            ax.hlines(rows.index, rows[f"{RATE}_low"], rows[f"{RATE}_high"], look["color"], lw=0.8)
            ax.plot(rows[RATE], rows.index, **look)
        names = [
            style.literal(f"{species}, {code}".strip(", "))
            for species, code in shown[["species", "stock"]].to_numpy()
        ]
        ax.set_yticks(shown.index, names, size=6.5)
        for place in np.flatnonzero(shown["stock"] == NEA_COD):
            ax.get_yticklabels()[place].set_fontweight("bold")
        ax.set(ylim=(first + length - 0.3, first - 0.7), xlabel="Midpoint (% a year)")
        spread_rates(ax, "x")
        ax.set_title(f"Ranks {first + 1} to {first + len(shown)}" if len(shown) else "")
        ax.tick_params(axis="y", length=0)
        ax.spines["left"].set_visible(False)
        ax.grid(axis="x", color="0.92", lw=0.6)
        ax.axvline(0, **style.GUIDE | {"zorder": 1})
    slowest = max(ranked[f"{RATE}_high"].max(), 0) if len(ranked) else 0
    axes[0, 0].set_xlim(right=1.2 * slowest + 0.002)
    style.shared_legend(figure)
    return figure

"""What sets the rate: how hard a stock is fished, and how early.

Each point is a stock with an adequate fit, and lines span the draws. F and M are means over the
ages of mean F. The sizes are the mean lengths at the ages when F, and the share mature, first reach
half of their highest values. ρ is Spearman's rank correlation. The scale is logarithmic beyond
0.01%. These are relations within the model, and no evidence about nature.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.atlas.plotting import RATE, RATE_LABEL, scatter, spread_rates
from fishevo._studies.atlas.summaries import fitted

_DRIVERS = {
    "f_over_m": "F / M",
    "selection_over_maturation_size": "Size at selection / size at maturation",
}


def draw(stocks: pd.DataFrame) -> Figure:
    rows = fitted(stocks)
    figure, axes = style.panels(1, 2, row_height_in=3.0, sharey=True)
    for ax, (column, label) in zip(axes.flat, _DRIVERS.items(), strict=True):
        scatter(ax, rows, column, RATE)
        ax.set_xlabel(label)
        spread_rates(ax, "y")
        if min(rows[RATE].nunique(), rows[column].nunique()) > 2:
            rho = rows[column].corr(rows[RATE], method="spearman")
            style.add_title(ax, f"ρ = {rho:.2f}".replace("-", "−"))
    axes[0, 1].axvline(1, **style.GUIDE)
    axes[0, 0].set_ylabel(RATE_LABEL)
    style.shared_legend(figure)
    return figure

"""The trade-off between yield and evolution.

Each point is a harvest regime. None beats one on the front in both yield and E. The front picks
the luckiest of many noisy means, so where it lies above E without fishing, that is chance. The
moving average shows the trend.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.plotting import HARVEST_LABEL

_FRONT: style.Look = {"color": style.INK, "lw": 0.7, "ls": ":", "label": "Pareto front"}


def draw(regimes: pd.DataFrame) -> Figure:
    figure, axes = style.panels(1, 2, 2.9, sharey=True)
    front = regimes[regimes["pareto"]].sort_values("yield_kg")
    by_yield = regimes.sort_values("yield_kg")[["yield_kg", "evolution_p"]].dropna()
    trend = by_yield.rolling(max(len(by_yield) // 10, 5), center=True).mean()
    colourings = {"harvest_fraction": HARVEST_LABEL, "size_fraction": "Size at selection, $M_S$"}
    area = 12 if len(regimes) < 1000 else 2
    for ax, (column, label) in zip(axes.flat, colourings.items(), strict=True):
        dots = ax.scatter(
            regimes["yield_kg"], regimes["evolution_p"], area, regimes[column], cmap="viridis", lw=0
        )
        figure.colorbar(dots, ax=ax, label=label, location="bottom", aspect=35)
        ax.plot(front["yield_kg"], front["evolution_p"], **_FRONT)
        ax.plot(trend["yield_kg"], trend["evolution_p"], color=style.INK, label="Moving average")
        ax.axhline(regimes["unfished_p"].iloc[0], ls="--", label="E without fishing", **style.GUIDE)
        ax.errorbar(
            regimes["yield_kg"].quantile(0.1),
            regimes["evolution_p"].min(),
            regimes["evolution_p_se"].median(),
            regimes["yield_se_kg"].median(),
            color=style.INK,
            capsize=1.5,
            ls="none",
            label="± 1 typical SE",
        )
        ax.set_xlabel("Yield (kg/year)")
    axes[0, 0].set_ylabel("Mean E")
    style.shared_legend(figure)
    return figure

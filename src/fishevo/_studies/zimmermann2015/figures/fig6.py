"""Net present value by fishing mortality and gear.

NPV at 1%, relative to its maximum for the pristine stock without evolution at L50 = 60 cm, with
contours every 0.05. Grey regimes make a loss. A star marks the best regime. Under hatched ones the
stock collapses, which ends the losses of fishing it, so the value can jump at their edge.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015 import plotting
from fishevo._studies.zimmermann2015.protocol import MAIN_DISCOUNT_RATE, STARTS
from fishevo._studies.zimmermann2015.summaries import at_main_rate, reference_value

_STEP = 0.05
_MOST_CONTOURS = 60
_HATCHING: style.Look = {"colors": "none", "hatches": ["//"]}


def draw(surface: pd.DataFrame, optima: pd.DataFrame, best_regimes: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, row_height_in=2.6, sharex=True, sharey=True)
    # Where no fishing at 60 cm pays there is nothing to scale by, and values stay in NOK.
    reference = reference_value(optima, "npv") or 1.0
    values = at_main_rate(surface).assign(npv=lambda runs: runs["npv_nok"] / reference)
    top = _STEP * max(1, np.ceil(values["npv"].max() / _STEP))
    levels = np.linspace(0, top, min(round(top / _STEP), _MOST_CONTOURS) + 1)
    for row, model in zip(axes, ("ecology", "evolution"), strict=True):
        for ax, start in zip(row, STARTS, strict=True):
            grid = rows(values, start=start, model=model)
            npv = grid.pivot(index="l50_cm", columns="f", values="npv")
            ax.set_facecolor("0.85")
            filled = ax.contourf(npv.columns, npv.index, npv, levels, cmap="viridis")
            ax.contour(filled, colors="white", linewidths=0.25)
            collapsed = grid.pivot(index="l50_cm", columns="f", values="extinct").astype(float)
            hatched = ax.contourf(npv.columns, npv.index, collapsed, [0.5, 1], **_HATCHING)
            hatched.set_edgecolor("0.6")
            hatched.set_linewidth(0)
            best = rows(best_regimes, start=start, model=model, discount_rate=MAIN_DISCOUNT_RATE)
            ax.plot(best["f"], best["l50_cm"], "*", ms=10, mfc="white", mec=style.INK, mew=0.6)
            style.add_title(ax, f"{start.capitalize()}, {style.MODEL_NAMES[model].lower()}")
    figure.colorbar(filled, ax=axes, label=plotting.VALUE_LABELS["npv"], shrink=0.7)
    style.label_edges(axes, plotting.F_LABEL, "L50 (cm)")
    return figure

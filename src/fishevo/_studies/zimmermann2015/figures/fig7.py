"""The bias of ignoring evolution, by discount rate.

How far the greatest NPV without evolution exceeds that with evolution (A, B), and the gear (C, D)
and fishing mortality (E, F) that give it. An open circle is an optimum at the edge of the range
searched. The paper finds no bias in NPV at the rates shaded.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015.protocol import STARTS
from fishevo._studies.zimmermann2015.summaries import bias_percent

_NO_BIAS_PERCENT = 5


def draw(best_regimes: pd.DataFrame) -> Figure:
    figure, axes = style.panels(3, 2, row_height_in=1.8, sharex=True, sharey="row")
    regimes = best_regimes.assign(percent=100 * best_regimes["discount_rate"])
    for (top, *lower), start in zip(axes.T, STARTS, strict=True):
        best = rows(regimes, start=start)
        top.plot(bias_percent(best, "percent", "npv_nok"), color=style.INK, marker="o", ms=3)
        top.axhline(0, **style.GUIDE)
        shade = {"color": "0.92", "lw": 0, "zorder": -1, "label": "Published: no bias"}
        top.axvspan(_NO_BIAS_PERCENT, regimes["percent"].max(), **shade)
        style.add_title(top, f"{start.capitalize()} stock")
        for ax, column in zip(lower, ("l50_cm", "f"), strict=True):
            for model in style.MODEL_COLOURS:
                line = rows(best, model=model).set_index("percent")
                look = style.model_line(model)
                ax.plot(line[column], marker="o", ms=3, **look)
                ax.plot(line[column][line["at_bound"]], "o", mfc="white", color=look["color"])
    labels = "Bias in NPV (%)", "Best L50 (cm)", "Best F (per year)"
    return style.finished(figure, axes, "Discount rate (% a year)", *labels)

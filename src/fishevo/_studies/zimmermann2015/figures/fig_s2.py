"""Length at age before and after fishing.

The mean length of the fish of each age, at the start and at the end of runs at L50 = 60 cm. A
stock that has collapsed has no final length.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015.protocol import HIGH_F, MODERATE_F, STARTS


def draw(lengths: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True, sharey=True)
    for row, f in zip(axes, (MODERATE_F, HIGH_F), strict=True):
        for ax, start in zip(row, STARTS, strict=True):
            runs = rows(lengths, start=start, f=f).set_index("age_years")
            initial = rows(runs, model="ecology")["initial_length_cm"]
            ax.bar(initial.index, initial, color="0.82", lw=0, label="At the start")
            for model in style.MODEL_COLOURS:
                final = rows(runs, model=model)["final_length_cm"]
                ax.plot(final, marker="o", ms=2.5, **style.model_line(model))
            style.add_title(ax, f"{start.capitalize()} stock, F = {f:g}")
    return style.finished(figure, axes, "Age (years)", "Mean length (cm)")

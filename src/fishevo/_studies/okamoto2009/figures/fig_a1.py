"""Annual natural survival.

The part that depends on size alone, and the whole of eq. 8, which falls as reserves run low. Blank
cells lie beyond the maximum ratio of reversible to irreversible mass.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.plotting import mass_map


def draw(physiology: pd.DataFrame) -> Figure:
    figure, ((curve, surface),) = style.panels(1, 2)
    curve.plot(physiology.groupby("irreversible_g")["size_survival"].first(), color=style.INK)
    curve.set(xscale="log", ylim=(0, 1))
    curve.set(xlabel="Irreversible mass, $X$ (g)", ylabel="Survival without starvation")
    mass_map(figure, surface, physiology, "survival", "Survival")
    return figure

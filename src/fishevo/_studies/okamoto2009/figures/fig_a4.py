"""Annual gain in mass, and the share of it that is irreversible.

With the resource at its capacity, for a fish that matures at 215 mm. The share comes from
integrating eq. C-1. Blank cells lie beyond the maximum ratio of reversible to irreversible mass, or
belong to fish that lose mass.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.plotting import mass_map


def draw(physiology: pd.DataFrame) -> Figure:
    figure, ((gain, share),) = style.panels(1, 2, sharey=True)
    mass_map(figure, gain, physiology, "gain_g", "Gain (g/year)")
    mass_map(figure, share, physiology, "irreversible_share", "Irreversible share, $F_A$")
    share.set_ylabel("")
    return figure

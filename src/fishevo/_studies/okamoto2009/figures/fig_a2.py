"""The size structure of the unfished stock: the model's side only.

Fish aged 1 or more in year 100, in classes of 50 g up to 1 kg, with ± 1 SD among runs. The paper
sets this beside gillnet catches that are unpublished.
"""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009.protocol import MASS_CLASS_COLUMNS, MASS_CLASS_LIMITS_G


def draw(unfished: pd.DataFrame) -> Figure:
    figure, ((ax,),) = style.panels()
    counts = unfished[list(MASS_CLASS_COLUMNS)]
    middles = np.convolve(MASS_CLASS_LIMITS_G, [0.5, 0.5], "valid")
    ax.errorbar(middles, counts.mean(), counts.std(), fmt="o-", ms=3, color=style.INK, capsize=1.5)
    ax.set(xlabel="Total mass (g)", ylabel="Fish in the class", ylim=(0, None))
    style.add_title(ax, "Simulated; the field data are unpublished")
    return figure

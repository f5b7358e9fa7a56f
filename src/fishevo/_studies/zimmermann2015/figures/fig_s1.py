"""Length at age for maturation ages of 5 to 11.

Growth slows once a fish spends part of its intake on gonads. Dots mark the end of the first mature
year.
"""

import numpy as np
from matplotlib.figure import Figure

from fishevo._models.cod_npv.life_table import growth
from fishevo._models.cod_npv.parameters import Biology
from fishevo._report import style

_MATURATION_AGES = np.arange(5.0, 12.0)


def draw(biology: Biology) -> Figure:
    figure, ((ax,),) = style.panels(row_height_in=3)
    lengths = growth(biology, _MATURATION_AGES)[0].T
    colours = style.shades(len(lengths))
    for age, length, colour in zip(_MATURATION_AGES, lengths, colours, strict=True):
        first = slice(int(age), int(age) + 1)
        ax.plot(length, color=colour, marker="o", ms=4, markevery=first, label=f"{age:g}")
    ax.set(xlabel="Age (years)", ylabel="Length (cm)", ylim=(0, None))
    style.shared_legend(figure, title="Maturation age (years)")
    return figure

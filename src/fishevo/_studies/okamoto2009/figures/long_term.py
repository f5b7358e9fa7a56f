"""15,000 years without fishing.

Mean genetic traits, with ± 1 SD among runs. Diamonds are the published means in the last year.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies.okamoto2009 import published
from fishevo._studies.okamoto2009.plotting import TRAIT_LABELS


def draw(long_term: pd.DataFrame) -> Figure:
    """The paper gives these runs in its text only."""
    figure, axes = style.panels(1, 2)
    colour = style.MODEL_COLOURS["evolution"]
    for ax, (trait, label) in zip(axes.flat, TRAIT_LABELS.items(), strict=True):
        style.band(ax, long_term, "year", trait, color=colour, label="Simulated")
        end = (long_term["year"].max(), published.LONG_TERM_MEANS[trait])
        ax.plot(*end, color=style.INK, label="Published", **style.PUBLISHED)
        ax.set(xlabel="Year", ylabel=label)
    style.shared_legend(figure)
    return figure

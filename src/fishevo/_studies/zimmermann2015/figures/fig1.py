"""Natural mortality and gear selectivity by length.

Natural mortality (A) falls with length. Selectivity (B) is the share of the full fishing mortality
that a fish meets, and is one half at the length L50.
"""

import numpy as np
from matplotlib.figure import Figure

from fishevo._models.cod_npv.life_table import natural_mortality, selectivity
from fishevo._models.cod_npv.parameters import Biology
from fishevo._report import style
from fishevo._studies.zimmermann2015 import plotting


def draw(biology: Biology) -> Figure:
    figure, axes = style.panels(1, 2, sharex=True)
    mortality, gear = axes[0]
    lengths = biology.length_at_birth_cm + np.linspace(0, 130, 261)
    mortality.plot(lengths, natural_mortality(biology, lengths), color=style.INK)
    mortality.set_ylim(bottom=0)
    for l50, dashes in plotting.GEAR_DASHES.items():
        selected = selectivity(lengths, l50, biology.selectivity_steepness_per_cm)
        gear.plot(lengths, selected, color=style.INK, ls=dashes, label=f"L50 = {l50} cm")
    gear.set_ylabel("Selectivity")
    gear.legend(loc="lower right")
    style.label_edges(axes, "Length (cm)", "Natural mortality M (per year)")
    return figure

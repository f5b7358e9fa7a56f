"""Growth, recruitment and biomass, under the combination of CVs with the highest likelihood.

Bands are ± 1 SD among runs. In A, the prediction is the increment of immature fish, and the
observation is length at first spawning divided by age. In B and C, the model counts its fish after
the year's natural mortality and spawning-ground fishery, and the assessment before them. Bars in C
and D are ± 20%, the paper's rough error of the assessment.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._data.observations.catalogue import LAST_YEAR
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE
from fishevo._report import style
from fishevo._studies.eikeset2016 import plotting

_ASSESSMENT_CV = 0.2


def draw(
    trajectories: pd.DataFrame,
    observed_maturation: pd.DataFrame,
    observed_recruitment: pd.DataFrame,
    observed_stock: pd.DataFrame,
) -> Figure:
    growth = observed_maturation.eval(
        "length_increment_cm = maturation_length_cm / maturation_age_years"
    )
    recruits = observed_recruitment.assign(year=observed_recruitment["year"] + RECRUITMENT_AGE)
    stock = observed_stock[observed_stock["year"] <= LAST_YEAR]
    panels = {
        "length_increment_cm": ("Length increment (cm/year)", growth),
        "recruits_millions": ("Recruits at age 3 (millions)", recruits),
        "biomass_kt": ("Biomass of age 3+ (kt)", stock),
        "ssb_kt": ("Spawning stock biomass (kt)", stock),
    }
    figure, axes = style.panels(2, 2, sharex=True)
    for ax, (column, (label, series)) in zip(axes.flat, panels.items(), strict=True):
        plotting.best_bands(ax, trajectories, column)
        plotting.observe(ax, series, column)
        if series is stock and len(stock):
            error = _ASSESSMENT_CV * stock[column]
            ax.errorbar(stock["year"], stock[column], error, fmt="none", **style.GUIDE)
        ax.set_ylabel(label)
    for ax in axes.flat[1:]:
        ax.set_ylim(bottom=0)
    return style.finished(figure, axes, "Year")

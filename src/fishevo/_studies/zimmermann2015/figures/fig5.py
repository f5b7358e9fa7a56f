"""The best fishing by initial maturation age.

The greatest cumulative yield (A) and NPV at 1% (B) of an unfished stock at L50 = 60 cm, relative to
those without evolution at an initial age of 11, and the fishing mortalities that give them (C, D).
The initial age is the mean genotype.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015 import plotting

_REFERENCE_AGE = 11
_OPTIMA = {"yield": "Best F for yield (per year)", "npv": "Best F for NPV (per year)"}


def draw(initial_ages: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 2, row_height_in=2.1, sharex=True)
    for (upper, lower), objective in zip(axes.T, _OPTIMA, strict=True):
        optima = rows(initial_ages, objective=objective).set_index("initial_age_years")
        reference = rows(optima, model="ecology").loc[_REFERENCE_AGE, "value"]
        for model in style.MODEL_COLOURS:
            best, look = rows(optima, model=model), style.model_line(model)
            upper.plot(best["value"] / reference, marker="o", ms=3, **look)
            lower.plot(best["f"], marker="o", ms=3, **look)
        upper.set_ylabel(plotting.VALUE_LABELS[objective])
        lower.set(xlabel="Initial maturation age (years)", ylabel=_OPTIMA[objective])
        lower.set_ylim(0, 1.1 * initial_ages["f"].max())
    style.shared_legend(figure)
    return figure

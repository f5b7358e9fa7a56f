"""Age and length at maturation, predicted and observed.

Evolution is the combination of genetic CVs with the highest likelihood, run afresh; the titles give
its CVs of PMRN intercept, PMRN slope, growth capacity and GSI. Bands are ± 1 SD among runs. A
dotted line marks the median last year of a stock that dies out.
"""

import pandas as pd
from matplotlib.figure import Figure

from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._report import style
from fishevo._studies._cod.plotting import MATURATION_LABELS
from fishevo._studies.eikeset2016 import plotting, published
from fishevo._studies.eikeset2016.protocol import GROWTH_MODELS, HISTORICAL

_CASES = {"evolution": "best", "ecology": "no_evolution"}


def draw(
    trajectories: pd.DataFrame, cases: pd.DataFrame, observed_maturation: pd.DataFrame
) -> Figure:
    figure, axes = style.panels(2, 2, sharex=True, sharey="col")
    outcomes = cases.set_index(["growth_model", "case"])
    for model, row in zip(GROWTH_MODELS, axes, strict=True):
        cvs = ", ".join(f"{100 * outcomes.loc[(model, 'best'), cv]:g}" for cv in CV_FIELDS)
        for ax, (column, label) in zip(row, MATURATION_LABELS.items(), strict=True):
            for kind, case in _CASES.items():
                runs = plotting.case_runs(trajectories, model, case)
                line, outcome = style.model_line(kind), outcomes.loc[(model, case)]
                style.band(ax, runs, "year", column, **line)
                if outcome["extinct"]:
                    ax.axvline(
                        outcome["last_year"], color=line["color"], ls=":", label="Extinction"
                    )
            if model == HISTORICAL:
                look = style.PUBLISHED | {"mec": style.BLUE, "label": "Published extinction"}
                ax.plot(published.COLLAPSE_YEAR, 0.04, transform=ax.get_xaxis_transform(), **look)
            plotting.observe(ax, observed_maturation, column)
            ax.set_ylabel(label)
            style.add_title(ax, f"{plotting.NAMES[model]}, CVs {cvs}%")
    return style.finished(figure, axes, "Year")

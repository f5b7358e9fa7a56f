"""The top-ranked model variants.

For each growth model, the combination of genetic CVs with the highest likelihood and the one with
the lowest AIC, beside the paper's choice by the same criterion.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies.eikeset2016 import summaries
from fishevo._studies.eikeset2016.published import TABLE_S1


def build(variants: pd.DataFrame, combinations: pd.DataFrame) -> Table:
    ours = summaries.compared(variants)
    ours = ours.drop(columns=ours.filter(like="published_").columns)
    printed = _leaders(TABLE_S1).add_prefix("published_")
    tidy = _leaders(ours).reindex(printed.index).join(printed).reset_index()
    shown = pd.DataFrame(
        {
            "Growth model": row["growth_model"].capitalize(),
            "Criterion": {"likelihood": "Highest ln L", "aic": "Lowest AIC"}[row["criterion"]],
        }
        | summaries.fit_cells(row)
        | summaries.published_cells(row)
        for _, row in tidy.iterrows()
    )
    return Table(
        "Table 1. Top-ranked model variants", tidy, [shown, *summaries.grid_notes(combinations)]
    )


def _leaders(table: pd.DataFrame) -> pd.DataFrame:
    models = table.groupby("growth_model")
    chosen = {
        "likelihood": models["log_likelihood"].idxmax(),
        "aic": models["aic_difference"].idxmin(),
    }
    rows = pd.concat(table.loc[index].assign(criterion=name) for name, index in chosen.items())
    return rows.set_index(["growth_model", "criterion"]).sort_index(ascending=False)

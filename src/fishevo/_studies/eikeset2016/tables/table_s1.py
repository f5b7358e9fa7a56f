"""The model variants, ranked by likelihood.

A variant is a choice of the traits that evolve, and is shown with its best combination of genetic
CVs. Variants in which the stock dies out are not ranked.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies.eikeset2016 import summaries
from fishevo._studies.eikeset2016.protocol import GROWTH_MODELS

_NOISE = (
    "Ranks within noise are those that a variant could hold, given the variants that differ from "
    "it at the 5% level in a paired t test. A variant with more combinations has more chances of a "
    "lucky one, which neither that test nor ± allows for; table `cases` has the best run afresh."
)


def build(variants: pd.DataFrame, combinations: pd.DataFrame) -> Table:
    tidy = summaries.compared(variants)
    blocks: list[str | pd.DataFrame] = []
    for model in GROWTH_MODELS:
        blocks.append(f"## {model.capitalize()} growth")
        if rows := [_cells(row) for _, row in tidy[tidy["growth_model"] == model].iterrows()]:
            blocks.append(pd.DataFrame(rows))
        lost = variants[(variants["growth_model"] == model) & variants["extinct"]]
        if len(lost):
            names = "; ".join(sorted(summaries.variant_names(lost)))
            blocks.append(f"Extinct in every combination, by the traits that evolve: {names}.")
    title = "Table S1. Model variants ranked by likelihood"
    return Table(title, tidy, [*blocks, *summaries.grid_notes(combinations), _NOISE])


def _cells(row: pd.Series) -> dict[str, str]:
    ranks = "–".join(f"{rank:g}" for rank in sorted({row["rank_at_best"], row["rank_at_worst"]}))
    return (
        {"Rank": f"{row['rank']:g}", "Ranks within noise": ranks}
        | summaries.fit_cells(row)
        | summaries.published_cells(row)
    )

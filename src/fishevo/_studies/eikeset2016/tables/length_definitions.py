"""The same runs, scored by two definitions of length at maturation.

The paper does not say whether a first spawner is measured after its gonads have shortened it, as in
all other tables and figures here, or before, which is about 5% longer. The second definition was
chosen among twelve with the printed ranking in view, so its agreement is no test.
"""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from fishevo._models.nea_cod.parameters import CV_FIELDS
from fishevo._report.tables import Table, number
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2016 import summaries
from fishevo._studies.eikeset2016.protocol import GROWTH_MODELS

_COLUMNS = [
    "length", "growth_model", "case", *CV_FIELDS, "log_likelihood", "log_likelihood_se",
    "published_log_likelihood", "rank_correlation",
]  # fmt: skip
_NOTE = (
    "The rank correlation is that of the variants' ln L with print. The last two cases are the "
    "best of the test of narrowed norms, whose CVs of growth and GSI are those that are best "
    "after gonads. Each best is flattered by the luck of its runs."
)


def build(
    variants: pd.DataFrame,
    variants_before_gonads: pd.DataFrame,
    widths: pd.DataFrame,
    widths_before_gonads: pd.DataFrame,
    combinations: pd.DataFrame,
) -> Table:
    cases = [
        *_cases("after gonads", variants, widths),
        *_cases("before gonads", variants_before_gonads, widths_before_gonads),
    ]
    tidy = pd.DataFrame(cases, columns=_COLUMNS).sort_values(
        "growth_model", ascending=False, kind="stable"
    )
    shown = pd.DataFrame(
        {
            "Growth model": row["growth_model"].capitalize(),
            "Length": row["length"],
            "Case": row["case"],
            summaries.CV_HEADINGS: summaries.cv_text(row),
            "ln L": summaries.with_error(row, "log_likelihood"),
            "Published ln L": f"*{number(row['published_log_likelihood'], 1)}*",
            "Rank correlation": number(row["rank_correlation"], 2),
        }
        for _, row in tidy.iterrows()
    )
    blocks = [
        shown if cases else "Every stock dies out.",
        _NOTE,
        *summaries.grid_notes(combinations),
    ]
    return Table("Two definitions of length at maturation", tidy, blocks)


def _cases(length: str, variants: pd.DataFrame, widths: pd.DataFrame) -> Iterator[dict[str, Any]]:
    for model in GROWTH_MODELS:
        ranked = summaries.compared(rows(variants, growth_model=model))
        best = ranked.head(1).assign(
            published_log_likelihood=ranked["published_log_likelihood"].max(),
            rank_correlation=summaries.rank_correlation(ranked),
        )
        norms = rows(widths, growth_model=model).dropna(subset="log_likelihood")
        for case, found in (
            ("best variant", best),
            ("no evolution", rows(ranked, variant="none")),
            ("norms as published", rows(norms, narrowed=False).nlargest(1, "log_likelihood")),
            ("narrowed norms", rows(norms, narrowed=True).nlargest(1, "log_likelihood")),
        ):
            yield from found.assign(length=length, case=case).to_dict("records")

"""The scorecard: the papers' conclusions, and then every claim with its verdict."""

from collections.abc import Iterable, Iterator

import pandas as pd

from fishevo._report.claims import (
    CHOSEN,
    FITTED,
    INDEPENDENT,
    NOT_REPRODUCED,
    NOT_TESTABLE,
    REPRODUCED,
    VERDICTS,
)
from fishevo._report.tables import Table

HEADINGS = {
    NOT_REPRODUCED: "Not reproduced",
    NOT_TESTABLE: "Not testable",
    REPRODUCED: "Reproduced",
}
LEGEND = (
    "A claim is one printed number or statement, checked against our runs with a stated tolerance. "
    "A chosen claim was in view when we chose how to read the paper, and a fitted one had a "
    "constant tuned on it, so their agreement shows less than the rest. A claim is not testable "
    "if the data are lacking, if the runs cannot decide it, or if it agrees only as an echo of an "
    "input or within a tolerance that includes no effect. ± is one Monte Carlo standard error."
)


def joined(claims: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """The studies' claims as one table. Those stored without the last two columns get them."""

    def completed(rows: pd.DataFrame) -> pd.DataFrame:
        evidence = rows["fitted"].map({True: FITTED, False: INDEPENDENT})
        return rows.assign(
            headline=rows.get("headline", False), evidence=rows.get("evidence", evidence)
        )

    return pd.concat(map(completed, claims), ignore_index=True)


def totals(claims: pd.DataFrame) -> pd.DataFrame:
    """How many claims of each study have each verdict, and on what evidence they are reproduced."""
    has = {verdict: claims["verdict"] == verdict for verdict in VERDICTS}
    columns = {
        HEADINGS[REPRODUCED]: has[REPRODUCED],
        **{
            f"Of which {evidence}": has[REPRODUCED] & (claims["evidence"] == evidence)
            for evidence in (INDEPENDENT, CHOSEN, FITTED)
        },
        **{HEADINGS[verdict]: has[verdict] for verdict in (NOT_REPRODUCED, NOT_TESTABLE)},
    }
    return pd.DataFrame(columns).groupby(claims["study"], sort=False).sum()


def build(claims: Iterator[pd.DataFrame]) -> Table:
    """The headline claims, the totals, then each study's claims, failures first."""
    rows = joined(claims)
    blocks: list[str | pd.DataFrame] = []
    if rows["headline"].any():
        headlines = rows.loc[rows["headline"], ["study", "claim", "verdict", "evidence"]]
        worded = headlines.assign(verdict=headlines["verdict"].map(HEADINGS))
        blocks += ["## Headline claims", worded.rename(columns=str.capitalize)]
    blocks += ["## All claims", totals(rows).rename_axis("Study").reset_index(), LEGEND]
    for study, of_study in rows.groupby("study", sort=False):
        blocks.append(f"## {study}")
        for verdict, heading in HEADINGS.items():
            chosen = of_study[of_study["verdict"] == verdict]
            if len(chosen):
                shown = chosen.drop(columns=["study", "verdict", "fitted", "headline"])
                blocks += [f"### {heading}", shown.rename(columns=str.capitalize)]
    return Table("Scorecard", rows, blocks, stamp_columns=False)

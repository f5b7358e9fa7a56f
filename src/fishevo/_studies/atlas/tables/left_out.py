"""The stocks that are kept out of summaries, and why.

A fit is adequate if weight, maturity and F at age all are. A stock that today's F collapses, or
hardly fishes, is left out only of the summaries of a century of that fishing.
"""

import pandas as pd

from fishevo._advice.sentences import rounded
from fishevo._report.tables import Table
from fishevo._studies.atlas.protocol import CONTINUES


def build(stocks: pd.DataFrame) -> Table:
    def row(stock: pd.Series) -> tuple[str, str, str]:
        if not stock["adequate"]:
            return stock["stock"], "all", " ".join(stock["cause"].split())
        fate = f"In the model, fishing at F = {rounded(stock['f'])} {stock['todays_fishing']}."
        return stock["stock"], "those of a century", fate

    rows = stocks[~stocks["adequate"] | (stocks["todays_fishing"] != CONTINUES)]
    tidy = pd.DataFrame(
        [row(stock) for _, stock in rows.sort_values("adequate", kind="stable").iterrows()],
        columns=["stock", "summaries", "cause"],
    )
    shown = tidy.rename(columns=str.capitalize) if len(tidy) else "None is left out."
    return Table("Stocks that are kept out of summaries", tidy, [shown])

"""Every stock's results.

Rates are at today's F and gear. Changes are those of 100 years of that fishing. Parentheses span
the draws of the assumptions. The CSV file has more columns, and also the numbers of stocks whose
fit is not adequate.
"""

import pandas as pd

from fishevo._advice.sentences import loss, rounded, spanned
from fishevo._advice.uncertainty import Interval
from fishevo._report.tables import Table
from fishevo._studies.atlas.protocol import CONTINUES
from fishevo._studies.atlas.summaries import COST, RESULTS, fitted

_NOTE = (
    "The cost is the yield lost by choosing F and gear as if nothing evolved. The gain is that of "
    "the best minimum size or slot over today's gear, each at its best F. A dash marks a point "
    "that does not exist. Where today's F collapses the stock or is nearly zero, a century of it "
    "is no forecast, and the changes in MSY and F_MSY enter no summary."
)


def build(stocks: pd.DataFrame) -> Table:
    def row(stock: pd.Series) -> dict[str, str]:
        fate = "" if stock["todays_fishing"] == CONTINUES else f", {stock['todays_fishing']}"
        cells = {
            heading: (loss if name == COST else spanned)(
                Interval(*stock[[name, f"{name}_low", f"{name}_high"]])
            )
            for name, heading in RESULTS.items()
        }
        return {"Stock": stock["stock"], "F": rounded(stock["f"]) + fate} | cells

    blocks: list[str | pd.DataFrame] = [_NOTE]
    if len(adequate := fitted(stocks)):
        blocks.insert(0, pd.DataFrame(row(stock) for _, stock in adequate.iterrows()))
    return Table("Every stock's results", stocks, blocks)

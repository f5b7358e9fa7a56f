"""The results across stocks.

The median stock, and the range of the middle 80% of stocks, at the central assumptions. The last
column is the median of the stocks' lower and of their upper ends: the assumptions are the same in
every stock, so their error does not average out.
"""

import pandas as pd

from fishevo._advice.sentences import rounded
from fishevo._report.tables import Table
from fishevo._studies.atlas.summaries import COST, RESULTS, across_stocks

_MORE = {
    "effect_on_yield_percent": "Evolution's effect on the late catch (%)",
    "slot_yield_percent": "A slot's effect on the mean yield (%)",
}


def build(stocks: pd.DataFrame) -> Table:
    headings = RESULTS | _MORE
    tidy = pd.DataFrame({"result": n} | across_stocks(stocks, n)._asdict() for n in headings)
    # The search for the best F and gear resolves a tenth of a percent.
    resolved = tidy.mask(tidy["result"] == COST, tidy.round(1), axis=0)
    shown = pd.DataFrame(
        {
            "Result": headings[row["result"]],
            "Stocks": row["stocks"],
            "Median": rounded(row["median"]),
            "10% to 90% of stocks": f"{rounded(row['p10'])} to {rounded(row['p90'])}",
            "Median interval": f"{rounded(row['median_low'])} to {rounded(row['median_high'])}",
        }
        for _, row in resolved.iterrows()
    )
    return Table("The results across stocks", tidy, [shown])

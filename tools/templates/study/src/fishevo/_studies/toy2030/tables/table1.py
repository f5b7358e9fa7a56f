"""The catch in the last year.

Means of the runs, in tonnes.
"""

import pandas as pd

from fishevo._report.tables import Table


def build(last_year: pd.DataFrame) -> Table:
    means = last_year.groupby(["f", "model"], as_index=False)["catch_t"].mean()
    return Table("Table 1. The catch in the last year", means, [means.round(1)])

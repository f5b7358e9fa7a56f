"""Historic fishing pressure.

Means over 1932–2100 when fishing follows its history and then stays at the mean of 1946–2005.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies.eikeset2013.published import TABLE_S4
from fishevo._studies.eikeset2013.summaries import LEGEND, compared, laid_out


def build(historic: pd.DataFrame) -> Table:
    tidy = compared(historic, TABLE_S4)
    note = f"{LEGEND} The discount rate is 2%."
    return Table("Table S4. Historic fishing pressure", tidy, [laid_out(tidy), note])

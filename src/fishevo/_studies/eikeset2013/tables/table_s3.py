"""Constant fishing under three assumptions about price.

NPV at 2% with a constant price, with prices by weight, and with a price that falls with landings.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2013.protocol import MAIN_SIZE_LIMIT_CM
from fishevo._studies.eikeset2013.published import TABLE_S3
from fishevo._studies.eikeset2013.summaries import LEGEND, compared, laid_out


def build(constant_f: pd.DataFrame) -> Table:
    tidy = compared(rows(constant_f, size_limit_cm=MAIN_SIZE_LIMIT_CM), TABLE_S3)
    shown = laid_out(tidy)
    shown.insert(0, "F", tidy["f"].map("{:g}".format))
    note = f"{LEGEND} The size limit is 45 cm, and the discount rate 2%."
    return Table("Table S3. Constant fishing mortality under three prices", tidy, [shown, note])

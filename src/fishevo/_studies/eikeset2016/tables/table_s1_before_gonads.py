"""The model variants, ranked with length at maturation taken before the cost of gonads.

Table S1 from the same runs, by the other definition that the paper allows.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies.eikeset2016.tables import table_s1


def build(variants_before_gonads: pd.DataFrame, combinations_before_gonads: pd.DataFrame) -> Table:
    table = table_s1.build(variants_before_gonads, combinations_before_gonads)
    return table._replace(title="Table S1, with length taken before the cost of gonads")

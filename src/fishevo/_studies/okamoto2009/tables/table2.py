"""Genetic parameters.

The values that the runs used, and the heritability that they give.
"""

import pandas as pd

from fishevo._models.charr.parameters import GENETICS, CharrParameters
from fishevo._report.parameters import parameter_rows, parameter_table
from fishevo._report.tables import Table, number
from fishevo._studies.okamoto2009.published import HERITABILITY


def build(biology: CharrParameters, unfished: pd.DataFrame) -> Table:
    rows = [row for row in parameter_rows(biology) if row[0] in GENETICS]
    ours = number(unfished["heritability_pmrn_intercept_mm"].mean(), 2)
    note = f"The intercept's heritability in year 100 is {ours}; the paper gives {HERITABILITY}."
    return parameter_table("Table 2. Genetic parameters", rows, note)

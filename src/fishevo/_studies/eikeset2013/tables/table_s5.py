"""Constant fishing at three size limits.

Catch, net present value and biomass for size limits of 25, 45 and 85 cm.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies.eikeset2013.published import TABLE_S5
from fishevo._studies.eikeset2013.summaries import LEGEND, cell, compared

_NOTE = (
    f"{LEGEND} The discount rate is 2%. A dash marks a stock that dies out. The published "
    "SD of 154 is a misprint for the 55 of Table S3."
)


def build(constant_f: pd.DataFrame) -> Table:
    tidy = compared(constant_f, TABLE_S5)
    blocks = (
        "## TAC",
        _wide(tidy, "tac_kt"),
        "## NPV",
        _wide(tidy, "npv_busd"),
        "## Biomass",
        _wide(tidy, "biomass_kt"),
        _NOTE,
    )
    return Table("Table S5. Constant fishing mortality at three size limits", tidy, blocks)


def _wide(tidy: pd.DataFrame, column: str) -> pd.DataFrame:
    rows: dict[float, dict[str, str]] = {}
    for _, row in tidy.iterrows():
        heading = f"{row['size_limit_cm']} cm, {row['model']}"
        rows.setdefault(row["f"], {"F": f"{row['f']:g}"})[heading] = cell(row, column)
    return pd.DataFrame(rows.values())

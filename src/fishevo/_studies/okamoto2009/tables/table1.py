"""Demographic parameters.

The values that the runs used, with the source of each, and how ambiguous passages are read.
"""

import pandas as pd

from fishevo._models.charr.parameters import GENETICS, CharrParameters
from fishevo._report.parameters import parameter_rows, parameter_table, with_value
from fishevo._report.tables import Table

_PRINTED = {"survival_per_mm": "0.011 per cm", "growing_season_days": "365"}


def build(biology: CharrParameters, estimated_growing_season: pd.DataFrame) -> Table:
    days = estimated_growing_season["growing_season_days"].item()
    demographic = [row for row in parameter_rows(biology, _PRINTED) if row[0] not in GENETICS]
    rows = with_value(demographic, "growing_season_days", days)
    note = "docs/errata.md explains each departure from print."
    return parameter_table("Table 1. Demographic parameters", rows, note)

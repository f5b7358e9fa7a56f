"""Reduces the runs to small tables, the summaries."""

from collections.abc import Iterator

import pandas as pd

from fishevo._runs.tables import collected
from fishevo._studies.toy2030 import protocol


def last_year(runs: Iterator[pd.DataFrame]) -> pd.DataFrame:
    """The last year of each run."""
    return collected(runs, lambda batch: batch[batch["year"] == protocol.YEARS])

"""Picks rows and columns out of the summaries of any study."""

from typing import Any

import pandas as pd


def rows(frame: pd.DataFrame, **levels: Any) -> pd.DataFrame:
    """The rows in which each named column has the given value."""
    return frame[(frame[list(levels)] == list(levels.values())).all(axis=1)]


def by_model(frame: pd.DataFrame, index: str | list[str], column: str) -> pd.DataFrame:
    """The values of `column` side by side, in the columns `evolution` and `ecology`."""
    return frame.pivot(index=index, columns="model", values=column)

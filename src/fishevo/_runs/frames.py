"""Stores the tables that a step returns."""

from pathlib import Path
from typing import Any

import pandas as pd

from fishevo._data.parquet import write_frame


def save(
    result: pd.DataFrame | dict[str, pd.DataFrame], paths: list[Path], step: dict[str, Any]
) -> None:
    """Write one table, or several that are named like their files."""
    for path in paths:
        write_frame(result[path.stem] if isinstance(result, dict) else result, path, step)

"""Runs as stored: one row per run and year, with the run's labels on every row."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Run = tuple[Mapping[str, Any], Mapping[str, NDArray[Any]]]

RUN_ORDER = ["scenario", "replicate"]


def stacked(runs: Iterable[Run]) -> pd.DataFrame:
    """One table from each run's labels and equally long series, the latter in single precision.

    The labels come first. A label and a series of one name, such as a constant F, are one column.
    """
    labels, parts = [], []
    for run_labels, series in runs:
        labels.append(run_labels)
        parts.append({name: _compact(values) for name, values in series.items()})
    lengths = [len(next(iter(part.values()))) for part in parts]
    frame = pd.DataFrame(labels).loc[np.repeat(np.arange(len(labels)), lengths)]
    names = [name for name in parts[0] if name not in frame]
    columns = {name: np.concatenate([part[name] for part in parts]) for name in names}
    return frame.reset_index(drop=True).assign(**columns)


def collected(
    batches: Iterator[pd.DataFrame],
    summarise: Callable[[pd.DataFrame], pd.DataFrame] = lambda batch: batch,
) -> pd.DataFrame:
    """Summaries of each batch's runs, in an order that does not depend on the batches."""
    frame = pd.concat([summarise(_widened(batch)) for batch in batches])
    return frame.sort_values(RUN_ORDER, kind="stable", ignore_index=True)


def _compact(values: NDArray[Any]) -> NDArray[Any]:
    return values.astype(np.float32) if values.dtype == np.float64 else values


def _widened(batch: pd.DataFrame) -> pd.DataFrame:
    return batch.astype(dict.fromkeys(batch.select_dtypes("float32").columns, "float64"))

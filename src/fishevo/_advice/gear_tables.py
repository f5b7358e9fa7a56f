"""A user's own gear, from a file or a Python function, as a gear of the kind `table`."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from fishevo._data.user_files.columns import Column
from fishevo._data.user_files.quantities import LENGTH
from fishevo._data.user_files.table import find_table
from fishevo._errors import InputError

_SELECTIVITY = Column("selectivity", ("selection", "retention", "sel"), low=0, high=1)
_LENGTHS_CM = np.geomspace(0.2, 1000, 860)


def from_file(path: Path) -> dict[str, Any]:
    """From the columns `length`, with its unit, and `selectivity`."""
    table = find_table(path, [LENGTH, _SELECTIVITY])
    lengths, values = table.numbers(LENGTH), table.numbers(_SELECTIVITY)
    for column, faulty, cause in (
        (LENGTH, lengths.isna(), "is missing"),
        (_SELECTIVITY, values.isna(), "is missing"),
        (LENGTH, lengths.duplicated(), "is given twice"),
    ):
        for row in lengths.index[faulty]:
            raise table.fault(row, column, cause)
    order = lengths.sort_values().index
    return {
        "kind": "table",
        "lengths_cm": lengths[order].tolist(),
        "values": values[order].tolist(),
    }


def from_function(selectivity: Callable[[float], float]) -> dict[str, Any]:
    """From a function of one length in cm."""
    with np.errstate(over="ignore"):  # as in a logistic curve, far from its midpoint
        values = [float(selectivity(length)) for length in _LENGTHS_CM]
    for length, value in zip(_LENGTHS_CM, values, strict=True):
        if not 0 <= value <= 1:
            raise InputError(f"gear: the function gave {value:g} at {length:.3g} cm, not 0 to 1")
    return {"kind": "table", "lengths_cm": _LENGTHS_CM.tolist(), "values": values}

"""Tables by year and age in the forms that SAM and FLR read."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishevo._data.assessments.assessment import Floats, Integers

_FULL_TABLE = 1
_FLR_SLOTS = (
    *("stock.n", "stock.wt", "harvest", "m", "mat", "harvest.spwn", "m.spwn"),
    *("catch.n", "catch.wt", "landings.n", "landings.wt", "discards.n", "discards.wt"),
)


def lowestoft_text(
    title: str, type_code: int, years: ArrayLike, ages: ArrayLike, values: ArrayLike
) -> str:
    """A Lowestoft file, for SAM's `read.ices` and FLCore's `readVPAFile`.

    Args:
        title: Its first line.
        type_code: 2 catch numbers, 3 catch weights, 4 stock weights, 5 M, 6 maturity, 7 and 8 the
            shares of F and M before spawning, 27 F, 28 stock numbers.
        years, ages: Consecutive.
        values: By year and age. NaN is written as NA.
    """
    years, ages, table = _checked(title, years, ages, values)
    header = [(1, type_code), (years[0], years[-1]), (ages[0], ages[-1]), (_FULL_TABLE,)]
    rows = [["NA" if np.isnan(value) else f"{value:.10g}" for value in row] for row in table]
    lines = ["\t".join(map(str, cells)) for cells in (*header, *rows)]
    return "\n".join([" ".join(title.split()) or "Untitled", *lines]) + "\n"


def flr_long_table(
    years: ArrayLike, ages: ArrayLike, slots: Mapping[str, ArrayLike], units: Mapping[str, str]
) -> pd.DataFrame:
    """The columns slot, age, year, data and units, for FLCore's `as(table, "FLStock")`.

    Args:
        years, ages: Consecutive.
        slots: Values by year and age, under the names of an FLStock's slots.
        units: By slot, in FLR's spelling, such as "1000" or "kg". Otherwise they are "f" for
            the harvest, "m" for M, and none.
    """
    parts = []
    for slot, values in slots.items():
        if slot not in _FLR_SLOTS:
            raise ValueError(f"{slot!r} is not one of an FLStock's slots by age: {_FLR_SLOTS}")
        all_years, all_ages, table = _checked(slot, years, ages, values)
        columns = {
            "slot": slot,
            "age": np.tile(all_ages, len(all_years)),
            "year": np.repeat(all_years, len(all_ages)),
            "data": table.ravel(),
            "units": units.get(slot, {"harvest": "f", "m": "m"}.get(slot, "")),
        }
        parts.append(pd.DataFrame(columns))
    return pd.concat(parts, ignore_index=True)


def _checked(
    name: str, years: ArrayLike, ages: ArrayLike, values: ArrayLike
) -> tuple[Integers, Integers, Floats]:
    rows, columns = np.asarray(years, dtype=np.int64), np.asarray(ages, dtype=np.int64)
    table = np.asarray(values, dtype=np.float64)
    if (np.diff(rows) != 1).any() or (np.diff(columns) != 1).any():
        raise ValueError(f"{name}: years and ages should be consecutive")
    if table.shape != (rows.size, columns.size) or not table.size:
        raise ValueError(f"{name}: {table.shape} is not {rows.size} years by {columns.size} ages")
    return rows, columns, table

"""One table by year and age, with a column for each slot, or with FLR's `slot` and `data`."""

import re
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from fishevo._data.assessments.draft import Draft, Stocks
from fishevo._data.assessments.slots import (
    SERIES,
    SLOTS,
    TABLES,
    header_units,
    slot_named,
    unit_factor,
)
from fishevo._data.user_files.columns import Column, plain
from fishevo._data.user_files.numbers import is_missing, is_number
from fishevo._data.user_files.table import MissingColumnsError, UserTable, find_table
from fishevo._data.user_files.wording import listed
from fishevo._errors import InputError

YEAR = Column("year", ("year", "yr", "years"), low=0, high=100_000)
_AGE = Column("age", ("age", "ages", "age years", "age group"))
_SLOT = Column("slot", ("slot", "qname", "quantity", "variable"))
_DATA = Column("data", ("data", "value"))
_UNITS = Column("units", ("units",))
_STOCK = Column("stock", ("stock", "stock name", "cname", "fish stock", "stock key label"))
_DIMENSIONS = {
    "sex": Column("sex", ("sex", "unit", "morph")),
    "season": Column("season", ("season", "quarter")),
    "area": Column("area", ("area", "region")),
    "iter": Column("iter", ("iter", "iteration")),
}
_AGE_LABEL = re.compile(r"(\d{1,3})(?:[.,]0+)?\s*(\+?)")
_ALL_AGES = -1


def stocks(path: Path) -> Stocks:
    """Each name in a column `stock`, or else the file's one stock."""
    try:
        table = find_table(path, [YEAR, _AGE])
    except MissingColumnsError as error:
        raise InputError(
            f"{path}: is not an assessment in a format that we read: an R file with an FLStock, "
            "ASAP's RDAT, Stock Synthesis's Report.sso, or a table with the columns year and age. "
            "If it is one of several tables by year and age, give their folder"
        ) from error
    names = table.texts(_STOCK) if table.has(_STOCK) else None
    # FLR calls total biomass "stock".
    if names is None or all(is_number(name) or is_missing(name) for name in names.unique()):
        names = pd.Series(path.stem, table.texts(YEAR).index)
    is_stacked = table.has(_SLOT) and table.has(_DATA)
    cells, units, unused = _stacked(table) if is_stacked else _spread(table)
    cells = cells.join(_keys(table, cells.index.unique()))
    if is_stacked and _unit_means_measure(table):
        cells["sex"] = ""
    if unused:
        table = replace(table, notes=(*table.notes, f"Not used: {listed(unused, 20)}."))
    return {
        name: partial(_draft, table, name, rows, units)
        for name, rows in cells.groupby(names.reindex(cells.index).to_numpy(), sort=False)
    }


def slot_column(slot: str) -> Column:
    """A column under any name of the slot. Its values stay in the unit that its header states."""
    return Column(slot, (slot, *SLOTS[slot].aliases()), dict.fromkeys(header_units(slot), 1.0))


def stated_unit(table: UserTable, column: Column) -> str:
    """The unit that ends a slot's header, if any does."""
    return column.stated_unit(table.title(column))


def _spread(table: UserTable) -> tuple[pd.DataFrame, dict[str, str], list[str]]:
    """The `slot` and `data` of each cell by row number, the slots' units, and what is no slot."""
    columns = {slot: slot_column(slot) for slot in SLOTS if slot != "stock"}
    columns = {slot: column for slot, column in columns.items() if table.has(column)}
    if not columns:
        raise InputError(
            f"{table.path}: has years and ages, but no column of an assessment, such as "
            f"{', '.join(list(TABLES)[:5])}; nor the columns slot and data"
        )
    parts = [pd.DataFrame({"slot": s, "data": table.numbers(c)}) for s, c in columns.items()]
    units = {slot: stated_unit(table, column) for slot, column in columns.items()}
    known = [YEAR, _AGE, _STOCK, *_DIMENSIONS.values(), *columns.values()]
    used = {table.title(column) for column in known if table.has(column)}
    return pd.concat(parts), units, [t for t in table.header.cells if t and t not in used]


def _stacked(table: UserTable) -> tuple[pd.DataFrame, dict[str, str], list[str]]:
    """As `_spread`, where a column names the slot."""
    labels = table.texts(_SLOT)
    known = {label: named for label in labels.unique() if (named := slot_named(label))}
    if not known:
        raise table.fault(labels.index[0], _SLOT, f"no row has a slot such as {', '.join(TABLES)}")
    slots = labels.map({label: slot for label, (slot, _) in known.items()})
    units = dict(known.values())
    column = _DIMENSIONS["sex"] if _unit_means_measure(table) else _UNITS
    if table.has(column):
        for slot, texts in table.texts(column).groupby(slots).unique().items():
            names = {plain(text): text for text in texts if not is_missing(text)}
            if len(names) > 1:
                row = labels.index[slots == slot][0]
                raise table.fault(row, column, f"{slot} has several: {listed(names.values())}")
            units[slot] = "".join(names.values()) or units[slot]
    cells = pd.DataFrame({"slot": slots, "data": table.numbers(_DATA)}).dropna(subset="slot")
    return cells, units, [label for label in labels.unique() if label not in known]


def _unit_means_measure(table: UserTable) -> bool:
    """In FLR the column `unit` tells sexes apart, but other people put kg in it."""
    column = _DIMENSIONS["sex"]
    return table.has(column) and any(
        unit_factor("stock.wt", text) for text in table.texts(column).unique()
    )


def _keys(table: UserTable, rows: pd.Index) -> pd.DataFrame:
    """The year, age and any other dimensions of these rows."""
    years, labels = table.whole_numbers(YEAR)[rows], table.texts(_AGE)[rows]
    for row in years.index[years.isna()]:
        raise table.fault(row, YEAR, "is missing")
    ages = {}
    for row, label in labels.drop_duplicates().items():
        match = _AGE_LABEL.fullmatch(label)
        if not match and not is_missing(label) and label.casefold() != "all":
            raise table.fault(row, _AGE, f"{label!r} is not a whole number")
        ages[label] = int(match[1]) if match else _ALL_AGES
    others = {name: table.texts(c)[rows] if table.has(c) else "" for name, c in _DIMENSIONS.items()}
    plus = labels.map(lambda label: label.endswith("+"))
    return pd.DataFrame(
        {"year": years.astype(int), "age": labels.map(ages), "plus": plus, **others}
    )


def _draft(table: UserTable, name: str, cells: pd.DataFrame, units: dict[str, str]) -> Draft:
    draft = Draft(name, table.path, "long table", [], units=dict(units), notes=list(table.notes))
    draft.remedy = "Add what is missing under that name."
    draft.plus_group = True if cells["plus"].any() else None
    for dimension in ("season", "area"):
        if (count := cells[dimension].nunique()) > 1:
            raise draft.fault(
                f"has {count} {dimension}s, and we need one row a year and age for the whole "
                "stock. Collapse them first, as FLCore's simplify(stock) does"
            )
    keys = ["slot", "year", "age", "sex"]
    repeated = cells[cells.duplicated([*keys, "iter"], keep=False)].sort_values(keys, kind="stable")
    if len(repeated):
        (first, cell), second = next(repeated.iterrows()), repeated.index[1]
        raise table.fault(second, YEAR, f"{cell['year']} at this age is also in row {first}")
    if (count := cells["iter"].nunique()) > 1:
        draft.notes.append(f"Each value is the median of the table's {count} iterations.")
        cells = cells.groupby(keys, as_index=False)["data"].median()

    of_years = cells["slot"].isin(list(SERIES))
    for slot, rows in cells[of_years].groupby("slot"):
        _add_series(draft, slot, rows)
    by_age = cells[~of_years & cells["data"].notna()]
    for row in by_age.index[by_age["age"] == _ALL_AGES]:
        raise table.fault(row, _AGE, "is missing")
    draft.groups = [
        {slot: _by_year_and_age(part) for slot, part in rows.groupby("slot")}
        for _, rows in by_age.groupby("sex")
    ] or [{}]
    return draft


def _add_series(draft: Draft, slot: str, cells: pd.DataFrame) -> None:
    yearly = cells.groupby(["year", "sex"])["data"]
    if yearly.nunique().max() > 1:
        draft.notes.append(f"The column of {SLOTS[slot].words} varies by age, and is not used.")
        return
    totals = yearly.first().unstack()
    # A total that stands in every row of a year is the stock's, and not each sex's.
    repeated = (totals.nunique(axis=1) <= 1).all() and (cells["age"] != _ALL_AGES).all()
    averaged = repeated or slot == "fbar"
    draft.series[slot] = totals.mean(axis=1) if averaged else totals.sum(axis=1, min_count=1)


def _by_year_and_age(cells: pd.DataFrame) -> pd.DataFrame:
    (years, rows), (ages, columns) = (
        np.unique(cells[k], return_inverse=True) for k in ("year", "age")
    )
    values = np.full((len(years), len(ages)), np.nan)
    values[rows, columns] = cells["data"]
    return pd.DataFrame(values, years, ages)

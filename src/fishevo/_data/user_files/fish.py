"""Tables of individual fish, ICES DATRAS records among them."""

from collections.abc import Sequence

import pandas as pd

from fishevo._data.user_files.columns import Column, plain
from fishevo._data.user_files.numbers import is_missing
from fishevo._data.user_files.quantities import AGE, COUNT, LENGTH, MASS, MATURITY
from fishevo._data.user_files.source import TableSource
from fishevo._data.user_files.table import UserTable
from fishevo._errors import InputError

MAX_FISH = 5_000_000

_LENGTH_CODE = Column("LngtCode", ())
_CM_BY_LENGTH_CODE = {".": 0.1, "0": 0.1, "1": 1.0, "2": 1.0, "5": 1.0}

_STATES = (
    ("0", "false", "no", "n", "immature", "juvenile"),
    ("1", "true", "yes", "y", "mature", "maturing", "spawning", "spent", "resting", "adult"),
)
_DATRAS_STATES = (
    ("1", "61", "i", "a"),
    ("2", "3", "4", "5", "62", "63", "64", "65", "m", "b", "c", "d", "e"),
)
_DATRAS_ABNORMAL = ("6", "66", "f")


def read_fish(
    source: TableSource,
    *columns: Column,
    immature: Sequence[str] | None = None,
    mature: Sequence[str] | None = None,
) -> tuple[pd.DataFrame, list[str]]:
    """The complete rows, and what a reader should know of them.

    Each row has the `count` of fish that were sampled, and the `weight` that it has in a fit.
    """
    table = source.table(*columns)
    notes: list[str] = []
    readers = {AGE.name: UserTable.whole_numbers, LENGTH.name: _lengths, MASS.name: _masses}
    fish = pd.DataFrame()
    for column in columns:
        if column is MATURITY:
            fish["mature"] = _maturity(table, source.given(column), immature, mature, notes)
        else:
            fish[column.name] = readers[column.name](table, source.given(column))
    sizes = fish.columns.intersection([LENGTH.name, MASS.name])
    if zeros := int((fish[sizes] == 0).to_numpy().sum()):
        fish[sizes] = fish[sizes].mask(fish[sizes] == 0)
        notes.append(f"A length or mass of 0 counts as missing; there are {zeros:,}.")
    count = source.given(COUNT)
    fish["count"] = table.whole_numbers(count) if table.has(count) else 1
    if table.has(count):
        notes.append(f"Each row stands for as many fish as {table.title(count)} says.")
    if _is_datras(table):
        notes.append(
            "Lengths are the lower ends of their classes, in the unit that LngtCode gives."
        )

    complete = fish.dropna().astype({"count": int}).query("count > 0")
    if complete.empty:
        raise InputError(f"{table.path}: no row has all of {', '.join(fish.columns)}")
    if complete["count"].sum() > MAX_FISH:
        raise InputError(f"{table.path}: counts more than the limit of {MAX_FISH:,} fish")
    used = f"{complete['count'].sum():,} fish in {len(complete):,} rows"
    left_out = len(fish) - len(complete)
    return complete.assign(weight=complete["count"].astype(float)), [
        f"{used}; {left_out:,} incomplete rows are left out." if left_out else f"{used}.",
        *notes,
    ]


def _is_datras(table: UserTable) -> bool:
    return table.has(_LENGTH_CODE)


def _codes(table: UserTable, column: Column) -> pd.Series:
    """Cells as codes. A spreadsheet writes the code 1 as 1.0."""
    return table.texts(column).str.casefold().str.replace(r"(?<=\d)[.,]0+$", "", regex=True)


def _lengths(table: UserTable, column: Column) -> pd.Series:
    if not _is_datras(table) or plain(table.title(column)) != "lngtclass":
        return table.numbers(column)
    if column.unit:
        raise InputError(f"{table.path}: LngtCode gives each row's unit; leave out --length-unit")
    classes = table.numbers(column._replace(unit="cm", high=10 * column.high))
    codes = _codes(table, _LENGTH_CODE)
    for row in codes.index[~codes.isin(_CM_BY_LENGTH_CODE) & classes.notna()]:
        raise table.fault(
            row, _LENGTH_CODE, f"{codes[row]!r} should be . or 0 (mm), or 1, 2 or 5 (cm)"
        )
    return classes * codes.map(_CM_BY_LENGTH_CODE)


def _masses(table: UserTable, column: Column) -> pd.Series:
    if plain(table.title(column)) == "indwgt" and not column.unit:
        column = column._replace(unit="g")
    return table.numbers(column)


def _maturity(
    table: UserTable,
    column: Column,
    immature: Sequence[str] | None,
    mature: Sequence[str] | None,
    notes: list[str],
) -> pd.Series:
    codes = _codes(table, column)
    if (immature is None) != (mature is None):
        raise InputError("--immature and --mature: give both, or neither")
    if immature is not None and mature is not None:
        states = [[str(code).strip().casefold() for code in group] for group in (immature, mature)]
        if both := set(states[0]) & set(states[1]):
            raise InputError(f"--immature and --mature: both have {min(both)}")
        ignored = set(codes)
    elif _is_datras(table):
        states, ignored = list(map(list, _DATRAS_STATES)), set(_DATRAS_ABNORMAL)
        notes.append("Stages 1 and 61 are immature, 2–5 and 62–65 mature, and 6 and 66 left out.")
    else:
        states, ignored = list(map(list, _STATES)), set()

    state_of = codes.map({code: state for state, group in enumerate(states) for code in group})
    unknown = codes[state_of.isna() & ~codes.map(is_missing)]
    for row in unknown.index[~unknown.isin(ignored)]:
        found = ", ".join(sorted(set(codes[~codes.map(is_missing)]))[:20])
        remedy = "Say which are which, as in --immature 1 --mature 2,3,4"
        raise table.fault(
            row, column, f"{codes[row]!r} is no known stage. The column has {found}. {remedy}"
        )
    if len(unknown) and immature is not None:
        notes.append(f"The stages {', '.join(sorted(set(unknown)))} are left out.")
    return state_of.astype(float)

"""Fishing mortality by year, from a user's table."""

import pandas as pd

from fishevo._data.user_files.annual import by_year, require_years
from fishevo._data.user_files.by_age import AgeTable, at_ages, long_age_table, read_age_table
from fishevo._data.user_files.columns import FISHING_MORTALITY, Column
from fishevo._data.user_files.grids import read_parts
from fishevo._data.user_files.lowestoft import CONTENTS, is_lowestoft
from fishevo._data.user_files.quantities import AGE, YEAR
from fishevo._data.user_files.table import MissingColumnsError, find_table, table_in
from fishevo._data.user_files.wording import announce, left_out
from fishevo._errors import InputError
from fishevo._fishery.limits import MAX_F
from fishevo._scenarios.schema import MAX_YEARS, FishingSeries

_BY_AGE = "For a table by year and age, or a Lowestoft file, give the `ages` to average."

# FLR's long tables head F `harvest`, or `data` in the rows whose `slot` is `harvest`.
_LONG_F = FISHING_MORTALITY._replace(aliases=("f", "fishing mortality", "harvest", "data"))
_SLOT = Column("slot", ("qname",))


def read_series(series: FishingSeries, first_year: int | None, years: int | None) -> pd.Series:
    """F in the years asked for, or else from the first year with a value to the last."""
    table = _mean_over_ages(series, *series.ages) if series.ages else _annual(series)
    known = table.dropna().index
    if known.empty:
        raise InputError(f"{series.file}: has no year with a value")
    first = known[0] if first_year is None else first_year
    wanted = range(first, first + years if years else known[-1] + 1)
    if not 2 <= len(wanted) <= MAX_YEARS:
        raise InputError(
            f"{series.file}: gives {len(wanted)} years from {first}, not 2 to {MAX_YEARS:,}"
        )
    require_years(series.file, table, wanted)
    notes = list(table.attrs.pop("notes"))
    unused = table.drop(index=wanted)
    is_known = unused.index.isin(known)
    notes += left_out(unused["row"][~is_known], "for lack of a value")
    notes += left_out(unused["row"][is_known], f"as not of the years {first} to {wanted[-1]}")
    announce(series.file, notes)
    return table.drop(columns="row").loc[wanted].mean(axis=1)


def _annual(series: FishingSeries) -> pd.DataFrame:
    year = YEAR._replace(header=series.year_column, flag="year_column:")
    f = FISHING_MORTALITY._replace(header=series.column, flag="column:")
    parts = read_parts(series.file)
    if parts and all(map(is_lowestoft, parts)):
        raise InputError(f"{series.file}: is a Lowestoft file. Give the `ages` to average.")
    try:
        table = table_in(series.file, parts, [year, f])
    except MissingColumnsError as error:
        raise InputError(f"{error} {_BY_AGE}") from None
    if table.has(AGE) and table.texts(year).duplicated().any():
        raise InputError(f"{series.file}: has several rows a year. {_BY_AGE}")
    return by_year(table, [f], year)


def _mean_over_ages(series: FishingSeries, youngest: int, oldest: int) -> pd.DataFrame:
    try:
        table = read_age_table(series.file)
    except MissingColumnsError as not_wide:
        try:
            table = _long(series)
        except MissingColumnsError:
            raise InputError(f"{not_wide}. For one F a year, leave out `ages`.") from None
    else:
        if series.column is not None:
            raise InputError(f"{series.file}: is a table by year and age. Leave out `column`.")
    content = CONTENTS.get(table.type_code or 0, "fishing mortality")
    if content != "fishing mortality":
        raise InputError(
            f"{series.file}: its type code, {table.type_code}, says that it holds {content}, and "
            "not F. A file of F has 12 or 27 as the second number of its second line."
        )
    return at_ages(series.file, table, range(youngest, oldest + 1), 0, MAX_F)


def _long(series: FishingSeries) -> AgeTable:
    f = _LONG_F._replace(header=series.column, flag="column:")
    table = find_table(series.file, [YEAR, AGE, f])
    if table.has(_SLOT):
        table = table.without(table.codes(_SLOT) != "harvest", "as not of the slot `harvest`")
    return long_age_table(table, f)

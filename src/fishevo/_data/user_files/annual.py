"""A user's table with one row a year."""

import re
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from fishevo._data.user_files.columns import AT_AGE, Column, plain
from fishevo._data.user_files.quantities import RECRUIT_AGE, YEAR
from fishevo._data.user_files.table import UserTable, find_table
from fishevo._data.user_files.wording import announce, left_out, listed
from fishevo._errors import InputError


def read_annual(path: Path, columns: Sequence[Column], required_years: range) -> pd.DataFrame:
    """The table sorted by year. Each of `required_years` must have a value in every column."""
    frame = by_year(find_table(path, [YEAR, *columns]), columns)
    require_years(path, frame, required_years)
    empty = frame.drop(columns="row").isna().all(axis=1)
    announce(
        path, [*frame.attrs.pop("notes"), *left_out(frame["row"][empty], "for lack of values")]
    )
    return frame.drop(columns="row").reset_index()


def by_year(table: UserTable, columns: Sequence[Column], year: Column = YEAR) -> pd.DataFrame:
    """The columns and each `row` number, indexed by year in ascending order.

    Its `attrs["notes"]` account for the file's other rows.
    """
    table.require_distinct([year, *columns])
    values = {column.name: table.numbers(column) for column in columns}
    frame = pd.DataFrame({"year": table.whole_numbers(year), **values})
    is_empty = frame.isna().all(axis=1)
    frame, years = frame[~is_empty], frame["year"][~is_empty]
    for row in years.index[years.isna()]:
        raise table.fault(row, year, "is missing")
    for row, value in years[years.duplicated()].items():
        raise table.fault(row, year, f"{value:g} is also in row {(years == value).idxmax()}")
    frame = frame.reset_index().astype({"year": int, "row": int}).set_index("year").sort_index()
    frame.attrs["notes"] = table.without(is_empty, "for lack of a year and values").notes
    return frame


def require_years(path: Path, frame: pd.DataFrame, years: range) -> None:
    """Refuse a gap in a table from `by_year`."""
    for year in years:
        need = f"every year from {years[0]} to {years[-1]} is needed"
        if year not in frame.index:
            raise InputError(f"{path}, year: no row for {year}; {need}")
        for name in frame.columns[frame.loc[year].isna()]:
            row = frame.loc[year, "row"]
            raise InputError(f"{path}, row {row}, {name}: no value for {year}; {need}")


def recruit_age(table: UserTable, recruits: Column) -> int | None:
    """The recruits' age, if their header gives it, as `R(age 1)` does, or a `RecAge` column."""
    ages = {int(age) for age in re.findall(AT_AGE, table.title(recruits), re.IGNORECASE)}
    if table.has(RECRUIT_AGE):
        ages.update(map(int, table.whole_numbers(RECRUIT_AGE).dropna()))
    if len(ages) > 1:
        raise InputError(f"{table.path}: gives the recruits several ages: {listed(sorted(ages))}")
    return ages.pop() if ages else None


def is_by_year_class(table: UserTable, year: Column = YEAR) -> bool:
    """Whether the header says that the years are those of the recruits' birth."""
    return plain(table.title(year)) in ("yearclass", "cohort", "broodyear", "birthyear")

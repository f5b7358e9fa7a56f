"""Tables by year and age, as stock assessments keep them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

from fishevo._data.user_files.annual import by_year
from fishevo._data.user_files.cells import Row
from fishevo._data.user_files.columns import Column, plain
from fishevo._data.user_files.grids import Part, read_parts
from fishevo._data.user_files.headers import Header, find_header
from fishevo._data.user_files.lowestoft import AgeTable, is_lowestoft, read_lowestoft
from fishevo._data.user_files.quantities import AGE, YEAR
from fishevo._data.user_files.table import MissingColumnsError, UserTable, the_only
from fishevo._data.user_files.wording import listed
from fishevo._errors import InputError

__all__ = ["AgeTable", "at_ages", "long_age_table", "read_age_table", "read_by_age"]

_AGE = re.compile(
    r"(?:age|a|x|f)?[ _.]*([0-9]{1,2})(?:[.,]0+)?\s*(\+|\.|[ _.]?plus)?|\+(?P<gp>gp)", re.IGNORECASE
)
_YEAR = re.compile(r"x?((?:1[89]|2[01])[0-9]{2})(?:[.,]0+)?", re.IGNORECASE)
_YEAR_CORNERS = {*YEAR.headers(), "yearage", ""}
_AGE_CORNERS = {*AGE.headers(), "ages", "ageyear", "year", ""}


def read_age_table(path: Path, sheet: str | None = None) -> AgeTable:
    """A Lowestoft file, or a table with years down and ages across, or the other way round."""
    found: list[tuple[Part, AgeTable]] = []
    for part in read_parts(path, sheet):
        if is_lowestoft(part):
            found.append((part, read_lowestoft(path, part)))
        elif header := find_header(part, lambda row: bool(_across(row, _AGE, _YEAR_CORNERS))):
            found.append((part, _ages_across(path, header)))
        elif header := find_header(part, lambda row: bool(_across(row, _YEAR, _AGE_CORNERS))):
            found.append((part, _years_across(path, header)))
    if not found:
        raise MissingColumnsError(
            f"{path}: is neither a table by year and age nor a Lowestoft file"
        )
    return the_only(path, found)


def long_age_table(table: UserTable, value: Column) -> AgeTable:
    """From a table with a row for each year and age, as FLR's `as.data.frame` gives."""
    frame = pd.DataFrame({column.name: table.whole_numbers(column) for column in (YEAR, AGE)})
    for column in (YEAR, AGE):
        for row in frame.index[frame[column.name].isna()]:
            raise table.fault(row, column, "is missing")
    for row in frame.index[frame.duplicated()]:
        raise table.fault(row, AGE, "has been given before for this year. Keep one series.")
    frame = frame.astype(int).assign(value=table.numbers(value)).reset_index()
    values = frame.pivot(index="year", columns="age", values="value")
    return AgeTable(values, False, frame.groupby("year")["row"].min(), None, "", table.notes)


def read_by_age(path: Path, ages: range, low: float, high: float) -> pd.DataFrame:
    """`at_ages` of the table in a file."""
    return at_ages(path, read_age_table(path), ages, low, high)


def at_ages(path: Path, table: AgeTable, ages: range, low: float, high: float) -> pd.DataFrame:
    """One column for each of `ages`, such as "age 5", as from `by_year`.

    A plus group counts as its lowest age.
    """
    if not ages or any(age not in table.values.columns for age in ages):
        present = listed(table.values.columns, 100)
        raise InputError(
            f"{path}: lacks some of the ages {ages.start} to {ages.stop - 1}; it has {present}"
        )
    frame = table.values[list(ages)].rename(columns="age {}".format)
    for name, values in frame.items():
        for year, value in values[(values < low) | (values > high)].items():
            raise InputError(
                f"{path}, row {table.rows[year]}, {name}: {value:g} is out of range: it should "
                f"lie between {low:g} and {high:g}"
            )
    frame.insert(0, "row", table.rows)
    frame.attrs["notes"] = table.notes
    return frame


def _across(titles: Sequence[str], label: re.Pattern[str], corners: set[str]) -> list[int]:
    """The positions of ages or years, if several follow a title that suits the other axis."""
    positions = [i for i, title in enumerate(titles) if label.fullmatch(title)]
    before = [plain(title) for title in titles[: positions[0]]] if len(positions) > 1 else []
    # An untitled column is the other axis only if no column is titled so.
    fits = before and before[-1] in corners and (before[-1] or set(before) & corners == {""})
    return positions if fits else []


def _ages(path: Path, labels: Sequence[str], where: str) -> tuple[list[int], bool]:
    """The ages that the labels stand for, and whether the last is a plus group."""
    ages: list[int] = []
    is_plus = False
    for label in labels:
        match = _AGE.fullmatch(label)
        if not match or (match["gp"] and not ages):
            raise InputError(f"{path}, {where}: {label!r} is not an age")
        age = ages[-1] + 1 if match["gp"] else int(match[1])
        if age in ages:
            raise InputError(f"{path}, {where}: the age {age} is there twice")
        ages.append(age)
        is_plus = bool(match["gp"] or match[2])
    return ages, is_plus


def _ages_across(path: Path, header: Header) -> AgeTable:
    number, titles = header.row
    positions = _across(titles, _AGE, _YEAR_CORNERS)
    ages, is_plus = _ages(path, [titles[i] for i in positions], f"row {number}")
    names = {positions[0] - 1: "year"} | {
        position: f"age {age}" for position, age in zip(positions, ages, strict=True)
    }
    table = _retitled(path, header, names)
    frame = by_year(table, [Column(f"age {age}", ()) for age in ages])
    rows, notes = frame.pop("row"), frame.attrs.pop("notes")
    values = frame.set_axis(ages, axis=1).sort_index(axis=1)
    return AgeTable(values, is_plus, rows, None, "", notes)


def _years_across(path: Path, header: Header) -> AgeTable:
    number, titles = header.row
    positions = _across(titles, _YEAR, _AGE_CORNERS)
    years = {i: _YEAR.sub(r"\1", titles[i]) for i in positions}
    table = _retitled(path, header, {positions[0] - 1: "age"} | years)
    ages, is_plus = _ages(path, table.texts(AGE).tolist(), f"below row {number}")
    columns = {int(year): table.numbers(Column(year, ())) for year in years.values()}
    values = pd.DataFrame(columns).set_axis(ages).T.rename_axis("year").sort_index()
    rows = pd.Series(number, values.index)
    return AgeTable(values.sort_index(axis=1), is_plus, rows, None, "", table.notes)


def _retitled(path: Path, header: Header, names: dict[int, str]) -> UserTable:
    """The table below the header, with these titles by position and no others."""
    number, titles = header.row
    read = [Column(titles[i], (), header=titles[i]) for i in names]
    table = UserTable.below(path, header, read)
    return replace(table, header=Row(number, [names.get(i, "") for i in range(len(titles))]))

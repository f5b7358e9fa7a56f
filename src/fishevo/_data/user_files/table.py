"""Finds the wanted columns in a user's table and reads them."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np
import pandas as pd

from fishevo._data.user_files.cells import Cells, Row, StrayQuoteError
from fishevo._data.user_files.columns import Column, plain
from fishevo._data.user_files.grids import Part, read_parts
from fishevo._data.user_files.headers import (
    Header,
    candidate_rows,
    find_header,
    find_numbered_header,
)
from fishevo._data.user_files.numbers import (
    MISSING_CODES,
    CellError,
    as_code,
    is_missing,
    is_number,
    parse_column,
)
from fishevo._data.user_files.wording import left_out, listed, rows_named
from fishevo._errors import InputError

Found = TypeVar("Found")

_TOTALS, _MOST_TOTALS = ("total", "totals", "grandtotal", "sum", "mean", "average", "arithmean"), 3
_ORDERS = {">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}


class MissingColumnsError(InputError):
    """No row of the file heads all the wanted columns."""


class Condition(NamedTuple):
    """A condition on rows, such as `enc=1`, `sex=F` or `age>=0`."""

    column: Column
    sign: str
    value: str

    @classmethod
    def parse(cls, text: str) -> Self:
        """The condition that `--where` gives."""
        parts = re.fullmatch(r"(.+?)\s*(>=|<=|!=|==|=|>|<)\s*(.*)", text.strip())
        if not parts or (parts[2] in _ORDERS and not _is_decimal(parts[3])):
            raise InputError(f"--where: {text!r} should be like sex=F or 'age>=1'")
        return cls(Column(parts[1], (), header=parts[1]), parts[2], parts[3])

    def __str__(self) -> str:
        return f"{self.column.header}{self.sign}{self.value}"


@dataclass(frozen=True)
class UserTable:
    """A header and the rows below it. Whatever is read from it is indexed by row number.

    `notes` account for every row that is no longer in `body`. With `by_number`, a column's number
    is its position even if another column has that number as its title.
    """

    path: Path
    header: Row
    body: Cells
    notes: tuple[str, ...] = ()
    missing_codes: tuple[float, ...] = MISSING_CODES
    by_number: bool = False

    @classmethod
    def below(cls, path: Path, header: Header, wanted: Sequence[Column]) -> Self:
        """The table that a header starts, without comments, totals and repeated headers."""
        untitled = header.row not in candidate_rows(header.grid)
        try:
            body = header.grid.below(header.row.number)
            table = cls(path, header.row, body, by_number=_all_numbered(wanted))
            table = table._without_comments(wanted)._without_totals()
            table = (table if untitled else table._without_repeated_headers())._rectangular()
        except StrayQuoteError as error:
            raise InputError(f"{path}, {error}") from None
        if not len(table.body):
            raise InputError(f"{path}: has no rows below the header in row {header.row.number}")
        # Without titles, the table starts at a guess, so any row before it may be one of its own.
        above = [row for row in header.grid.head if row.number < header.row.number + untitled]
        width = len(header.row.cells)
        rows = [row.number for row in above if untitled or _has_values(row, width)]
        return replace(table, notes=(*left_out(rows, "above the table"), *table.notes))

    def has(self, column: Column) -> bool:
        """Whether the column is there. One that the user has named counts, so that it is missed."""
        return column.header is not None or bool(self.positions(column))

    def positions(self, column: Column) -> list[int]:
        """Where the column may be, counted from 0."""
        titles = self.header.cells
        return column.positions([""] * len(titles) if self.by_number and column.number else titles)

    def title(self, column: Column) -> str:
        """The column's header as the user wrote it."""
        return self.header.cells[self._position(column)]

    def texts(self, column: Column) -> pd.Series:
        """The cells as they are."""
        return self.body.column(self._position(column))

    def decoded(self, column: Column, meaning: Callable[[str], Any]) -> pd.Series:
        """The `meaning` of each cell, which is worked out once for each distinct spelling."""
        cells = self.texts(column)
        spelling_of, spellings = pd.factorize(cells)
        meanings = pd.Series([meaning(spelling) for spelling in spellings.tolist()])
        return meanings.take(spelling_of).set_axis(cells.index)

    def codes(self, column: Column) -> pd.Series:
        """The cells in the form in which codes are compared, with "" for missing ones."""
        return self.decoded(column, lambda cell: "" if self.is_missing(cell) else as_code(cell))

    def is_missing(self, cell: str) -> bool:
        """Whether the cell says that its value is missing."""
        return is_missing(as_code(cell), self.missing_codes)

    def numbers(self, column: Column, factors: pd.Series | None = None) -> pd.Series:
        """The values in the project's unit, with NaN for missing ones.

        `factors` turn each row into that unit, where the caller knows better than the header.
        """
        cells = self.texts(column)
        try:
            factor = self._factors(column) if factors is None else factors
            parsed = parse_column(cells, self.body.delimiter, self.missing_codes)
        except CellError as error:
            raise self.fault(cells.index[error.index], column, str(error)) from error
        except ValueError as error:
            raise InputError(f"{self.path}, {self._label(column)}: {error}") from error
        values = factor * pd.Series(parsed, cells.index)
        for row in values.index[(values < column.low) | (values > column.high)]:
            limits = f"{column.name} should lie between {column.low:g} and {column.high:g}"
            raise self.fault(row, column, f"{cells[row]} is out of range: {limits}")
        return values

    def whole_numbers(self, column: Column) -> pd.Series:
        """Like `numbers`, for ages, years and counts."""
        values = self.numbers(column)
        for row in values.index[values % 1 > 0]:
            raise self.fault(row, column, f"{values[row]:g} is not a whole number")
        return values

    def meets(self, condition: Condition) -> pd.Series:
        """Which rows meet the condition. `=` compares spellings, so 44E3 is not 44000."""
        column, sign, value = condition
        if sign in _ORDERS:
            return _ORDERS[sign](self.numbers(column), float(value.replace(",", ".")))
        codes = self.decoded(column, as_code)
        equal = codes == as_code(value)
        if not equal.any() and re.fullmatch(r"-?(0|[1-9]\d*)([.,]\d+)?", value):
            # 1 finds 01 and 2.5 finds 2,50, unless two such spellings would be pooled.
            alike = [code for code in codes.unique().tolist() if _same_decimal(code, value)]
            equal = codes.isin(alike if len(alike) == 1 else [])
        return ~equal if sign == "!=" else equal

    def where(self, condition: str) -> Self:
        """The rows that meet a condition such as `enc=1`, `sex=F` or `age>=0`."""
        parsed = Condition.parse(condition)
        kept = self.meets(parsed)
        if not kept.any():
            found = listed(self.texts(parsed.column).unique())
            raise InputError(f"{self.path}: no row has {condition}. The column has {found}.")
        return self.without(~kept, f"by --where {condition}")

    def without(self, unwanted: pd.Series, reason: str) -> Self:
        """The other rows, with a note that counts these and gives the reason."""
        mask = np.asarray(unwanted, bool)
        if not mask.any():
            return self
        notes = (*self.notes, *left_out(self.body.numbers[mask], reason))
        return replace(self, body=self.body.take(~mask), notes=notes)

    def require_distinct(self, columns: Sequence[Column]) -> None:
        """Refuse one column as two quantities, as a slip in a column's number would have it."""
        seen: dict[int, Column] = {}
        for column in columns:
            if (first := seen.setdefault(self._position(column), column)) is not column:
                both = f"cannot be both {first.name} and {column.name}"
                raise InputError(f"{self.path}, {self._label(column)}: {both}")

    def fault(self, row: int, column: Column, cause: str) -> InputError:
        """The error for one cell."""
        return InputError(f"{self.path}, row {row}, {self._label(column)}: {cause}")

    def _label(self, column: Column) -> str:
        title, position = self.title(column), self._position(column)
        return title if title and title != str(position + 1) else f"column {position + 1}"

    def _position(self, column: Column) -> int:
        positions = self.positions(column)
        if not positions:
            raise _not_found(self.path, [column], self.header)
        if len(positions) > 1:
            rivals = " and ".join(repr(self.header.cells[i]) for i in positions)
            numbers = " or ".join(str(i + 1) for i in positions)
            remedy = f". Choose with {column.flag} {numbers}." if column.flag else ""
            where = f"{self.path}, row {self.header.number}"
            raise InputError(f"{where}: {rivals} could each be {column.name}{remedy}")
        return positions[0]

    def _factors(self, column: Column) -> float | pd.Series:
        """What gives the project's unit: one factor, or one a row if the unit has a column."""
        title = self.title(column)
        units = self.unit_column(column)
        if units is None:
            return column.factor(title)
        factors = self.decoded(units, column.factor_of).astype(float)
        has_value = ~self.decoded(column, self.is_missing)
        if stated := column.stated_unit(title):
            factors = factors.mask(self.codes(units) == "", column.units[stated])
            cause = f"is not {stated}, which the header or {column.flag}-unit gives for {title}"
            wrong = has_value & (factors != column.units[stated])
        else:
            cause, wrong = f"is none of {listed(column.units)}", has_value & factors.isna()
        for row in factors.index[wrong]:
            raise self.fault(row, units, f"{self.texts(units)[row]!r} {cause}")
        return factors

    def unit_column(self, column: Column) -> Column | None:
        """One such as `length_unit`, or one called `unit` that holds units of this quantity."""
        if "" in column.units and len(set(column.units.values())) == 1:
            return None
        own = column.unit_headers(self.title(column))
        for accepted in (own, {"unit", "units"}):
            for title in self.header.cells:
                units = Column(title, (), header=title)
                if plain(title) in accepted and (
                    accepted is own or self.decoded(units, column.factor_of).notna().any()
                ):
                    return units
        return None

    def _without_comments(self, wanted: Sequence[Column]) -> Self:
        """A line that starts with # is a comment, unless # is how the first column is written."""
        first = self.body.column(0)
        marked = first.str.startswith("#") & (first.str.upper() != "#N/A")
        if not marked.any():
            return self
        is_read = any(0 in self.positions(column) for column in wanted if not column.of_codes)
        like_row = marked & (self.body.widths >= len(self.header.cells)) & (first != "#")
        like_row &= ~first.str.startswith("# ") | (like_row.mean() > 0.9)
        if not is_read and 2 * like_row.sum() >= (like_row | ~marked).sum():
            marked &= ~like_row
        return self.without(marked, "as comments, which start with #")

    def _without_totals(self) -> Self:
        """A spreadsheet's closing row of sums is no fish. A label that repeats is a category."""
        first = self.body.column(0)
        labels = [cell for cell in first.iloc[-_MOST_TOTALS:] if plain(cell) in _TOTALS]
        once = [label for label in labels if (first == label).sum() == 1]
        return self.without(first.isin(once), "as totals or means") if once else self

    def _without_repeated_headers(self) -> Self:
        """A header repeats where tables have been pasted together."""
        repeats = self.body
        for position, title in enumerate(self.header.cells):
            if title and len(repeats):
                repeats = repeats.take((repeats.column(position) == title).to_numpy())
        return self.without(np.isin(self.body.numbers, repeats.numbers), "as repeats of the header")

    def _rectangular(self) -> Self:
        """A surplus cell, or one too few between spaces, would put values in the wrong column."""
        body, width = self.body, len(self.header.cells)
        if body.delimiter is None:
            return self
        is_short = body.widths < width
        for index in np.flatnonzero(body.filled_beyond(width) | is_short & (body.delimiter == " ")):
            hint = " Decimal commas need semicolons between the cells." * (body.delimiter == ",")
            raise InputError(
                f"{self.path}, row {body.numbers[index]}: has {body.widths[index]} cells, but the "
                f"table has {width} columns.{hint}"
            )
        short = body.take(body.widths < len(np.trim_zeros(list(map(len, self.header.cells)), "b")))
        if not len(short):
            return self
        for row in short.numbers[short.enclose_delimiter()]:
            raise StrayQuoteError(row)
        note = f"The last cells are lacking in {rows_named(short.numbers)}, and count as empty."
        return replace(self, notes=(*self.notes, note))


def find_table(path: Path, columns: Sequence[Column], sheet: str | None = None) -> UserTable:
    """The table whose header has all these columns."""
    return table_in(path, read_parts(path, sheet), columns)


def table_in(path: Path, parts: Sequence[Part], columns: Sequence[Column]) -> UserTable:
    """Like `find_table`, for a file that has been read."""
    headers = [(part, header) for part in parts if (header := header_in(part, columns))]
    if headers:
        filled = [found for found in headers if any(map(found[1].has_values, columns))]
        return UserTable.below(path, the_only(path, filled or headers), columns)
    if _all_numbered(columns):
        numbers = listed(str(column.number) for column in columns)
        raise InputError(f"{path}: found no row with values in the columns {numbers}")
    closest, lacking = None, list(columns)
    named = [column for column in columns if column.number is None]
    for row in (row for part in parts for grid in part.grids for row in candidate_rows(grid)):
        absent = [column for column in columns if not column.positions(row.cells)]
        if len(absent) < len(lacking) and any(column not in absent for column in named):
            closest, lacking = row, absent
    raise _not_found(path, lacking if closest else named or columns, closest)


def header_in(part: Part, columns: Sequence[Column]) -> Header | None:
    """The part's header, if it has all these columns."""
    if _all_numbered(columns):
        return find_numbered_header(part, columns)
    return find_header(part, lambda titles: all(column.positions(titles) for column in columns))


def the_only(path: Path, found: Sequence[tuple[Part, Found]]) -> Found:
    """What was found, if in one part alone. Between sheets, we do not guess."""
    if len(found) > 1:
        names = " and ".join(repr(part.name) for part, _ in found)
        raise InputError(f"{path}: the sheets or parts {names} all have these columns. Keep one.")
    return found[0][1]


def _all_numbered(columns: Sequence[Column]) -> bool:
    return bool(columns) and all(column.number for column in columns)


def _has_values(row: Row, width: int) -> bool:
    """Whether a row above the header could be one of the table's, and is no mere title."""
    return len(row.cells) == width and 2 * sum(map(is_number, row.cells)) >= width


def _is_decimal(text: str) -> bool:
    return bool(re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", text, re.ASCII))


def _same_decimal(code: str, value: str) -> bool:
    is_plain = _is_decimal(code) and "e" not in code
    return is_plain and float(code.replace(",", ".")) == float(value.replace(",", "."))


def _not_found(path: Path, columns: Sequence[Column], closest: Row | None) -> InputError:
    wanted = "; ".join(map(_description, columns))
    seen = f" Row {closest.number} has: {listed(closest.cells, 80)}." if closest else ""
    flags = [column.flag for column in columns if column.flag]
    remedy = f" Give a header, or a column's number, with {' and '.join(flags)}." if flags else ""
    return MissingColumnsError(f"{path}: found no column for {wanted}.{seen}{remedy}")


def _description(column: Column) -> str:
    if column.header is not None:
        return repr(column.header)
    others = [alias for alias in column.aliases if alias != column.name]
    return f"{column.name} (or {', '.join(others)})" if others else column.name

"""Finds the row that heads a table, and the delimiter that goes with it."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from fishevo._data.user_files.cells import Lines, Row
from fishevo._data.user_files.columns import Column, plain
from fishevo._data.user_files.grids import Grid, Part
from fishevo._data.user_files.numbers import is_missing, is_number
from fishevo._data.user_files.quantities import YEAR

_YEAR = re.compile(r"(1[89]|2[01])\d\d")


class Header(NamedTuple):
    """A table's titles. Its rows are those of the grid after `row.number`."""

    grid: Grid
    row: Row

    def has_values(self, column: Column) -> bool:
        """Whether a number follows under the column's title, as none does in a text about it."""
        below = (row.cells for row in self.grid.head if row.number > self.row.number)
        at = column.positions(self.row.cells)
        return any(is_number(cells[i]) for cells in below for i in at if i < len(cells))


def find_header(part: Part, heads_table: Callable[[list[str]], bool]) -> Header | None:
    """The header whose titles pass the test. A line that starts with # is the last resort."""
    for in_comments in (False, True):
        found = []
        for grid in part.grids:
            if header := _last_before_values(grid, heads_table, in_comments):
                if _is_rectangular(header):
                    return header
                found.append(header)
        if found:
            return found[0]
    return None


def find_numbered_header(part: Part, columns: Sequence[Column]) -> Header | None:
    """The table that starts at the first row with values in columns that are given by number.

    A row of words above it gives the titles, since they may hold units. Otherwise each column's
    number is its title.
    """
    width = max(2, *(column.number or 0 for column in columns))
    numeric = [column.number - 1 for column in columns if column.number and not column.of_codes]
    for grid in part.grids:
        for index, row in enumerate(grid.head):
            if len(row.cells) < width or _is_split_wrongly(row) or row.cells[0].startswith("# "):
                continue
            values = [row.cells[i] for i in numeric if not is_missing(row.cells[i])]
            if not values or not all(map(is_number, values)):
                continue
            above = [Row(other.number, _titles(grid, other, row)) for other in grid.head[:index]]
            if titled := [other for other in above if _may_head(other, row, numeric, grid)]:
                return Header(grid, min(reversed(titled), key=_unlikeness_to_header))
            widest = max(len(other.cells) for other in grid.head if other.number >= row.number)
            count = len(row.cells) if grid.delimiter in (" ", ",") else widest
            return Header(grid, Row(row.number - 1, [str(i + 1) for i in range(count)]))
    return None


def candidate_rows(grid: Grid) -> Iterator[Row]:
    """Each of the first rows as a header: with one title for each cell of the row below."""
    for index, row in enumerate(grid.head):
        if not _is_split_wrongly(row):
            following = grid.head[index + 1 :]
            below = next((other for other in following if other.cells[0] != "#"), None)
            yield Row(row.number, _titles(grid, row, below) if below else row.cells)


def _last_before_values(
    grid: Grid, heads_table: Callable[[list[str]], bool], in_comments: bool
) -> Header | None:
    """A title or a remark above the header may well name the same columns."""
    header = None
    comments = {row.number for row in grid.head if row.cells[0].startswith("#")}
    for row in candidate_rows(grid):
        if header and any(map(is_number, row.cells)):
            break
        if (in_comments or row.number not in comments) and heads_table(row.cells):
            header = Header(grid, row)
    return header


def _may_head(titles: Row, row: Row, numeric: Sequence[int], grid: Grid) -> bool:
    surplus = len(titles.cells) - len(row.cells)
    if surplus < 0 or (surplus and grid.delimiter == " "):
        return False
    wanted = [titles.cells[i] for i in numeric]
    return not any(map(is_missing, wanted)) and not re.match(r"\W*\d", wanted[0])


def _unlikeness_to_header(row: Row) -> tuple[bool, bool]:
    return any(map(is_number, row.cells)), row.cells[0].startswith("# ")


def _is_split_wrongly(row: Row) -> bool:
    """As when cells are parted by a comma and a tab, and were split at the tab."""
    return len(row.cells) > 1 and all(cell.endswith((",", ";", "|")) for cell in row.cells[:-1])


def _is_rectangular(header: Header) -> bool:
    below = (row.cells for row in header.grid.head if row.number > header.row.number)
    return all(len(cells) == len(header.row.cells) for cells in below if cells[0][:1] != "#")


def _titles(grid: Grid, row: Row, below: Row) -> list[str]:
    titles = row.cells
    if grid.delimiter == " ":
        titles = _with_brackets_joined(titles)
        if titles[0] == "#" and len(titles) > len(below.cells):  # It only marks the header.
            titles = titles[1:]
    # R writes the names of rows without a title. Those of an assessment's tables are the years.
    is_year = _YEAR.fullmatch(below.cells[0]) and YEAR.headers().isdisjoint(map(plain, titles))
    lacks_one = len(below.cells) == len(titles) + 1 and below.cells[-1]
    if grid.delimiter in (" ", "\t") and lacks_one and (is_year or _starts_quoted(grid, below)):
        titles = ["", *titles]
    return ["year", *titles[1:]] if is_year and not titles[0] else titles


def _with_brackets_joined(words: list[str]) -> list[str]:
    """Spaces in or before brackets part no titles: `R(age 1) SSB (t)` has two."""
    titles = words[:1]
    for word in words[1:]:
        is_open = titles[-1].count("(") > titles[-1].count(")")
        if is_open or word.startswith(("(", "[")):
            titles[-1] += f" {word}"
        else:
            titles.append(word)
    return titles


def _starts_quoted(grid: Grid, row: Row) -> bool:
    content = grid.part.content
    return isinstance(content, Lines) and content.line(row.number).startswith('"')

"""The cells of many rows, kept in one Arrow array, and how lines of text are split into them."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from fishevo._data.user_files.numbers import is_number

Integers = NDArray[np.int32]
Mask = NDArray[np.bool_]

_MOST_LINES_IN_A_ROW = 100
_HIDDEN = "\0"  # stands for a delimiter between quotation marks; no decoded text has it


class Row(NamedTuple):
    """The cells of one row, with the number that an editor or a spreadsheet shows for it."""

    number: int
    cells: list[str]


class StrayQuoteError(ValueError):
    """A quotation mark in the row would swallow other cells or rows."""

    def __init__(self, row: int) -> None:
        super().__init__(
            f"row {row}: a quotation mark opens a cell, and would swallow what follows. Remove "
            "it, or close it within its cell and line."
        )


@dataclass(frozen=True)
class Cells:
    """Rows of text. Row i is numbered `numbers[i]`, and has `widths[i]` values from `starts[i]`.

    With a `delimiter`, the values are as in the file, and lose their quotation marks when read.
    """

    numbers: Integers
    starts: Integers
    widths: Integers
    values: pa.Array
    delimiter: str | None

    @classmethod
    def of_lists(cls, numbers: Integers, lists: pa.Array, delimiter: str | None) -> Self:
        """From an Arrow array of lists of text."""
        offsets = lists.offsets.to_numpy()
        return cls(numbers, offsets[:-1], np.diff(offsets), lists.values, delimiter)

    @classmethod
    def of_rows(cls, rows: Sequence[Row]) -> Self:
        """From rows that are split already."""
        lists = pa.array([row.cells for row in rows], pa.list_(pa.string()))
        return cls.of_lists(np.array([row.number for row in rows], np.int32), lists, None)

    def __len__(self) -> int:
        return len(self.numbers)

    def take(self, which: Mask | slice) -> Self:
        """Some of the rows."""
        numbers, starts, widths = self.numbers[which], self.starts[which], self.widths[which]
        return replace(self, numbers=numbers, starts=starts, widths=widths)

    def column(self, position: int) -> pd.Series:
        """The cells at a position, by row number. A row that ends before it gives empty text."""
        texts = self._texts(pa.array(self.starts + position, mask=self.widths <= position))
        return pd.Series(texts, dtype=str).set_axis(pd.Index(self.numbers, name="row"))

    def rows(self) -> list[Row]:
        """The rows as Python's objects, which suits only a few of them."""
        texts = iter(self._texts(self._indices_from(0)[1]).to_pylist())
        sizes = zip(self.numbers.tolist(), self.widths.tolist(), strict=True)
        return [Row(number, list(islice(texts, width))) for number, width in sizes]

    def filled_beyond(self, width: int) -> Mask:
        """Which rows have something in a cell after the first `width`."""
        owners, indices = self._indices_from(width)
        is_filled = _mask(pc.not_equal(self._texts(indices), ""))
        return np.bincount(owners[is_filled], minlength=len(self)) > 0

    def enclose_delimiter(self) -> Mask:
        """Which rows have a delimiter between quotation marks."""
        so_far = np.append(0, np.cumsum(_mask(pc.match_substring(self.values, _HIDDEN))))
        return np.asarray(so_far[self.starts + self.widths] > so_far[self.starts])

    def _indices_from(self, position: int) -> tuple[Integers, Integers]:
        """For each cell at or after a position: its row's index, and its own among the values."""
        counts = np.maximum(self.widths - position, 0)
        owners = np.repeat(np.arange(len(self), dtype=np.int32), counts)
        firsts = self.starts + position - (np.cumsum(counts, dtype=np.int32) - counts)
        return owners, np.add(firsts[owners], np.arange(len(owners)), dtype=np.int32)

    def _texts(self, indices: pa.Array) -> pa.Array:
        texts = pc.utf8_trim_whitespace(self.values.take(indices).fill_null(""))
        if self.delimiter and pc.any(quoted := pc.starts_with(texts, '"')).as_py():
            inner = pc.replace_substring(pc.utf8_slice_codeunits(texts, 1, -1), '""', '"')
            inner = pc.utf8_trim_whitespace(pc.replace_substring(inner, _HIDDEN, self.delimiter))
            return pc.if_else(quoted, inner, texts)
        return texts


class Lines(NamedTuple):
    """Lines of text in an Arrow array, with their numbers in the file."""

    numbers: Integers
    texts: pa.Array

    @classmethod
    def of(cls, text: str) -> Self:
        """The lines of a text that are not blank."""
        texts = pc.split_pattern(pa.array([text], pa.string()), "\n").values
        lines = cls(np.arange(1, len(texts) + 1, dtype=np.int32), texts)
        return lines.take(lines.matching(r"\S"))

    def line(self, number: int) -> str:
        """The line with this number."""
        return str(self.texts[int(np.searchsorted(self.numbers, np.int32(number)))].as_py())

    def matching(self, pattern: str) -> Mask:
        """Which lines have a match of the regular expression."""
        return _mask(pc.match_substring_regex(self.texts, pattern))

    def take(self, which: Mask | slice) -> Self:
        """Some of the lines."""
        if isinstance(which, slice):
            return type(self)(self.numbers[which], self.texts[which])
        return self if which.all() else type(self)(self.numbers[which], self.texts.filter(which))

    def split(self, delimiter: str, forgiving: bool = False) -> Cells:
        """The rows that are not empty. A space as the delimiter stands for any spaces and tabs.

        A stray quotation mark is a `StrayQuoteError`, or if `forgiving` an ordinary character.
        """
        lines = self
        if delimiter == " ":
            spaced = pc.replace_substring(lines.texts, "\t", " ")
            lines = Lines(lines.numbers, pc.ascii_trim_whitespace(spaced))
        if lines.matching('"').any():
            texts = _regularly_quoted(lines, delimiter, forgiving)
            lines = Lines(lines.numbers, _with_quoted_delimiters_hidden(texts, delimiter))
        lines = lines.take(lines.matching(f'[^\\s\\x00"{delimiter}]'))
        if delimiter == " ":
            return Cells.of_lists(lines.numbers, pc.ascii_split_whitespace(lines.texts), delimiter)
        return Cells.of_lists(lines.numbers, pc.split_pattern(lines.texts, delimiter), delimiter)


def _mask(booleans: pa.Array) -> Mask:
    return np.asarray(booleans.to_numpy(zero_copy_only=False))


def _regular_row(delimiter: str) -> str:
    """The regular expression of a row whose quotation marks only ever enclose whole cells."""
    padding = {" ": "", "\t": " *"}.get(delimiter, r"[ \t]*")
    cell = f'(?:{padding}"(?:[^"]|"")*"{padding}|[^"{delimiter}]*)'
    return f"^{cell}(?:[{delimiter}]{cell})*$"


def _regularly_quoted(lines: Lines, delimiter: str, forgiving: bool) -> pa.Array:
    """The lines, each rewritten as a `_regular_row` if it is none.

    A row that spans several lines moves to the last of them, and leaves the others empty.
    """
    rewritten: dict[int, str] = {}
    for index in np.flatnonzero(~lines.matching(_regular_row(delimiter))).tolist():
        if index in rewritten:
            continue
        line = lines.texts[index].as_py()
        is_comment = line.lstrip().startswith("#")
        row = _row_from(lines.texts, index, delimiter)
        if row is None and not (forgiving or is_comment):
            raise StrayQuoteError(lines.numbers[index])
        cells, span = row or (line.split(None if delimiter == " " else delimiter), 1)
        quoted = ('"' + " ".join(cell.replace('"', '""').split()) + '"' for cell in cells)
        rewritten |= dict.fromkeys(range(index, index + span), "")
        rewritten[index + span - 1] = delimiter.join(quoted)
    changed = np.zeros(len(lines.texts), bool)
    changed[list(rewritten)] = True
    return pc.replace_with_mask(lines.texts, changed, pa.array(rewritten.values(), pa.string()))


def _row_from(texts: pa.Array, index: int, delimiter: str) -> tuple[list[str], int] | None:
    """The cells of the row that starts at a line, and its number of lines, unless it is stray."""
    end = min(index + _MOST_LINES_IN_A_ROW, len(texts))
    tab = "\t" if delimiter == "\t" else " "  # The reader skips only spaces before a mark.
    following = (texts[i].as_py().replace("\t", tab) + "\n" for i in range(index, end))
    reader = csv.reader(chain(following, ["\n"]), delimiter=delimiter, skipinitialspace=True)
    try:
        cells = next(reader)
    except csv.Error:
        return None
    span = reader.line_num
    if span == 1:
        return cells, span
    whole = "\n".join(texts[index : index + span].to_pylist())
    if span > end - index or not re.fullmatch(_regular_row(delimiter), whole):
        return None
    # Two stray marks make a valid cell of many lines. Its lines then look like rows.
    enclosed = [line.split(delimiter) for c in cells if "\n" in c for line in c.split("\n")]
    swallows = any(len(row) > 1 and any(is_number(c.strip()) for c in row) for row in enclosed)
    return None if swallows else (cells, span)


def _with_quoted_delimiters_hidden(texts: pa.Array, delimiter: str) -> pa.Array:
    texts = pa.concat_arrays([texts])  # A slice's buffer also holds the lines outside it.
    _, offsets, data = texts.buffers()
    characters = np.frombuffer(data, np.uint8).copy()
    is_quoted = np.logical_xor.accumulate(characters == ord('"'))
    characters[is_quoted & (characters == ord(delimiter))] = ord(_HIDDEN)
    return pa.StringArray.from_buffers(len(texts), offsets, pa.py_buffer(characters))

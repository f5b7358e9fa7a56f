"""Lowestoft files by year and age: whatever SAM's `read.ices` or FLCore's `readVPAFile` reads.

After a title come a line with the sex and the type code, the first and last year, the first and
last age, a layout code, and the values.
"""

import re
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishevo._data.user_files.cells import Row
from fishevo._data.user_files.grids import Part
from fishevo._data.user_files.numbers import CellError, parse_numbers
from fishevo._data.user_files.wording import left_out
from fishevo._errors import InputError

# FLCore writes F as 12 and numbers as 13, and reads them as 27 and 28.
CONTENTS = {
    1: "landings",
    2: "catch or landings numbers",
    3: "catch or landings weights",
    4: "stock weights",
    5: "natural mortality",
    6: "maturity",
    7: "the share of F before spawning",
    8: "the share of M before spawning",
    9: "F at the oldest age alone",
    10: "F in the last year alone",
    12: "fishing mortality",
    13: "stock numbers",
    21: "discards",
    22: "discard numbers",
    23: "discard weights",
    24: "catch",
    25: "catch numbers",
    26: "catch weights",
    27: "fishing mortality",
    28: "stock numbers",
}

_MAX_CELLS, _MAX_LINES, _OLDEST = 1_000_000, 110_000, 200
_LINES_SEARCHED = 8

# SAM's `write.ices` gives every file the type code 2, and its own name as a title.
_WRITTEN_BY_SAM = re.compile(r"(?:.*[/\\])?(.*?)(?:\.\w+)? auto written", re.IGNORECASE)
_CODE_BY_SAM_NAME = {"cw": 3, "lw": 3, "dw": 23, "sw": 4, "nm": 5, "mo": 6, "pf": 7, "pm": 8}
_CODE_BY_SAM_NAME |= dict.fromkeys(("f", "fay", "faa", "fatage", "fage", "harvest"), 27)
_CODE_BY_SAM_NAME |= dict.fromkeys(("n", "nay", "naa", "natage", "ntable"), 28)


class AgeTable(NamedTuple):
    """Values with a row a year and a column an age, and what their file says of them.

    `rows` has each year's row number in the file. `type_code` is a Lowestoft file's, and
    `plus_group` says that the last age is written like `15+`.
    """

    values: pd.DataFrame
    plus_group: bool
    rows: pd.Series
    type_code: int | None
    title: str
    notes: tuple[str, ...]


class _Head(NamedTuple):
    """`first` and `end` index the lines with the years and the first values."""

    first: int
    end: int
    numbers: list[int]


def is_lowestoft(part: Part) -> bool:
    """Whether the part starts with the format's header."""
    return _head(_content(part.lines(100))) is not None


def read_lowestoft(path: Path, part: Part) -> AgeTable:
    """The table of a part that `is_lowestoft`, with any short layout filled out."""
    all_lines = part.lines(_MAX_LINES + 1)
    lines = _content(all_lines)
    head = _head(lines)
    assert head is not None
    first_year, last_year, youngest, oldest, layout = head.numbers
    years, ages = range(first_year, last_year + 1), range(youngest, oldest + 1)
    (years_row, years_text), layout_row = lines[head.first], lines[head.end - 1][0]
    if not 0 < len(years) * len(ages) <= _MAX_CELLS or len(all_lines) > _MAX_LINES:
        raise InputError(f"{path}, row {years_row}: the years and ages make no usable table")

    # 1 is the full table, 2 one row for all years, 3 one value for all, and 5 one value a year.
    shapes = {1: (len(years), len(ages)), 2: (1, len(ages)), 3: (1, 1), 5: (len(years), 1)}
    if layout not in shapes:
        raise InputError(f"{path}, row {layout_row}: {layout} is not a Lowestoft layout")
    height, width = shapes[layout]
    body = _split(lines[head.end :], width, by_commas="," in years_text)
    if layout == 2 and body and len(body[0].cells) < width:  # FLCore lets the row wrap.
        body = [Row(body[0].number, list(chain.from_iterable(row.cells for row in body)))]
    if len(body) < height:
        raise InputError(
            f"{path}: has {len(body)} rows of values, and its header promises {height}"
        )
    values, notes = _values(path, body[:height], width, years, ";" in lines[head.end][1])
    comments = [n for n, text in all_lines if n > layout_row and text.lstrip().startswith("#")]
    notes += left_out(comments, "as comments, which start with #")
    surplus = [row.number for row in body[height:]]
    notes += left_out(surplus, f"beyond the {height} that the header promises")

    index = pd.Index(list(years), name="year")
    rows = np.broadcast_to([row.number for row in body[:height]], len(years))
    filled = np.broadcast_to(values, (len(years), len(ages)))
    title = all_lines[0][1].strip(' \t,;"') if all_lines[0][0] < years_row - 1 else ""
    code = _type_code(lines[head.first - 1][1] if head.first else "", title)
    frame = pd.DataFrame(filled.copy(), index, list(ages))
    return AgeTable(frame, False, pd.Series(rows.copy(), index), code, title, notes)


def _content(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """The lines without comments and quotation marks, but for those that leaves empty."""
    bare = ((number, text.partition("#")[0].replace('"', "").strip()) for number, text in lines)
    return [(number, text) for number, text in bare if text.strip(",; \t")]


def _leading_integers(text: str) -> list[int]:
    integers = []
    for word in re.findall(r"[^\s,;]+", text[:1000]):
        if not (whole := re.fullmatch(r"([0-9]{1,5})(\.0*)?", word)):
            break
        integers.append(int(whole[1]))
    return integers


def _head(lines: list[tuple[int, str]]) -> _Head | None:
    integers = [_leading_integers(text) for _, text in lines[:_LINES_SEARCHED]]
    for first, (number, _) in enumerate(lines[: len(integers)]):
        three = integers[first : first + 3]
        shape = list(map(len, three))
        in_place = number == 3 and bool(shape[0]) and three[0][0] >= 1000
        if in_place:
            # SAM takes the next five numbers, however lines 3 to 5 share them.
            three = three[: sum(n <= 5 for n, _ in lines[first : first + 3])]
        numbers = list(chain.from_iterable(three))
        is_head = shape == [2, 2, 1] and number > 2
        if is_head and len(numbers) < 5:  # Blank lines or comments come in between.
            three = integers[first : first + 3]
            numbers = list(chain.from_iterable(three))
        is_head |= in_place and (len(numbers) == 5 or (shape[:2] == [2, 2] and len(numbers) > 5))
        if is_head and max(numbers[2:5]) <= _OLDEST:
            return _Head(first, first + len(three), numbers[:5])
    return None


def _type_code(line: str, title: str) -> int | None:
    integers = _leading_integers(line)
    code = integers[1] if len(integers) > 1 else None
    if code == 2 and (name := _WRITTEN_BY_SAM.fullmatch(title)):
        return _CODE_BY_SAM_NAME.get(name[1].casefold(), code)
    return code


def _split(lines: list[tuple[int, str]], width: int, by_commas: bool) -> list[Row]:
    """Commas part the values if the header's do, or if they cannot be decimal commas."""
    texts = [text for _, text in lines]
    by_commas |= any(re.search(r",\s|,,|,$|\.\d*,|,\d*,\d*,\d{1,2}\b", text) for text in texts)
    by_commas |= width > 1 and not any(re.search(r"[\s;]", text) for text in texts)
    between = r"\s*[,;]\s*|\s+" if by_commas else r"\s*;\s*|\s+"
    rows = [Row(number, re.split(between, text)) for number, text in lines]
    for row in rows:
        while len(row.cells) > width and not row.cells[-1]:
            row.cells.pop()
    return rows


def _values(
    path: Path, rows: list[Row], width: int, years: range, has_semicolons: bool
) -> tuple[np.ndarray, tuple[str, ...]]:
    """The first `width` values of each row. Unequal rows would be values under the wrong age."""
    found = len(rows[0].cells)
    for row in rows:
        if len(row.cells) < width or len(row.cells) != found:
            expected = width if len(row.cells) < width else f"{found} as the first row has"
            raise InputError(
                f"{path}, row {row.number}: has {len(row.cells)} values, not {expected}"
            )
    labelled = found > width and [row.cells[0] for row in rows] == list(map(str, years))
    cells = [cell for row in rows for cell in row.cells[labelled : labelled + width]]
    try:
        # Fortran writes exponents with a D.
        texts = [re.sub(r"(?<=[\d.])[dD](?=[+-]?\d)", "e", cell) for cell in cells]
        numbers = parse_numbers(texts, ";" if has_semicolons else None)
    except CellError as error:
        raise InputError(f"{path}, row {rows[error.index // width].number}: {error}") from None
    notes = ["The first column holds the years."] * labelled
    if surplus := found - width - labelled:
        notes.append(f"The header promises {width} values a row; {surplus} more are left out.")
    return np.reshape(numbers, (len(rows), width)), tuple(notes)

"""The sections of Stock Synthesis's Report.sso, under the same names in versions 3.24 and 3.30."""

import re
from pathlib import Path

import pandas as pd

from fishevo._data.user_files.text import decode, read_bytes
from fishevo._errors import InputError

_RENAMED = {"gender": "sex", "year": "yr", "int_age": "age", "mat_f_wtatage": "mat_bio"}
_LINES_BEFORE_HEADER = 12


class Report:
    """A report's text. Tables have names in lower case, and whole numbers for the ages."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = decode(read_bytes(path), path)

    def find(self, pattern: str) -> re.Match[str] | None:
        """The first line that starts with the pattern."""
        return re.search(rf"\n ?{pattern}", self.text)

    def optional(self, title: str, *columns: str) -> pd.DataFrame | None:
        """The table with these columns below a title, if it has any rows."""
        for match in re.finditer(rf"\n{title}[^\n]*\n\s*", self.text):
            end = self.text.find("\n\n", match.end())
            lines = self.text[match.end() : end if end >= 0 else None].split("\n")
            for i, line in enumerate(lines[:_LINES_BEFORE_HEADER]):
                header = [_RENAMED.get(word, word) for word in line.lower().split()]
                if set(columns) <= set(header):
                    return _table(header, lines[i + 1 :])
        return None

    def table(self, title: str, *columns: str) -> pd.DataFrame:
        """Like `optional`, for a table that we cannot do without."""
        table = self.optional(title, *columns)
        if table is None:
            name = re.match(r"\w+", title)
            raise InputError(
                f"{self.path}: has no table {name and name[0]}. Give the Report.sso of a finished "
                "run of version 3.24 or 3.30, with detailed output set to 1 in starter.ss"
            )
        return table


def _table(header: list[str], lines: list[str]) -> pd.DataFrame | None:
    rows = []
    for line in lines:
        cells = line.split()
        if line.startswith("#"):
            continue
        if len(cells) < len(header) / 2:
            break
        rows.append(cells[: len(header)] + [""] * (len(header) - len(cells)))
    if not rows:
        return None
    table = pd.DataFrame(rows, dtype=object)
    columns = {}
    for position, name in enumerate(header):
        words = name in ("era", "beg/mid", "type", "factor")
        cells = table[position]
        columns[int(name) if name.isdigit() else name] = cells if words else _numbers(cells)
    return pd.DataFrame(columns)


def _numbers(cells: pd.Series) -> pd.Series:
    try:
        return cells.astype(float)
    except ValueError:
        return pd.to_numeric(cells, errors="coerce").astype(float)

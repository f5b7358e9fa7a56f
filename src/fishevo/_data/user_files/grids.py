"""The parts of a file that may each hold a table: sheets, members of an archive, DATRAS blocks."""

import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishevo._data.user_files.cells import Cells, Lines, Row
from fishevo._data.user_files.text import decode, read_bytes, read_within_limit
from fishevo._data.user_files.workbooks import WorkbookError, read_sheets
from fishevo._errors import InputError

ROWS_SEARCHED_FOR_HEADER = 100

_MAX_LINES = 10_000_000
_LONGEST_HEADER = 100_000
_DELIMITERS = ("\t", ";", ",", "|", " ")
_ZIP, _OLD_WORKBOOK, _GZIP = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b"
_IN_WORKBOOKS = {"[Content_Types].xml", "content.xml"}
_TABLE_SUFFIXES = {".csv", ".tsv", ".tab", ".txt", ".dat", ".xlsx", ".xls", ".ods", ""}
_DATRAS_HEADER = r'(?i)^[\s"]*Record_?(Type|Header)\b'


@dataclass(frozen=True)
class Part:
    """A sheet or a text. `name` tells it from the other parts of its file, if there are any."""

    name: str
    content: Cells | Lines

    @cached_property
    def grids(self) -> list["Grid"]:
        """The ways to see the part as rows: a text may be split at any usual delimiter."""
        if isinstance(self.content, Cells):
            return [Grid(self, None)]
        return [Grid(self, delimiter) for delimiter in _DELIMITERS]

    def lines(self, most: int) -> list[tuple[int, str]]:
        """The first lines that are not blank, with their numbers.

        Tabs part a sheet's cells, and its empty cells are NA, so that the others keep their place.
        """
        first = self.content.take(slice(most))
        if isinstance(first, Lines):
            return list(zip(first.numbers.tolist(), first.texts.to_pylist(), strict=True))
        rows = first.rows()
        margin = min((_filled(row)[0] for row in rows[1:]), default=0)
        spans = (row.cells[min(margin, _filled(row)[0]) : _filled(row)[-1] + 1] for row in rows)
        texts = ("\t".join(cell or "NA" for cell in cells) for cells in spans)
        return list(zip(first.numbers.tolist(), texts, strict=True))


@dataclass(frozen=True)
class Grid:
    """A part, split into cells in one way."""

    part: Part
    delimiter: str | None

    @cached_property
    def head(self) -> list[Row]:
        """The first rows, among which a header is looked for."""
        first = self.part.content.take(slice(ROWS_SEARCHED_FOR_HEADER + 1))
        if isinstance(first, Lines):
            short = pc.binary_length(first.texts).to_numpy() <= _LONGEST_HEADER
            first = first.take(short).split(str(self.delimiter), forgiving=True)
        return first.rows()

    def below(self, row: int) -> Cells:
        """The rows after the one with this number."""
        content = self.part.content
        rest = content.take(slice(int(np.searchsorted(content.numbers, row, "right")), None))
        return rest.split(str(self.delimiter)) if isinstance(rest, Lines) else rest


def read_parts(path: Path, only: str | None = None) -> list[Part]:
    """The file's parts, or `only` the one of that name."""
    parts = list(_parts(read_bytes(path), path, only))
    if only is None:
        return parts
    if chosen := [part for part in parts if part.name == only]:
        return chosen
    names = ", ".join(repr(part.name) for part in parts if part.name) or "none"
    raise InputError(f"{path}: has no sheet {only!r}. It has {names}.")


def _filled(row: Row) -> list[int]:
    return [position for position, cell in enumerate(row.cells) if cell] or [0]


def _parts(content: bytes, path: Path, only: str | None) -> Iterator[Part]:
    for member, unpacked in _members(content, path).items():
        if unpacked.startswith((_ZIP, _OLD_WORKBOOK)):
            found = _sheets(unpacked, path, None if member else only)
        else:
            found = _blocks(decode(unpacked, path / member), path)
        for name, part in found:
            yield Part(f"{member}/{name}".strip("/") if member else name, part)


def _members(content: bytes, path: Path) -> dict[str, bytes]:
    """The files in an archive that may be tables. Anything else is its own, nameless, member."""
    try:
        if content.startswith(_GZIP):
            packed = gzip.GzipFile(fileobj=io.BytesIO(content))
            return {"": read_within_limit(packed, f"{path}, unpacked")}
        if not content.startswith(_ZIP):
            return {"": content}
        archive = zipfile.ZipFile(io.BytesIO(content))
        if _IN_WORKBOOKS & set(archive.namelist()):
            return {"": content}
        members: dict[str, bytes] = {}
        for name in filter(_may_be_table, archive.namelist()):
            used = sum(map(len, members.values()))
            with archive.open(name) as stream:
                members[name] = read_within_limit(stream, f"{path}, unpacked", used)
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError) as error:
        raise InputError(f"{path}: cannot be read as a workbook or an archive: {error}") from error
    return members


def _may_be_table(member: str) -> bool:
    is_hidden = Path(member).name.startswith(".")
    return Path(member).suffix.lower() in _TABLE_SUFFIXES and not (is_hidden or member[-1:] == "/")


def _sheets(content: bytes, path: Path, only: str | None) -> Iterator[tuple[str, Cells | Lines]]:
    try:
        sheets = read_sheets(content, only)
    except WorkbookError as error:
        raise InputError(f"{path}: cannot be read as a workbook: {error}") from error
    for name, rows in sheets.items():
        cells = Cells.of_rows([Row(*row) for row in rows])
        if cells.column(0).str.match(_DATRAS_HEADER).sum() < 2:
            yield name, cells
            continue
        # An exchange file that was opened and saved as a workbook.
        texts = ["\t".join(row).replace("\n", " ").replace('"', "'") for _, row in rows]
        for block, lines in _datras_blocks(Lines(cells.numbers, pa.array(texts))):
            yield f"{name}/{block}".strip("/"), lines


def _blocks(text: str, path: Path) -> Iterator[tuple[str, Cells | Lines]]:
    if text.count("\n") > _MAX_LINES:
        raise InputError(f"{path}: has more than the limit of {_MAX_LINES:,} lines")
    return _datras_blocks(Lines.of(text))


def _datras_blocks(lines: Lines) -> Iterator[tuple[str, Lines]]:
    """The lines under each distinct DATRAS header, named by their record type, or else all."""
    is_header = lines.matching(_DATRAS_HEADER)
    headers = pc.dictionary_encode(lines.texts.filter(is_header))
    if not 1 < len(headers.dictionary) <= ROWS_SEARCHED_FOR_HEADER:
        yield "", lines
        return
    block_of = headers.indices.to_numpy()[np.maximum(np.cumsum(is_header) - 1, 0)]
    for block in range(len(headers.dictionary)):
        own = lines.take(block_of == block)
        records = own.texts[:ROWS_SEARCHED_FOR_HEADER].to_pylist()
        kinds = (re.match(r'[\s"]*([A-Z]{2})\b', record) for record in records)
        yield next((kind[1] for kind in kinds if kind), f"block {block + 1}"), own

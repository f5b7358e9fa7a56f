"""R's saved objects, left as `rdata` parses them, since converting them all takes far longer."""

import bz2
import gzip
import lzma
import struct
import warnings
from collections import defaultdict, deque
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import rdata

from fishevo._data.assessments.assessment import Floats
from fishevo._data.user_files.text import read_bytes
from fishevo._errors import InputError

RObject = Any

_DECOMPRESSORS = {b"\x1f\x8b": gzip.decompress, b"BZ": bz2.decompress, b"\xfd7": lzma.decompress}
_RECENT, _LARGEST_REUSED = 40, 4096  # objects of each type, and bytes
_INTEGER = struct.Struct(">i")


def load(path: Path) -> dict[str, RObject]:
    """The objects of an .RData file by name, or that of an .rds file under ""."""
    content = read_bytes(path)
    try:
        top = _parsed(content)
    except Exception as error:  # rdata raises whatever a damaged file happens to cause
        raise InputError(
            f"{path}: cannot be read as an R file ({type(error).__name__}: {error}). If it is "
            'whole, save the stock alone in R: saveRDS(stock, "stock.rds")'
        ) from error
    return dict(_pairs(top)) if kind(top) == "LIST" else {"": top}


@lru_cache(maxsize=1)
def _parsed(content: bytes) -> RObject:
    content = _DECOMPRESSORS.get(content[:2], bytes)(content)
    with warnings.catch_warnings(action="ignore"):
        try:
            return _parsed_quickly(content)
        except (ImportError, AttributeError, TypeError, LookupError, RecursionError):
            return rdata.parser.parse_data(content).object


def _parsed_quickly(content: bytes) -> RObject:
    """By rdata's parser for R's usual format, taught to reuse an object whose bytes repeat.

    Every slot of every stock repeats its years and ages as strings, and they are most of the work.
    That parser is not public, so the caller falls back on the public one.
    """
    from rdata.parser._parser import DEFAULT_ALTREP_MAP
    from rdata.parser._xdr import ParserXDR

    marks = (b"X\n", b"RDX2\nX\n", b"RDX3\nX\n")
    if not content.startswith(marks):
        raise LookupError("not in R's usual format")
    data = content[content.index(b"X\n") + 2 :]
    seen: dict[bytes, deque[tuple[bytes, RObject]]] = defaultdict(lambda: deque(maxlen=_RECENT))

    class Parser(ParserXDR):  # type: ignore[misc]
        def parse_int(self) -> int:
            return int(_INTEGER.unpack(self.file.read(4))[0])

        def parse_R_object(  # noqa: N802
            self, reference_list: Any = None, bytecode_rep_list: Any = None, info_int: Any = None
        ) -> RObject:
            start = self.file.tell()
            if info_int is not None or reference_list is None:
                return super().parse_R_object(reference_list, bytecode_rep_list, info_int)
            recent = seen[data[start : start + 4]]
            for content, item in recent:
                if data.startswith(content, start):
                    self.file.seek(start + len(content))
                    return item
            references = len(reference_list)
            item = super().parse_R_object(reference_list, bytecode_rep_list)
            end = self.file.tell()
            if end - start <= _LARGEST_REUSED and len(reference_list) == references:
                recent.appendleft((data[start:end], item))
            return item

    parser = Parser(data, expand_altrep=True, altrep_constructor_dict=DEFAULT_ALTREP_MAP)
    return parser.parse_all().object


def kind(item: RObject) -> str:
    """R's type, such as "S4", "VEC" (a list) or "REAL"."""
    return str(item.info.type.name)


def attributes(item: RObject) -> dict[str, RObject]:
    """An object's attributes, which are also the slots of an S4 object."""
    return dict(_pairs(item.attributes))


def strings(item: RObject | None) -> list[str]:
    """A character vector; nothing for anything else."""
    if item is None or kind(item) != "STR":
        return []
    return [(text.value or b"").decode(errors="replace") for text in item.value]


def floats(item: RObject) -> Floats:
    """A numeric or logical vector with NaN for NA; nothing for anything else."""
    if kind(item) not in ("REAL", "INT", "LGL"):
        return np.empty(0)
    values = np.ma.asarray(item.value)
    # R's NA is a signalling NaN, which warns in any arithmetic.
    with np.errstate(invalid="ignore"):
        plain = np.ma.filled(values.astype(float), np.nan)
        return np.where(np.isnan(plain), np.nan, plain)


def _pairs(node: RObject | None) -> Iterator[tuple[str, RObject]]:
    while node is not None and kind(node) == "LIST":
        value, rest = node.value
        if node.tag is not None:
            symbol = node.tag.referenced_object or node.tag
            yield symbol.value.value.decode(errors="replace"), value.referenced_object or value
        node = rest

"""The formats, and how each is told from the start of a file.

A format is a module here with a function `stocks(path) -> Stocks`, and a line in `_SIGNATURES`.
"""

import re
from pathlib import Path

from fishevo._data.user_files.text import decode
from fishevo._errors import InputError

_HEAD_BYTES = 16_384
_WORKBOOK = r"\A(PK\x03\x04|\xd0\xcf\x11\xe0)"
# A header with a year and an age. A scenario's YAML has a colon or a # on any such line.
_YEAR_AND_AGE = (
    r"(?im:^(?=.*\b(year|yr)s?\b)(?=.*\bage(s|_\w+)?\b)[^:#\n]*+"
    r"(\n[^:\n]*)?\n[^:\n]*\d)"
)
_LOWESTOFT_INDEX = r"\A.*\n\s*\d+\s*\n(\s*[^\s:]{1,200}\.[A-Za-z]\w*[ \t]*\n){3}"

# The first that is found in the file's start decides. Binary files are searched as Latin-1.
_SIGNATURES = {
    "flr": r"\A(\x1f\x8b|BZh|\xfd7zXZ|\x28\xb5\x2f\xfd|RD[XAB][23]\n|[XB]\n\0|A\n[23]\n)",
    "ss3": r"(?i)\A\s*(#V3\.\d\d|SS-V3\.)|Stock_Synthesis_by_",
    "asap": r"\A(\s*#.*\n)*\s*(structure\(\s*)?list\(",
    "folder": _LOWESTOFT_INDEX,
    "long_table": f"{_WORKBOOK}|{_YEAR_AND_AGE}",
}
_BINARY = re.compile(rb"\x1f\x8b|BZh|\xfd7zXZ|\x28\xb5|RD[XAB]|[XAB]\n|PK\x03|\xd0\xcf")


def recognise(path: Path) -> str | None:
    """The name of the module that reads the file or folder."""
    if path.is_dir():
        return "folder"
    start = head(path)
    return next((name for name, mark in _SIGNATURES.items() if re.search(mark, start)), None)


def locate(path: Path) -> Path:
    """Stock Synthesis's report if `path` is the folder of a run, and otherwise `path`."""
    reports = path.glob("[Rr]eport.sso") if path.is_dir() else ()
    return next(iter(reports), path)


def head(path: Path) -> str:
    """The start of a file as text; nothing if it cannot be read."""
    try:
        with path.open("rb") as file:
            content = file.read(_HEAD_BYTES)
        return content.decode("latin-1") if _BINARY.match(content) else decode(content, path)
    except (OSError, InputError):
        return ""

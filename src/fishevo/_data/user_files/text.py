"""Bytes and text from a user's file, whatever program saved it."""

import codecs
import io
import os
from functools import lru_cache
from pathlib import Path
from typing import IO

from fishevo._errors import InputError

MAX_FILE_MB = 100

# UTF-32 goes first: its little-endian mark starts like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def user_path(name: str | Path, folder: Path = Path()) -> Path:
    """A path as a shell in `folder` would take it, with `~` and `$NAME` filled in.

    A name that exists as it is written stays so: a shell may have expanded it already.
    """
    if os.path.lexists(folder / name):
        return folder / name
    # Unlike pathlib's, this expanduser leaves the ~ of an unknown user alone, as a shell does.
    return folder / os.path.expandvars(os.path.expanduser(name))  # noqa: PTH111


def read_bytes(path: Path) -> bytes:
    """The file's content, or an error that says why not."""
    try:
        return _read_pipe(path, path.stat().st_ino) if path.is_fifo() else _read(path)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error
    except ValueError as error:
        raise InputError(f"{str(path)!r}: is no file name") from error


def read_within_limit(stream: IO[bytes] | io.BufferedIOBase, name: str, used: int = 0) -> bytes:
    """The stream's content, if it fits in the limit together with `used` bytes read before."""
    room = MAX_FILE_MB * 10**6 - used
    content = stream.read(room + 1)
    if len(content) > room:
        raise InputError(f"{name}: is larger than the limit of {MAX_FILE_MB} MB")
    return content


def _read(path: Path) -> bytes:
    with path.open("rb") as stream:
        return read_within_limit(stream, str(path))


@lru_cache(maxsize=2)
def _read_pipe(path: Path, inode: int) -> bytes:
    """A pipe gives its content once, and a reader may look at it twice."""
    return _read(path)


def decode(content: bytes, path: Path) -> str:
    """Text with Unix line ends.

    Text that is not Unicode is read as Windows-1252. Numbers and the names we look for are the
    same in every Windows code page, so a wrong guess can only garble a remark.
    """
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding, "replace" if encoding == "cp1252" else "strict")
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
            return text.lstrip("\ufeff").rstrip("\x1a")
    raise InputError(f"{path}: is not a text file. Save it as UTF-8.")


def is_guessed(content: bytes) -> bool:
    """Whether `decode` has to fall back on Windows-1252."""
    return "cp1252" in _encodings(content) and content.decode(errors="replace").encode() != content


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    if b"\0" in content:
        zeros_follow = content[1::2].count(0) > content[::2].count(0)
        return ("utf-16-le" if zeros_follow else "utf-16-be",)
    return "utf-8", "cp1252"

"""The text that R's `dput` writes, as far as lists, vectors and matrices go. Nothing is run."""

import math
import re
from pathlib import Path
from typing import Any

import numpy as np

from fishevo._errors import InputError

_TOKEN = re.compile(
    r"""\#[^\n]*
    | "(?:[^"\\]|\\.)*" | `[^`]*`
    | [-+]?\d\.\#[\w+]+  # how Windows prints NaN and infinity
    | [-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?L?
    | [-+]?[A-Za-z.][\w.]*(?:\(ind\))?
    | \S""",
    re.VERBOSE,
)


def parse_dput(text: str, path: Path) -> Any:
    """Named lists become dicts, and vectors lists. A matrix becomes an array."""
    parser = _Parser([token for token in _TOKEN.findall(text) if token[0] != "#"])
    try:
        return parser.value()
    except IndexError as error:
        raise InputError(f"{path}: ends early. Did the run that wrote it finish?") from error
    except (ValueError, TypeError, RecursionError) as error:
        near = " ".join(parser.tokens[max(parser.position - 6, 0) : parser.position + 3])
        raise InputError(f"{path}: is not R's dput text near {near!r}: {error}") from error


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self.tokens = tokens
        self.position = 0

    def value(self) -> Any:
        token = self._next()
        if self._accept("("):
            return _called(token, self._arguments())
        if self._accept(":"):
            return list(range(int(_atom(token)), int(_atom(self._next())) + 1))
        return _atom(token)

    def _arguments(self) -> list[tuple[str, Any]]:
        arguments = []
        while not self._accept(")"):
            name = ""
            if self.tokens[self.position + 1] == "=":
                name = self._next().strip('"`')
                self._next()
            arguments.append((name, self.value()))
            if not self._accept(",") and self.tokens[self.position] != ")":
                raise ValueError("a comma or a closing bracket is missing")
        return arguments

    def _next(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1]

    def _accept(self, token: str) -> bool:
        found = self.tokens[self.position : self.position + 1] == [token]
        self.position += found
        return found


def _atom(token: str) -> Any:
    if token[0] == '"':
        return token[1:-1]
    if token in ("TRUE", "FALSE", "NULL"):
        return {"TRUE": 1.0, "FALSE": 0.0, "NULL": None}[token]
    if token.startswith("NA") or "#" in token or token.endswith("(ind)"):
        return math.nan
    return float(token.removesuffix("L"))


def _called(function: str, arguments: list[tuple[str, Any]]) -> Any:
    values = [value for _, value in arguments]
    if function == "structure":
        marks = {name.lstrip(".").lower(): value for name, value in arguments[1:]}
        if "dim" in marks:
            shape = np.atleast_1d(marks["dim"]).astype(int)
            return np.array(values[0], dtype=float).reshape(shape, order="F")
        if isinstance(values[0], list) and marks.get("names"):
            return dict(zip(np.atleast_1d(marks["names"]).tolist(), values[0], strict=False))
        return values[0]
    if function == "list" and arguments and all(name for name, _ in arguments):
        return dict(arguments)
    return values

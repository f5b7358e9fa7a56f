"""Reads the docstrings of the public interface, which are in Google's style."""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import fishevo
from fishevo._source import source_path


@dataclass(frozen=True)
class Documented:
    """A public name, or a public method such as `Results.plot`, and the parts of its docstring."""

    name: str
    value: Any
    text: str
    sections: dict[str, str]

    def items(self, section: str) -> dict[str, str]:
        """The meaning of each name under `Args` or `Attributes`."""
        entries = re.findall(r"^(\S+): (.*(?:\n +.*)*)", self.sections.get(section, ""), re.M)
        return {name: " ".join(meaning.split()) for name, meaning in entries}

    def arguments(self) -> dict[str, inspect.Parameter]:
        """A function's arguments but `self`, named as under `Args`."""
        stars = {inspect.Parameter.VAR_POSITIONAL: "*", inspect.Parameter.VAR_KEYWORD: "**"}
        found = inspect.signature(self.value).parameters.values()
        return {stars.get(p.kind, "") + p.name: p for p in found if p.name != "self"}


def public_interface() -> Iterator[Documented]:
    """Every name of the package, with each class followed by its own methods."""
    for name in fishevo.__all__:
        value = getattr(fishevo, name)
        yield _read(name, value, inspect.getdoc(value) if callable(value) else _of_constant(name))
        for key, member in vars(value).items() if inspect.isclass(value) else ():
            if inspect.isfunction(member) and not key.startswith("_"):
                yield _read(f"{name}.{key}", member, inspect.getdoc(member))


def _read(name: str, value: Any, docstring: str | None) -> Documented:
    text, *rest = re.split(r"^(\w+):\n", docstring or "", flags=re.M)
    bodies = (textwrap.dedent(body).strip() for body in rest[1::2])
    return Documented(name, value, text.strip(), dict(zip(rest[::2], bodies, strict=True)))


def _of_constant(name: str) -> str:
    """Python does not keep the string that follows an assignment, so it is read from the source."""
    body = ast.parse(source_path("fishevo._api").read_bytes()).body
    for statement, following in pairwise(body):
        if isinstance(statement, ast.AnnAssign) and ast.unparse(statement.target) == name:
            return inspect.cleandoc(ast.literal_eval(following.value))
    raise LookupError(f"fishevo._api has no annotated constant {name}")

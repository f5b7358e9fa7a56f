"""Lays out the docstrings of the public interface as Markdown, for docs/reference.md."""

import inspect
import re
import textwrap
from collections.abc import Collection, Iterator

import fishevo
from tools.docstrings import Documented, public_interface

_LINE = 80


def python_reference() -> Iterator[str]:
    """The page's blocks: the functions, and then the classes and constants."""
    entries = list(public_interface())
    names = {entry.name for entry in entries}
    functions = [e for e in entries if inspect.isfunction(e.value) and "." not in e.name]
    others = [e for e in entries if e not in functions]
    for heading, group in {"Functions": functions, "Classes and constants": others}.items():
        yield f"## {heading}"
        for entry in group:
            yield from _entry(entry, names - {entry.name})


def _entry(entry: Documented, others: Collection[str]) -> Iterator[str]:
    is_function = inspect.isfunction(entry.value)
    arguments = entry.arguments() if is_function else {}
    attributes = entry.items("Attributes")
    # `parameters` is a function, but elsewhere an argument or an attribute.
    linkable = {name for name in others if name not in {*arguments, *attributes}}

    def linked(text: str) -> str:
        return re.sub(
            r"`([\w.]+)`",
            lambda m: f"[{m[0]}](#{_anchor(m[1])})" if m[1] in linkable else m[0],
            text,
        )

    yield f"{'####' if '.' in entry.name else '###'} {_heading(entry.name)}"
    if is_function:
        yield f"```python\n{_signature(entry)}\n```"
    yield linked(entry.text)
    for column, items in {"Argument": entry.items("Args"), "Attribute": attributes}.items():
        if items:
            rows = (f"| `{name}` | {linked(meaning)} |" for name, meaning in items.items())
            yield "\n".join([f"| {column} | Meaning |", "|---|---|", *rows])
    if returns := entry.sections.get("Returns"):
        yield f"**Returns:** {linked(returns)}"
    if example := entry.sections.get("Example"):
        yield f"```pycon\n{example}\n```"


def _heading(name: str) -> str:
    """The word `class` keeps the anchors of `parameters` and `Parameters` apart."""
    is_class = inspect.isclass(getattr(fishevo, name, None))
    return f"class `{name}`" if is_class else f"`{name}`"


def _anchor(name: str) -> str:
    return re.sub(r"[`.]", "", _heading(name)).lower().replace(" ", "-")


def _signature(entry: Documented) -> str:
    """The call with its defaults, and without the annotations, which the table puts in words."""
    bare = [p.replace(annotation=p.empty) for p in entry.arguments().values()]
    start = entry.name if "." in entry.name else f"fishevo.{entry.name}"
    call = start + str(inspect.Signature(bare)).replace("'", '"')
    if len(call) <= _LINE:
        return call
    lines = textwrap.indent(textwrap.fill(call[len(start) + 1 : -1], _LINE - 4), "    ")
    return f"{start}(\n{lines}\n)"

"""Describes a step: the function that a job calls, its settings, and the code that it reaches."""

import hashlib
import json
from typing import Any

from pydantic_core import to_jsonable_python

from fishevo._source import code_hash

# The writers: modules whose `save` stores what a step returns.
FRAMES = "fishevo._runs.frames"
FIGURE = "fishevo._report.figures"
TABLE = "fishevo._report.tables"
TEXT = "fishevo._report.text"


def describe(
    function: str, settings: dict[str, Any], writer: str | None = FRAMES, **context: Any
) -> str:
    """A step as JSON. It changes with the settings, and with any code that the step can reach.

    `function` is `module:name`, and receives `settings` as arguments. The module `writer`, if there
    is one, stores what it returns. `context` is whatever else the result depends on; the key of a
    digest of further code must end in `_hash`.
    """
    step = {"function": function, "writer": writer, "code_hash": step_code_hash(function, writer)}
    return json.dumps(to_jsonable_python(step | {"settings": settings} | context))


def step_modules(function: str, writer: str | None) -> list[str]:
    """The modules that a step starts from."""
    return [module for module in (function.partition(":")[0], writer) if module]


def step_code_hash(function: str, writer: str | None) -> str:
    """A digest of all the code that a step can reach."""
    return digest("".join(map(code_hash, step_modules(function, writer))))


def digest(text: str) -> str:
    """A short hash."""
    return hashlib.sha256(text.encode()).hexdigest()[:16]

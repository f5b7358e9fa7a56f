"""What a job computes, in the form that Snakemake compares between runs."""

import hashlib
import json
from collections.abc import Callable
from typing import Any

from pydantic_core import to_jsonable_python

from fishevo._source import code_hash

FRAMES = "fishevo._workflow.frames"
FIGURE = "fishevo._report.figures"
TABLE = "fishevo._report.tables"
TEXT = "fishevo._report.text"
MARKER = "fishevo._workflow.marker"


def describe(function: str, settings: dict[str, Any], writer: str = FRAMES, **context: Any) -> str:
    """A step as JSON. It changes with the settings, and with any code that the step can reach.

    `function` is `module:name`, and receives `settings` as arguments. The module `writer` stores
    what it returns, and receives the whole description, `context` included.
    """
    step = {"function": function, "writer": writer, "code_hash": step_code_hash(function, writer)}
    return json.dumps(to_jsonable_python(step | {"settings": settings} | context))


def step_code_hash(function: str, writer: str) -> str:
    """A digest of all the code that a step can reach."""
    return digest(code_hash(function.partition(":")[0]) + code_hash(writer))


def digest(text: str) -> str:
    """A short fingerprint."""
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def rule_params(step: str | Callable[[Any], str]) -> dict[str, Any]:
    """A rule's `params`, from a description or a function of the wildcards that gives one.

    The files are a parameter of their own, as Snakemake does not watch a parameter that is
    computed from them. Both are functions, so that braces are not taken for wildcards.
    """

    def files(wildcards: Any, input: Any, output: Any) -> str:
        return json.dumps(
            {"input": list(input), "named_input": dict(input.items()), "output": list(output)}
        )

    return {"step": step if callable(step) else lambda wildcards: step, "files": files}


def untracked_params(step: str) -> dict[str, Any]:
    """Like `rule_params`, for a step whose output no change of code or settings can alter."""
    return rule_params(step) | {"step": lambda wildcards, output: step}

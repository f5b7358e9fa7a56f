"""Writes the reference parts of the docs from the settings and the docstrings: `make docs`."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_args, get_origin

import pandas as pd
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from fishevo._advice.schema import AdviceKeys
from fishevo._models.stock.parameters import GeneralStock
from fishevo._report.parameters import as_text
from fishevo._report.tables import markdown
from fishevo._scenarios.schema import ScenarioFile
from fishevo._workflow.configuration import STUDIES, study_settings
from fishevo._workflow.settings import RunSettings
from tools.python_reference import python_reference

DOCS = Path(__file__).parent.parent / "docs"
MARKER = "<!-- `make docs` writes the rest of this page. -->"

_BOUNDS = {"minimum": "≥", "exclusiveMinimum": ">", "maximum": "≤", "exclusiveMaximum": "<"}


def pages() -> dict[Path, str]:
    """Each page as it should be."""
    references = {
        "configuration.md": _configuration(),
        "scenarios.md": ["## Keys", *_sections(ScenarioFile, "")],
        "advice.md": ["## Keys", *_sections(AdviceKeys, "")],
        "models/stock.md": ["## Parameters", *_sections(GeneralStock, "")],
        "reference.md": python_reference(),
    }
    return {
        DOCS / name: "\n\n".join([_written_part(DOCS / name), MARKER, *blocks]) + "\n"
        for name, blocks in references.items()
    }


def _written_part(page: Path) -> str:
    return page.read_text(encoding="utf-8").partition(MARKER)[0].rstrip()


def _configuration() -> Iterator[str]:
    yield "## Top level"
    yield from _sections(RunSettings, "")
    for study in STUDIES:
        module = study_settings(study)
        yield f"## `{study}`"
        yield from _sections(module.Settings, f"{study}.", module.SCALES)


def _sections(schema: type[BaseModel], prefix: str, scales: Any = None) -> Iterator[str]:
    """A table of the schema's own keys, then one for each section in it."""
    properties = schema.model_json_schema()["properties"]
    # A gear is one of several kinds, which docs/advice.md describes.
    nested = {
        name: None if name == "gear" else _section(field.annotation)
        for name, field in schema.model_fields.items()
    }
    rows = [
        _row(name, field, properties[name], scales if prefix.endswith("design.") else None)
        for name, field in schema.model_fields.items()
        if not nested[name]
    ]
    if rows:
        yield re.sub(" +", " ", re.sub("-{4,}", "---", markdown(pd.DataFrame(rows).fillna(""))))
    for name, section in nested.items():
        if section:
            name += ".<name>" * (get_origin(schema.model_fields[name].annotation) is dict)
            yield f"### `{prefix}{name}`"
            yield " ".join((section.__doc__ or "").split())
            yield from _sections(section, f"{prefix}{name}.", scales)


def _section(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_section, get_args(annotation))), None)


def _row(name: str, field: FieldInfo, rules: dict[str, Any], scales: Any) -> dict[str, str]:
    row = {"Key": f"`{name}`", "Meaning": field.description or ""}
    if scales:
        row |= {scale: _short(getattr(design, name)) for scale, design in scales.items()}
    else:
        default = field.get_default(call_default_factory=True)
        row["Default"] = "required" if field.is_required() else _short(default)
    row["Limits"] = _limits(rules)
    if "source" in rules:
        row["Source"] = f"{rules['source']} ({rules['status']})"
    return row


def _short(value: Any) -> str:
    if isinstance(value, tuple) and len(value) > 6:
        return f"{len(value)} levels, {as_text(value[0])} to {as_text(value[-1])}"
    return as_text(value) if value != {} else ""


def _limits(rules: dict[str, Any]) -> str:
    rules = rules.get("anyOf", [rules])[0]
    rules = rules.get("items", rules)
    bounds = [f"{sign} {rules[key]:g}" for key, sign in _BOUNDS.items() if key in rules]
    return ", ".join([*bounds, *(f"`{choice}`" for choice in rules.get("enum", ()))])


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")

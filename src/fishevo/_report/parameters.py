"""Tables of parameter values."""

from collections.abc import Mapping, Sequence
from typing import Any, cast

import pandas as pd

from fishevo._report.tables import Table
from fishevo._schema import Schema

COLUMNS = ("parameter", "meaning", "value", "published", "status", "source")


def as_text(value: Any) -> str:
    """A parameter's value as one would write it in the configuration."""
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(as_text, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else f"{value:.6g}" if isinstance(value, float) else str(value)


def parameter_rows(
    parameters: Schema, printed: Mapping[str, Any] | None = None
) -> list[tuple[Any, ...]]:
    """A row for each parameter. `printed` holds the published values that are not our defaults."""
    rows = []
    for name, field in type(parameters).model_fields.items():
        origin = cast(dict[str, str], field.json_schema_extra)
        value = getattr(parameters, name)
        published = (printed or {}).get(
            name, field.default if origin["status"] == "published" else ""
        )
        status = origin["status"] if value == field.default else "configured"
        if status == "published" and name in (printed or {}):
            status = "corrected"
        rows.append((name, field.description, value, published, status, origin["source"]))
    return rows


def parameter_table(title: str, rows: Sequence[tuple[Any, ...]], note: str) -> Table:
    """A titled table of such rows, with a note below it."""
    tidy = pd.DataFrame([list(map(as_text, row)) for row in rows], columns=COLUMNS)
    shown = tidy.assign(parameter="`" + tidy["parameter"] + "`").rename(columns=str.capitalize)
    return Table(title, tidy, [shown, note])


def with_value(rows: Sequence[tuple[Any, ...]], name: str, value: Any) -> list[tuple[Any, ...]]:
    """The rows, with the value that the workflow fitted for one parameter."""
    return [(*row[:2], value, *row[3:]) if row[0] == name else row for row in rows]

"""Tables in two forms: tidy for programs, and laid out for readers."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from tabulate import tabulate

from fishevo._data.atomic import write_text
from fishevo._report.stamp import stamp_line

DASH = "—"


class Table(NamedTuple):
    """`tidy` becomes the CSV file. `blocks`, paragraphs and tables, become the Markdown file."""

    title: str
    tidy: pd.DataFrame
    blocks: Sequence[str | pd.DataFrame]
    stamp_columns: bool = True


def number(value: float | None, decimals: int = 0) -> str:
    """A number for reading, or a dash if there is none."""
    if value is None or math.isnan(value):
        return DASH
    return f"{value:z,.{decimals}f}".replace("-", "−")


def with_sd(mean: float, sd: float, decimals: int = 0) -> str:
    """A mean with its SD in parentheses."""
    return number(mean, decimals) + ("" if math.isnan(sd) else f" ({number(sd, decimals)})")


def beside(ours: str, published: str) -> str:
    """Our value, then the published one in italics."""
    return f"{ours} / *{published}*"


def markdown(frame: pd.DataFrame) -> str:
    """A pipe table of the cells as they are."""
    cells = frame.astype(str).map(lambda cell: cell.replace("|", r"\|")).to_numpy().tolist()
    return tabulate(cells, list(frame.columns), tablefmt="github", disable_numparse=True)


def save(table: Table, paths: list[Path], step: dict[str, Any]) -> None:
    """Write the table in the format of each path."""
    for path in paths:
        write_text(
            path, _as_csv(table, step) if path.suffix == ".csv" else _as_markdown(table, step)
        )


def _as_csv(table: Table, step: dict[str, Any]) -> str:
    stamp = {key: step["stamp"][key] for key in ("scale", "observations") if table.stamp_columns}
    if step.get("earlier_code"):
        stamp["earlier_code"] = True
    return str(
        table.tidy.assign(**stamp).to_csv(index=False, float_format="%.6g", lineterminator="\n")
    )


def _as_markdown(table: Table, step: dict[str, Any]) -> str:
    blocks = [block if isinstance(block, str) else markdown(block) for block in table.blocks]
    footer = f"{stamp_line(step)}\n\n<!-- {step['step_digest']} -->\n"
    return "\n\n".join([f"# {table.title}", *blocks, footer])

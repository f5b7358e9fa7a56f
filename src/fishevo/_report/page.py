"""The report: every study's question, answer, figures, tables and verdicts on one page."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import Field

from fishevo._data.parquet import read_provenance
from fishevo._report import html
from fishevo._report.claims import VERDICTS
from fishevo._report.scorecard import HEADINGS, LEGEND, joined, totals
from fishevo._report.stamp import stamp_line
from fishevo._schema import Schema

_LONG_TABLE_LINES = 45  # Longer tables start folded.


class Chapter(Schema):
    """A study's words. Captions are a title and a paragraph, by id. `pages` are links, by name."""

    id: str
    title: str
    question: str
    figures: dict[str, tuple[str, str]]
    tables: dict[str, tuple[str, str]]
    pages: dict[str, str] = Field({})
    is_scored_apart: bool = False
    unfilled_figures: tuple[str, ...] = ()  # They lack observations, and so are folded away.
    how_to_fill: str = ""


def build(
    results: Path,
    chapters: list[Chapter],
    stamp: dict[str, Any],
    claims: Iterator[pd.DataFrame],
    left_out: tuple[str, ...] = (),
) -> str:
    """The page for a results folder. `left_out` says how to get each study that it lacks."""
    rows = joined(claims)
    records = {c.id: read_provenance(results / c.id / "claims.parquet") for c in chapters}
    provenance = {key.capitalize(): value for key, value in stamp.items()}
    provenance |= records[chapters[0].id]["versions"]
    provenance |= {
        f"Fingerprint of {name}": record["fingerprint"] for name, record in records.items()
    }
    return html.render(
        "report.html",
        title="Fisheries-induced evolution: which published results hold",
        stamp=stamp_line({"stamp": stamp}),
        scale=stamp["scale"],
        totals=totals(rows[rows["study"].isin([c.id for c in chapters if not c.is_scored_apart])]),
        headings=HEADINGS,
        legend=LEGEND,
        left_out=left_out,
        studies=[_study(results, c, rows[rows["study"] == c.id]) for c in chapters],
        provenance=provenance,
    )


def _study(results: Path, chapter: Chapter, claims: pd.DataFrame) -> dict[str, Any]:
    folder = results / chapter.id
    figures = {
        name: _captioned(name, caption, f"{chapter.id}/figures/{name}.pdf")
        | {"image": html.embedded_image(folder / "figures" / f"{name}.png")}
        for name, caption in chapter.figures.items()
    }
    unfilled = [figures.pop(name) for name in chapter.unfilled_figures]
    tables = []
    for name, caption in chapter.tables.items():
        text = (folder / "tables" / f"{name}.md").read_text(encoding="utf-8")
        tables.append(
            _captioned(name, caption, f"{chapter.id}/tables/{name}.csv")
            | {"html": html.from_markdown(text), "open": text.count("\n") < _LONG_TABLE_LINES}
        )
    return dict(chapter) | {
        "answer": html.from_markdown((folder / "answer.md").read_text(encoding="utf-8")),
        "figures": list(figures.values()),
        "unfilled_figures": unfilled,
        "headlines": claims[claims["headline"]].to_dict("records"),
        "tables": tables,
        "claims": {v: claims[claims["verdict"] == v].to_dict("records") for v in VERDICTS},
    }


def _captioned(name: str, caption: tuple[str, str], link: str) -> dict[str, Any]:
    """`fig_s2` is labelled as in the paper; a descriptive id has no label."""
    numbered = re.fullmatch(r"(fig|table)_?([a-z]?\d+)", name)
    kinds = {"fig": "Fig.", "table": "Table"}
    label = f"{kinds[numbered[1]]} {numbered[2].upper()}." if numbered else ""
    return {"label": label, "title": caption[0], "text": caption[1], "link": link}

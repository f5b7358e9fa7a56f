"""A page for each stock: a short form of that of `fishevo assess`, in one file."""

import io
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from fishevo._advice import figures, tables
from fishevo._advice.analysis import Advice
from fishevo._advice.page import advice_page
from fishevo._report import html, text

_SHORT_FORM = (
    "This page is part of the atlas. The command fishevo assess gives the same central values, "
    "with more figures, the risk of low SSB, and intervals from 80 draws."
)


def of_advice(advice: Advice, title: str) -> str:
    """Figures take a third of a stock's time, so the past is drawn only if an ogive can test it."""
    found = tables.all_tables(advice)
    names = ["summary", "fit", *(["past"] if advice.past and advice.past.trend else [])]
    drawers, images = figures.drawers(advice, found), {}
    for name in names:
        drawers[name]().savefig(picture := io.BytesIO(), format="png", dpi=120)
        images[name] = html.embedded_image(picture)
    return advice_page(advice, found, images, title, has_files=False, description=_SHORT_FORM)


def of_failure(title: str, cause: str) -> str:
    """The page of a stock that has no results."""
    return html.render("failure.html", title=title, cause=cause)


def by_stock(runs: Iterator[pd.DataFrame]) -> dict[str, str]:
    """The pages that the batches hold."""
    return {name: page for batch in runs for name, page in batch[["stock", "page"]].to_numpy()}


def save(pages: dict[str, str], paths: list[Path], step: dict[str, Any]) -> None:
    """Write each page to the file of its stock's name."""
    for path in paths:
        text.save(pages[path.stem], [path], step)

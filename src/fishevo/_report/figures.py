"""Stores the figure that a step returns."""

import io
from pathlib import Path
from typing import Any

from fontTools import subset
from matplotlib.figure import Figure

from fishevo._data.atomic import replacing
from fishevo._report.stamp import stamp_line
from fishevo._report.style import GREY, panels

_DOTS_PER_INCH = 200

# A PDF places each glyph itself, so its fonts need no rules for that. Cutting those down to the
# glyphs in use would take a fifth of a figure's time.
getattr(subset.Options, "_drop_tables_default", []).extend(["GPOS", "GSUB", "MATH"])


def save(figure: Figure, paths: list[Path], step: dict[str, Any]) -> None:
    """Stamp the figure, and write it in the format of each path."""
    figure.supxlabel(f"fishevo · {stamp_line(step)}", x=0.995, ha="right", size=6, color=GREY)
    _fix_layout(figure)
    for path in paths:
        # Without a date, the same figure is the same file.
        metadata = {"Keywords": step["step_digest"], "CreationDate": None}
        with replacing(path) as scratch:
            figure.savefig(scratch, format=path.suffix[1:], dpi=_DOTS_PER_INCH, metadata=metadata)


def _fix_layout(figure: Figure) -> None:
    """With a layout engine, matplotlib would rehearse the drawing of each file."""
    if engine := figure.get_layout_engine():
        shown_at = figure.dpi
        figure.set_dpi(_DOTS_PER_INCH)
        engine.execute(figure)
        figure.set_dpi(shown_at)
        figure.set_layout_engine(None)


def warm_up() -> None:
    """Draw something, so that the jobs forked from this process find the back ends loaded."""
    figure, axes = panels()
    axes[0, 0].set_xlabel("$x^2$")
    for kind in ("png", "pdf"):
        figure.savefig(io.BytesIO(), format=kind)

"""What the atlas's figures share: a colour for each kind of fish, and stocks as points."""

from collections.abc import Iterator
from typing import Literal

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import SymmetricalLogLocator

from fishevo._report import style

RATE = "maturation_percent_per_year"
RATE_LABEL = "Change in maturation midpoint (% a year)"

# Not the two colours that stand for evolution and for none.
_KINDS = {
    "Cod": (style.INK, "o", "^cod"),
    "Other gadoids": (style.GREEN, "s", "^(?:had|hke|lin|pok|usk|whb|whg)"),
    "Flatfish": (style.ORANGE, "^", "^(?:ldb|meg|ple|sol|tur|wit)"),
    "Pelagic fish": (style.SKY, "v", "^(?:aru|her|hom|mac|pil|san|spr)"),
    "Others": (style.PURPLE, "P", ""),
}


def by_kind(stocks: pd.DataFrame) -> Iterator[tuple[pd.DataFrame, style.Look]]:
    """The rows of each kind of fish, and their look. A user's stocks are a kind of their own."""
    left = stocks[~stocks["own"]]
    kinds = []
    for label, (colour, marker, codes) in _KINDS.items():
        chosen = left["stock"].str.contains(codes)
        kinds.append((left[chosen], {"color": colour, "marker": marker, "label": label}))
        left = left[~chosen]
    kinds.append((stocks[stocks["own"]], {"color": "#332288", "marker": "X", "label": "Your own"}))
    for rows, look in kinds:
        if len(rows):
            yield rows, look | {"ls": "", "ms": 4, "mew": 0}


def scatter(ax: Axes, stocks: pd.DataFrame, x: str, y: str, intervals: bool = True) -> None:
    """A point for each stock, with a line through the interval of `y`."""
    for rows, look in by_kind(stocks):
        if intervals:
            ends = (rows[f"{y}_low"], rows[f"{y}_high"])
            ax.vlines(rows[x], *ends, color=look["color"], lw=0.6, alpha=0.35)
        ax.plot(rows[x], rows[y], **look)
    ax.axhline(0, **style.GUIDE)


def spread_rates(ax: Axes, axis: Literal["x", "y"]) -> None:
    """Rates span two orders of magnitude and may cross 0, so the scale is linear only near it."""
    (ax.set_xscale if axis == "x" else ax.set_yscale)("symlog", linthresh=0.01, linscale=0.6)
    ticks = getattr(ax, f"{axis}axis")
    ticks.set_major_formatter(lambda x, _: f"{x:g}".replace("-", "−"))
    ticks.set_minor_locator(SymmetricalLogLocator(ticks.get_transform(), range(2, 10)))
    ax.autoscale_view()


def name_point(ax: Axes, text: str, x: float, y: float) -> None:
    """A small label beside a point."""
    ax.annotate(
        style.literal(text), (x, y), (5, 0), textcoords="offset points", size=6.5,
        va="center",
    )  # fmt: skip

"""The look of every figure, and the few plot types that the studies share."""

import io
import itertools
import string
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from matplotlib.ticker import EngFormatter

# Okabe and Ito's colours, which stay distinct under the common colour-vision deficiencies.
BLUE, VERMILLION, GREEN, PURPLE, ORANGE, SKY = (
    "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9",
)  # fmt: skip
GREY, INK = "#8C8C8C", "#222222"

MODEL_COLOURS = {"evolution": VERMILLION, "ecology": BLUE}
MODEL_NAMES = {"evolution": "Evolution", "ecology": "No evolution"}

Look = dict[str, Any]  # Keyword arguments for matplotlib.

PUBLISHED: Look = {"marker": "D", "mfc": "white", "ms": 4.5, "ls": "", "zorder": 5}
OBSERVED: Look = {"marker": "o", "color": INK, "ms": 2, "ls": "", "zorder": 5}
GUIDE: Look = {"color": GREY, "lw": 0.8, "zorder": 0}

PAGE_WIDTH_IN = 7.2

_TEXT = "0.15"
mpl.rcParams.update(
    {
        "axes.axisbelow": True,
        "axes.edgecolor": _TEXT,
        "axes.formatter.useoffset": False,
        "axes.labelcolor": _TEXT,
        "axes.labelsize": 8.5,
        "axes.linewidth": 1.0,
        "axes.prop_cycle": cycler(color=[BLUE, VERMILLION, GREEN, PURPLE, ORANGE, SKY]),
        "axes.spines.right": False,
        "axes.spines.top": False,
        "axes.titlelocation": "left",
        "axes.titlesize": 9,
        "font.family": "DejaVu Sans",
        "font.size": 9.6,
        "grid.color": "0.8",
        "legend.fontsize": 8,
        "legend.frameon": False,
        "legend.title_fontsize": 8,
        "lines.linewidth": 1.2,
        "lines.markersize": 4.8,
        "lines.solid_capstyle": "round",
        "patch.edgecolor": "white",
        "patch.force_edgecolor": True,
        "patch.linewidth": 0.8,
        "pdf.fonttype": 42,
        "text.color": _TEXT,
    }
)
mpl.rc(("xtick", "ytick"), color=_TEXT, labelsize=8)  # type: ignore[arg-type]
mpl.rc(("xtick.major", "ytick.major"), size=4.8, width=1.0)  # type: ignore[arg-type]
mpl.rc(("xtick.minor", "ytick.minor"), size=3.2, width=0.8)  # type: ignore[arg-type]


class _Shown(Figure):
    """A notebook shows it even if pyplot has never been used there."""

    def _repr_png_(self) -> bytes:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=110)
        return picture.getvalue()


def panels(
    rows: int = 1, columns: int = 1, row_height_in: float = 2.4, **sharing: Any
) -> tuple[Figure, Any]:
    """A page-wide figure, and its axes as a table. Several panels are lettered in reading order."""
    figure = _Shown(figsize=(PAGE_WIDTH_IN, rows * row_height_in + 0.5), layout="constrained")
    axes = figure.subplots(rows, columns, squeeze=False, **sharing)
    if axes.size > 1:
        for letter, ax in zip(string.ascii_uppercase, axes.flat, strict=False):
            ax.set_title(letter)
    return figure, axes


def add_title(ax: Axes, title: str) -> None:
    """Put a title after the panel's letter."""
    ax.set_title(f"{ax.get_title(loc='left')}  {title}".strip())


def as_amounts(axis: Axis) -> None:
    """Large amounts as 200k and 1.5M, which leaves the space above the panel free."""
    large = EngFormatter(sep="")
    axis.set_major_formatter(
        lambda x, _: large(x) if abs(x) >= 1000 else f"{x:g}".replace("-", "−")
    )


def literal(text: str) -> str:
    """A user's words as a label, which a $ would make a formula and a leading _ would hide."""
    return text.replace("$", r"\$").lstrip("_")


def shades(count: int, palette: str = "viridis") -> Sequence[Any]:
    """Colours for ordered levels, dark to light, stopping short of the palest."""
    return list(mpl.colormaps[palette](np.linspace(0.05, 0.85, count)))


def label_edges(axes: Any, x: str, *ys: str) -> None:
    """Label the x axes of the bottom row, and the y axes of the first column, cycling `ys`."""
    for ax in axes[-1]:
        ax.set_xlabel(x)
    for ax, y in zip(axes[:, 0], itertools.cycle(ys)):
        ax.set_ylabel(y)


def model_line(model: str) -> Look:
    """The colour and label of the model with evolution, or of that without."""
    return {"color": MODEL_COLOURS[model], "label": MODEL_NAMES[model]}


def sd_band(
    ax: Axes, x: Any, mean: pd.Series, sd: pd.Series, opacity: float = 0.22, **line: Any
) -> None:
    """A line inside a band of ± 1 SD."""
    (drawn,) = ax.plot(x, mean, **line)
    ax.fill_between(x, mean - sd, mean + sd, color=drawn.get_color(), alpha=opacity, lw=0)


def band(ax: Axes, runs: pd.DataFrame, x: str, y: str, **line: Any) -> None:
    """The mean of the runs at each x, inside a band of ± 1 SD among them."""
    grouped = runs.groupby(x)[y]
    mean = grouped.mean()
    sd_band(ax, mean.index, mean, grouped.std(), **line)


def points(ax: Axes, runs: pd.DataFrame, x: str, y: str, **line: Any) -> None:
    """The mean of the runs at each x, with bars of ± 2 standard errors."""
    grouped = runs.groupby(x)[y]
    mean = grouped.mean()
    defaults: Look = {"marker": "o", "ms": 3.5, "elinewidth": 0.8, "capsize": 1.5}
    ax.errorbar(mean.index, mean, 2 * grouped.sem(), **(defaults | line))


def model_bands(ax: Axes, runs: pd.DataFrame, x: str, y: str, **line: Any) -> None:
    """A band with evolution and one without."""
    for model in MODEL_COLOURS:
        band(ax, runs[runs["model"] == model], x, y, **model_line(model), **line)


def shared_legend(figure: Figure, columns: int | None = None, **options: Any) -> None:
    """One legend above all panels, with each label once."""
    entries: dict[str, Any] = {}
    for ax in figure.axes:
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, handle)
    figure.legend(
        entries.values(),
        entries,
        loc="outside upper center",
        ncols=columns or len(entries),
        **options,
    )


def finished(figure: Figure, axes: Any, x: str, *ys: str, columns: int | None = None) -> Figure:
    """The figure with its edges labelled, and one legend in this many columns."""
    label_edges(axes, x, *ys)
    shared_legend(figure, columns)
    return figure

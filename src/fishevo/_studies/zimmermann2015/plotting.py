"""What the study's figures share. Colour tells the models apart, and dashes the gears."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from fishevo._report import style
from fishevo._studies._lookup import rows
from fishevo._studies.zimmermann2015.protocol import L50_CM, MAIN_L50_CM
from fishevo._studies.zimmermann2015.summaries import baseline, bias_percent

F_LABEL = "Fishing mortality F (per year)"
VALUE_LABELS = {"yield": "Relative cumulative yield", "npv": "Relative NPV"}
DASHES = (":", "-", "--")
GEAR_DASHES = dict(zip(L50_CM, DASHES, strict=True))

_DEEPEST_LOSS = -0.1


def gear_curves(ax: Axes, runs: pd.DataFrame, column: str, reference: float = 1.0) -> None:
    """One line against F for each model and gear."""
    for (model, l50), curve in runs.groupby(["model", "l50_cm"]):
        colour = style.MODEL_COLOURS[model]
        ax.plot(curve["f"], curve[column] / reference, color=colour, ls=GEAR_DASHES[l50], lw=1.2)


def value_panel(ax: Axes, runs: pd.DataFrame, start: str, column: str) -> None:
    """Curves over their own baseline's peak, with the bias of the peak at L50 = 60 cm."""
    shown = rows(runs, start=start)
    gear_curves(ax, shown, column, baseline(runs)[column].max())
    hide_deep_losses(ax)
    peaks = shown.groupby(["l50_cm", "model"], as_index=False)[column].max()
    bias = bias_percent(peaks, "l50_cm", column)[MAIN_L50_CM]
    note = f"Bias of the peak at {MAIN_L50_CM} cm: {bias:+.1f}%".replace("-", "−")
    ax.text(1, 1, note, transform=ax.transAxes, ha="right", va="top", size=7)
    ax.set_ylim(top=1.1 * ax.dataLim.y1 if ax.dataLim.y1 > 0 else None)


def hide_deep_losses(ax: Axes) -> None:
    """Losses at high F would otherwise flatten the peaks."""
    ax.axhline(0, **style.GUIDE)
    ax.set_ylim(bottom=_DEEPEST_LOSS)


def keyed_legend(figure: Figure, dashes: dict[str, str], columns: int | None = None) -> None:
    """A legend of the two models, of what the dashes mean, and of whatever else has a label."""
    keys = [Line2D([], [], **style.model_line(model)) for model in style.MODEL_COLOURS]
    keys += [Line2D([], [], color=style.INK, ls=ls, label=label) for label, ls in dashes.items()]
    for key in keys:
        figure.axes[0].add_line(key)
    style.shared_legend(figure, columns)


def gear_legend(figure: Figure, columns: int | None = None) -> None:
    """The legend for `gear_curves`."""
    keyed_legend(figure, {f"L50 = {l50} cm": ls for l50, ls in GEAR_DASHES.items()}, columns)

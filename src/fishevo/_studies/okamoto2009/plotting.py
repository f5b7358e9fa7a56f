"""What the study's figures share: colour maps over regimes and masses, and time courses."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishevo._report import style
from fishevo._studies.okamoto2009.protocol import MAPPED_STEEPNESS, Regime

HARVEST_LABEL = "Harvest fraction, $b_H$"
SIZE_LABEL = "Size at selection, $M_S$\n(fraction of maximum length)"
TRAIT_LABELS = {
    "pmrn_intercept_mm": "PMRN intercept (mm)",
    "pmrn_slope_mm_per_year": "PMRN slope (mm/year)",
}
_TREND_CELLS = 5


def regime_map(
    ax: Axes, regimes: pd.DataFrame, values: pd.Series, trend: bool = False, **colours: Any
) -> Any:
    """A cell for each regime of one steepness, unsmoothed, with the paper's two thresholds."""
    cells = regimes.assign(value=values).pivot(
        index="size_fraction", columns="harvest_fraction", values="value"
    )
    mesh = ax.pcolormesh(cells.columns, cells.index, cells, **({"cmap": "viridis"} | colours))
    if trend and min(cells.shape) >= 3 * _TREND_CELLS:
        _add_trend(ax, cells, mesh.get_clim())
    corners = np.asarray(mesh.get_coordinates())
    ax.set(xlim=corners[0, [0, -1], 0], ylim=corners[[0, -1], 0, 1])
    look: style.Look = {"color": style.INK, "lw": 0.7, "ls": "--"}
    ax.axvline(0.15, **look)
    ax.axhline(0.3, **look)
    ax.set(xlabel=HARVEST_LABEL, ylabel=SIZE_LABEL)
    ax.label_outer()
    return mesh


def steepness_row(
    figure: Figure,
    axes: Sequence[Axes],
    regimes: pd.DataFrame,
    values: pd.Series,
    label: str,
    **colours: Any,
) -> Any:
    """Maps at the paper's three steepnesses, on one colour scale. Returns the colour bar."""
    shown = values[regimes["steepness"].isin(MAPPED_STEEPNESS)]
    colours = {"vmin": shown.min(), "vmax": shown.max()} | colours
    for ax, steepness in zip(axes, MAPPED_STEEPNESS, strict=True):
        mesh = regime_map(ax, regimes[regimes["steepness"] == steepness], values, **colours)
        style.add_title(ax, f"$a$ = {steepness:g}")
    return figure.colorbar(mesh, ax=list(axes), label=label, pad=0.02)


def steepness_maps(
    regimes: pd.DataFrame, values: pd.Series, label: str, **colours: Any
) -> tuple[Figure, Any]:
    """A figure that is one row of maps by steepness, and its colour bar."""
    figure, axes = style.panels(1, len(MAPPED_STEEPNESS), 2.2, sharey=True)
    return figure, steepness_row(figure, axes[0], regimes, values, label, **colours)


def with_error(label: str, errors: pd.Series) -> str:
    """A colour bar's label, with the median standard error of a cell."""
    return f"{label}\n(typical SE {errors.median():.2g})"


def mass_map(figure: Figure, ax: Axes, physiology: pd.DataFrame, column: str, label: str) -> None:
    """One column over irreversible and reversible mass. Only positive values are drawn."""
    cells = physiology.pivot(index="reversible_g", columns="irreversible_g", values=column)
    values = np.ma.masked_invalid(cells.where(cells > 0))
    mesh = ax.pcolormesh(cells.columns, cells.index, values, cmap="viridis", rasterized=True)
    ax.set(xscale="log", yscale="log")
    ax.set(xlabel="Irreversible mass, $X$ (g)", ylabel="Reversible mass, $Y$ (g)")
    figure.colorbar(mesh, ax=ax, label=label)


def course_band(ax: Axes, course: pd.DataFrame, column: str, **line: Any) -> None:
    """The mean of the runs by year, inside a band of ± 1 SD among them."""
    style.sd_band(ax, course["year"], course[column], course[f"sd_{column}"], **line)


def regime_label(regime: Regime) -> str:
    """A regime's harvest fraction, size and steepness as the paper writes them: (b_H, M_S, a)."""
    return f"({', '.join(f'{value:g}' for value in regime)})"


def _add_trend(ax: Axes, cells: pd.DataFrame, limits: tuple[float, float]) -> None:
    """The published grid has so few runs in a cell that its noise hides the pattern."""
    for _ in range(4):  # Twice along each axis, which weights near cells the most.
        cells = cells.rolling(_TREND_CELLS, min_periods=1, center=True).mean().T
    levels = MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(*limits)
    lines = ax.contour(cells.columns, cells.index, cells, levels, colors="white", linewidths=0.9)
    ax.clabel(lines, fmt="%g", fontsize=6)

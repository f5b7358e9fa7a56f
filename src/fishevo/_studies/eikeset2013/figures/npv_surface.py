"""Net present value over the grid of control rules.

At a discount rate of 2%, with (A) and without (B) evolution. The black line encloses the rules
within 1% of the highest NPV, and crosses mark rules under which the stock died out in any run.
C and D cut through the peak along each parameter, with bars of ± 2 standard errors.
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishevo._report import style
from fishevo._studies.eikeset2013.protocol import MAIN_DISCOUNT_RATE
from fishevo._studies.eikeset2013.published import TABLE_S2

_F_LABEL, _B_LABEL = r"$F_\mathrm{max}$ (per year)", r"$B_\mathrm{max}$ (kt)"
_NPV_LABEL = "NPV (billion USD)"
_NEAR_PEAK = 0.15  # How far along F_max the cut reaches.


def draw(surface: pd.DataFrame, optima: pd.DataFrame) -> Figure:
    """The search that the supplement describes."""
    figure, axes = style.panels(2, 2, row_height_in=2.7)
    cells = surface[surface["discount_rate"] == MAIN_DISCOUNT_RATE]
    best = optima[optima["discount_rate"] == MAIN_DISCOUNT_RATE].set_index("model")
    levels = MaxNLocator(14).tick_values(cells["npv_busd"].min(), cells["npv_busd"].max())
    along_f, along_b = axes[1]

    for ax, model in zip(axes[0], style.MODEL_COLOURS, strict=True):
        own, (f_max, ssb_trigger_kt) = (
            cells[cells["model"] == model],
            best.loc[model, ["f_max", "b_max_kt"]],
        )
        grid = own.pivot(index="b_max_kt", columns="f_max", values="npv_busd")
        filled = ax.contourf(grid.columns, grid.index, grid, levels=levels, cmap="viridis")
        highest = own["npv_busd"].max()
        plateau = [highest - 0.01 * abs(highest)]
        ax.contour(grid.columns, grid.index, grid, plateau, colors=style.INK, linewidths=1)
        _mark_rules(ax, own, (f_max, ssb_trigger_kt), model)

        near = own[
            (own["b_max_kt"] == ssb_trigger_kt)
            & ((own["f_max"] - f_max).abs() <= _NEAR_PEAK + 1e-9)
        ]
        _cut(along_f, near, "f_max", model)
        _cut(along_b, own[own["f_max"] == f_max], "b_max_kt", model)

    figure.colorbar(filled, ax=axes[0], label=_NPV_LABEL, pad=0.02)
    along_f.set(xlabel=_F_LABEL, ylabel=_NPV_LABEL)
    along_b.set(xlabel=_B_LABEL, ylim=along_f.get_ylim())
    style.add_title(along_f, r"At the optimal $B_\mathrm{max}$")
    style.add_title(along_b, r"At the optimal $F_\mathrm{max}$")
    axes[0, 0].set_ylabel(_B_LABEL)
    style.shared_legend(figure)
    return figure


def _mark_rules(ax: Axes, cells: pd.DataFrame, optimum: tuple[float, float], model: str) -> None:
    dead = cells[cells["extinct_fraction"] > 0]
    if len(dead):
        look: style.Look = {"color": style.ORANGE, "ms": 3, "clip_on": False, "label": "Extinction"}
        ax.plot(dead["f_max"], dead["b_max_kt"], "x", **look)
    printed = TABLE_S2.loc[model, MAIN_DISCOUNT_RATE]
    marks: style.Look = {"color": style.INK, "clip_on": False}
    ax.plot(*optimum, "*", ms=9, zorder=4, label="Optimum", **marks)
    ax.plot(
        printed["f_max"], printed["b_max_kt"], label="Published optimum", **marks, **style.PUBLISHED
    )
    ax.set_xlabel(_F_LABEL)
    style.add_title(ax, style.MODEL_NAMES[model])


def _cut(ax: Axes, cells: pd.DataFrame, x: str, model: str) -> None:
    look = style.model_line(model) | {"marker": "o", "ms": 2.5, "elinewidth": 0.6}
    ax.errorbar(cells[x], cells["npv_busd"], 2 * cells["npv_se_busd"], **look)

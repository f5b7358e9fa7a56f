"""The figures of an advice, drawn from its tables."""

import itertools
from collections.abc import Callable, Mapping

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishevo._advice.analysis import Advice
from fishevo._advice.tables import on_pareto_front
from fishevo._estimates.conditioning.figure import draw_fit
from fishevo._models.stock.facts import TRAIT_NAMES
from fishevo._models.stock.parameters import TRAIT_COLUMNS
from fishevo._report import style

POINT_NAMES = {
    "fmsy": "F_MSY",
    "msy_t": "MSY (t)",
    "f0.1": "F0.1",
    "f40": "F40%",
    "unfished_ssb_t": "Unfished SSB (t)",
}

# Not the two colours that stand for evolution and for none.
_COLOURS = (
    style.INK,
    style.GREEN,
    style.ORANGE,
    style.PURPLE,
    style.GREY,
    style.SKY,
    "#7B4F00",
    "#332288",
)
_MARKERS = "osD^vP*X<>h"
_ASSESSED = style.OBSERVED | {"label": "Assessment"}

Tables = Mapping[str, pd.DataFrame]


def drawers(advice: Advice, tables: Tables) -> dict[str, Callable[[], Figure]]:
    """What draws each figure, by its name."""
    return {
        "summary": lambda: summary(tables, advice.question.years),
        "fit": lambda: draw_fit(advice.conditioned),
        "future": lambda: _future(tables, advice.blim[0]),
        "reference_points": lambda: _points(tables["reference_points_by_year"]),
    } | ({"past": lambda: _past(tables["past"], advice)} if advice.past else {})


def summary(tables: Tables, years: int) -> Figure:
    """Yield against evolutionary change. Its letters are large, to be read on a phone."""
    figure, axes = style.panels(row_height_in=3.3)
    figure.set_figwidth(5.4)
    ax, options = axes[0, 0], tables["options"].query("model == 'evolution'")
    both = pd.concat([options, tables.get("tradeoff")], ignore_index=True)
    if "tradeoff" in tables:
        grid = tables["tradeoff"]
        ax.plot(
            grid["change_percent"],
            grid["mean_yield_t"],
            ".",
            ms=3,
            color="0.78",
            label="Other F and sizes",
        )
    front = both[on_pareto_front(both)].sort_values("change_percent")
    ax.plot(
        front["change_percent"], front["mean_yield_t"], color="0.55", lw=1, label="Pareto front"
    )
    looks = zip(itertools.cycle(_COLOURS), itertools.cycle(_MARKERS))
    for (_, row), (colour, marker) in zip(options.iterrows(), looks, strict=False):
        x, y = (
            row[[name, f"{name}_low", f"{name}_high"]]
            for name in ("change_percent", "mean_yield_t")
        )
        ax.plot(
            x.iloc[1:],
            [y.iloc[0]] * 2,
            [x.iloc[0]] * 2,
            y.iloc[1:],
            color=colour,
            lw=0.8,
            alpha=0.7,
        )
        ax.plot(
            x.iloc[0],
            y.iloc[0],
            marker,
            color=colour,
            ms=6.5,
            mec="white",
            mew=0.5,
            label=style.literal(row["option"]),
            zorder=5,
            clip_on=False,
        )
    ax.set(xlabel=f"Evolutionary change after {years} years (%)", ylabel="Mean yield (t/year)")
    ax.set(xlim=(0, max(1.15 * options["change_percent_high"].max(), 1)), ylim=0)
    style.as_amounts(ax.yaxis)
    style.shared_legend(figure, 4, columnspacing=1.0, handletextpad=0.4)
    return figure


def _future(tables: Tables, blim_t: float) -> Figure:
    labels = {
        "ssb_t": "SSB (t)",
        "catch_t": "Landings (t)",
        "maturation_age_years": "Age at maturation (years)",
    }
    labels |= {
        c: f"{name} (% of today)"
        for c, name in zip(TRAIT_COLUMNS, ("Midpoint", "Growth", "Investment"), strict=True)
    }
    figure, axes = style.panels(3, 2, row_height_in=1.9)
    runs = tables["projections"].groupby("option", sort=False)
    for ax, (column, label) in zip(axes.flat, labels.items(), strict=True):
        for (option, rows), colour in zip(runs, itertools.cycle(_COLOURS), strict=False):
            evolving, control = (rows[rows["model"] == model] for model in style.MODEL_NAMES)
            ax.plot(evolving["year"], evolving[column], color=colour, label=style.literal(option))
            if column not in TRAIT_COLUMNS:
                ax.plot(control["year"], control[column], color=colour, ls=":", lw=1)
        _label(ax, label)
    ssb = axes[0, 0]
    ssb.plot([], [], color=style.GREY, ls=":", lw=1, label="Without evolution")
    ssb.axhline(blim_t, color=style.GREY, lw=0.8, ls="--", label="Blim")
    if "stock_summary" in tables:
        ssb.plot("year", "ssb_t", data=tables["stock_summary"], **_ASSESSED | {"ms": 1.2})
    for ax in axes[0]:
        ax.set_ylim(0)
    style.shared_legend(figure, 4)
    return figure


def _points(table: pd.DataFrame) -> Figure:
    figure, axes = style.panels(2, 3, row_height_in=1.9, sharey=True)
    axes[-1, -1].remove()
    for ax, (point, name) in zip(axes.flat, POINT_NAMES.items(), strict=False):
        rows, colour = table[table["point"] == point], style.MODEL_COLOURS["evolution"]
        ax.plot(rows["year"], rows["change_percent"], **style.model_line("evolution"))
        ax.fill_between(
            rows["year"],
            rows["change_percent_low"],
            rows["change_percent_high"],
            color=colour,
            alpha=0.2,
            lw=0,
            label="5–95% of the draws",
        )
        ax.plot(rows["year"], 0 * rows["year"], lw=1, **style.model_line("ecology"))
        style.add_title(
            ax,
            name.removesuffix(" (t)") + ("" if rows["value"].notna().any() else ": there is none"),
        )
        _label(ax, "")
    for ax in axes[:, 0]:
        ax.set_ylabel("Change from today (%)")
    style.shared_legend(figure)
    return figure


def _past(table: pd.DataFrame, advice: Advice) -> Figure:
    assert advice.early is not None
    assert advice.past is not None
    period = advice.early.period
    # The ages that hold the stock's biomass, and those at which its fish mature.
    shares = period.biomass.cumsum()
    heavy = dict.fromkeys(period.ages[shares.searchsorted([0.2, 0.5, 0.8])])
    ogive = advice.past.assessment.maturity.mean(axis=0)
    maturing = sorted(period.ages[abs(ogive / ogive.max() - 0.5).argsort(kind="stable")[:2]])
    panels = {
        "fbar": ("Mean F", "An input", [None]),
        "ssb_t": ("SSB (t)", "Recruits, M and F are inputs", [None]),
        "weight_kg": ("Weight (kg)", "Fitted to the first years", heavy),
        "maturity": ("Share mature", "Fitted to the first years", maturing),
        "maturation_age_years": ("Age at maturation (years)", "From the ogives", [None]),
    }
    figure, axes = style.panels(3, 2, row_height_in=1.9)
    for ax, (measure, (label, title, ages)) in zip(axes.flat, panels.items(), strict=False):
        of_measure = table[table["measure"] == measure]
        for age in ages:
            rows = of_measure if age is None else of_measure[of_measure["age"] == age]
            for source, series in rows.groupby("source", sort=False):
                joined: style.Look = {"ls": "-", "lw": 0.4}
                look = _ASSESSED | joined if source == "assessment" else style.model_line(source)
                ax.plot(series["year"], series["value"], **look)
            if age is not None:
                end = rows[rows["source"] == "ecology"].iloc[-1]
                ax.annotate(
                    f"age {age}",
                    (end["year"], end["value"]),
                    (3, 0),
                    textcoords="offset points",
                    size=7,
                    va="center",
                )
        style.add_title(ax, title)
        _label(ax, label)
        ax.set_ylim(None if measure == "maturation_age_years" else 0)
    ax = axes[-1, -1]
    for column, dashes in zip(TRAIT_COLUMNS, ("-", "--", ":"), strict=True):
        rows = table[(table["measure"] == column) & (table["source"] == "evolution")]
        ax.plot(rows["year"], rows["value"], ls=dashes, color=style.MODEL_COLOURS["evolution"])
    # Two traits often end close together, where names on the lines would overlap.
    ax.legend(ax.get_lines(), [name.split()[-1].capitalize() for name in TRAIT_NAMES], fontsize=7)
    ax.axhline(0, **style.GUIDE)
    style.add_title(ax, "Not observed")
    _label(ax, "Genetic change (%)")
    style.shared_legend(figure)
    return figure


def _label(ax: Axes, y: str) -> None:
    ax.set(xlabel="Year", ylabel=y)
    ax.xaxis.set_major_locator(MaxNLocator(4, integer=True))
    if y.endswith("(t)"):
        style.as_amounts(ax.yaxis)

"""The probabilistic maturation reaction norm, from the age, length and maturity of fish."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishevo._data.user_files.fish import read_fish
from fishevo._data.user_files.quantities import AGE, LENGTH, MATURITY
from fishevo._data.user_files.source import TableSource
from fishevo._estimates.result import Result
from fishevo._report import style
from fishevo._statistics.reaction_norm import ReactionNorm, estimate_reaction_norm

_NAMES = ["pmrn_intercept_cm", "pmrn_slope_cm_per_year", "pmrn_width_cm"]
_MOST, _FEW_FISH = 0.9, 20
_CAVEATS = [
    "If maturity slows growth, the method is biased by more than its intervals show.",
    "All years are pooled. Intervals come from resampling fish, so they ignore clustering by haul.",
    "The width is the population's. A model's genetic and environmental variation adds to it.",
]


def estimate_pmrn(
    file: str | Path,
    *,
    columns: Mapping[str, str | int] | None = None,
    units: Mapping[str, str] | None = None,
    where: str | Iterable[str] = (),
    ages: tuple[int, int] | None = None,
    immature: Sequence[str] | None = None,
    mature: Sequence[str] | None = None,
    bootstraps: int = 1000,
    seed: int = 1,
    model: str = "nea_cod",
) -> Result:
    """Barot's method (see `fishevo._statistics.reaction_norm`)."""
    source = TableSource.of(file, columns, units, where)
    fish, notes = read_fish(source, AGE, LENGTH, MATURITY, immature=immature, mature=mature)
    fish = fish.rename(columns={LENGTH.name: "length"})
    fitted = range(ages[0], ages[1] + 1) if ages else None
    if fitted is None:
        fish = _until_most_are_mature(fish)
    norm = estimate_reaction_norm(fish, ages=fitted, bootstraps=bootstraps, seed=seed)
    notes += [f"Fitted at the ages {', '.join(map(str, norm.by_age.index))}.", *_CAVEATS]
    if norm.failed_fraction > 0.01:
        notes.append(
            f"{norm.failed_fraction:.0%} of resamples failed, so the intervals are too narrow."
        )
    if model == "nea_cod":
        step = norm.by_age["increment"].mean()
        notes.append(
            f"nea_cod applies the norm before the year's growth, here about {step:.1f} cm. Lower "
            "the intercept by that if the fish were measured at spawning."
        )

    estimates = norm.coefficients[["estimate", "lower", "upper"]].set_axis(_NAMES)
    in_cm = estimates["estimate"].to_dict()
    in_mm = {name.replace("_cm", "_mm"): 10 * value for name, value in in_cm.items()}
    parameters = {"nea_cod": in_cm, "cod_recovery": in_cm, "charr": in_mm}
    return Result(
        estimates.set_axis(["estimate", "low", "high"], axis=1),
        parameters,
        notes,
        _draw(fish, norm),
    )


def _until_most_are_mature(fish: pd.DataFrame) -> pd.DataFrame:
    """Later, the few immature fish are largely staging errors and skipped spawners."""
    counts = (
        fish.assign(mature=fish["mature"] * fish["count"]).groupby("age")[["mature", "count"]].sum()
    )
    late = counts.index[
        (counts["mature"] > _MOST * counts["count"]) & (counts["count"] >= _FEW_FISH)
    ]
    return fish[fish["age"] <= late[0]] if len(late) else fish


def _draw(fish: pd.DataFrame, norm: ReactionNorm) -> Figure:
    figure, axes = style.panels(row_height_in=3.4)
    ax, by_age = axes[0, 0], norm.by_age
    shown = fish[fish["age"].between(by_age.index.min() - 1, by_age.index.max())]
    for mature, offset, colour, label in (
        (0, -0.14, style.SKY, "Immature"),
        (1, 0.14, style.ORANGE, "Mature"),
    ):
        groups = shown[shown["mature"] == mature].groupby("age")
        quantiles = groups.apply(
            lambda g: np.quantile(np.repeat(g["length"], g["count"]), [0.05, 0.5, 0.95])
        )
        low, middle, high = np.vstack(quantiles).T
        look: style.Look = {
            "fmt": "s",
            "ms": 3,
            "color": colour,
            "label": f"{label}: median, 5–95%",
        }
        ax.errorbar(quantiles.index + offset, middle, [middle - low, high - middle], **look)

    intercept, slope, width = norm.coefficients["estimate"]
    line = intercept + slope * by_age.index
    ax.plot(by_age.index, line, color=style.INK, label="Norm, with 25–75%")
    ax.fill_between(
        by_age.index, line - width / 2, line + width / 2, color=style.GREY, alpha=0.2, lw=0
    )
    ax.vlines(by_age.index, by_age["midpoint_lower"], by_age["midpoint_upper"], color=style.INK)
    ax.plot(
        by_age.index, by_age["midpoint"], "o", color=style.INK, ms=4, label="Midpoint, 95% interval"
    )
    ax.set(xlabel="Age (years)", ylabel="Length (cm)", xticks=sorted(shown["age"].unique()))
    style.shared_legend(figure)
    return figure

"""What the study's figures share."""

from functools import partial

from matplotlib.axes import Axes

from fishevo._report import style

SINCE_MORATORIUM = "Years since fishing stopped"

# Paler than elsewhere, as these figures lay many bands over one another.
mean_and_sd = partial(style.sd_band, opacity=0.16)


def shade(ax: Axes, first: float, last: float, label: str | None = "Fishing") -> None:
    """Mark a span of years."""
    ax.axvspan(first, last, color=style.GREY, alpha=0.22, lw=0, zorder=0, label=label)


def preharvest_line(ax: Axes, level: float) -> None:
    """Mark the level before fishing."""
    ax.axhline(level, color=style.INK, lw=0.7, ls=":", label="Before fishing", zorder=4)


def stretch_early_years(ax: Axes, linear_until: float, ticks: list[int]) -> None:
    """Make the time axis linear near zero and logarithmic beyond."""
    ax.set_xscale("symlog", linthresh=linear_until)
    ax.set_xticks(ticks, [f"{tick:,}".replace("-", "−") for tick in ticks])
    ax.minorticks_off()

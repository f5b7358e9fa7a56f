"""The stock before fishing.

A: the mean maturation reaction norm, and mean length at age (± 1 SD in a cohort). B and C:
density dependence in growth and recruitment, with the years of one run. D: that run's shared growth
noise. E: three recruits, spared from death, through the years shaded in D; bars are their eggs.
F: the run's biomass and recruits.
"""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishevo._models.cod_recovery.parameters import RecoveryParameters
from fishevo._report import style
from fishevo._studies.enberg2009.plotting import mean_and_sd, shade
from fishevo._studies.enberg2009.protocol import UNFISHED_YEARS

_FISH_COLOURS = (style.GREEN, style.PURPLE, style.ORANGE)


def draw(
    unfished: pd.DataFrame,
    equilibrium: pd.DataFrame,
    growth_curve: pd.DataFrame,
    density_curves: pd.DataFrame,
    life_courses: pd.DataFrame,
    biology: RecoveryParameters,
) -> Figure:
    figure, axes = style.panels(3, 2, row_height_in=2.1)
    norm, density, recruitment, noise, fish, stock = axes.flat
    run = unfished[unfished["replicate"] == 0]
    years = run["year"] + UNFISHED_YEARS

    _reaction_norm(norm, equilibrium.iloc[0], growth_curve, biology.pmrn_width_cm)

    density.plot(
        "biomass_t", "density_factor", data=density_curves, color=style.INK, label="Eq. 14"
    )
    met = run.sort_values("biomass_t")
    density.plot(
        met["biomass_t"], met["density_factor"], c=style.INK, lw=4, label="Range of the run"
    )
    density.set(xlabel="Biomass (t)", ylabel="Density factor D")
    density.legend()

    curves = density_curves
    recruitment.plot(curves["eggs"] / 1e9, curves["births"] / 1e3, color=style.INK, label="Eq. 13")
    recruitment.plot(run["eggs"] / 1e9, run["births"] / 1e3, ".", c=style.GREY, ms=4, label="Years")
    recruitment.set(xlabel="Eggs (billions)", ylabel="Recruits (thousands)")
    recruitment.legend(loc="lower right")

    noise.plot(years, run["growth_factor"], color=style.INK, lw=0.9)
    lived = life_courses["year"] + UNFISHED_YEARS
    shade(noise, lived.min(), lived.max(), label=None)
    noise.set(xlabel="Year", ylabel="Shared growth factor")

    _life_courses(fish, life_courses)

    stock.plot(years, run["biomass_t"], color=style.INK)
    stock.set(xlabel="Year", ylabel="Biomass (t)", ylim=(0, None))
    recruits = _second_axis(stock, "Recruits (thousands, grey)")
    recruits.plot(years, run["recruits"] / 1e3, color=style.GREY, lw=0.9)
    recruits.set_ylim(0, 2 * run["recruits"].max() / 1e3 or 1)
    return figure


def _reaction_norm(ax: Axes, means: pd.Series, growth: pd.DataFrame, width_cm: float) -> None:
    ages = growth["age"]
    midpoints = means["pmrn_intercept_cm"] + means["pmrn_slope_cm_per_year"] * ages
    ax.plot(ages, midpoints, color=style.INK, label="50% mature")
    for side, label in ((-1, "25% and 75%"), (1, None)):
        ax.plot(ages, midpoints + side * width_cm / 2, "--", c=style.INK, lw=0.8, label=label)
    mean_and_sd(ax, ages, growth["length_cm"], growth["length_sd_cm"], c=style.GREY, label="Length")
    ax.set(xlabel="Age (years)", ylabel="Length (cm)", ylim=(0, None))
    ax.legend(loc="lower right")


def _life_courses(ax: Axes, courses: pd.DataFrame) -> None:
    eggs = _second_axis(ax, "Eggs (millions, bars)")
    for (number, fish), colour in zip(courses.groupby("fish"), _FISH_COLOURS, strict=True):
        ax.plot(fish["age"], fish["length_cm"], color=colour)
        eggs.bar(fish["age"] + 0.28 * (number - 2), fish["eggs"] / 1e6, 0.28, color=colour, lw=0)
    eggs.set_ylim(0, 2 * eggs.get_ylim()[1])
    ax.set(xlabel="Age (years)", ylabel="Length (cm)", ylim=(0, None))


def _second_axis(ax: Axes, label: str) -> Axes:
    second = ax.twinx()
    second.spines["right"].set_visible(True)
    second.set_ylabel(label)
    return second

"""What the paper says of the recovery."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._report.claims import (
    Claim,
    Estimate,
    at_least,
    at_most,
    positive,
    statement,
    untestable,
    within,
)
from fishevo._studies import ECOLOGY, EVOLUTION, MODELS
from fishevo._studies.enberg2009 import published
from fishevo._studies.enberg2009.analysis import first_year_at, smoothed
from fishevo._studies.enberg2009.protocol import FIG4_F_MAX, FISHING_YEARS
from fishevo._studies.enberg2009.summaries import (
    in_words,
    lower_bounds,
    preharvest_mean,
    relative,
    times_of,
)

_RATES = (0.3, 0.5, 0.7, 0.9)
_SETTLING = {"age at maturation": "maturation_age_years", "SSB": "ssb_t", "recruitment": "recruits"}
_MILLENNIUM = 1000
_TOO_SHORT = "The moratorium of these runs is too short to tell."


def biomass(periods: pd.DataFrame, recovery_times: pd.DataFrame) -> Iterator[Claim]:
    """The recovery of biomass (Figs 2, 4A, 5A and 5B)."""
    for f_max in _RATES:
        evolving, twin = (relative(periods, "biomass_t", "year_15", f_max, m) for m in MODELS)
        yield within(
            f"Evolution matters little to biomass in year 15 after f_max {f_max}",
            "Fig. 4A" if f_max in FIG4_F_MAX else "Discussion",
            -0.1,
            0.1,
            (evolving - twin).mean(),
            '"little" is read as a tenth of the preharvest biomass',
        ).suspecting()
    yield _all_within(
        "Without evolution, biomass is back to 90% within 50 years",
        "Figs 4A and 5B",
        times_of(recovery_times, ECOLOGY, "biomass", 0.9),
        published.ECOLOGY_BIOMASS_WITHIN,
    )
    for f_max in FIG4_F_MAX:
        yield within(
            f"Without evolution, biomass is fully back in years 40–100 after f_max {f_max}",
            "Fig. 4A",
            0.95,
            1.05,
            relative(periods, "biomass_t", "years_40_to_100", f_max, ECOLOGY).mean(),
            '"fully" is read as within 5% of preharvest',
        )
    for f_max in (0.5, 0.9):
        for level in (0.5, 0.7):
            words = '"not strongly influenced" is read as a factor of 2'
            yield _slowdown(recovery_times, f_max, level, (0.5, 2), words)
    for f_max in _RATES:
        words = '"roughly 10", within a factor of 2'
        yield _slowdown(recovery_times, f_max, 0.9, (5, 20), words).as_chosen()
        yield positive(
            f"Evolved biomass is still short of preharvest 300–350 years after f_max {f_max}",
            "Figs 2 and 4A",
            Estimate.of(1 - relative(periods, "biomass_t", "years_300_to_350", f_max)),
            "of preharvest",
        )


def reproduction(periods: pd.DataFrame, recovery_times: pd.DataFrame) -> Iterator[Claim]:
    """The recovery of recruitment and spawning (Figs 4B to 4D, 5C and 5D)."""
    evolving, twin = (times_of(recovery_times, model, "recruits", 0.9) for model in MODELS)
    for f_max in _RATES:
        first, second = evolving.loc[f_max], twin.loc[f_max]
        yield statement(
            f"Recruitment is back to 90% sooner with evolution, after f_max {f_max}",
            "Figs 5C and 5D",
            "sooner",
            f"{in_words(first)} against {in_words(second)} years",
            holds=bool(first["years"] < lower_bounds(twin)[f_max]),
        )
    for f_max in FIG4_F_MAX:
        yield positive(
            f"Evolved spawning biomass overshoots in years 40–100 after f_max {f_max}",
            "Fig. 4B",
            Estimate.of(relative(periods, "ssb_t", "years_40_to_100", f_max) - 1),
            "of preharvest",
        )
        for name, panel in (("eggs", "C"), ("recruits", "D")):
            yield at_most(
                f"Evolved {name} per spawner are still low 300–350 years after f_max {f_max}",
                f"Fig. 4{panel}",
                0.9,
                relative(periods, f"{name}_per_spawner", "years_300_to_350", f_max).mean(),
                "below the highest share of preharvest that the paper counts as recovery",
            )


def maturation(
    periods: pd.DataFrame, trajectories: pd.DataFrame, recovery_times: pd.DataFrame
) -> Iterator[Claim]:
    """The recovery of age at maturation (Figs 5E and 5F)."""
    to_70 = times_of(recovery_times, EVOLUTION, "maturation_age", 0.7)
    to_70 = to_70[to_70.index > 0.5]
    yield _beyond(
        "Age at maturation takes over 300 years to regain 70% after any f_max above 0.5",
        to_70.loc[lower_bounds(to_70).idxmin()],
        published.MATURATION_TO_70_BEYOND,
    )
    to_90 = times_of(recovery_times, EVOLUTION, "maturation_age", 0.9)
    yield _beyond(
        "Age at maturation can take over 1,000 years to regain 90%",
        to_90.loc[lower_bounds(to_90).idxmax()],
        published.MATURATION_TO_90_BEYOND,
    )
    yield _all_within(
        "Without evolution, age at maturation is back to 90% within 40 years",
        "Fig. 5F",
        times_of(recovery_times, ECOLOGY, "maturation_age", 0.9),
        published.ECOLOGY_MATURATION_WITHIN,
    ).noting("Ours is the first crossing. The mean can dip below 90% again (Fig. 4E).")
    lowest = trajectories.loc[trajectories["model"] == ECOLOGY, "maturation_age_years"].min()
    yield at_least(
        "Without evolution, age at maturation never falls below 80% of preharvest",
        "Results",
        0.8,
        lowest / preharvest_mean(periods, "maturation_age_years"),
        "as printed, for the lowest yearly mean of any moratorium",
    ).suspecting("The lowest of many noisy yearly means is biased downwards.")


def new_equilibria(periods: pd.DataFrame) -> Iterator[Claim]:
    """The levels that the evolved stock has once its demography has recovered."""
    for f_max in FIG4_F_MAX:
        for name, column in _SETTLING.items():
            settled, later = (
                relative(periods, column, period, f_max)
                for period in ("years_40_to_100", "years_300_to_350")
            )
            claim = positive(
                f"Evolved {name} settles below preharvest in years 40–100 after f_max {f_max}",
                "Abstract", Estimate.of(1 - settled), "of preharvest",
            ).noting(
                f"It is {settled.mean():.2f} of preharvest then, and {later.mean():.2f} in years "
                "300–350."
            )  # fmt: skip
            overshoots = "The paper's own Results have it above that level."
            yield claim.if_failing(overshoots) if name == "SSB" else claim


def genetic_return(periods: pd.DataFrame, trajectories: pd.DataFrame) -> Iterator[Claim]:
    """How much slower evolution runs backwards."""
    moratorium = trajectories.query("model == @EVOLUTION and f_max == 0.5 and year >= 0")
    gap = preharvest_mean(periods, "pmrn_intercept_cm") - moratorium["pmrn_intercept_cm"]
    years = float(first_year_at(smoothed((1 - gap / gap.iloc[0]).to_numpy()), 0.9))
    # At the horizon the smoothing window is one-sided, and is centred on 0.9 of it.
    bound = 0.9 * moratorium["year"].max()
    reading = '"return" is read as 90% of the way back'

    claim, source = "Years that the PMRN intercept takes to return, after f_max 0.5", "Abstract"
    if math.isfinite(years) or bound >= _MILLENNIUM:
        lowest = years if math.isfinite(years) else bound
        row = at_least(claim, source, _MILLENNIUM, lowest, reading).as_chosen()
        yield row if math.isfinite(years) else row.noting("It takes longer than these runs last.")
    else:
        yield untestable(claim, source, f"at least {_MILLENNIUM}", _TOO_SHORT, f"over {bound:g}")

    claim = "The PMRN intercept takes 20–30 times as long to return as to change, at f_max 0.5"
    source, over = "Discussion", f"over {bound / FISHING_YEARS:g}"
    if math.isfinite(years):
        yield within(claim, source, 20, 30, years / FISHING_YEARS, reading).suspecting(
            "The approach is asymptotic, so the ratio depends on that reading."
        )
    elif bound < 30 * FISHING_YEARS:
        yield untestable(claim, source, "20 to 30", _TOO_SHORT, over)
    else:
        yield statement(claim, source, "20 to 30", over, holds=False).noting(f"Range: {reading}.")


def _slowdown(
    recovery_times: pd.DataFrame, f_max: float, level: float, span: tuple[float, float], why: str
) -> Claim:
    claim = f"Time to {level:.0%} of biomass with evolution over that without, after f_max {f_max}"
    source = "Figs 5A and 5B"
    evolving, twin = (times_of(recovery_times, m, "biomass", level).loc[f_max] for m in MODELS)
    both = f"{in_words(evolving)} against {in_words(twin)} years"
    # The record is yearly, so no recovery counts as quicker than one year.
    divisor = max(twin["years"], 1)
    if not evolving["censored"] and not twin["censored"]:
        ratio = max(evolving["years"], 1) / divisor
        return within(claim, source, *span, ratio, why).noting(f"It takes {both}.")
    printed = f"{span[0]:g} to {span[1]:g}"
    if not twin["censored"] and evolving["horizon_years"] / divisor >= span[1]:
        return statement(claim, source, printed, both, holds=False)
    return untestable(claim, source, printed, _TOO_SHORT, both)


def _all_within(claim: str, source: str, times: pd.DataFrame, limit: float) -> Claim:
    slowest = times.loc[lower_bounds(times).idxmax()]
    ours = f"{in_words(slowest)} years at the slowest"
    return statement(claim, source, f"at most {limit}", ours, bool(slowest["years"] <= limit))


def _beyond(claim: str, time: pd.Series, limit: float) -> Claim:
    source, printed = "Fig. 5E", f"over {limit}"
    ours = f"{in_words(time)} years at f_max {time.name}"
    if time["censored"] and time["horizon_years"] < limit:
        return untestable(claim, source, printed, _TOO_SHORT, ours)
    return statement(claim, source, printed, ours, bool(time["censored"] or time["years"] > limit))

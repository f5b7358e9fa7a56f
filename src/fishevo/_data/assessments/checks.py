"""An assessment set against what its files say of SSB, catch and mean F."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishevo._data.assessments.assessment import Floats, StockAssessment
from fishevo._data.assessments.draft import Draft
from fishevo._data.assessments.mean_f import matching_ages
from fishevo._data.assessments.mortality import cohort_decline

_COHORT_TOLERANCE = 0.2  # of log survival, which leaves room for a state-space model's noise


class _Check(NamedTuple):
    """Tolerances are relative: for the median year, and for the worst."""

    slot: str
    words: str
    column: str
    computed: Callable[[StockAssessment], Floats]
    usual: float
    worst: float
    causes: Callable[["_Check", StockAssessment], Iterator[str]]
    rounding: float = 0.0

    def errors(self, stock: StockAssessment) -> pd.Series:
        """Computed over reported, less 1, in the years that report something."""
        reported = stock.reported[self.column]
        difference = self.computed(stock) - reported
        return (difference.mask(abs(difference) <= self.rounding, 0) / reported)[reported > 0]

    def size(self, stock: StockAssessment) -> float:
        """The error of the median year."""
        return float(self.errors(stock).abs().median())


def checked(
    stock: StockAssessment, draft: Draft, catch_at_age_t: pd.Series | None
) -> StockAssessment:
    """The assessment with a note of each check that it passes, and a mismatch for the others.

    `catch_at_age_t` is the sum of the files' catch numbers times weights, if they have both.
    """
    notes, mismatches, unchecked = [], [], []
    for check in _CHECKS:
        errors = check.errors(stock)
        if errors.empty:
            unchecked.append(check.words)
            continue
        usual, year = errors.abs().median(), errors.abs().idxmax()
        worst, reported = abs(errors[year]), stock.reported.loc[year, check.column]
        if usual <= check.usual and worst <= check.worst:
            notes.append(
                f"Checked: the tables give the files' {check.words} within {usual:.1%} in the "
                f"median year, and {worst:.1%} in the worst."
            )
            continue
        form = ".3g" if check.slot == "fbar" else ",.0f"
        mismatches.append(
            f"The tables' {check.words} differs from the files' own by {usual:.1%} in the median "
            f"year, and most in {year}: {reported * (1 + errors[year]):{form}} against "
            f"{reported:{form}}. Likely cause: {_cause(check, stock, draft, catch_at_age_t)}."
        )
    if unchecked:
        notes.append(f"Not checked, because the files give none: {', '.join(unchecked)}.")
    mismatches += _cohorts_astray(stock)
    return replace(stock, notes=(*stock.notes, *notes), mismatches=(*stock.mismatches, *mismatches))


def _cause(
    check: _Check, stock: StockAssessment, draft: Draft, catch_at_age_t: pd.Series | None
) -> str:
    errors = check.errors(stock)
    ratio = 1 + errors.median()
    if ratio > 0 and abs(np.log10(ratio)) > 0.8 and check.slot != "fbar":
        return (
            f"a wrong unit, as it is {ratio:.3g} times as large. "
            "Correct it with --numbers-unit or --weight-unit"
        )
    if check.slot in draft.causes:
        return draft.causes[check.slot]
    if check.size(stock) <= check.usual:
        count = int((errors.abs() > check.worst).sum())
        return f"values that were mistyped, filled in or poorly fitted in {count} of the years"
    if check.slot == "catch" and catch_at_age_t is not None:
        size = check.size(replace(stock, reported=catch_at_age_t.to_frame(check.column)))
        if size <= min(check.usual, check.size(stock) / 1.5):
            return (
                "the files' total catch is not the sum of their catch at age, which the tables "
                f"give within {size:.1%}. They may count different removals, such as discards"
            )
    for lag in (-1, 1):
        if check.size(replace(stock, reported=stock.reported.shift(lag))) <= check.usual / 2:
            return "the years of the series and of the tables are one apart"
    return next(check.causes(check, stock))


def _ssb_causes(check: _Check, stock: StockAssessment) -> Iterator[str]:
    def spawning_at(time: float) -> StockAssessment:
        share = np.full_like(stock.f, time)
        return replace(stock, f_before_spawning=share, m_before_spawning=share)

    near = max(check.usual, check.size(stock) / 3)
    if check.size(replace(stock, spawning_share=stock.spawning_share / 2)) <= check.usual:
        yield "the files' SSB counts females alone, and ours both sexes"
    sizes = {month / 24: check.size(spawning_at(month / 24)) for month in range(25)}
    time = min(sizes, key=sizes.__getitem__)
    if sizes[time] <= near:
        yield (
            f"the time of spawning. With {time:.2f} of F and M before it, the difference is "
            f"{sizes[time]:.1%}. If that is right, give --spawning-time {time:.2f}"
        )
    if check.size(replace(stock, stock_weight_kg=stock.catch_weight_kg)) <= near:
        yield "the files' SSB uses catch weights, not stock weights"
    if not stock.plus_group and check.errors(stock).median() < 0:
        yield "the files' SSB includes older fish, which the table of numbers leaves out"
    yield "the SSB comes from another run than the tables, or from other weights or maturity"


def _catch_causes(check: _Check, stock: StockAssessment) -> Iterator[str]:
    landed = replace(stock, catch_weight_kg=stock.landed_share * stock.landings_weight_kg)
    if check.size(landed) <= check.usual:
        yield "the files' catch is landings, while F includes discards"
    if not stock.plus_group and check.errors(stock).median() < -check.usual:
        yield "the files' catch includes older fish, which the table of numbers leaves out"
    if abs(check.errors(stock).median()) < check.size(stock) / 2:
        yield "the assessment does not follow the reported catch closely; there is little bias"
    yield (
        "F includes removals that are not reported, the assessment has seasons, or catch weights "
        "are not those of its catch. Yields from these tables will be off by as much"
    )


def _fbar_causes(check: _Check, stock: StockAssessment) -> Iterator[str]:
    f = pd.DataFrame(stock.f, stock.years, stock.ages)
    if ages := matching_ages(f, stock.reported["fbar"]):
        yield "the files' mean F is over ages {0}-{1}. Give --fbar-ages {0}-{1}".format(*ages)
    yield "the files' mean F is weighted by numbers or biomass, or comes from another run"


def _cohorts_astray(stock: StockAssessment) -> list[str]:
    decline = cohort_decline(pd.DataFrame(stock.numbers)).to_numpy()
    excess = decline - (stock.f + stock.m)[:-1, :-2]
    excess = excess[np.isfinite(excess)]
    if not excess.size or (size := np.median(np.abs(excess))) <= _COHORT_TOLERANCE:
        return []
    return [
        f"Cohorts do not decline by F + M: the median difference is {size:.2f} a year. Likely "
        "cause: F or M is that of one season, or is not from the run that gave the numbers."
    ]


_CHECKS = (
    _Check("ssb", "SSB", "ssb_t", StockAssessment.ssb_t, 0.02, 0.1, _ssb_causes),
    _Check("catch", "catch", "catch_t", StockAssessment.catch_t, 0.1, 1.0, _catch_causes),
    _Check("fbar", "mean F", "fbar", StockAssessment.fbar, 0.02, 0.1, _fbar_causes, 0.006),
)

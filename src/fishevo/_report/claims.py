"""A paper's checkable statements, and the rules that give each its verdict."""

import math
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import NamedTuple, Self

import pandas as pd

REPRODUCED, NOT_REPRODUCED, NOT_TESTABLE = "reproduced", "not_reproduced", "not_testable"
VERDICTS = (REPRODUCED, NOT_REPRODUCED, NOT_TESTABLE)


class Tolerance(NamedTuple):
    """How far a value may lie from print, and why. A relative one is a fraction of print."""

    size: float
    reason: str
    relative: bool = False

    def __str__(self) -> str:
        return f"±{100 * self.size:g}%" if self.relative else f"±{self.size:g}"


class Estimate(NamedTuple):
    """A mean over runs, with its Monte Carlo standard error."""

    mean: float
    error: float = 0.0

    @classmethod
    def of(cls, runs: pd.Series) -> Self:
        """The mean and standard error of independent runs, from one value a run."""
        return cls(float(runs.mean()), float(runs.sem()))

    def minus(self, other: "Estimate") -> "Estimate":
        """The difference from an independent estimate."""
        return Estimate(self.mean - other.mean, math.hypot(self.error, other.error))


@dataclass(frozen=True)
class Claim:
    """One row of the scorecard."""

    claim: str
    source: str
    published: str
    reproduced: str
    tolerance: str
    fitted: bool
    verdict: str
    note: str

    def noting(self, note: str) -> Self:
        """The claim with one more sentence in its note."""
        return replace(self, note=f"{self.note} {note}".strip())

    def if_failing(self, reason: str) -> Self:
        """The claim with a known reason for failure, if it did fail."""
        return self.noting(reason) if self.verdict == NOT_REPRODUCED else self

    def if_decidable(self, is_decidable: bool, reason: str) -> Self:
        """The claim, or else one that is not testable for this reason."""
        return self if is_decidable else replace(self, verdict=NOT_TESTABLE, note=reason)

    def as_fitted(self, fitted: bool = True) -> Self:
        """The claim marked as one that a constant was tuned on."""
        return replace(self, fitted=fitted)


def value(claim: str, source: str, published: float, ours: float, tolerance: Tolerance) -> Claim:
    """A printed number, which is reproduced if ours lies within the tolerance of it."""
    if math.isnan(ours):
        row = statement(claim, source, f"{published:g}", "no value", holds=False)
        return replace(row, tolerance=str(tolerance), note="The runs give no such value.")
    gap = (ours - published) / abs(published) if tolerance.relative else ours - published
    # The slack only absorbs binary rounding, as in 0.36 − 0.33.
    holds = abs(gap) <= tolerance.size + 1e-12
    shown = f"{gap:+.1%}" if tolerance.relative else f"{gap:+.3g}"
    row = statement(claim, source, f"{published:g}", f"{ours:.5g}", holds)
    return replace(
        row, tolerance=str(tolerance), note=f"Off by {shown}. Tolerance: {tolerance.reason}."
    )


def within(claim: str, source: str, low: float, high: float, ours: float, reason: str) -> Claim:
    """A statement in words, read as a range. `reason` says how the words became the range."""
    if math.isinf(low) or math.isinf(high):
        published = f"at most {high:g}" if math.isinf(low) else f"at least {low:g}"
    else:
        published = f"{low:g} to {high:g}"
    shown = "no value" if math.isnan(ours) else f"{ours:.4g}"
    row = statement(claim, source, published, shown, holds=low <= ours <= high)
    return replace(row, tolerance="the range", note=f"Range: {reason}.")


def at_least(claim: str, source: str, low: float, ours: float, reason: str) -> Claim:
    """A statement in words, read as a lower bound."""
    return within(claim, source, low, math.inf, ours, reason)


def at_most(claim: str, source: str, high: float, ours: float, reason: str) -> Claim:
    """A statement in words, read as an upper bound."""
    return within(claim, source, -math.inf, high, ours, reason)


def qualitative(claim: str, source: str, reading: str, ours: str, holds: bool) -> Claim:
    """A statement in words about several numbers. `reading` is the condition we take it to mean."""
    return statement(claim, source, "in words", ours, bool(holds)).noting(f"Read as: {reading}.")


def positive(claim: str, source: str, difference: Estimate, unit: str = "") -> Claim:
    """A statement that something is greater. A gap within two standard errors decides nothing."""
    mean, error = difference
    shown = f"{mean:+.3g}{f' ± {error:.2g}' if error else ''} {unit}".strip()
    row = replace(statement(claim, source, "difference > 0", shown, mean > 0), tolerance="sign")
    if math.isnan(mean) or math.isnan(error):
        return replace(row, verdict=NOT_TESTABLE, note="Too few runs give this quantity.")
    if error > 0 and abs(mean) < 2 * error:
        return replace(row, verdict=NOT_TESTABLE, note="Within two Monte Carlo standard errors.")
    return row.if_failing("The runs do not show this difference.")


def statement(claim: str, source: str, published: str, ours: str, holds: bool) -> Claim:
    """A statement that either holds or does not, with both outcomes in words."""
    verdict = REPRODUCED if holds else NOT_REPRODUCED
    return Claim(claim, source, published, ours, "none", False, verdict, "")


def untestable(claim: str, source: str, published: str, reason: str, ours: str = "") -> Claim:
    """A statement that these runs or these observations cannot decide."""
    return Claim(claim, source, published, ours, "none", False, NOT_TESTABLE, reason)


def as_frame(study: str, claims: Iterable[Claim]) -> pd.DataFrame:
    """The scorecard's rows for one study."""
    explained = (
        each if each.note else each.if_failing("The cause is not known.") for each in claims
    )
    return pd.DataFrame([{"study": study} | asdict(claim) for claim in explained])

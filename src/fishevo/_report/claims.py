"""A paper's checkable statements, and the rules that give each its verdict."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import NamedTuple, Self

import pandas as pd

from fishevo._schema import Schema

REPRODUCED, NOT_REPRODUCED, NOT_TESTABLE = "reproduced", "not_reproduced", "not_testable"
VERDICTS = (REPRODUCED, NOT_REPRODUCED, NOT_TESTABLE)
# From the strongest to the weakest. docs/outputs.md defines them.
EVIDENCE = INDEPENDENT, CHOSEN, FITTED, INPUT = ("independent", "chosen", "fitted", "input")

_UNKNOWN = "The cause is not known."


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

    def __neg__(self) -> "Estimate":
        return Estimate(-self.mean, self.error)

    def __str__(self) -> str:
        return f"{self.mean:+.3g}{f' ± {self.error:.2g}' if self.error else ''}"


@dataclass(frozen=True)
class Claim:
    """One row of the scorecard. `cause` is no column: `as_frame` may add it to the note."""

    claim: str
    source: str
    published: str
    reproduced: str
    tolerance: str
    fitted: bool
    verdict: str
    note: str
    headline: bool = False
    evidence: str = INDEPENDENT
    cause: str = ""

    def noting(self, note: str) -> Self:
        """The claim with one more sentence in its note."""
        return replace(self, note=f"{self.note} {note}".strip())

    def if_failing(self, fact: str) -> Self:
        """The claim with a sentence that is true whatever the settings, if it did fail."""
        return self.noting(fact) if self.verdict == NOT_REPRODUCED else self

    def explained_by(self, cause: str, applies: bool = True) -> Self:
        """The claim with the cause of its failure, as shown with the default settings."""
        return replace(self, cause=cause if applies else _UNKNOWN)

    def suspecting(self, candidate: str = "") -> Self:
        """The claim with a note that nothing has been shown to cause its failure."""
        return self.explained_by(f"{_UNKNOWN} {candidate}".strip())

    def if_decidable(self, is_decidable: bool, reason: str) -> Self:
        """The claim, or else one that is not testable for this reason."""
        return self if is_decidable else replace(self, verdict=NOT_TESTABLE, note=reason)

    def as_fitted(self, fitted: bool = True) -> Self:
        """The claim marked as one that a constant was tuned on."""
        return self._at_best(FITTED) if fitted else self

    def as_chosen(self, chosen: bool = True) -> Self:
        """The claim marked as one whose outcome was in view when a reading was chosen."""
        return self._at_best(CHOSEN) if chosen else self

    def as_input(self) -> Self:
        """The claim marked as an echo of values that were put in."""
        return self._at_best(INPUT).as_no_test("It follows from the inputs.")

    def as_no_test(self, reason: str) -> Self:
        """The claim, for which agreement would show nothing. A failure remains one."""
        if self.verdict != REPRODUCED:
            return self
        return replace(self, verdict=NOT_TESTABLE).noting(f"It agrees, but is no test. {reason}")

    def as_summary(self) -> Self:
        """The claim as one that sums up others, and so must not count beside them."""
        return self.if_decidable(False, "No test of its own: its numbers are scored one by one.")

    def _at_best(self, evidence: str) -> Self:
        weaker = max(self.evidence, evidence, key=EVIDENCE.index)
        return replace(self, evidence=weaker, fitted=weaker == FITTED)


def value(
    claim: str,
    source: str,
    published: float,
    ours: float,
    tolerance: Tolerance,
    no_effect: float = 0.0,
) -> Claim:
    """A printed number, which is reproduced if ours lies within the tolerance of it.

    `no_effect` is what it would be without the effect that it stands for, such as the printed
    value without evolution. A tolerance that includes it can refute the number, but not confirm it.
    """
    if math.isnan(ours):
        row = statement(claim, source, f"{published:g}", "no value", holds=False)
        return replace(row, tolerance=str(tolerance), note="The runs give no such value.")
    unit = abs(published) if tolerance.relative else 1
    # The slack only absorbs binary rounding, as in 0.36 − 0.33.
    holds, is_blind = (
        abs(x - published) / unit <= tolerance.size + 1e-12 for x in (ours, no_effect)
    )
    gap = (ours - published) / unit
    shown = f"{gap:+.1%}" if tolerance.relative else f"{gap:+.3g}"
    row = statement(claim, source, f"{published:g}", f"{ours:.5g}", holds)
    row = replace(
        row, tolerance=str(tolerance), note=f"Off by {shown}. Tolerance: {tolerance.reason}."
    )
    blind = f"The tolerance includes {no_effect:g}, which would be no effect."
    return row.as_no_test(blind) if is_blind else row


def effect(claim: str, source: str, published: float, ours: Estimate, precision: float) -> Claim:
    """A difference between two printed numbers, each good to `precision`.

    Ours must be within half of it, so that no effect at all fails.
    """
    allowed = abs(published) / 2
    if allowed < precision - 1e-9:
        reason = "The printed difference is too small for the precision of the printed numbers."
        return untestable(claim, source, f"{published:+g}", reason, str(ours))
    row = value(claim, source, published, ours.mean, Tolerance(0.5, "half the effect", True))
    is_close_call = abs(abs(ours.mean - published) - allowed) < 2 * ours.error
    return replace(row, published=f"{published:+g}", reproduced=str(ours)).if_decidable(
        not is_close_call, "Within two Monte Carlo standard errors of the tolerance's edge."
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
    shown = f"{difference} {unit}".strip()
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


def headline(
    conclusion: str, claims: Sequence[Claim], *beginnings: str, source: str = "Abstract"
) -> Claim:
    """One of a paper's conclusions. It holds if all the claims with these beginnings do."""
    for beginning in beginnings:
        if not any(claim.claim.startswith(beginning) for claim in claims):
            raise LookupError(f"No claim begins with {beginning!r}")
    parts = [claim for claim in claims if claim.claim.startswith(beginnings)]
    passed, failed, undecided = ([p for p in parts if p.verdict == verdict] for verdict in VERDICTS)
    quoted = ", ".join(f"“{beginning}”" for beginning in beginnings)
    notes = [
        *(f"Fails: {part.claim} ({part.reproduced})." for part in failed),
        *(f"Undecided: {part.claim} ({part.reproduced or 'no value'})." for part in undecided),
        f"Its parts are the claims that begin {quoted}.",
    ]
    ours = f"{len(passed)} of {len(parts)} parts hold"
    verdict = NOT_REPRODUCED if failed else NOT_TESTABLE if undecided else REPRODUCED
    evidence = max((part.evidence for part in parts), key=EVIDENCE.index)
    return Claim(
        conclusion, source, "in words", ours, "every part", evidence == FITTED, verdict,
        " ".join(notes), headline=True, evidence=evidence,
    )  # fmt: skip


def are_defaults(*settings: Schema) -> bool:
    """Whether no value has been changed."""
    return all(each.model_dump() == type(each)().model_dump() for each in settings)


def as_frame(study: str, claims: Iterable[Claim], causes_apply: bool = True) -> pd.DataFrame:
    """The scorecard's rows for one study.

    Causes were shown with the default settings. With any others, `causes_apply` should be false.
    """

    def explained(claim: Claim) -> Claim:
        if claim.cause and not causes_apply:
            return claim.if_failing("The cause is not known for these settings.")
        return claim.if_failing(claim.cause or ("" if claim.note else _UNKNOWN))

    rows = pd.DataFrame([{"study": study} | asdict(explained(claim)) for claim in claims])
    return rows.drop(columns="cause")

import math

import pytest

from fishevo._models.nea_cod.parameters import CodFishery
from fishevo._report import claims, html, scorecard
from fishevo._report.claims import Estimate, Tolerance


@pytest.mark.parametrize(
    ("ours", "tolerance", "verdict"),
    [
        (-103.9, Tolerance(0.04, "why", relative=True), "reproduced"),
        (-104.1, Tolerance(0.04, "why", relative=True), "not_reproduced"),
        (-95.9, Tolerance(4, "why"), "not_reproduced"),
        (math.nan, Tolerance(1e9, "why"), "not_reproduced"),
    ],
)
def test_a_value_holds_only_within_its_tolerance(ours, tolerance, verdict):
    assert claims.value("claim", "source", -100, ours, tolerance).verdict == verdict


@pytest.mark.parametrize(
    ("difference", "verdict"),
    [
        (Estimate(1, 0.4), "reproduced"),
        (Estimate(-1, 0.4), "not_reproduced"),
        (Estimate(1, 0.6), "not_testable"),
        (Estimate(0, 0), "not_reproduced"),
        (Estimate(1, math.nan), "not_testable"),
    ],
)
def test_a_difference_needs_its_sign_and_two_standard_errors(difference, verdict):
    assert claims.positive("claim", "source", difference).verdict == verdict


def test_a_missing_value_is_in_no_range():
    assert (
        claims.within("claim", "source", 0, math.inf, math.nan, "why").verdict == "not_reproduced"
    )


def test_markup_in_a_table_stays_text():
    shown = html.from_markdown("| a |\n|---|\n| <script>x</script> ![b](c.png) [d](e) |\n")
    assert "<td>&lt;script&gt;x&lt;/script&gt; ![b](c.png) [d](e)</td>" in shown


def test_a_failure_without_a_known_cause_says_so():
    rows = [claims.statement("It holds", "Results", "yes", "", holds) for holds in (True, False)]
    assert claims.as_frame("study", rows)["note"].tolist() == ["", "The cause is not known."]


def test_a_tolerance_that_includes_no_effect_can_refute_but_not_confirm():
    def verdict(ours, **options):
        return claims.value("claim", "source", 100, ours, Tolerance(5, "why"), **options).verdict

    assert verdict(101, no_effect=90) == "reproduced"
    assert verdict(101, no_effect=96) == "not_testable"
    assert verdict(110, no_effect=96) == "not_reproduced"
    assert (
        claims.value("claim", "source", 0.2, 0.1, Tolerance(0.2, "why")).verdict == "not_testable"
    )


@pytest.mark.parametrize(
    ("published", "ours", "verdict"),
    [
        (-20, Estimate(-25, 1), "reproduced"),
        (-20, Estimate(0), "not_reproduced"),
        (-20, Estimate(20, 1), "not_reproduced"),
        (-20, Estimate(-11, 1), "not_testable"),
        (1, Estimate(1), "not_testable"),
        (0, Estimate(0), "not_testable"),
    ],
)
def test_an_effect_must_be_within_half_of_a_printed_one_that_is_clear(published, ours, verdict):
    assert claims.effect("claim", "source", published, ours, precision=1).verdict == verdict


HOLDS, FAILS = (claims.statement(text, "Results", "yes", "", text == "A") for text in "AB")
OPEN = claims.untestable("C", "Results", "yes", "No data.")


@pytest.mark.parametrize(
    ("parts", "verdict"), [("A", "reproduced"), ("AC", "not_testable"), ("ABC", "not_reproduced")]
)
def test_a_headline_needs_every_part_and_has_their_weakest_evidence(parts, verdict):
    row = claims.headline("All is well", [HOLDS.as_chosen(), FAILS, OPEN], *parts)
    assert (row.headline, row.verdict, row.evidence) == (True, verdict, "chosen")


def test_a_headline_cannot_rest_on_a_claim_that_is_gone():
    with pytest.raises(LookupError, match="'B'"):
        claims.headline("All is well", [HOLDS], "A", "B")


def test_evidence_only_weakens_and_an_echo_never_passes():
    assert HOLDS.as_fitted().as_chosen().evidence == "fitted"
    assert HOLDS.as_chosen().as_fitted(False).evidence == "chosen"
    assert (HOLDS.as_input().verdict, FAILS.as_input().verdict) == (
        "not_testable",
        "not_reproduced",
    )


def test_a_cause_is_named_only_for_a_failure_at_the_default_settings():
    rows = [claim.explained_by("The lake is small.") for claim in (HOLDS, FAILS)]
    assert claims.as_frame("study", rows)["note"].tolist() == ["", "The lake is small."]
    changed = claims.are_defaults(CodFishery(), CodFishery(size_limit_cm=25))
    assert "lake" not in claims.as_frame("study", rows, changed)["note"][1]
    assert claims.are_defaults(CodFishery(size_limit_cm=45))


def test_released_claims_are_counted_with_defaults_for_the_new_columns():
    stored = claims.as_frame("study", [HOLDS, HOLDS.as_fitted(), FAILS])
    table = scorecard.build(iter([stored.drop(columns=["headline", "evidence"])]))
    assert table.tidy.equals(stored)
    assert scorecard.totals(table.tidy).loc["study"].tolist() == [2, 1, 0, 1, 1, 0]

import math

import pytest

from fishevo._report import claims, html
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

"""The printed likelihoods and rankings."""

import math
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from fishevo._report import claims
from fishevo._report.claims import Claim, Estimate, Tolerance
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2016 import published, summaries
from fishevo._studies.eikeset2016.claims.dynamics import STAND_IN
from fishevo._studies.eikeset2016.protocol import CONTEMPORARY, GROWTH_MODELS, HISTORICAL

_LOG_LIKELIHOOD = Tolerance(7.2, "an error 5% larger or smaller in both series of 74 years")
_COARSE = "The likelihood is of eight period means, and so on another scale."
_SMALL_GRID = "The grid has no CV outside the range."
_SIMILAR_AIC = 2
_RANKS_AGREE = {HISTORICAL: 0.74, CONTEMPORARY: 0.5}  # Print ranks 8 and 16 variants.


def by_both_lengths(
    combinations: pd.DataFrame,
    variants: pd.DataFrame,
    cases: pd.DataFrame,
    variants_before_gonads: pd.DataFrame,
    cases_before_gonads: pd.DataFrame,
) -> Iterator[Claim]:
    """The likelihoods and rankings with length after the cost of gonads, and then before it."""
    keys = ["growth_model", "case"]
    # No fresh runs were made of the combinations that are best before gonads.
    leaders = variants_before_gonads.drop_duplicates("growth_model").assign(case="best")
    rescored = pd.concat([leaders, cases_before_gonads]).drop_duplicates(keys)
    after, before = (
        [*likelihoods(outcomes), *rankings(ranked, combinations, outcomes)]
        for ranked, outcomes in (
            (variants, cases.set_index(keys)),
            (variants_before_gonads, rescored.set_index(keys)),
        )
    )
    for claim, other in zip(after, before, strict=True):
        if other.verdict == claims.REPRODUCED:
            yield claim.explained_by("").if_failing("It holds with length before gonads.")
        else:
            yield claim
    for claim in before:
        yield replace(claim, claim=f"{claim.claim}, with length before gonads").as_chosen()


def likelihoods(outcomes: pd.DataFrame) -> Iterator[Claim]:
    """The printed log-likelihoods. They were in view when the 2π term was left out."""
    printed = published.TABLE_S1.groupby("growth_model")["log_likelihood"]
    best, fixed = printed.max(), printed.last()[CONTEMPORARY]
    for model, case, name, theirs, no_effect in (
        (HISTORICAL, "best", "the best variant", best[HISTORICAL], 0),
        (CONTEMPORARY, "best", "the best variant", best[CONTEMPORARY], fixed),
        (CONTEMPORARY, "no_evolution", "no evolution", fixed, 0),
        (HISTORICAL, "pooled_pmrn", "the pooled PMRN", published.POOLED_LOG_LIKELIHOOD, 0),
    ):
        text, row = f"Log-likelihood of {name}, {model} growth", outcomes.loc[(model, case)]
        source = "Section S4" if case == "pooled_pmrn" else "Table S1"
        if row["likelihood"] == "coarse":
            yield claims.untestable(text, source, f"{theirs:g}", _COARSE)
        else:
            ours = row["log_likelihood"]
            claim = claims.value(text, source, theirs, ours, _LOG_LIKELIHOOD, no_effect)
            yield claim.noting("Without the 2π term.").as_chosen().suspecting(STAND_IN)


def worse_fits(outcomes: pd.DataFrame) -> Iterator[Claim]:
    """The cases that the paper sets beside its best variants."""
    text = "The pooled PMRN fits worse than the best variant, historical growth"
    yield claims.positive(text, "Section S4", _gain(outcomes, HISTORICAL, "pooled_pmrn"), "ln L")
    for model in GROWTH_MODELS:
        for percent in (8, 14):
            text = f"CVs of {percent}% in all traits fit worse than the best, {model} growth"
            gain = _gain(outcomes, model, f"cv_{percent}")
            yield claims.positive(text, "Section S7", gain, "ln L")


def extinctions(variants: pd.DataFrame) -> Claim:
    """Which variants die out under historical growth."""
    historical = rows(variants, growth_model=HISTORICAL)
    extinct, fixed = historical["extinct"], historical["cv_growth"] == 0
    return claims.statement(
        "The variants that die out are those in which growth cannot evolve, historical growth",
        "Table S1",
        "8 of 8, and no other",
        f"{extinct[fixed].sum()} of {fixed.sum()}, and {extinct[~fixed].sum()} others",
        bool((extinct == fixed).all()),
    ).explained_by("Evolution of maturation alone can save the stock.", not extinct[fixed].all())


def rankings(
    variants: pd.DataFrame, combinations: pd.DataFrame, outcomes: pd.DataFrame
) -> Iterator[Claim]:
    """The printed rankings. Each names its grid, as a small one may miss what a large one finds."""
    size, first = len(combinations) // len(GROWTH_MODELS), combinations.iloc[0]
    grid = f"From {size:,} combinations × {first['replicates']} runs, {first['likelihood']} ln L."
    ranked = {
        model: summaries.compared(rows(variants, growth_model=model)) for model in GROWTH_MODELS
    }
    checks = [
        *_historical(ranked[HISTORICAL], combinations),
        *_contemporary(ranked[CONTEMPORARY], outcomes),
    ]
    for model, order in ranked.items():
        text = f"The best variant has a low CV of the PMRN intercept, {model} growth"
        cv = _best_cv(order, "cv_intercept")
        claim = claims.within(text, "Table 1", 0.01, 0.02, cv, "the printed 2%, and not none")
        if not (combinations["cv_intercept"] > 0.02).any():
            claim = claim.as_no_test("The grid has no higher CV.")
        checks.append(claim.suspecting(STAND_IN))

        text, threshold = f"The variants rank as printed, {model} growth", _RANKS_AGREE[model]
        reason = "a rank correlation that so many unrelated values reach once in 40"
        claim = claims.at_least(
            text, "Table S1", threshold, summaries.rank_correlation(order), reason
        )
        checks.append(
            claim.suspecting(STAND_IN).if_decidable(first["likelihood"] != "coarse", _COARSE)
        )
    return (claim.noting(grid) for claim in checks)


def _historical(variants: pd.DataFrame, combinations: pd.DataFrame) -> Iterator[Claim]:
    has_low_cvs = combinations["cv_growth"].between(0, 0.12, inclusive="neither").any()
    high, reason = (0.12, 0.14), "the printed 14%, or one step of the grid below"
    text = "The best variant has a high CV of growth, historical growth"
    claim = claims.within(text, "Table 1", *high, _best_cv(variants, "cv_growth"), reason)
    yield claim.suspecting(STAND_IN).if_decidable(has_low_cvs, _SMALL_GRID)
    text = "Every surviving variant has a high CV of growth, historical growth"
    lowest = variants["cv_growth"].min()
    claim = claims.within(text, "Table S1", *high, lowest, f"{reason}; ours is the lowest")
    cause = "Some variants survive by evolving earlier maturation."
    yield claim.explained_by(cause, lowest == 0).if_decidable(has_low_cvs, _SMALL_GRID)


def _contemporary(variants: pd.DataFrame, outcomes: pd.DataFrame) -> Iterator[Claim]:
    source, suffix = "Table S1", ", contemporary growth"
    text, cv = f"The best variant has a low CV of growth{suffix}", _best_cv(variants, "cv_growth")
    reason = "the printed 4%, or one step of the grid below"
    yield claims.within(text, source, 0.02, 0.04, cv, reason).suspecting(STAND_IN)
    gain = _gain(outcomes, CONTEMPORARY, "no_evolution")
    yield claims.positive(f"Some evolution fits better than none{suffix}", source, gain, "ln L")

    by_name, is_coarse = variants.set_index("variant"), outcomes["likelihood"].iloc[0] == "coarse"
    for text, variant, limit, printed in (
        (f"No evolution is within {_SIMILAR_AIC} of the lowest AIC", "none", _SIMILAR_AIC, "0.6"),
        ("The lowest AIC is where only the PMRN intercept evolves", "intercept", 0, "0"),
    ):
        if is_coarse or variant not in by_name.index:
            reason = "Needs the annual observations, and variants that survive."
            yield claims.untestable(text + suffix, source, printed, reason)
        else:
            yield _aic_at_most(text + suffix, by_name.loc[variant], limit)


def _aic_at_most(text: str, row: pd.Series, limit: float) -> Claim:
    """A variant within two standard errors of the limit, on either side, decides nothing."""
    printed = f"{row['published_aic_difference']:g}"
    ours = summaries.with_error(row, "aic_difference")
    excess = row["aic_difference"] - limit
    if abs(excess) < 2 * row["aic_difference_se"]:
        reason = "Within two Monte Carlo standard errors."
        return claims.untestable(text, "Table S1", printed, reason, ours)
    return claims.statement(text, "Table S1", printed, ours, excess <= 0).suspecting(STAND_IN)


def _gain(outcomes: pd.DataFrame, model: str, over: str) -> Estimate:
    best, other = (
        Estimate(*outcomes.loc[(model, case), ["log_likelihood", "log_likelihood_se"]])
        for case in ("best", over)
    )
    return best.minus(other)


def _best_cv(ranked: pd.DataFrame, column: str) -> float:
    return float(ranked[column].iloc[0]) if len(ranked) else math.nan

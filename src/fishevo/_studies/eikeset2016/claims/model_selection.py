"""The printed likelihoods and rankings."""

import math
from collections.abc import Iterator

import pandas as pd

from fishevo._report import claims
from fishevo._report.claims import Claim, Estimate, Tolerance
from fishevo._studies.eikeset2016 import published, summaries
from fishevo._studies.eikeset2016.claims.dynamics import STAND_IN
from fishevo._studies.eikeset2016.protocol import CONTEMPORARY, GROWTH_MODELS, HISTORICAL

_LOG_LIKELIHOOD = Tolerance(7.2, "an error 5% larger or smaller in both series of 74 years")
_COARSE = "The likelihood is of eight period means, and so on another scale."
_SMALL_GRID = "The grid has no CV outside the range."
_SIMILAR_AIC = 2


def likelihoods(outcomes: pd.DataFrame) -> Iterator[Claim]:
    """The printed log-likelihoods, against runs that had no part in the selection."""
    printed = published.TABLE_S1.groupby("growth_model")["log_likelihood"]
    checks = [
        *((model, "best", "the best variant", printed.max()[model]) for model in GROWTH_MODELS),
        (CONTEMPORARY, "no_evolution", "no evolution", printed.last()[CONTEMPORARY]),
        (HISTORICAL, "pooled_pmrn", "the pooled PMRN", published.POOLED_LOG_LIKELIHOOD),
    ]
    for model, case, name, theirs in checks:
        text, row = f"Log-likelihood of {name}, {model} growth", outcomes.loc[(model, case)]
        source = "Section S4" if case == "pooled_pmrn" else "Table S1"
        if row["likelihood"] == "coarse":
            yield claims.untestable(text, source, f"{theirs:g}", _COARSE)
        else:
            claim = claims.value(text, source, theirs, row["log_likelihood"], _LOG_LIKELIHOOD)
            yield claim.noting("Without the 2π term.").if_failing(STAND_IN)

    text = "The pooled PMRN fits worse than the best variant, historical growth"
    yield claims.positive(text, "Section S4", _gain(outcomes, HISTORICAL, "pooled_pmrn"), "ln L")
    for model in GROWTH_MODELS:
        for percent in (8, 14):
            text = f"CVs of {percent}% in all traits fit worse than the best, {model} growth"
            gain = _gain(outcomes, model, f"cv_{percent}")
            yield claims.positive(text, "Section S7", gain, "ln L")


def rankings(
    variants: pd.DataFrame, combinations: pd.DataFrame, outcomes: pd.DataFrame
) -> Iterator[Claim]:
    """The printed rankings. Each names its grid, as a small one may miss what a large one finds."""
    size, first = len(combinations) // len(GROWTH_MODELS), combinations.iloc[0]
    grid = f"From {size:,} combinations × {first['replicates']} runs, {first['likelihood']} ln L."
    compared = summaries.compared(variants)
    checks = [
        *_historical(variants[variants["growth_model"] == HISTORICAL], combinations),
        *_contemporary(compared[compared["growth_model"] == CONTEMPORARY], outcomes),
    ]
    for model in GROWTH_MODELS:
        best = outcomes.loc[(model, "best")]
        text = f"The best variant has a low CV of the PMRN intercept, {model} growth"
        cv = math.nan if best["extinct"] else best["cv_intercept"]
        claim = claims.within(text, "Table 1", 0, 0.02, cv, "the text's 0% or 2%")
        checks.append(claim.if_decidable((combinations["cv_intercept"] > 0.02).any(), _SMALL_GRID))
    return (claim.noting(grid) for claim in checks)


def _historical(variants: pd.DataFrame, combinations: pd.DataFrame) -> Iterator[Claim]:
    source = "Table S1"
    viable = variants.dropna(subset="log_likelihood")
    has_low_cvs = combinations["cv_growth"].between(0, 0.12, inclusive="neither").any()
    high, reason = (0.12, 0.14), "the printed 14%, or one step of the grid below"
    text = "The best variant has a high CV of growth, historical growth"
    claim = claims.within(text, "Table 1", *high, _best_growth_cv(viable), reason)
    yield claim.if_decidable(has_low_cvs, _SMALL_GRID)
    text = "Every surviving variant has a high CV of growth, historical growth"
    lowest = viable["cv_growth"].min()
    claim = claims.within(text, source, *high, lowest, f"{reason}; ours is the lowest")
    cause = "Some variants survive with less, or by evolving earlier maturation."
    yield claim.if_failing(cause).if_decidable(has_low_cvs, _SMALL_GRID)
    fixed = variants["cv_growth"] == 0
    yield claims.statement(
        "The variants that die out are those in which growth cannot evolve, historical growth",
        source,
        "8 of 8, and no other",
        f"{variants['extinct'][fixed].sum()} of {fixed.sum()}, "
        f"and {variants['extinct'][~fixed].sum()} others",
        bool((variants["extinct"] == fixed).all()),
    ).if_failing(
        "Higher CVs of maturation can save the stock too, or the grid lacks a CV that does."
    )


def _contemporary(variants: pd.DataFrame, outcomes: pd.DataFrame) -> Iterator[Claim]:
    source, suffix = "Table S1", ", contemporary growth"
    text, cv = f"The best variant has a low CV of growth{suffix}", _best_growth_cv(variants)
    yield claims.within(text, source, 0, 0.04, cv, "the text's 0–4%").if_failing(STAND_IN)
    gain = _gain(outcomes, CONTEMPORARY, "no_evolution")
    yield claims.positive(f"Some evolution fits better than none{suffix}", source, gain, "ln L")

    similar = f"No evolution is within {_SIMILAR_AIC} of the lowest AIC{suffix}"
    lowest = f"The lowest AIC is where only the PMRN intercept evolves{suffix}"
    order = f"The variants rank as printed{suffix}"
    rows = variants.set_index("variant")
    if outcomes["likelihood"].iloc[0] == "coarse" or not {"none", "intercept"} <= set(rows.index):
        reason = "Needs the annual observations, and variants that survive."
        for text, printed in ((similar, "0.6"), (lowest, "0"), (order, "the printed order")):
            yield claims.untestable(text, source, printed, reason)
        return
    yield _aic_at_most(similar, rows.loc["none"], _SIMILAR_AIC)
    yield _aic_at_most(lowest, rows.loc["intercept"], 0)
    agreement = rows["log_likelihood"].corr(rows["published_log_likelihood"], method="spearman")
    reason = "a rank correlation that 16 unrelated values reach once in 40"
    yield claims.at_least(order, source, 0.5, agreement, reason).if_failing(
        f"The printed likelihoods span less than 3. {STAND_IN}"
    )


def _aic_at_most(text: str, row: pd.Series, limit: float) -> Claim:
    """A variant within two standard errors of the limit, on either side, decides nothing."""
    printed = f"{row['published_aic_difference']:g}"
    ours = summaries.with_error(row, "aic_difference")
    excess = row["aic_difference"] - limit
    if abs(excess) < 2 * row["aic_difference_se"]:
        reason = "Within two Monte Carlo standard errors."
        return claims.untestable(text, "Table S1", printed, reason, ours)
    return claims.statement(text, "Table S1", printed, ours, excess <= 0).if_failing(STAND_IN)


def _gain(outcomes: pd.DataFrame, model: str, over: str) -> Estimate:
    best, other = (
        Estimate(*outcomes.loc[(model, case), ["log_likelihood", "log_likelihood_se"]])
        for case in ("best", over)
    )
    return best.minus(other)


def _best_growth_cv(ranked: pd.DataFrame) -> float:
    return float(ranked["cv_growth"].iloc[0]) if len(ranked) else math.nan

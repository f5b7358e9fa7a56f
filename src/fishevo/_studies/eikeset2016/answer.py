"""The study's question, and what the results answer."""

import math

import pandas as pd

from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2016.protocol import CONTEMPORARY, HISTORICAL, MATURATION
from fishevo._studies.eikeset2016.summaries import compared, rank_correlation, share_followed

TITLE = "Eikeset et al. (2016): density-dependent growth or evolution in Northeast Arctic cod"
QUESTION = "How much evolution does it take to explain why cod now mature younger and smaller?"


def answer(
    cases: pd.DataFrame,
    trajectories: pd.DataFrame,
    widths: pd.DataFrame,
    variants: pd.DataFrame,
    variants_before_gonads: pd.DataFrame,
    observed_maturation: pd.DataFrame,
) -> str:
    """What a stock without evolution does under each growth model, and what narrowing changes."""
    outcomes = cases.set_index(["growth_model", "case"])
    sentences = [
        _without_evolution(model, outcomes, trajectories, observed_maturation)
        for model in (CONTEMPORARY, HISTORICAL)
    ]
    sentences.append(_narrowing(widths[widths["growth_model"] == CONTEMPORARY]))
    if cases["likelihood"].iloc[0] == "coarse":
        sentences.append("These fits are to eight period means, and so are coarse.")
    else:
        sentences.append(_ranking(variants, variants_before_gonads))
    return " ".join(filter(None, sentences))


def _without_evolution(
    model: str, outcomes: pd.DataFrame, trajectories: pd.DataFrame, maturation: pd.DataFrame
) -> str:
    fixed, best = outcomes.loc[(model, "no_evolution")], outcomes.loc[(model, "best")]
    start = f"With the {model} growth model, a stock that cannot evolve"
    if fixed["extinct"]:
        rescue = (
            "so does every evolving stock that was tried"
            if best["extinct"]
            else f"the best-fitting survivor has a genetic CV of {best['cv_growth']:.0%} in growth"
        )
        return f"{start} dies out around {fixed['last_year']:.0f}, and {rescue}."
    runs = rows(trajectories, growth_model=model, case="no_evolution")
    age, length = (share_followed(runs, maturation, column) for column in MATURATION)
    follows = (
        "survives"
        if math.isnan(age + length)
        else f"shows {age:.0%} of the observed fall in age at maturation and {length:.0%} of that "
        "in length"
    )
    gain = best["log_likelihood"] - fixed["log_likelihood"]
    is_clear = gain > 2 * math.hypot(best["log_likelihood_se"], fixed["log_likelihood_se"])
    verdict = f"raises the log-likelihood by {gain:.1f}" if is_clear else "fits no clearly better"
    return f"{start} {follows}, and the best amount of evolution {verdict}."


def _ranking(*by_definition: pd.DataFrame) -> str:
    after, before = (
        rank_correlation(compared(rows(variants, growth_model=CONTEMPORARY)))
        for variants in by_definition
    )
    if math.isnan(after + before):
        return ""
    return (
        "The paper does not say whether first spawners are measured after or before the cost of "
        "their gonads. Our ranking of the contemporary variants has a correlation with print of "
        f"{after:+.2f} if after, as above, and {before:+.2f} if before."
    )


def _narrowing(widths: pd.DataFrame) -> str:
    viable = widths.dropna(subset="log_likelihood").sort_values("log_likelihood")
    best = viable.groupby("narrowed").last()
    if len(best) < 2:
        return ""
    plain, narrowed = best.loc[False], best.loc[True]
    return (
        "If each fish's maturation is made sharper so that the population's stays as observed, the "
        f"best CV of the reaction norm's intercept under contemporary growth is "
        f"{narrowed['cv_intercept']:.0%}, against {plain['cv_intercept']:.0%}, and the "
        f"log-likelihood changes by {narrowed['log_likelihood'] - plain['log_likelihood']:+.1f}."
    )

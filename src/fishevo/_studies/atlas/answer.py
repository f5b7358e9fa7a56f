"""The atlas's question, and its answer in plain words."""

import pandas as pd

from fishevo._advice.sentences import rounded
from fishevo._advice.tables import SMALL_COST_PERCENT
from fishevo._studies.atlas.summaries import (
    LEAST_OGIVES,
    across_stocks,
    fitted,
    long_ogives,
    skill,
)

TITLE = "An atlas: fisheries-induced evolution in the ICES stocks"
QUESTION = (
    "Each paper studies one stock. Across many, how fast does fishing change the fish, does it "
    "matter for management, and does the model agree with what has been observed?"
)


def answer(stocks: pd.DataFrame, midpoints: pd.DataFrame) -> str:
    """What the model says, and then how far nature bears it out."""
    return f"{_in_the_model(stocks)}\n\n{_against_nature(stocks, midpoints)}"


def _in_the_model(stocks: pd.DataFrame) -> str:
    rows = fitted(stocks)
    start = f"The model fits {len(rows)} of {len(stocks)} stocks adequately."
    if rows.empty:
        return start
    rate = across_stocks(stocks, "maturation_percent_per_year")
    msy, cost, gain = (
        across_stocks(stocks, f"{name}_percent")
        for name in ("msy_change", "cost_of_ignoring", "gain_from_gear")
    )
    falling = (rows["maturation_percent_per_year"] < 0).sum()
    costly = (rows["cost_of_ignoring_percent"] >= SMALL_COST_PERCENT).sum()
    century = (
        f"In the {msy.stocks} that have an MSY and can bear that fishing, a century of it changes "
        f"MSY by a median of {rounded(msy.median)}% ({rounded(msy.p10)} to {rounded(msy.p90)}). "
    )
    return (
        f"{start} Today's fishing lowers the inherited size at maturation in {falling} of them. "
        f"The median change is {rounded(rate.median)}% a year ({rounded(rate.p10)} to "
        f"{rounded(rate.p90)} in the middle 80% of stocks). {century if msy.stocks else ''}"
        f"Choosing F and gear as if nothing evolved loses a median of {cost.median:.1f}% of the "
        f"yield, and {SMALL_COST_PERCENT:g}% or more in {costly} of the stocks. The best size "
        f"limits gain a median of {rounded(gain.median)}%, if every spared fish survives. "
        "**No genes were measured:** these changes rest on assumed genetic variances."
    )


def _against_nature(stocks: pd.DataFrame, midpoints: pd.DataFrame) -> str:
    ogives = long_ogives(stocks)
    found = skill(ogives)
    across = (
        f"In the {len(ogives)} stocks with long records of maturity, predicted and observed "
        f"changes in the age at maturation correlate at {rounded(found.correlation)} "
        f"(one-sided p = {rounded(found.p_value, 1)}). The mean predicted change is "
        f"{rounded(100 * found.ratio)}% of the mean observed, and the hindcast's error is "
        f"{rounded(100 * found.error / found.no_change_error)}% of that of a forecast of no change."
    )
    too_few = "Too few of these stocks have long records of maturity to test the model across them."
    shares = [
        f"{rounded(100 * row['share_explained'])}% in {row['population']}"
        for _, row in midpoints[midpoints["cause"] == ""].iterrows()
    ]
    falls = f" Of the published falls of the midpoint, the model explains {', and '.join(shares)}."
    return (across if len(ogives) >= LEAST_OGIVES else too_few) + falls * bool(shares)

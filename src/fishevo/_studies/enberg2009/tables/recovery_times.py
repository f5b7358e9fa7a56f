"""Recovery times.

Years of moratorium until the smoothed mean of the runs regains a share of its preharvest level. A
level not regained within the simulated years is censored, and has no time.
"""

import pandas as pd

from fishevo._report.tables import Table
from fishevo._studies import ECOLOGY, EVOLUTION
from fishevo._studies.enberg2009.protocol import RECOVERY_LEVELS
from fishevo._studies.enberg2009.summaries import MEASURE_NAMES, in_words, times_of

_MODELS = {EVOLUTION: "evolution", ECOLOGY: "no evolution"}


def build(recovery_times: pd.DataFrame, periods: pd.DataFrame) -> Table:
    """A block for each measure, and one on how the twins' biomasses were matched."""
    blocks: list[str | pd.DataFrame] = []
    for measure, heading in MEASURE_NAMES.items():
        cells = {
            f"{level:.0%}, {name}": times_of(recovery_times, model, measure, level).apply(
                _cell, axis=1
            )
            for level in RECOVERY_LEVELS
            for model, name in _MODELS.items()
        }
        blocks += [f"## {heading}", pd.DataFrame(cells).reset_index()]
    blocks.append(
        "Parentheses hold 90% bootstrap intervals. Zero means that the stock was not below that "
        "level when fishing stopped."
    )
    blocks += ["## Matching the stock without evolution (eq. 15)", _matching(periods)]
    return Table("Years to regain a share of the preharvest level", recovery_times, blocks)


def _cell(time: pd.Series) -> str:
    if time["censored"]:
        return f"censored ({in_words(time)})"
    low, high = (
        in_words(pd.Series(dict(time) | {"years": end, "censored": pd.isna(end)}))
        for end in time[["years_low", "years_high"]]
    )
    return in_words(time) + ("" if low == high else f" ({low} to {high})")


def _matching(periods: pd.DataFrame) -> pd.DataFrame:
    twins = periods[periods["model"] == ECOLOGY].drop_duplicates(["f_max", "replicate"])
    by_rate = twins.groupby("f_max")
    return pd.DataFrame(
        {
            "Median years fished": by_rate["years_fished"].median().map("{:g}".format),
            "Runs matched": by_rate["matched"].mean().map("{:.0%}".format),
        }
    ).reset_index()

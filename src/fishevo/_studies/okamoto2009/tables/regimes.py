"""Harvest regimes: the most desirable ones, and the Pareto front.

The CSV file has every regime, with its yield, E, extinctions, trait shifts and desirability.
"""

import pandas as pd

from fishevo._report.tables import Table, number
from fishevo._studies.okamoto2009.protocol import REGIME_KEYS
from fishevo._studies.okamoto2009.published import SPEARMAN
from fishevo._studies.okamoto2009.summaries import desirability_kg

_FIRST = [*REGIME_KEYS, "evolution_p", "yield_kg", "extinct_fraction"]


def build(regimes: pd.DataFrame, correlation: pd.DataFrame, aversions: tuple[float, ...]) -> Table:
    """The data of Figs 4, 5, 8 and 9."""
    scores = {aversion: desirability_kg(regimes, aversion) for aversion in aversions}
    tidy = regimes[[*_FIRST, *regimes.columns.drop(_FIRST)]].assign(
        **{f"desirability_phi_{aversion:g}_kg": score for aversion, score in scores.items()}
    )
    best = pd.DataFrame(
        {"φ": f"{aversion:g}", "Desirability (kg)": number(score.max(), 2)}
        | _described(regimes.loc[score.idxmax()])
        for aversion, score in scores.items()
        if score.notna().any()
    )
    on_front = regimes[regimes["pareto"]].sort_values("yield_kg")
    front = pd.DataFrame(_described(regime) for _, regime in on_front.iterrows())
    spearman, lower, upper = correlation.iloc[0][["spearman", "lower", "upper"]]
    blocks = [
        "± is one Monte Carlo standard error. Without fishing E averages "
        f"{regimes['unfished_p'].iloc[0]:.2f}. Extinct runs count in the yield but not in E. The "
        "shift is what fishing adds to the change in the PMRN intercept; negative is earlier "
        "maturation. Chance flatters whichever regime comes first.",
        "## The most desirable regime, by the weight on avoiding evolution",
        best,
        f"Spearman's correlation of steepness with desirability at φ = 1 is {number(spearman, 3)} "
        f"(95% interval {number(lower, 3)} to {number(upper, 3)}); the paper gives {SPEARMAN}.",
        "## The Pareto front of yield against E",
        front,
    ]
    return Table("Harvest regimes", tidy, blocks)


def _described(regime: pd.Series) -> dict[str, str]:
    def with_error(mean: str, error: str, decimals: int) -> str:
        return f"{number(regime[mean], decimals)} ± {number(regime[error], decimals)}"

    return {
        "b_H": f"{regime['harvest_fraction']:g}",
        "M_S": f"{regime['size_fraction']:g}",
        "a": f"{regime['steepness']:g}",
        "Yield (kg/year)": with_error("yield_kg", "yield_se_kg", 2),
        "E": with_error("evolution_p", "evolution_p_se", 3),
        "Shift (mm)": with_error("shift_pmrn_intercept_mm", "shift_se_pmrn_intercept_mm", 1),
        "Extinct": f"{regime['extinct_fraction']:.0%}",
    }

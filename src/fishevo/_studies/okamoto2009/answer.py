"""The study's question, and its answer in the numbers of this run."""

import math

import pandas as pd

from fishevo._studies.okamoto2009.summaries import by_replicate, directional_share, intercept_shift

TITLE = "Okamoto et al. (2009): harvest regimes that limit evolution in brook charr"
QUESTION = (
    "How hard, and on what sizes, can a lake be fished without changing when its fish mature?"
)


def answer(regimes: pd.DataFrame, regions: pd.DataFrame, unfished: pd.DataFrame) -> str:
    """The best yield, E under light and intense fishing, and what lies behind it."""
    best = regimes.loc[regimes["yield_kg"].idxmax()]
    sentences = [
        f"The highest yield, {best['yield_kg']:.0f} kg a year, comes from a quota of "
        f"{best['harvest_fraction']:.0%} of the biomass, with selection at "
        f"{best['size_fraction']:.0%} of the maximum length."
    ]
    light, intense = (
        by_replicate(regions, name, "evolution_p").mean() for name in ("light", "intense_small")
    )
    if math.isnan(light + intense):
        return f"{sentences[0]} The grid lacks surviving runs of light or intense fishing."
    shift = intercept_shift(regions, unfished, "intense_small")
    sentences += [
        f"E, which falls as evolution becomes more evident, is {regimes['unfished_p'].iloc[0]:.2f} "
        f"without fishing, {light:.2f} under light fishing and {intense:.2f} under intense fishing "
        "of small fish.",
        f"The latter {'lowers' if shift.mean < 0 else 'raises'} the length at which fish mature by "
        f"{abs(shift.mean):.1f} ± {shift.error:.1f} mm.",
    ]
    share = directional_share(regions, unfished, "intense_small")
    if not math.isnan(share):
        cause = "selection, as the paper reports" if share >= 0.5 else "drift, unlike in the paper"
        sentences.append(f"Most of the change that it adds is {cause}.")
    return " ".join(sentences)

"""The study's question, and its answer in the numbers of this run."""

import pandas as pd

from fishevo._studies.eikeset2013.protocol import MAIN_DISCOUNT_RATE

TITLE = "Eikeset et al. (2013): the economic cost of evolution in Northeast Arctic cod"
QUESTION = "Does evolution change what the fishery is worth, or how hard it should be fished?"


def answer(optima: pd.DataFrame, historic: pd.DataFrame) -> str:
    """The value of evolution under the best rule and under historic fishing."""
    best = optima[optima["discount_rate"] == MAIN_DISCOUNT_RATE].set_index("model")
    past = historic.groupby("model")[["npv_busd", "mean_f"]].mean()
    history = (
        f"Under historic fishing, with a mean F of {past.loc['evolution', 'mean_f']:.2f}, the "
        f"fishery is worth {_compared(past['npv_busd'])}."
    )
    if best["f_max"].isna().any():
        return f"In at least one model the stock dies out under every control rule. {history}"
    evolving = best.loc["evolution"]
    return (
        f"At a discount rate of 2%, the best fishing mortality is {evolving['f_max']:.2f} a year "
        f"with evolution and {best.loc['ecology', 'f_max']:.2f} without, and anything from "
        f"{evolving['plateau_f_low']:.2f} to {evolving['plateau_f_high']:.2f} can come within 1% "
        f"of the best. So managed, the fishery is worth {_compared(best['npv_busd'])}. {history}"
    )


def _compared(npv: pd.Series) -> str:
    return (
        f"{npv['evolution']:.1f} billion US dollars with evolution and {npv['ecology']:.1f} without"
    )

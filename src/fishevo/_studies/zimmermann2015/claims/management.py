"""Statements about the best fishing, by initial age, gear and discount rate (Figs 5–7)."""

from collections.abc import Iterator

import pandas as pd

from fishevo._report.claims import Claim, qualitative
from fishevo._studies._lookup import by_model, rows
from fishevo._studies.zimmermann2015.protocol import MAIN_DISCOUNT_RATE, STARTS
from fishevo._studies.zimmermann2015.summaries import bias_percent, listed, rising

_AGES = [11.0, 9.0, 7.0, 5.0]
_SLIGHT_PERCENT, _VERY_LOW_AGE = 5, 6
_HIGH_RATES = [0.06, 0.07, 0.1]
_SHOWN_RATES = [0.01, 0.03, 0.05, *_HIGH_RATES]
_NO_BIAS_PERCENT, _NO_BIAS_CM = 2, 2
_UNEXPLAINED = "We have found no reading of the model that explains this."


def initial_age(optima: pd.DataFrame) -> Iterator[Claim]:
    """How the effect of evolution depends on the initial maturation age (Fig. 5)."""
    keys = ["initial_age_years", "objective"]
    values, f = by_model(optima, keys, "value"), by_model(optima, keys, "f")
    gain = (100 * (values["evolution"] / values["ecology"] - 1)).unstack().loc[_AGES]
    gains = (
        f"yield {listed(gain['yield'], '+.0f')}%; NPV {listed(gain['npv'], '+.0f')}% at initial "
        f"ages {listed(_AGES)}"
    )
    yield qualitative(
        "Evolution's loss turns into a gain as the initial maturation age falls", "Results, Fig. 5",
        "the greatest yield and NPV are lower at 11 years and higher at 5", gains,
        (gain.iloc[0] < 0).all() and (gain.iloc[-1] > 0).all(),
    )  # fmt: skip
    yield qualitative(
        "That gain is slight, and only at very low ages", "Results, Fig. 5",
        f"at most {_SLIGHT_PERCENT}%, and none above {_VERY_LOW_AGE} years", gains,
        (gain <= _SLIGHT_PERCENT).all(axis=None)
        and (gain[gain.index > _VERY_LOW_AGE] <= 0).all(axis=None),
    ).suspecting(_UNEXPLAINED)  # fmt: skip
    ratio = (f["evolution"] / f["ecology"]).unstack()
    yield qualitative(
        "The best F is lower with evolution at every initial age", "Results, Fig. 5",
        "its ratio to that without is below 1, for both yield and NPV",
        "; ".join(
            f"{name} {ratio[key].min():.2f} to {ratio[key].max():.2f}"
            for key, name in (("yield", "yield"), ("npv", "NPV"))
        ),
        (ratio < 1).all(axis=None),
    )  # fmt: skip


def best_regime(regimes: pd.DataFrame) -> Iterator[Claim]:
    """The best F and gear together (Fig. 6)."""
    best = rows(regimes, discount_rate=MAIN_DISCOUNT_RATE)
    l50, f = (by_model(best, "start", column) for column in ("l50_cm", "f"))
    yield qualitative(
        "The best L50 and F are higher without evolution", "Results, Fig. 6",
        "both, from both starts; values are without / with evolution",
        "; ".join(f"{s} {_pair(l50.loc[s], '.0f')} cm, {_pair(f.loc[s], '.2f')}" for s in STARTS),
        all((x["ecology"] > x["evolution"]).all() for x in (l50, f)),
    )  # fmt: skip
    bias = bias_percent(best, "start", "npv_nok")
    yield qualitative(
        "The bias is greater for the pristine stock", "Results, Fig. 6",
        "the bias of the greatest NPV over F and L50",
        f"{bias['pristine']:+.1f}% against {bias['overfished']:+.1f}%",
        bias["pristine"] > bias["overfished"],
    )  # fmt: skip


def discounting(regimes: pd.DataFrame) -> Iterator[Claim]:
    """How the bias falls with the discount rate (Fig. 7)."""
    bias = bias_percent(regimes, ["discount_rate", "start"], "npv_nok").unstack()
    shown = "; ".join(f"{s} {listed(bias.loc[_SHOWN_RATES, s], '.1f')}%" for s in STARTS)
    shown += f" at rates of {listed(100 * rate for rate in _SHOWN_RATES)}%"
    by_rate = bias.loc[_SHOWN_RATES]
    yield qualitative(
        "The bias in NPV falls as the discount rate rises", "Abstract, Fig. 7",
        f"from both starts it is over {_NO_BIAS_PERCENT}% at the lowest rate, and falls steadily",
        shown, all(by_rate[s].iloc[0] > _NO_BIAS_PERCENT and rising(-by_rate[s]) for s in STARTS),
    )  # fmt: skip
    yield qualitative(
        "The bias in NPV vanishes at discount rates above 5%", "Results, Fig. 7",
        f"under {_NO_BIAS_PERCENT}% at rates of 6, 7 and 10%, from both starts",
        shown, (bias.loc[_HIGH_RATES].abs() < _NO_BIAS_PERCENT).all(axis=None),
    ).explained_by("It passes that mark at a somewhat higher rate.")  # fmt: skip
    pristine = rows(regimes, start="pristine")
    l50, f = (by_model(pristine, "discount_rate", c).loc[_HIGH_RATES] for c in ("l50_cm", "f"))
    gap = l50["ecology"] - l50["evolution"]
    yield qualitative(
        "Above 5% there is no bias in the pristine stock's best L50", "Results, Fig. 7",
        f"under {_NO_BIAS_CM} cm at rates of 6, 7 and 10%", f"{listed(gap, '+.1f')} cm",
        (gap.abs() < _NO_BIAS_CM).all(),
    ).suspecting(_UNEXPLAINED)  # fmt: skip
    yield qualitative(
        "Above 5% the pristine stock's best F is lower without evolution", "Results, Fig. 7",
        "at rates of 6, 7 and 10%; values are without / with evolution",
        ", ".join(_pair(f.loc[rate], ".3f") for rate in _HIGH_RATES),
        (f["ecology"] < f["evolution"]).all(),
    ).suspecting(_UNEXPLAINED)  # fmt: skip


def _pair(values: pd.Series, spec: str) -> str:
    return f"{values['ecology']:{spec}} / {values['evolution']:{spec}}"

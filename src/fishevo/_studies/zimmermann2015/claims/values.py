"""Statements about yield and net present value by fishing mortality (Figs 2 and S3–S5)."""

from collections.abc import Iterator

import pandas as pd

from fishevo._report.claims import Claim, qualitative, within
from fishevo._studies._lookup import by_model, rows
from fishevo._studies.zimmermann2015 import published
from fishevo._studies.zimmermann2015.protocol import L50_CM, MAIN_L50_CM
from fishevo._studies.zimmermann2015.summaries import (
    COLUMNS,
    at_main_rate,
    bias_percent,
    listed,
    reference_value,
    rising,
)

_GEARS = f"at L50 = {listed(L50_CM)} cm"
_NAMES = {"yield": "yield", "npv": "NPV"}
_LOW_F = 0.05
_VISIBLE_PERCENT = 1
_LEANS_ON_FACTOR = "Its outcome was in view when the recruitment factor was chosen."


def at_the_optimum(optima: pd.DataFrame) -> Iterator[Claim]:
    """The pristine stock, fished as well as each model allows."""
    pristine = rows(optima, start="pristine")
    f = by_model(rows(pristine, l50_cm=MAIN_L50_CM), "objective", "f")
    ratio = f["evolution"] / f["ecology"]
    bias = bias_percent(pristine, ["objective", "l50_cm"], "value")
    biases = f"yield {listed(bias['yield'], '+.1f')}%; NPV {listed(bias['npv'], '+.1f')}% {_GEARS}"

    yield within(
        "F_MSY with evolution, as a share of that without", "Discussion",
        0.55, 0.75, ratio["yield"], "“roughly one-third lower”",
    )  # fmt: skip
    yield within(
        "F_MSY with evolution", "Discussion", *published.EVOLUTIONARY_OPTIMUM_F,
        f.loc["yield", "evolution"], "the F of 2011 and 2012, which the paper calls optimal",
    ).if_failing(f"Without evolution it is {f.loc['yield', 'ecology']:.2f}.").suspecting(
        "The printed range may be the ICES reference point of 0.4 less a third, and not a result "
        "of the model."
    )  # fmt: skip
    yield qualitative(
        "Ignoring evolution overestimates the greatest yield and NPV", "Results, Fig. 2",
        f"every bias is over {_VISIBLE_PERCENT}%, and greater for yield", biases,
        (bias > _VISIBLE_PERCENT).all() and (bias["yield"] > bias["npv"]).all(),
    )  # fmt: skip
    yield qualitative(
        "Ignoring evolution overestimates F_MEY slightly", "Results, Fig. 2",
        "F_MEY is lower with evolution, by a smaller share than F_MSY",
        f"{f.loc['npv', 'ecology']:.3f} without, {f.loc['npv', 'evolution']:.3f} with",
        ratio["yield"] < ratio["npv"] < 1,
    )  # fmt: skip
    yield within(
        "Evolution makes no difference to F_MEY under the present gear (share of that without)",
        "Abstract", 0.95, 1.05, ratio["npv"], "5%, as for the paper's other “slight” effects",
    ).if_failing("The paper's own Results call it slightly lower.")  # fmt: skip
    yield qualitative(
        "The bias grows with L50", "Results, Fig. 6", "for both yield and NPV", biases,
        rising(bias["yield"]) and rising(bias["npv"]),
    )  # fmt: skip


def away_from_the_optimum(
    curves: pd.DataFrame, optima: pd.DataFrame, factor_is_fitted: bool
) -> Iterator[Claim]:
    """Where evolution adds to yield and value."""
    gains = _greatest_gains_at_high_f(curves, optima, "pristine")
    for objective, gain in gains.items():
        claim = qualitative(
            f"Ignoring evolution underestimates {_NAMES[objective]} at high F", "Results, Fig. 2",
            f"above the optimum, evolution adds over {_VISIBLE_PERCENT}% of the peak for each gear",
            f"up to {listed(gain, '+.1f')}% {_GEARS}", (gain > _VISIBLE_PERCENT).all(),
        )  # fmt: skip
        yield _tuned(claim, factor_is_fitted and objective == "npv")
    claim = qualitative(
        "That underestimate is greater at high L50", "Results, Fig. 2",
        "greater at 80 than at 40 cm, for both yield and NPV", _described(gains),
        (gains.iloc[-1] > gains.iloc[0]).all(),
    )  # fmt: skip
    if not all(rising(gain) for _, gain in gains.items()):
        claim = claim.noting("The rise is not steady over the three gears.")
    yield _tuned(claim, factor_is_fitted)

    light = rows(at_main_rate(curves), start="overfished", l50_cm=MAIN_L50_CM, f=_LOW_F)
    values = light.set_index("model")[list(COLUMNS.values())]
    gain = 100 * (values.loc["evolution"] - values.loc["ecology"]) / values.loc["ecology"].abs()
    yield qualitative(
        "An overfished stock gains from evolution at very low F", "Results, Fig. 2",
        f"yield and NPV are higher at F = {_LOW_F}, L50 = {MAIN_L50_CM} cm",
        f"yield {gain['yield_kg']:+.0f}%, NPV {gain['npv_nok']:+.0f}%", (gain > 0).all(),
    )  # fmt: skip
    gains = _greatest_gains_at_high_f(curves, optima, "overfished")
    claim = qualitative(
        "An overfished stock gains from evolution at high F", "Results, Fig. 2",
        f"above the optimum, evolution adds over {_VISIBLE_PERCENT}% of the peak to yield and to "
        "NPV for some gear",
        _described(gains), (gains > _VISIBLE_PERCENT).all(axis=1).any(),
    )  # fmt: skip
    everywhere = (gains > _VISIBLE_PERCENT).all(axis=None)
    yield claim if everywhere else claim.noting("It does not hold for every gear.")


def robustness(curves: pd.DataFrame, constant_mortality: pd.DataFrame) -> Iterator[Claim]:
    """The pristine stock's peaks under other costs and another natural mortality (Figs S3–S5)."""
    main = _peak_bias(at_main_rate(curves), "npv_nok")
    for name in curves["cost_function"].unique():
        if name == "main":
            continue
        bias, is_power = _peak_bias(at_main_rate(curves, name), "npv_nok"), "exponent" in name
        yield qualitative(
            f"The bias in NPV changes little with other costs ({name.replace('_', ' ')})",
            "Fig. S5" if is_power else "Fig. S4",
            f"for each gear it is over {_VISIBLE_PERCENT}%, and within half of that with the main "
            "costs",
            f"{listed(bias, '+.1f')}% against {listed(main, '+.1f')}% {_GEARS}",
            ((bias > _VISIBLE_PERCENT) & ((bias - main).abs() <= main / 2)).all(),
        ).as_chosen(is_power).suspecting()  # fmt: skip
    for objective, column in COLUMNS.items():
        bias = _peak_bias(at_main_rate(constant_mortality), column)
        yield qualitative(
            f"With constant natural mortality too, the greatest {_NAMES[objective]} is "
            "overestimated", "Fig. S3",
            f"a bias over {_VISIBLE_PERCENT}% for each gear; the text gives no size",
            f"{listed(bias, '+.1f')}% {_GEARS}", (bias > _VISIBLE_PERCENT).all(),
        ).suspecting()  # fmt: skip


def _peak_bias(curves: pd.DataFrame, column: str) -> pd.Series:
    """By gear, the bias in the pristine stock's highest value among the runs."""
    peaks = (
        rows(curves, start="pristine").groupby(["model", "l50_cm"], as_index=False)[column].max()
    )
    return bias_percent(peaks, "l50_cm", column)


def _greatest_gains_at_high_f(
    curves: pd.DataFrame, optima: pd.DataFrame, start: str
) -> pd.DataFrame:
    """By gear and objective, in percent of the reference, above the optimum without evolution."""
    gains: dict[str, dict[int, float]] = {objective: {} for objective in COLUMNS}
    for best in rows(optima, start=start, model="ecology").itertuples():
        runs = rows(at_main_rate(curves), start=start, l50_cm=best.l50_cm)
        values = by_model(runs[runs["f"] > best.f], "f", COLUMNS[best.objective])
        values = values.reindex(columns=["evolution", "ecology"])
        gains[best.objective][best.l50_cm] = (values["evolution"] - values["ecology"]).max()
    references = [reference_value(optima, objective) for objective in COLUMNS]
    return 100 * pd.DataFrame(gains) / references


def _described(gains: pd.DataFrame) -> str:
    parts = (f"{_NAMES[name]} up to {listed(gain, '+.1f')}%" for name, gain in gains.items())
    return f"{'; '.join(parts)} {_GEARS}"


def _tuned(claim: Claim, fitted: bool) -> Claim:
    return claim.as_fitted().noting(_LEANS_ON_FACTOR) if fitted else claim

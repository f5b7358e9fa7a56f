"""The printed parameter values, against our estimates from public data."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from fishevo._report.claims import Claim, Tolerance, statement, untestable, value
from fishevo._studies.eikeset2016 import published
from fishevo._studies.eikeset2016.protocol import BOTH, CONTEMPORARY, HISTORICAL
from fishevo._studies.eikeset2016.summaries import increment_cm

_R_SQUARED = Tolerance(0.15, "about the sampling error of R² from 30 years")
_PROBABILITY = Tolerance(0.05, "a tenth of the value, as the series is a stand-in")
_OTHER_DATA = "The public data are not the paper's."
_PRINTED_TERMS = {
    "biomass", "nao", "temperature", "capelin",
    "temperature:capelin", "nao:temperature", "biomass:nao",
}  # fmt: skip
_TOO_WIDE = "Our interval holds the printed value, but is wider than the value itself."
_TYPICAL_FALL_KT = np.array([2500.0, 1500.0])


def values(estimates: pd.DataFrame) -> Iterator[Claim]:
    """Each printed value should lie in our interval, and each R² near ours."""
    for row in estimates[estimates["parameter"] != "natural_mortality"].itertuples():
        name = row.meaning + ("" if row.growth_model == BOTH else f", {row.growth_model} growth")
        source = "Table S2" if row.parameter.startswith(("growth", "gsi")) else "2013 Table S1"
        if not row.estimated:
            yield untestable(name, source, f"{row.published:g}", row.note)
            continue
        ours = f"{row.estimate:.4g} ({row.low:.3g} to {row.high:.3g})"
        holds = row.low <= row.published <= row.high
        claim = statement(name, source, f"{row.published:g}", ours, holds)
        claim = replace(claim, tolerance="our 95% interval").noting(row.note)
        is_sharp = not (holds and row.high - row.low > abs(row.published))
        claim = claim.as_chosen(row.growth_model == CONTEMPORARY and source == "Table S2")
        yield claim.suspecting(_OTHER_DATA).if_decidable(is_sharp, _TOO_WIDE)

    regressions = estimates.dropna(subset="published_r_squared").drop_duplicates("growth_model")
    for row in regressions.itertuples():
        of_growth = row.growth_model != BOTH
        name = f"R² of {f'the {row.growth_model} growth model' if of_growth else 'recruitment'}"
        source, printed = "Section S1" if of_growth else "2013 text", row.published_r_squared
        if row.estimated:
            claim = value(name, source, printed, row.r_squared, _R_SQUARED)
            yield claim.as_chosen(row.growth_model == CONTEMPORARY).suspecting(
                f"{_OTHER_DATA} Ours cover {row.observations} years."
            )
        else:
            yield untestable(name, source, f"{printed:g}", row.note)


def density_dependence(growth: pd.DataFrame) -> Iterator[Claim]:
    """What the paper concludes from its two regressions."""
    source = "Section S1"
    now, then = (
        growth[growth["growth_model"] == model].set_index("parameter")
        for model in (CONTEMPORARY, HISTORICAL)
    )
    strength = now.loc["growth_decay_per_kg"]
    slows = "Contemporary growth slows as biomass rises"
    terms = "AIC picks all four variables, capelin × temperature, temperature × NAO, biomass × NAO"
    stronger = "Density dependence is stronger in the contemporary than in the historical period"
    if strength["estimated"]:
        interval = f"b* from {strength['low']:.3g} to {strength['high']:.3g}"
        yield (
            statement(slows, source, "b* > 0", interval, strength["low"] > 0)
            .as_chosen()
            .suspecting(f"The interval holds zero in the mean environment. {_OTHER_DATA}")
        )
        holds = set(strength["terms"].split(", ")) == _PRINTED_TERMS
        yield (
            statement(terms, source, "these", strength["terms"], holds)
            .as_chosen()
            .suspecting(_OTHER_DATA)
        )
    else:
        yield untestable(slows, source, "b* > 0", strength["note"])
        yield untestable(terms, source, "these", strength["note"])

    if not growth["estimated"].all():
        yield untestable(stronger, source, "stronger", "Needs both regressions.")
        return
    losses = [np.diff(increment_cm(rows["estimate"], _TYPICAL_FALL_KT))[0] for rows in (now, then)]
    ours = "{:.2g} against {:.2g} cm per 1,000 kt".format(*losses)
    yield statement(stronger, source, "stronger", ours, losses[0] > losses[1]).suspecting(
        f"Our historical fit has {then['observations'].iloc[0]} of the paper's 19 years."
    )


def mean_fishing(fishing: pd.DataFrame) -> Claim:
    """The one figure of the fishing series that the paper prints."""
    claim = "Mean fishing probability of 1932–2005"
    ours = float(-np.expm1(-fishing["f"]).mean())
    printed = published.MEAN_FISHING_PROBABILITY
    reason = "Our F is scaled to 2013's mean of 0.68 over 1932–2100, whose probability is 0.49."
    return value(claim, "Discussion", printed, ours, _PROBABILITY).as_fitted().suspecting(reason)

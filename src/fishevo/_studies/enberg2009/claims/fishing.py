"""What the paper says of the years of fishing."""

from collections.abc import Iterator

import pandas as pd

from fishevo._models.cod_recovery.parameters import Noise
from fishevo._report.claims import Claim, Estimate, Tolerance, positive, statement, value, within
from fishevo._studies import ECOLOGY, EVOLUTION
from fishevo._studies.enberg2009 import protocol
from fishevo._studies.enberg2009.protocol import END_OF_FISHING, PREHARVEST
from fishevo._studies.enberg2009.published import MATURATION_DROP_YEARS
from fishevo._studies.enberg2009.summaries import by_pair, change, maturation_drop, relative

# For each trait: the sign of its change, that change in words, its unit and its panel.
_RESPONSES = {
    "pmrn_intercept_cm": (-1, "lowers the PMRN intercept", "cm", "A"),
    "pmrn_slope_cm_per_year": (-1, "steepens the PMRN", "cm/year", "B"),
    "gsi": (1, "raises the gonadosomatic index", "", "C"),
    "growth_coefficient": (-1, "lowers the growth coefficient", "", "D"),
}
_HARSHEST_F, _LONGEST_YEARS = max(protocol.FIG2_F_MAX), max(protocol.FIG2_FISHING_YEARS)
_ASSUMED = (
    f"The text does not say how long Fig. 2's longest fishery lasts; we assume {_LONGEST_YEARS} "
    "years, and the verdict depends on that."
)


def maturation(periods: pd.DataFrame) -> Iterator[Claim]:
    """Changes in the phenotype after 100 years."""
    for f_max, published in MATURATION_DROP_YEARS.items():
        yield value(
            f"Age at maturation drops by {published:g} years at f_max {f_max}",
            "Discussion",
            published,
            maturation_drop(periods, f_max).mean(),
            Tolerance(0.7, "rounding to whole years, and 0.2 for Monte Carlo error"),
        ).as_chosen()
        yield within(
            f"Length at age 3 changes little at f_max {f_max} (share of preharvest, years 40–100)",
            "Fig. 4H",
            0.95,
            1.05,
            relative(periods, "length_at_3_cm", "years_40_to_100", f_max).mean(),
            '"little" is read as 5%',
        )
        yield positive(
            f"Evolution shortens fish of age 10 at f_max {f_max}",
            "Fig. 4H",
            Estimate.of(-change(periods, "length_at_10_cm", "years_40_to_100", f_max)),
            "cm",
        )
        yield positive(
            f"Fishing at f_max {f_max} speeds growth at age 2, despite evolution",
            "Fig. 4G",
            Estimate.of(change(periods, "increment_at_2_cm", END_OF_FISHING, f_max)),
            "cm",
        )


def traits(periods: pd.DataFrame, noise: Noise) -> Iterator[Claim]:
    """Changes in the genes after 100 years."""
    lightest, *_, hardest = protocol.FIG3_F_MAX
    for trait, (sign, words, unit, panel) in _RESPONSES.items():
        source = f"Fig. 3{panel}"
        response = {
            f: sign * change(periods, trait, END_OF_FISHING, f) for f in protocol.FIG3_F_MAX
        }
        for f_max, by_run in response.items():
            yield positive(f"Fishing at f_max {f_max} {words}", source, Estimate.of(by_run), unit)
        harder = Estimate.of(response[hardest] - response[lightest])
        yield positive(f"Harder fishing {words} more", source, harder, unit)

    before, after = (
        1 / (1 + (noise.expression_intercept_cm / sd) ** 2)
        for sd in (
            by_pair(periods, "sd_pmrn_intercept_cm", period, hardest)
            for period in (PREHARVEST, END_OF_FISHING)
        )
    )
    yield within(
        f"Fishing at f_max {hardest} leaves the heritability of the PMRN intercept unchanged",
        "Results",
        -0.05,
        0.05,
        (after - before).mean(),
        "a change that rounding to one digit would hide",
    )


def persistence(periods: pd.DataFrame, extinction: pd.DataFrame) -> Iterator[Claim]:
    """Which stocks withstand the fishery."""
    middle, end = (
        relative(periods, "biomass_t", period, _HARSHEST_F)
        for period in ("mid_fishing", END_OF_FISHING)
    )
    yield positive(
        f"The evolving stock's biomass rebounds under fishing at f_max {_HARSHEST_F}",
        "Fig. 2",
        Estimate.of(end - middle),
        "of preharvest",
    )

    decades = extinction[extinction["year"] <= _LONGEST_YEARS]
    twin = decades[(decades["model"] == ECOLOGY) & (decades["f_max"] == _HARSHEST_F)]
    rises = int((twin.groupby("year")["biomass_t"].mean().diff() > 0).sum())
    yield statement(
        f"Without evolution, biomass declines throughout fishing at f_max {_HARSHEST_F}",
        "Fig. 2",
        "no rise",
        f"rises in {rises} of {_LONGEST_YEARS // 10} decades",
        holds=rises == 0,
    )
    left = twin.groupby("year")["individuals"].median()
    yield (
        within(
            "Without evolution, under 100 fish are left in the harshest panel",
            "Fig. 2",
            1,
            99,
            left[_LONGEST_YEARS],
            "the median run has some fish, but under 100",
        )
        .noting(f"{_ASSUMED} After 100 years {left[100]:.0f} are left.")
        .as_fitted()
    )

    last = decades[decades["year"] == _LONGEST_YEARS]
    lost = (last["individuals"] == 0).groupby([last["model"], last["f_max"]]).mean()
    twins_lost, evolving_lost = lost[ECOLOGY], lost[EVOLUTION]
    yield (
        statement(
            "Without evolution, the stock dies out at harvest rates above 0.5",
            "Results",
            "most runs lost above 0.5, and not up to it",
            ", ".join(f"{share:.0%} at {f_max}" for f_max, share in twins_lost.items()),
            holds=bool(((twins_lost > 0.5) == (twins_lost.index > 0.5)).all()),
        )
        .noting(_ASSUMED)
        .as_fitted()
    )
    yield statement(
        f"The evolving stock withstands harvest rates up to {evolving_lost.index.max()}",
        "Results",
        "no run lost",
        f"at most {evolving_lost.max():.0%} lost",
        holds=evolving_lost.max() == 0,
    )

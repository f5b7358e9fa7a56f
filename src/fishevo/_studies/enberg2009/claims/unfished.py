"""What the paper says of the stock before fishing."""

from collections.abc import Iterator

import pandas as pd

from fishevo._models.cod_recovery.parameters import TRAITS, Noise
from fishevo._report.claims import Claim, Tolerance, value
from fishevo._studies.enberg2009.published import INDIVIDUALS


def stock(means: pd.Series, noise: Noise, length_is_fitted: bool) -> Iterator[Claim]:
    """The model's description, and the notes to Table 3."""
    yield value(
        "The unfished stock has about 220,000 fish",
        "Table 3, note 10",
        INDIVIDUALS,
        means["individuals"],
        Tolerance(0.1, 'a tenth, for "around"', relative=True),
    ).explained_by(
        f"The printed mortalities leave {means['individuals'] / means['recruits']:.1f} fish per "
        "yearly recruit, too few for this count if recruitment is half its ceiling."
    )
    yield value(
        "Recruitment is about half of its ceiling α/β",
        "Table 3, note 10",
        0.5,
        means["recruitment_share"],
        Tolerance(0.1, "nearer to a half than to a third or two thirds, in round terms"),
    ).as_chosen()
    yield value(
        "The density factor D averages 1",
        "Eq. 14",
        1,
        means["density_factor"],
        Tolerance(0.02, "the Monte Carlo error of the fit and of this mean"),
    ).as_fitted(length_is_fitted)
    yield value(
        "Natural mortality is about 0.25 a year at the mean length at maturation",
        "Natural and fishing mortality",
        0.25,
        means["natural_mortality_at_maturation"],
        Tolerance(0.025, "rounding to the nearest 0.05"),
    ).as_chosen()
    yield value(
        "Length at maturation is close to the fishery's L50 (cm)",
        "Table 3, note 8",
        85,
        means["maturation_length_cm"],
        Tolerance(5, "the logistic scale of selectivity, 1/η"),
    ).as_chosen()
    yield (
        value(
            "The heritability of age at maturation is about 0.2",
            "Reproduction and inheritance",
            0.2,
            means["maturation_heritability"],
            Tolerance(0.05, "rounding to one digit"),
        )
        .as_chosen()
        .noting("Ours is the variance share that is linear in the four genetic traits.")
    )
    variance = means["sd_pmrn_intercept_cm"] ** 2
    yield value(
        "The heritability of the traits is 0.2 (PMRN intercept)",
        "Table 3",
        0.2,
        variance / (variance + noise.expression_intercept_cm**2),
        Tolerance(0.05, "rounding to one digit"),
    ).explained_by("Table 1's noise implies it: 2 × 8.3² / (2 × 8.3² + 13.6²) is 0.43.")
    yield value(
        "The genetic coefficient of variation is 6%",
        "Table 3",
        0.06,
        pd.Series([means[f"sd_{trait}"] / abs(means[trait]) for trait in TRAITS]).mean(),
        Tolerance(0.005, "rounding to one digit"),
    ).explained_by("Table 1's inheritance noise of 7.1% sustains √2 × 7.1% = 10%.")

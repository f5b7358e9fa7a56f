"""Section S6: the best variants against series that had no part in their selection."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from fishevo._data.observations.catalogue import LAST_YEAR, PERIOD_MEAN
from fishevo._models.nea_cod.parameters import RECRUITMENT_AGE
from fishevo._report import claims
from fishevo._report.claims import Claim
from fishevo._studies._lookup import rows
from fishevo._studies.eikeset2016.claims.dynamics import NO_DATA
from fishevo._studies.eikeset2016.protocol import CONTEMPORARY, GROWTH_MODELS, HISTORICAL

Means = dict[str, pd.DataFrame]

_GOOD_FIT, _ASSESSMENT_ERROR, _SAME_TREND = 0.1, 0.2, 0.5
_WELL = "“performs well” is read as a root-mean-square error of at most a tenth"
_PULSES = 5


def best_means(trajectories: pd.DataFrame) -> Means:
    """For each growth model, the yearly means of its best variant's runs."""
    best = {model: rows(trajectories, growth_model=model, case="best") for model in GROWTH_MODELS}
    return {model: runs.groupby("year").mean(numeric_only=True) for model, runs in best.items()}


def biomass(means: Means, stock: pd.DataFrame) -> Iterator[Claim]:
    """Figs S5C and S5D."""
    assessed = _by_year(stock)
    for model, ours in means.items():
        for column, name, since in (("biomass_kt", "Biomass", 1932), ("ssb_kt", "SSB", 1990)):
            text = f"{name} from {since} is consistently below the assessment, {model} growth"
            gaps = (ours[column] - assessed[column]).loc[since:].dropna()
            claim = claims.at_least(text, "Fig. S5", 0.9, (gaps < 0).mean(), "nine years in ten")
            yield claim.if_decidable(not gaps.empty, NO_DATA)
        text = f"SSB follows the assessed trend (correlation), {model} growth"
        yield _trend(text, ours["ssb_kt"], assessed["ssb_kt"].dropna())


def growth(means: Means, maturation: pd.DataFrame, at_age: pd.DataFrame) -> Iterator[Claim]:
    """Figs S4 and S5A."""
    spawners = _by_year(maturation[maturation["basis"] != PERIOD_MEAN])
    increments = (spawners["maturation_length_cm"] / spawners["maturation_age_years"]).dropna()
    survey = at_age[at_age["age"].between(3, 12) & (at_age["year"] <= LAST_YEAR)]
    survey = survey.dropna(subset="length_cm")
    errors_cm = {}
    for model, ours in means.items():
        text = f"Yearly growth matches the observed (relative error), {model} growth"
        error = _root_mean_square(ours["length_increment_cm"] / increments - 1)
        claim = claims.at_most(text, "Fig. S5", _GOOD_FIT, error, _WELL)
        yield claim.suspecting().if_decidable(not increments.empty, NO_DATA)
        text = f"Yearly growth follows the observed trend (correlation), {model} growth"
        yield _trend(text, ours["length_increment_cm"], increments)

        lengths = [ours.loc[row.year, f"length_at_{row.age}_cm"] for row in survey.itertuples()]
        gaps = pd.Series(lengths, survey.index, float) - survey["length_cm"]
        errors_cm[model] = _root_mean_square(gaps)
        text = f"Length at ages 3–12 matches the observed (relative error), {model} growth"
        error = _root_mean_square(gaps / survey["length_cm"])
        yield _on_survey(claims.at_most(text, "Fig. S4", _GOOD_FIT, error, _WELL), survey)

    text = "Contemporary growth fits length at ages 3–12 better than historical growth"
    now, then = errors_cm[CONTEMPORARY], errors_cm[HISTORICAL]
    shown = f"error {now:.1f} against {then:.1f} cm" if len(survey) else ""
    yield _on_survey(claims.statement(text, "Fig. S4", "smaller error", shown, now < then), survey)


def recruitment(means: Means, year_classes: pd.DataFrame) -> Iterator[Claim]:
    """Fig. S5B."""
    recruited = year_classes.assign(year=year_classes["year"] + RECRUITMENT_AGE)
    assessed = _by_year(recruited)["recruits_millions"].dropna()
    pulses = assessed.astype(float).nlargest(_PULSES)
    for model, ours in means.items():
        ratio, in_pulses = (
            ours["recruits_millions"].reindex(years.index).mean() / years.mean()
            for years in (assessed, pulses)
        )
        text = f"Mean recruitment matches the assessed (ratio), {model} growth"
        span, reason = (
            (1 - _ASSESSMENT_ERROR, 1 + _ASSESSMENT_ERROR),
            "the assessment's rough error",
        )
        level = claims.within(text, "Fig. S5", *span, ratio, reason).suspecting(
            "The model counts recruits after the year's natural deaths, and the assessment before."
        )
        text = f"The model misses the {_PULSES} strongest year classes (ratio), {model} growth"
        missed = claims.at_most(text, "Fig. S5", 0.5, in_pulses, "it gives half of them or less")
        yield from (claim.if_decidable(not assessed.empty, NO_DATA) for claim in (level, missed))


def _by_year(series: pd.DataFrame) -> pd.DataFrame:
    return series.astype({"year": int}).set_index("year").sort_index().loc[:LAST_YEAR]


def _trend(text: str, ours: pd.Series, observed: pd.Series) -> Claim:
    correlation = pd.concat([ours, observed], axis=1).astype(float).corr().iloc[0, 1]
    claim = claims.at_least(text, "Fig. S5", _SAME_TREND, correlation, "a quarter of the variance")
    return claim.suspecting().if_decidable(not observed.empty, NO_DATA)


def _on_survey(claim: Claim, survey: pd.DataFrame) -> Claim:
    other_years = "Our lengths start in 1981, and the paper's in 1946."
    return claim.suspecting().noting(other_years).if_decidable(not survey.empty, NO_DATA)


def _root_mean_square(values: pd.Series) -> float:
    return float(np.sqrt((values.astype(float) ** 2).mean()))

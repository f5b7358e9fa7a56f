"""Answers the questions for a fitted stock: at the central assumptions, and in every draw."""

import itertools
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fishevo._advice import outcomes, uncertainty
from fishevo._advice.optimum import Choice, Optimum, Search, near, optima, wide_search
from fishevo._advice.outcomes import Economy
from fishevo._advice.past import Past
from fishevo._advice.policies import AS_NOW, SCENARIO, Policy, Projector
from fishevo._advice.uncertainty import Draws, Ensemble, Key, Ranges
from fishevo._engine.streams import new_stream
from fishevo._estimates.conditioning.conditioned import Conditioned
from fishevo._estimates.conditioning.from_assessment import fit_years
from fishevo._estimates.conditioning.from_numbers import with_steepness
from fishevo._estimates.conditioning.life_fit import LifeFit, refit
from fishevo._fishery.limits import MAX_F
from fishevo._models.stock.parameters import TRAITS
from fishevo._models.stock.record import Record
from fishevo._models.stock.schedule import recruitment_noise
from fishevo._scenarios.plan import VARIANTS
from fishevo._statistics.stock_recruitment import fit_curve

_BLIM_SHARE_OF_UNFISHED = 0.2
_EARLY_YEARS = 10


class Effort(NamedTuple):
    """Runs of random recruitment for the risk, and years in which reference points are found."""

    recruitment_runs: int
    point_years: int


class Question(NamedTuple):
    """What is asked of a stock. `central` and `per_draw` change only the precision."""

    policies: Mapping[str, Policy]
    years: int
    ranges: Ranges
    draws: int
    seed: int = 1
    economy: Economy | None = None
    blim_t: float | None = None
    central: Effort = Effort(100, 101)
    per_draw: Effort = Effort(4, 5)

    @property
    def leading_option(self) -> str:
        """The option whose future is followed in detail."""
        return SCENARIO if SCENARIO in self.policies else AS_NOW


class Advice(NamedTuple):
    """The answers. All but `numbers` and `draws` are at the central assumptions.

    Attributes:
        blim: Its value in tonnes, and where it comes from.
        runs: By option and variant, at the expected recruitment.
        early: The fit to the first years, from which the `past` is run.
    """

    conditioned: Conditioned
    question: Question
    projector: Projector
    blim: tuple[float, str]
    runs: dict[tuple[str, str], Record]
    search: Search
    optima: dict[tuple[str, str], Optimum]
    early: LifeFit | None
    past: Past | None
    draws: Draws
    numbers: Ensemble


def advise(
    conditioned: Conditioned,
    question: Question,
    threads: int = 1,
    on_draw: Callable[[], object] = lambda: None,
) -> Advice:
    """The kernels release Python's lock, so the draws can share threads."""
    assessment, policies = conditioned.assessment, question.policies
    central = Projector(conditioned.stock, question.years)
    blim = _blim(conditioned, central, question.blim_t)
    objective = question.economy.npv if question.economy else outcomes.mean_yield_t
    search = wide_search(central)
    best = optima(central, objective, search)
    early = fit_years(assessment, conditioned.fit, slice(_EARLY_YEARS)) if assessment else None

    def runs_of(projector: Projector) -> dict[tuple[str, str], Record]:
        pairs = itertools.product(policies, VARIANTS)
        return {(o, v): projector.run(policies[o], v == "evolution") for o, v in pairs}

    def numbers(
        projector: Projector, found: Mapping[Any, Optimum], past: Past | None, draw: int | None
    ) -> dict[Key, float]:
        effort = question.central if draw is None else question.per_draw
        random, runs = new_stream(question.seed, "advice", str(draw)).scalars, runs_of(projector)
        noise = [
            recruitment_noise(projector.stock, question.years, random)
            for _ in range(effort.recruitment_runs)
        ]
        leading = runs[question.leading_option, "evolution"]
        return dict(
            itertools.chain(
                outcomes.selection_now(projector),
                outcomes.option_outcomes(projector, runs, question.economy),
                outcomes.risks(projector, policies, noise, blim[0]) if noise else (),
                outcomes.points_by_year(projector, leading, effort.point_years),
                outcomes.best_choices(found, search.highest_f),
                ((("past", name, "value"), x) for name, x in past.numbers().items())
                if past
                else (),
            )
        )

    def of_draw(draw: int) -> dict[Key, float]:
        changes = dict(draws.parameters[draw])
        if "steepness" in changes:
            changes |= with_steepness(conditioned.stock, changes.pop("steepness"))
        projector = Projector(refit(conditioned.fit, changes).stock, question.years)
        then = Past(assessment, refit(early, changes)) if assessment and early else None
        return numbers(
            projector, optima(projector, objective, near(search, best, projector)), then, draw
        )

    past = Past(assessment, early) if assessment and early else None
    random = new_stream(question.seed, "advice", "draws").scalars
    draws = uncertainty.drawn(question.ranges, conditioned.year_classes, question.draws, random)
    with ThreadPoolExecutor(threads) as pool:
        first = pool.submit(numbers, central, best, past, None)
        results = []
        for result in pool.map(of_draw, range(question.draws)):
            results.append(result)
            on_draw()
    ensemble = Ensemble(first.result(), results)
    return Advice(
        conditioned, question, central, blim, runs_of(central), search, best, early, past, draws,
        ensemble,
    )  # fmt: skip


def constant_policies(advice: Advice) -> pd.DataFrame:
    """The yield and the evolution of a grid of constant F and size limits."""
    limits = dict.fromkeys(c.limits_cm for starts in advice.search.starts.values() for c in starts)
    levels = np.geomspace(0.03, 1, 12) * advice.search.highest_f
    rows = []
    for choice in itertools.starmap(Choice, itertools.product(levels.tolist(), limits)):
        run = advice.projector.run(choice.policy(), evolution=True)
        change = outcomes.change_percent(outcomes.final_genes(run))
        rows.append((choice.f, str(choice.gear), outcomes.mean_yield_t(run), change))
    return pd.DataFrame(rows, columns=["f", "gear", "mean_yield_t", "change_percent"])


def other_balances(advice: Advice) -> pd.DataFrame:
    """The answer under other views of what balances selection, which no interval covers."""
    conditioned, question = advice.conditioned, advice.question
    stock, assessment = conditioned.stock, conditioned.assessment
    usual_f = min(float(assessment.fbar().mean()), MAX_F) if assessment else stock.recent_f
    views = {
        "as assumed": {},
        "no mortality costs, only the balancing term": {"tradeoff_strength": 0.0},
        "adapted to half of its mean past F": {"adapted_f": usual_f / 2},
        "adapted to its mean past F": {"adapted_f": usual_f},
    }

    def rows() -> Iterator[dict[str, Any]]:
        for view, changes in views.items():
            viewed = refit(conditioned.fit, changes).stock if changes else stock
            projector, policy = Projector(viewed, question.years), question.policies[AS_NOW]
            runs = {(AS_NOW, v): projector.run(policy, v == "evolution") for v in VARIANTS}
            rates = dict(outcomes.selection_now(projector))
            effects = dict(outcomes.option_outcomes(projector, runs, None))
            yield {
                "balance": view,
                "adapted_f": viewed.adapted_f,
                **{
                    f"{t}_percent_per_year": rates["selection", t, "percent_per_year"]
                    for t in TRAITS
                },
                "effect_on_yield_percent": effects[
                    "options", AS_NOW, "evolution", "effect_on_yield_percent"
                ],
            }

    return pd.DataFrame(rows())


def _blim(conditioned: Conditioned, projector: Projector, given: float | None) -> tuple[float, str]:
    assessment, classes = conditioned.assessment, conditioned.year_classes
    if given:
        return given, "as given"
    if assessment and assessment.blim_t:
        return assessment.blim_t, "from the assessment"
    proxies = [
        (
            _BLIM_SHARE_OF_UNFISHED * projector.points()["unfished_ssb_t"],
            "a fifth of the unfished SSB",
        )
    ]
    if classes:
        fit = fit_curve(classes.ssb_t, classes.recruits, "hockey_stick")
        proxies.append((fit.scale, "the SSB below which a hockey stick finds fewer recruits"))
    value, meaning = min(proxies)
    return value, f"a proxy: {meaning}"

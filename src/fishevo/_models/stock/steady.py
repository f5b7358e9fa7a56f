"""A stock under steady fishing: its selection, its balance, its yield, and where runs start."""

from typing import NamedTuple

import numpy as np

from fishevo._biology.recruitment import equilibrium_recruits
from fishevo._engine.arrays import Doubles
from fishevo._errors import InputError
from fishevo._fishery.per_recruit import PerRecruit, reference_points
from fishevo._models.stock.life_history import LifeHistory, selectivity, unbalanced_life
from fishevo._models.stock.parameters import GROWTH, REPRODUCTION, GeneralStock
from fishevo._models.stock.record import AgeClasses
from fishevo._models.stock.tuned.annual_cycle import Stock, steady_cohorts
from fishevo._models.stock.tuned.cohort import empty_cohorts

TODAY = np.zeros(3)  # Traits are logarithms of their ratios to the fitted values.

_MAX_COST = 8.0
_NUDGE = 0.05
_F_LEVELS = 30  # Enough for reference points to three digits.


class Selection(NamedTuple):
    """Selection on the log traits, with a row for each case.

    Attributes:
        gradient: β, the change in relative fitness for a unit of each, less the balancing term.
        generation_years: The mean age of parents, T.
        rate_per_year: The response G β / T (Lande 1982).
    """

    gradient: Doubles
    generation_years: Doubles
    rate_per_year: Doubles


def selection(life: LifeHistory, by_age: AgeClasses) -> Selection:
    """From the lives of `steady_cohorts`."""
    gonads = by_age["gonads_kg"]
    shares = gonads / np.maximum(gonads.sum(axis=1, keepdims=True), 1e-300)
    differential = (shares[..., None] * by_age["parents"]).sum(axis=1)
    gradient = np.linalg.solve(life.phenotypic, differential.T).T
    gradient -= life.balance + by_age["genes"][:, 0] @ life.restoring
    generation = np.maximum(shares @ (life.first_age + np.arange(shares.shape[1])), 1)
    return Selection(gradient, generation, gradient @ life.genetic / generation[:, None])


def life_history(stock: GeneralStock) -> LifeHistory:
    """A life history that does not evolve under `adapted_f`.

    A fitted life history is at no optimum, so it would evolve unfished. Mortality is made to rise
    with growth and with reproduction, just enough to stop selection for more of either. No cost
    can stop selection for less, and maturation has none: the balancing term cancels what is left.
    That point is seldom a peak of fitness in every direction, so the term also bends it into one.
    """
    life, gear = unbalanced_life(stock), selectivity(stock)

    def gradient(costs: Doubles) -> Doubles:
        trial = life._replace(growth_cost=float(costs[0]), reproduction_cost=float(costs[1]))
        by_age = steady_cohorts(trial, stock.adapted_f, gear, TODAY)
        return np.asarray(selection(trial, by_age).gradient[0])

    # Each gradient falls almost linearly with its own cost, and hardly changes with the other.
    costly = [GROWTH, REPRODUCTION]
    free = gradient(np.zeros(2))[costly]
    fall = np.maximum(free - gradient(np.ones(2))[costly], 1e-9)
    costs = (free / fall).clip(0, _MAX_COST)
    for _ in range(2):
        costs = (costs + gradient(costs)[costly] / fall).clip(0, _MAX_COST)
    costs *= stock.tradeoff_strength
    life = life._replace(growth_cost=float(costs[0]), reproduction_cost=float(costs[1]))
    around = np.vstack([TODAY, _NUDGE * np.eye(3), -_NUDGE * np.eye(3)])
    gradients = selection(life, steady_cohorts(life, stock.adapted_f, gear, around)).gradient
    curvature = (gradients[1:4] - gradients[4:]) / (2 * _NUDGE)
    bends, directions = np.linalg.eigh((curvature + curvature.T) / 2)
    lacking = np.maximum(bends + 2 * stock.stabilising_selection / 0.1**2, 0)
    return life._replace(balance=gradients[0].copy(), restoring=directions * lacking @ directions.T)


def per_recruit(by_age: AgeClasses) -> PerRecruit:
    """From the lives of `steady_cohorts`."""
    ssb = by_age["ssb_t"].sum(axis=1)
    investment = np.exp(by_age["genes"][:, 0, REPRODUCTION])
    return PerRecruit(by_age["landings_t"].sum(axis=1), ssb, ssb * investment)


def steady_recruits(life: LifeHistory, spawn_per_recruit_t: Doubles) -> Doubles:
    """The recruits at equilibrium."""
    curve = (life.curve, life.recruits_per_t, life.recruitment_scale_t)
    return np.asarray(equilibrium_recruits(spawn_per_recruit_t, *curve))


def model_points(life: LifeHistory, gear: Doubles, genes: Doubles = TODAY) -> dict[str, float]:
    """The `reference_points` of a stock whose traits stay as they are."""
    return reference_points(
        lambda f: per_recruit(steady_cohorts(life, f, gear, genes)),
        lambda spawn: steady_recruits(life, spawn),
        _F_LEVELS,
    )


def starting_stock(stock: GeneralStock, life: LifeHistory) -> Stock:
    """Cohorts shaped by `recent_f`, in the given numbers or else at equilibrium."""
    cohorts, queue = empty_cohorts(life), max(stock.first_age, 1)
    by_age = steady_cohorts(life, stock.recent_f, selectivity(stock), TODAY, cohorts)
    if stock.numbers_at_age:
        oldest = len(stock.numbers_at_age)
        survivors = cohorts.numbers[oldest:-1] + 1e-300
        cohorts.numbers[1:oldest] = stock.numbers_at_age[:-1]
        cohorts.numbers[oldest:-1] = stock.numbers_at_age[-1] * survivors / survivors.sum()
        ssb = np.array(stock.past_ssb_t[-queue:])
    else:
        spawn = per_recruit(by_age).spawn_t
        recruits = steady_recruits(life, spawn)
        if recruits[0] < 1:
            raise InputError(
                f"parameters: the stock cannot replace itself at recent_f = {stock.recent_f:g}. "
                "Check its growth, maturation, mortality and recruitment."
            )
        cohorts.numbers[:] *= recruits
        ssb = np.repeat(recruits * spawn, queue)
    return Stock(cohorts, ssb, np.zeros((queue, 3)), ssb[-1:].copy())

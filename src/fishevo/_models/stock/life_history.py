"""The parameters in the form that both engines take."""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from fishevo._biology.maturation import logistic_scale
from fishevo._biology.recruitment import CURVES
from fishevo._engine.arrays import Doubles, Singles
from fishevo._engine.blocks import WIDTH
from fishevo._fishery.gear import Gear, at_least
from fishevo._models.stock.parameters import GROWTH, MATURATION, REPRODUCTION, GeneralStock

# Gears are tabulated at these lengths, evenly spaced in their logarithm.
LOG_SHORTEST, LOG_STEP = math.log(0.2), 0.02
LENGTHS_CM = np.exp(LOG_SHORTEST + LOG_STEP * np.arange(430))

_LEAST_SD = 1e-4  # A trait without variation keeps a trace, on which its selection is measured.
_FURTHEST_SDS = 4.5  # Nodes beyond this are dropped.
_MIDPOINT_NODES = (5, 31)
_GROWTH_NODES = (10, 31)  # Of these, 8 and 15 are kept: with 2 of reproduction, one block or two.


class Nodes(NamedTuple):
    """A cohort's phenotypes as Gauss–Hermite nodes: log deviations from its mean, and weights.

    A lane is a pair of nodes of reproduction and growth, and `maturation` is [node, lane]. Each
    trait is conditional on those before it, so that correlations cost nothing.
    """

    reproduction: Singles
    growth: Singles
    weights: Singles
    maturation: Singles
    maturation_weights: Singles


class LifeHistory(NamedTuple):
    """See `GeneralStock` for the fields of the same names. Arrays by age start at `first_age`.

    Attributes:
        genetic, phenotypic: The covariances G and P of the log traits.
        regression: G P⁻¹, which gives breeding values from phenotypic deviations.
        growth_cost, reproduction_cost: M is multiplied by each relative trait to this power.
        balance, restoring: The balancing term takes `balance` + `restoring` @ genes from the
            gradient of selection.
        landed_share: At `LENGTHS_CM`.
    """

    first_age: int
    mortality: Doubles
    f_before_spawning: Doubles
    m_before_spawning: Doubles
    stock_weight_factor: Doubles
    landed_weight_factor: Doubles
    ssb_factor: float
    spawner_share: float
    mass_coefficient_kg: float
    mass_exponent: float
    first_length_cm: float
    growth_cm: float
    first_growth_factor: float
    growth_decline: float
    investment: float
    pmrn_intercept_cm: float
    pmrn_slope_cm: float
    pmrn_scale_cm: float
    landed_share: Doubles
    curve: int
    recruits_per_t: float
    recruitment_scale_t: float
    genetic: Doubles
    phenotypic: Doubles
    regression: Doubles
    nodes: Nodes
    growth_cost: float
    reproduction_cost: float
    balance: Doubles
    restoring: Doubles


def unbalanced_life(stock: GeneralStock) -> LifeHistory:
    """Without trade-offs or a balancing term. `steady.life_history` adds both."""
    ages = stock.last_age - stock.first_age + 1
    genetic = stock.genetic_covariance()
    phenotypic = genetic.copy()
    np.fill_diagonal(phenotypic, np.maximum(stock.log_sds(), _LEAST_SD) ** 2)
    return LifeHistory(
        first_age=stock.first_age,
        mortality=by_age(stock.natural_mortality_per_year, ages),
        f_before_spawning=by_age(stock.f_before_spawning, ages),
        m_before_spawning=by_age(stock.m_before_spawning, ages),
        stock_weight_factor=by_age(stock.stock_weight_factor, ages),
        landed_weight_factor=by_age(stock.landed_weight_factor, ages),
        ssb_factor=stock.ssb_factor,
        spawner_share=stock.spawner_share,
        mass_coefficient_kg=stock.mass_coefficient_g / 1e3,
        mass_exponent=stock.mass_exponent,
        **course_of_life(stock),
        landed_share=blurred(_at_all_lengths(stock, stock.gear_landed_share), stock),
        curve=CURVES.index(stock.recruitment_curve),
        recruits_per_t=stock.recruits_per_t,
        recruitment_scale_t=stock.recruitment_scale_t,
        genetic=genetic,
        phenotypic=phenotypic,
        regression=genetic @ np.linalg.inv(phenotypic),
        nodes=_nodes(phenotypic, stock),
        growth_cost=0.0,
        reproduction_cost=0.0,
        balance=np.zeros(3),
        restoring=np.zeros((3, 3)),
    )


def course_of_life(stock: GeneralStock) -> dict[str, Any]:
    """The fields of growth and maturation, which a fit changes while it keeps the others."""
    return {
        "first_length_cm": stock.first_length_cm,
        "growth_cm": stock.growth_cm_per_year,
        "first_growth_factor": stock.first_growth_factor,
        "growth_decline": stock.growth_decline,
        "investment": stock.reproductive_investment,
        "pmrn_intercept_cm": stock.pmrn_intercept_cm,
        "pmrn_slope_cm": stock.pmrn_slope_cm_per_year,
        "pmrn_scale_cm": logistic_scale(stock.pmrn_width_cm),
    }


def by_age(values: ArrayLike, ages: int) -> Doubles:
    """`ages` values, repeating the last."""
    given = np.asarray(values, dtype=float)
    return given[np.minimum(np.arange(ages), given.size - 1)]


def selectivity(
    stock: GeneralStock, gear: Gear | None = None, size_limit_cm: float | None = None
) -> Doubles:
    """F at `LENGTHS_CM` for each unit of mean F. Without a gear, that of the stock's own.

    Every gear is fished with the same effort: its fully selected fish die at the rate of the most
    exposed fish in the stock's own gear.
    """
    exposure = _at_all_lengths(stock, stock.gear_selectivity)
    if gear is not None:
        peak = blurred(exposure, stock).max()
        exposure = peak * gear.selectivity(LENGTHS_CM, exposure / peak)
    if size_limit_cm:
        exposure = exposure * at_least(LENGTHS_CM, size_limit_cm)
    return blurred(exposure, stock)


def blurred(values: Doubles, stock: GeneralStock) -> Doubles:
    """A function of length, averaged over the lengths at which the gear meets a fish."""
    reach = math.ceil(4 * stock.length_scatter_cv / LOG_STEP)
    offsets = np.arange(-reach, reach + 1)
    weights = np.exp(-0.5 * (offsets * LOG_STEP / stock.length_scatter_cv) ** 2)
    padded = values[np.arange(-reach, values.size + reach).clip(0, values.size - 1)]
    return np.asarray(np.convolve(padded, weights / weights.sum(), mode="valid"))


def _at_all_lengths(stock: GeneralStock, values: tuple[float, ...]) -> Doubles:
    knots = np.log(stock.gear_lengths_cm)
    return np.asarray(np.interp(np.log(LENGTHS_CM), knots, by_age(values, knots.size)))


def _nodes(phenotypic: Doubles, stock: GeneralStock) -> Nodes:
    """Enough nodes that neither the gear's edges nor the reaction norm fall between them."""

    def needed(gap_sds: float) -> int:
        return round((math.pi / gap_sds) ** 2)  # n nodes lie about π / √n SDs apart.

    sds = np.sqrt(np.diag(phenotypic))
    norm = logistic_scale(stock.pmrn_width_cm) / _typical_midpoint_cm(stock)
    blur = min(stock.length_scatter_cv, math.hypot(1.7 * norm, sds[MATURATION]))
    u, by_u = _gauss_hermite(2 if sds[REPRODUCTION] < 0.21 else 4)  # Fitness is smooth in r.
    v, by_v = _gauss_hermite(_GROWTH_NODES[needed(1.5 * blur / sds[GROWTH]) > _GROWTH_NODES[0]])
    w, by_w = _gauss_hermite(int(np.clip(needed(2.5 * norm / sds[MATURATION]), *_MIDPOINT_NODES)))
    lanes = np.zeros((3, math.ceil(u.size * v.size / WIDTH) * WIDTH))
    lanes[:, : u.size * v.size] = u.repeat(v.size), np.tile(v, u.size), np.outer(by_u, by_v).ravel()
    root = np.linalg.cholesky(phenotypic[::-1, ::-1])
    reproduction, growth, maturation = root[:, :2] @ lanes[:2]
    arrays = (reproduction, growth, lanes[2], np.add.outer(root[2, 2] * w, maturation), by_w)
    return Nodes(*(values.astype(np.float32) for values in arrays))


def _typical_midpoint_cm(stock: GeneralStock) -> float:
    """About the length at which the average fish matures."""
    length = stock.first_length_cm
    for age in range(stock.first_age, stock.last_age):
        if length >= stock.pmrn_intercept_cm + stock.pmrn_slope_cm_per_year * age:
            break
        length += stock.growth_cm_per_year - stock.growth_decline * length
    return length


@cache
def _gauss_hermite(count: int) -> tuple[Doubles, Doubles]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(count)
    kept = abs(nodes) < _FURTHEST_SDS
    return nodes[kept], weights[kept] / weights[kept].sum()

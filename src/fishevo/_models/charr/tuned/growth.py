"""Feeding, growth, and the allocation of what is gained."""

import numpy as np
from numpy import float32

from fishevo._engine.arrays import Single, Singles, Words
from fishevo._engine.compilation import inlined, kernel
from fishevo._engine.streams import normals
from fishevo._engine.vector_maths import (
    HALF,
    ONE,
    ZERO,
    at_least,
    at_most,
    exp2,
    fma,
    log2,
    power,
    total,
)
from fishevo._models.charr.equations import surface_predictor, surface_share
from fishevo._models.charr.life_history import INTEGRATED, LifeHistory
from fishevo._models.charr.parameters import MAX_MASS_G
from fishevo._models.charr.population import AGE, GONAD, IRREVERSIBLE, MATURE, REVERSIBLE


@kernel
def masses_g(fish: Singles, size: int) -> Singles:
    """Each fish's total mass W (eq. 1)."""
    masses = np.empty(size, float32)
    irreversible, reversible, gonads = fish[IRREVERSIBLE], fish[REVERSIBLE], fish[GONAD]
    for i in range(size):
        masses[i] = irreversible[i] + reversible[i] + gonads[i]
    return masses


@kernel
def appetite(life: LifeHistory, masses: Singles) -> float:
    """The sum of W^γ, to which the stock's consumption is proportional (eq. 9)."""
    terms, exponent = np.empty(masses.size, float32), float32(life.consumption_exponent)
    for i in range(masses.size):
        terms[i] = power(masses[i], exponent)
    return total(terms)


@kernel
def grow(life: LifeHistory, lanes: Words, fish: Singles, size: int, feeding: float) -> None:
    """Add a year's gain in mass, share it among the tissues (eqs 14 to 17), and age the fish."""
    gains = _gains_g(life, lanes, masses_g(fish, size), feeding)
    if life.allocation == INTEGRATED:
        structural = integrated_gains_g(life, fish, gains)
    else:
        structural = _surface_gains_g(life, fish, gains)
    irreversible, reversible, gonads = fish[IRREVERSIBLE], fish[REVERSIBLE], fish[GONAD]
    states, ages, gonad_share = fish[MATURE], fish[AGE], float32(life.gonad_share)
    for i in range(size):
        rest = gains[i] - structural[i]
        to_gonads = states[i] * gonad_share * rest
        reversible[i] = at_least(reversible[i] + rest - to_gonads, ZERO)
        gonads[i] = at_least(to_gonads, ZERO)
    for i in range(size):
        irreversible[i] += structural[i]
        ages[i] += ONE


@kernel
def integrated_gains_g(life: LifeHistory, fish: Singles, gains: Singles) -> Singles:
    """The gain in X by eq. C-1 with C-3, solved exactly but for one Newton step.

    Let v = (ρX − Y) / W · ρ / (1 + 2ρ), which is 0 in full condition, and p = 1 + 1/ρ. Then
    v · (1 + v)^p · W^(1 + p) stays constant as a fish grows. One loop for all of this would be a
    single long chain of dependent operations, and take twice as long.
    """
    size = gains.size
    x, y, states = fish[IRREVERSIBLE], fish[REVERSIBLE], fish[MATURE]
    juvenile, adult = _constants(life.juvenile_condition), _constants(life.adult_condition)
    v, target, p = np.empty(size, float32), np.empty(size, float32), np.empty(size, float32)
    for i in range(size):
        rho, p[i], stretch, _ = adult if states[i] > ZERO else juvenile
        per_mass = ONE / (x[i] + y[i])
        v[i] = at_least((x[i] * rho - y[i]) * per_mass * stretch, float32(-0.05))
        target[i] = fma(at_least(gains[i], ZERO), per_mass, ONE)
    for i in range(size):
        target[i] = p[i] * log2(ONE + v[i]) - (ONE + p[i]) * log2(target[i])
    for i in range(size):
        target[i] = v[i] * exp2(target[i])
    for i in range(size):
        # Newton starts from the solution with 1 + p·v in place of (1 + v)^p.
        v[i] = target[i] / (HALF + np.sqrt(fma(p[i], target[i], HALF * HALF)))
    for i in range(size):
        target[i] *= power(ONE + v[i], -p[i])
    for i in range(size):
        v[i] -= (v[i] - target[i]) * (ONE + v[i]) / fma(ONE + p[i], v[i], ONE)
    for i in range(size):
        _, _, stretch, share_per_v = adult if states[i] > ZERO else juvenile
        grown = (x[i] + y[i] + gains[i]) * (stretch + v[i]) * share_per_v
        v[i] = at_least(at_most(grown - x[i], gains[i]), ZERO)
    return v


@inlined
def _constants(rho: float) -> tuple[Single, Single, Single, Single]:
    stretch = rho / (1 + 2 * rho)
    return float32(rho), float32(1 + 1 / rho), float32(stretch), float32(1 / (stretch * (1 + rho)))


@kernel
def _gains_g(life: LifeHistory, lanes: Words, masses: Singles, feeding: float) -> Singles:
    exponent = float32(1 - life.consumption_exponent)
    inverse = float32(1 / (1 - life.consumption_exponent))
    retention, fed = float32(life.growth_retention), float32(feeding * life.growth_gain)
    noise = float32(life.growth_noise)
    gains = normals(lanes, masses.size)
    for i in range(masses.size):
        gains[i] = fma(retention, power(masses[i], exponent), fma(noise, gains[i], fed))
    for i in range(masses.size):
        grown = power(at_least(gains[i], ZERO), inverse)
        gains[i] = at_most(grown, float32(MAX_MASS_G)) - masses[i]
    return gains


@kernel
def _surface_gains_g(life: LifeHistory, fish: Singles, gains: Singles) -> Singles:
    juvenile = surface_predictor(life, life.juvenile_condition)
    adult = surface_predictor(life, life.adult_condition)
    x, y, states = fish[IRREVERSIBLE], fish[REVERSIBLE], fish[MATURE]
    result = np.empty(gains.size, float32)
    for i in range(gains.size):
        gain = at_least(gains[i], ZERO)
        result[i] = gain * surface_share(x[i], y[i], gain, adult if states[i] > ZERO else juvenile)
    return result

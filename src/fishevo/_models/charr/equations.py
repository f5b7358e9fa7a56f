"""The tuned kernel's scalar formulas. `reference` has its own, which are the ones to read."""

import math

from fishevo._engine.compilation import inlined, kernel
from fishevo._fishery.control_rule import control_rule_f
from fishevo._models.charr.life_history import SURFACE, TOTAL, LifeHistory
from fishevo._models.charr.schedule import Schedule

# B₁ to B₁₂ of Table C3.
SURFACE_COEFFICIENTS = (
    -6.02e-5, 0.0714, 1.70e-5, 1.00, 1.18e-9, -7.81e-3,
    -0.587, 3.48e-5, 3.89e-5, 1.07e-5, 0.178, 1.27e-5,
)  # fmt: skip


@kernel
def length_mm(life: LifeHistory, irreversible_g: float) -> float:
    """Body length l(X), from irreversible mass."""
    return life.length_coefficient_mm * math.pow(irreversible_g, life.length_exponent)


@kernel
def expected_recruits(life: LifeHistory, female_gonads_g: float) -> float:
    """Beverton–Holt recruits from the females' gonads (eqs 4 and 7)."""
    eggs = female_gonads_g / life.egg_mass_g
    return life.recruits_per_egg * eggs / (1 + eggs / life.half_saturation_eggs)


@kernel
def survival(life: LifeHistory, length: float, reversible_share: float) -> float:
    """The chance of surviving a year (eq. 8), where `reversible_share` is Y / W."""
    of_condition = 1 - math.exp(-life.survival_condition * reversible_share)
    return of_condition / (1 + math.exp(-life.survival_intercept - life.survival_per_mm * length))


@kernel
def feeding_level(life: LifeHistory, appetite: float) -> float:
    """Feeding level h at the resource's equilibrium (eqs 10–12). `appetite` is the sum of W^γ.

    With x = R / K the equilibrium is a quadratic: (1 − x)(x + s) = load · x, or load · x².
    """
    s = life.half_saturation
    load = life.depletion * life.feeding_ceiling * appetite
    a, b = (1 + load, s - 1) if life.resource != TOTAL else (1.0, s - 1 + load)
    root = math.sqrt(b * b + 4 * a * s)
    x = 2 * s / (b + root) if b > 0 else (root - b) / (2 * a)
    return life.feeding_ceiling * x / (x + s)


@kernel
def surface_predictor(life: LifeHistory, rho: float) -> float:
    """What eq. C-5 calls ρ. Its coefficients fit the factor 1 / (ρ + ρ²) of eq. C-3."""
    return 1 / ((1 + rho) * rho) if life.allocation == SURFACE else rho


@inlined
def surface_share(x: float, y: float, gain_g: float, rho: float) -> float:
    """The share F_A of a gain that is irreversible, by eq. C-5 without its error term and B₉."""
    b1, b2, b3, b4, b5, b6, b7, b8, _, b10, b11, b12 = SURFACE_COEFFICIENTS
    ratio = y / x
    share = (
        x * (b1 + b5 * x)
        + b8 * y
        + ratio * (b2 + b6 * ratio + b11 * rho)
        + gain_g * (b3 + b10 * ratio + b12 * rho)
        + rho * (b4 + b7 * rho)
    )
    return min(max(share, 0.0), 1.0)


@kernel
def quota_g(schedule: Schedule, year: int, biomass_g: float, ssb_kg: float) -> float:
    """The quota (eq. 18), with b_H cut in proportion while SSB is below the trigger."""
    fraction = control_rule_f(
        ssb_kg, schedule.harvest_fraction[year], schedule.ssb_trigger_kg[year]
    )
    return float(schedule.base_quota_g[year] + fraction * biomass_g)

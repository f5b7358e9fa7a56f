"""Survival, growth and the allocation of a year's gain by body mass (Appendices A and C)."""

import numpy as np
import pandas as pd
import statsmodels.api as sm
from scipy.stats import qmc

from fishevo._engine.arrays import Doubles
from fishevo._models.charr import equations, reference
from fishevo._models.charr.equations import SURFACE_COEFFICIENTS
from fishevo._models.charr.life_history import life_history
from fishevo._models.charr.parameters import CharrParameters

INTERVALS = 74
POINTS = 1028
TERMS = ("X", "Y/X", "E", "ρ", "X²", "(Y/X)²", "ρ²", "Y", "X·E", "E·Y/X", "ρ·Y/X", "E·ρ")

_UNEVENNESS = (0.4, 0.1, 0.01)
_OFFSET, _DIVISOR = 0.9746, 0.005232  # Table C1
_STEPS_PER_INTERVAL = 12

# Table C2: X, Y, E_A, M and ρ.
_PRINTED_RANGES = ((4.5, 5000), (0.019, 9990), (19.5, 200_000), (0.0004, 0.4), (0.66, 200))

# The ranges that give Table C3: Y/X in place of Y, a tenth of E_A, and 1/(ρ + ρ²) in place of ρ.
_REPAIRED_RANGES = (
    (4.5, 5000),
    (0.019 / 4.5, 9990 / 5000),
    (19.5, 20_000),
    (0.0004, 0.4),
    (1 / (200 * 201), 1 / (0.66 * 1.66)),
)

MATURATION_LENGTH_MM = 215  # Fig. A4

_IRREVERSIBLE_G = np.geomspace(0.004, 4000, 121)
_REVERSIBLE_G = np.geomspace(0.001, 4000, 133)


def fit_surfaces(seed: int) -> dict[str, pd.DataFrame]:
    """Eq. C-5 refitted on a Latin hypercube, as printed and as repaired, and Fig. A3's samples."""
    rng = np.random.default_rng(seed)
    cube = qmc.LatinHypercube(len(_PRINTED_RANGES), rng=rng).random(POINTS)

    x, y, gain, unevenness, rho = qmc.scale(cube, *np.transpose(_PRINTED_RANGES)).T
    timing = intake_shares(unevenness, rng)
    printed = _surface(x, y, gain, rho, 1 / (rho + rho**2), timing)
    x, ratio, gain, _, factor = qmc.scale(cube, *np.transpose(_REPAIRED_RANGES)).T
    repaired = _surface(x, x * ratio, gain, factor, factor, timing)

    examples = intake_shares(np.array(_UNEVENNESS), rng)
    intake = pd.DataFrame(examples.T, columns=pd.Index(_UNEVENNESS, name="unevenness"))
    surfaces = pd.concat({"printed": printed, "repaired": repaired}, names=["design"])
    return {
        "allocation": surfaces.reset_index("design").reset_index(drop=True),
        "intake_timing": intake.rename_axis("interval").stack().reset_index(name="share"),
    }


def intake_shares(unevenness: Doubles, rng: np.random.Generator) -> Doubles:
    """The share of a year's intake in each of 74 intervals, m(M), for each M (eq. C-2)."""
    exponent = (np.exp(unevenness**2) - _OFFSET) / _DIVISOR
    weights = rng.uniform(0, 20, (unevenness.size, INTERVALS)) ** exponent[:, None]
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))


def irreversible_share(
    x: Doubles, y: Doubles, gain: Doubles, factor: Doubles, timing: Doubles
) -> Doubles:
    """The share F_A of a year's gain that becomes irreversible mass, by eq. C-1.

    Its C is `factor` · Y / X (eq. C-3). The midpoint steps are in log mass and in X², which stay
    smooth for a fish with hardly any X.
    """
    mass, square = x + y, x**2

    def rate(square: Doubles, mass: Doubles) -> Doubles:
        return np.asarray(2 * factor * (mass - np.sqrt(square)) * mass)

    for intake in (timing * gain[:, None]).T:
        step = np.log1p(intake / mass) / _STEPS_PER_INTERVAL
        for _ in range(_STEPS_PER_INTERVAL):
            halfway = square + step / 2 * rate(square, mass)
            square = square + step * rate(halfway, mass * np.exp(step / 2))
            mass = mass * np.exp(step)
    return np.asarray((np.sqrt(square) - x) / gain)


def tabulate(biology: CharrParameters, season: pd.DataFrame) -> pd.DataFrame:
    """Survival, gain and its irreversible share F_A (eq. C-1) over a grid of body masses.

    There is no noise, and the resource is at its capacity. Values are NaN beyond the maximum of
    Y/X, and F_A also where no mass is gained.
    """
    life = life_history(biology.changed(growing_season_days=season["growing_season_days"].item()))
    feeding = equations.feeding_level(life, 0.0)
    rows = []
    for x in _IRREVERSIBLE_G:
        length = equations.length_mm(life, x)
        rho = life.adult_condition if length >= MATURATION_LENGTH_MM else life.juvenile_condition
        size_term = 1 / (1 + np.exp(-life.survival_intercept - life.survival_per_mm * length))
        for y in _REVERSIBLE_G:
            row = {"irreversible_g": x, "reversible_g": y, "size_survival": size_term}
            if y <= rho * x:
                gain = reference.mass_gain_g(life, x + y, feeding, 0.0)
                share = reference.integrated_share(x, y, gain, rho) if gain > 0 else np.nan
                survival = equations.survival(life, length, y / (x + y))
                row |= {"survival": survival, "gain_g": gain, "irreversible_share": share}
            rows.append(row)
    limit_root = feeding * life.growth_gain / (1 - life.growth_retention)
    return pd.DataFrame(rows).assign(
        feeding_level=feeding, limiting_mass_g=limit_root ** (1 / (1 - life.consumption_exponent))
    )


def _surface(
    x: Doubles, y: Doubles, gain: Doubles, rho: Doubles, factor: Doubles, timing: Doubles
) -> pd.DataFrame:
    """Least squares on the terms of eq. C-5, with `rho` as the predictor that it calls ρ."""
    share = irreversible_share(x, y, gain, factor, timing)
    evenly = irreversible_share(x, y, gain, factor, np.full_like(timing, 1 / INTERVALS))
    ratio = y / x
    linear, quadratic = (x, ratio, gain, rho), (x**2, ratio**2, rho**2)
    products = (y, x * gain, gain * ratio, ratio * rho, gain * rho)
    terms = np.column_stack([*linear, *quadratic, *products])
    scale = terms.std(axis=0)
    fit = sm.OLS(share, terms / scale).fit()
    return pd.DataFrame(
        {
            "coefficient": [f"B{number}" for number in range(1, len(TERMS) + 1)],
            "term": TERMS,
            "estimate": fit.params / scale,
            "se": fit.bse / scale,
            "published": SURFACE_COEFFICIENTS,
            "adjusted_r2": fit.rsquared_adj,
            "residual_sd": np.sqrt(fit.scale),
            "largest_timing_effect": np.abs(share - evenly).max(),
        }
    )

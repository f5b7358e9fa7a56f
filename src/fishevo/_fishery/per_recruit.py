"""Yield and spawning stock biomass (SSB) per recruit, and the reference points on those curves."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.interpolate import CubicSpline

from fishevo._engine.arrays import Doubles
from fishevo._fishery.limits import MAX_F

F_POINTS = ("f0.1", "fmax", "f30", "f40", "fmsy")

_F_UNIT = 0.05  # Levels of F are evenly spaced in log(1 + F / this), where the curves are gentle.
_SEARCH_POINTS = 1000


class PerRecruit(NamedTuple):
    """For each level of F. `spawn_t` is the SSB that the recruitment curve sees."""

    yield_t: Doubles
    ssb_t: Doubles
    spawn_t: Doubles


class AgeVectors(NamedTuple):
    """A stock as an assessment has it. `selectivity` is F at age over mean F."""

    selectivity: Doubles
    m: Doubles
    maturity: Doubles
    stock_weight_kg: Doubles
    landed_weight_kg: Doubles  # for each fish caught, discards included
    f_before_spawning: Doubles
    m_before_spawning: Doubles
    plus_group: bool
    spawning_share: float = 1.0

    def survivors(self, f: Doubles) -> Doubles:
        """Numbers at age for each recruit, with a row for each level of mean F."""
        z = np.outer(f, self.selectivity) + self.m
        numbers = np.exp(z - z.cumsum(axis=1))
        if self.plus_group:
            numbers[:, -1] /= -np.expm1(-z[:, -1])
        return np.asarray(numbers)

    def per_recruit(self, f: Doubles) -> PerRecruit:
        """By Baranov's catch equation."""
        fishing, numbers = np.outer(f, self.selectivity), self.survivors(f)
        z = np.maximum(fishing + self.m, 1e-12)
        caught = numbers * fishing / z * -np.expm1(-z)
        spawners = numbers * np.exp(
            -fishing * self.f_before_spawning - self.m * self.m_before_spawning
        )
        ssb = spawners @ (self.maturity * self.stock_weight_kg) * self.spawning_share / 1e3
        return PerRecruit(caught @ self.landed_weight_kg / 1e3, ssb, ssb)


def reference_points(
    per_recruit: Callable[[Doubles], PerRecruit],
    equilibrium_recruits: Callable[[Doubles], Doubles],
    levels: int = 200,
) -> dict[str, float]:
    """`F_POINTS`, `msy_t`, `ssb_msy_t` and `unfished_ssb_t`, from splines through `levels` of F.

    A point that does not exist below `MAX_F`, such as Fmax on a rising curve, is NaN.
    """
    top = math.log1p(MAX_F / _F_UNIT)
    knots, fine = np.linspace(0, top, levels), np.linspace(0, top, _SEARCH_POINTS)
    catch, *ssb = per_recruit(_F_UNIT * np.expm1(knots))
    spline = CubicSpline(knots, [catch, *np.log(np.maximum(ssb, 1e-300))], axis=1)

    def equilibrium(x: Doubles) -> tuple[Doubles, Doubles]:
        catch, log_ssb, log_spawn = spline(x)
        recruits = equilibrium_recruits(np.exp(log_spawn))
        return catch * recruits, np.exp(log_ssb) * recruits

    def first_below(values: Doubles, level: float) -> float:
        after = int((values < level).argmax())
        pair = [after, after - 1]
        return float(np.interp(level, values[pair], fine[pair])) if after else math.nan

    slope, log_ssb = spline(fine, 1)[0] * np.exp(-fine), spline(fine)[1]
    places = {
        "f0.1": first_below(slope, slope[0] / 10),
        "fmax": _highest(lambda x: spline(x)[0], fine),
        "f30": first_below(log_ssb, log_ssb[0] + math.log(0.3)),
        "f40": first_below(log_ssb, log_ssb[0] + math.log(0.4)),
        "fmsy": _highest(lambda x: equilibrium(x)[0], fine),
    }
    (msy_t, _), (ssb_msy_t, unfished_ssb_t) = np.array(
        equilibrium(np.array([places["fmsy"], 0]))
    ).tolist()
    amounts = {"msy_t": msy_t, "ssb_msy_t": ssb_msy_t, "unfished_ssb_t": unfished_ssb_t}
    return {name: _F_UNIT * math.expm1(x) for name, x in places.items()} | amounts


def _highest(curve: Callable[[Doubles], Doubles], grid: Doubles) -> float:
    top = int(curve(grid).argmax())
    if top in (0, grid.size - 1):
        return math.nan
    finer = np.linspace(grid[top - 1], grid[top + 1], grid.size)
    return float(finer[curve(finer).argmax()])

"""The best constant F and gear, with and without evolution, and the cost of using the wrong one."""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from fishevo._advice.policies import Policy, Projector, length_quantiles, sustainable_f
from fishevo._engine.arrays import Doubles
from fishevo._fishery.gear import Assessed, Gear, MinimumSize, Slot
from fishevo._fishery.limits import MAX_F
from fishevo._models.stock.record import Record
from fishevo._scenarios.plan import VARIANTS

SCOPES = ("f", "f and gear")

_HIGHEST_F_OVER_F_MSY = 3  # With a large enough size limit, yield rises with F for ever.
_LOWEST_F = 0.003
_STEP, _FLAT = 0.004, 0.004  # of the logarithms, for gradients; and a gradient that ends a climb
_FIRST_PROBE, _FINEST_PROBE, _WORTH_A_STEP = 0.2, 0.01, 2e-4


class Choice(NamedTuple):
    """A constant F, and the size limits on the stock's own gear: none, a lower one, or both."""

    f: float
    limits_cm: tuple[float, ...] = ()

    @property
    def gear(self) -> Gear:
        """The gear with those limits."""
        if len(self.limits_cm) == 2:
            return Slot(
                from_cm=min(self.limits_cm[0], 0.99 * self.limits_cm[1]), to_cm=self.limits_cm[1]
            )
        return MinimumSize(from_cm=self.limits_cm[0]) if self.limits_cm else Assessed()

    def policy(self) -> Policy:
        """The same, to be run."""
        return Policy(np.array([self.f]), self.gear)


class Search(NamedTuple):
    """Where the best is sought. `starts` are choices to begin from, by scope."""

    f_msy: float
    highest_f: float
    lengths_cm: tuple[float, float]
    starts: Mapping[str, list[Choice]]


class Optimum(NamedTuple):
    """The best choice for one variant, and its value if the stock evolves and if it does not."""

    choice: Choice
    values: dict[str, float]


def wide_search(projector: Projector) -> Search:
    """A grid of F, minimum sizes and slots, over the sizes of the unfished stock."""
    best = sustainable_f(projector.points())[0]
    highest = min(max(_HIGHEST_F_OVER_F_MSY * best, projector.stock.recent_f), MAX_F)
    cohort = projector.steady(0)[0]
    biomass = cohort["numbers"] * cohort["weight_kg"]
    *lows, high = length_quantiles(cohort, biomass, [0.03, 0.15, 0.35, 0.7])
    levels = np.geomspace(best / 3, highest, 5).tolist()
    limits = [*((low,) for low in lows), *((low, high) for low in lows[:2])]
    return Search(
        best,
        highest,
        (0.5 * float(cohort["length_cm"][0]), min(2 * float(cohort["length_cm"].max()), 1000)),
        {
            "f": [Choice(f) for f in levels],
            "f and gear": [Choice(*pair) for pair in itertools.product(levels[1:], limits)],
        },
    )


def optima(
    projector: Projector, objective: Callable[[Record], float], search: Search
) -> dict[tuple[str, str], Optimum]:
    """By scope and by the variant that is managed for.

    Each is the best of all the choices that were tried in its scope, so no cost is negative.
    """
    tried: dict[tuple[Choice, str], float] = {}

    def value(choice: Choice, variant: str) -> float:
        if (choice, variant) not in tried:
            tried[choice, variant] = objective(
                projector.run(choice.policy(), variant == "evolution")
            )
        return tried[choice, variant]

    def best(choices: Iterable[Choice], variant: str) -> Choice:
        return max(choices, key=lambda choice: value(choice, variant))

    found, finalists = {}, []
    for scope in SCOPES:
        starts = list(search.starts[scope])
        for variant in reversed(VARIANTS):
            starts.append(_climbed(lambda c, v=variant: value(c, v), best(starts, variant), search))  # type: ignore[misc]
        finalists += starts[-2:]
        for variant in VARIANTS:
            choice = best(finalists, variant)
            found[scope, variant] = Optimum(choice, {v: value(choice, v) for v in VARIANTS})
    return found


def near(search: Search, found: Mapping[tuple[str, str], Optimum], projector: Projector) -> Search:
    """The search that starts from what was found under other assumptions.

    Another recruitment curve may collapse the stock there, where no slope leads out. So each start
    is also tried at the F that is as far from the new F_MSY, at well below that, and with larger
    size limits.
    """
    ratio = sustainable_f(projector.points())[0] / search.f_msy
    starts = {}
    for scope in SCOPES:
        choices = [found[scope, variant].choice for variant in VARIANTS]
        # Where the best gear had no limits, another draw's may still have one.
        if scope != "f" and not choices[0].limits_cm:
            choices[0] = choices[0]._replace(limits_cm=search.starts[scope][0].limits_cm)
        levels = (min(choices[0].f * ratio * share, search.highest_f) for share in (1, 0.6))
        choices += [choices[0]._replace(f=f) for f in levels]
        larger = (tuple(cm * x for cm in choices[0].limits_cm) for x in (1.15, 1.35))
        choices += [
            choices[0]._replace(limits_cm=cm)
            for cm in larger
            if max(cm, default=0) < search.lengths_cm[1]
        ]
        starts[scope] = list(dict.fromkeys(choices))
    return search._replace(starts=starts)


def _climbed(value: Callable[[Choice], float], start: Choice, search: Search) -> Choice:
    """The nearest maximum, on logarithmic scales on which the value is about equally curved."""
    scales = np.array([1.0, 4.0, 4.0])[: 1 + len(start.limits_cm)]
    origin, unit = np.array([start.f, *start.limits_cm]), abs(value(start)) or 1.0

    def choice(x: Doubles) -> Choice:
        f, *limits = (origin * np.exp(x / scales)).tolist()
        return Choice(f, tuple(limits))

    ends = [(_LOWEST_F, search.highest_f), *[search.lengths_cm] * len(start.limits_cm)]
    bounds = [
        (min(scale * math.log(low / at), 0), max(scale * math.log(high / at), 0))
        for (low, high), at, scale in zip(ends, origin, scales, strict=True)
    ]
    result = minimize(
        lambda x: -2 * value(choice(x)) / unit,
        np.zeros(origin.size),
        method="L-BFGS-B",
        bounds=bounds,
        options={"eps": _STEP, "gtol": _FLAT, "ftol": 2e-5, "maxls": 4, "maxfun": 40},
    )
    # Gradients fail at the brink of a collapse, where ever smaller steps are tried instead.
    best = max(np.zeros(origin.size), result.x, key=lambda x: value(choice(x)))
    directions = np.vstack([np.eye(origin.size), np.ones(origin.size)])[: 2 * origin.size - 1]
    slope = abs(np.clip(result.x - result.jac, *np.transpose(bounds)) - result.x).max()
    size = _FIRST_PROBE if slope > 5 * _FLAT else 0
    while size:
        probes = (
            np.clip(best + sign * size * d, *np.transpose(bounds))
            for d in directions
            for sign in (1, -1)
        )
        better = max(probes, key=lambda x: value(choice(x)))
        if value(choice(better)) > value(choice(best)) + _WORTH_A_STEP * unit:
            best = better
        else:
            size = size / 2 if size > _FINEST_PROBE else 0
    return choice(best)

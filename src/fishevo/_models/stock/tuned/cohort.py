"""One year in the life of a cohort.

Growth multiplies a fish's whole course of length, so a cohort needs one length for each class of
maturation and level of reproductive investment. The midpoint acts only until a fish matures, and
mature fish keep just its mean.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from fishevo._engine.arrays import Doubles, Integers
from fishevo._engine.compilation import inlined, kernel
from fishevo._models.stock.life_history import LOG_SHORTEST, LOG_STEP, LifeHistory
from fishevo._models.stock.parameters import GROWTH, MATURATION, REPRODUCTION

IMMATURE = 0
# To keep classes few, the last 0.3% to mature share one, and the last 0.01% mature at once.
_FEW_IMMATURE, _LAST_IMMATURE = 3e-3, 1e-4
_DEVIATION, _SIZE, _BULK, _HAZARD = range(4)


class Cohorts(NamedTuple):
    """Arrays indexed by age, with a spare row for the fish that outlive the last age by a year.

    Class 0 is the immature fish, and each further class those that matured at one age.

    Attributes:
        numbers: Of the whole cohort, at the start of the year and after maturation.
        genes: Mean log breeding values at birth.
        classes: How many classes are in use.
        shares: Of the cohort, by class and by node of reproduction and growth.
        midpoints: The mean log deviation of the midpoint in each of those.
        lengths_cm: By class and node of reproduction, for a fish of the starting mean growth.
        immature: By node of reproduction and growth, the immature fish's shares among midpoints.
    """

    numbers: Doubles
    genes: Doubles
    classes: Integers
    shares: Doubles
    midpoints: Doubles
    lengths_cm: Doubles
    immature: Doubles


def empty_cohorts(life: LifeHistory) -> Cohorts:
    """Room for every age."""
    rows, nodes = life.mortality.size + 1, life.nodes.maturation.shape
    return Cohorts(
        numbers=np.zeros(rows),
        genes=np.zeros((rows, 3)),
        classes=np.zeros(rows, dtype=np.int64),
        shares=np.zeros((rows, rows, *nodes[:2])),
        midpoints=np.zeros((rows, rows, *nodes[:2])),
        lengths_cm=np.ones((rows, rows, nodes[0])),
        immature=np.zeros((rows, *nodes)),
    )


@kernel
def recruit(life: LifeHistory, stock: Cohorts, numbers: float, genes: Doubles) -> None:
    """Fill the first age."""
    nodes = life.nodes
    stock.numbers[0], stock.classes[0] = numbers, 1
    for trait in range(3):
        stock.genes[0, trait] = genes[trait]
    for r in range(nodes.reproduction.size):
        stock.lengths_cm[0, IMMATURE, r] = life.first_length_cm
        for g in range(nodes.growth.shape[1]):
            stock.shares[0, IMMATURE, r, g] = nodes.body_weights[r, g]
            for m in range(nodes.maturation_weights.size):
                stock.immature[0, r, g, m] = nodes.maturation_weights[m]
    if life.first_age > 0:
        _mature(life, stock, 0)


@kernel
def live_year(
    life: LifeHistory, stock: Cohorts, age: int, m: float, f: float, gear: Doubles, tally: Any
) -> None:
    """Count the cohort of row `age` into `tally`, and put its survivors in the next row."""
    nodes, genes, older = life.nodes, stock.genes[age], age + 1
    shares, midpoints, lengths = stock.shares, stock.midpoints, stock.lengths_cm
    classes, sizes, landing = stock.classes[age], nodes.growth.shape[1], life.landed_share
    by_node, all_mature = np.empty((4, sizes)), shares[age, IMMATURE].sum() == 0
    gain = life.growth_cm * (life.first_growth_factor if age == 0 else 1.0)
    mass = mature = length = survival = caught = landed = gonads = 0.0
    by_midpoint = by_growth = by_investment = 0.0

    for r in range(nodes.reproduction.size):
        log_investment = genes[REPRODUCTION] + nodes.reproduction[r]
        investment = life.investment * math.exp(log_investment)
        spawning_hazard = math.exp(life.reproduction_cost * log_investment)
        for g in range(sizes):
            by_node[_DEVIATION, g] = nodes.growth[r, g]
            log_size = genes[GROWTH] + nodes.growth[r, g]
            by_node[_SIZE, g] = math.exp(log_size)
            by_node[_BULK, g] = life.mass_coefficient_kg * math.exp(life.mass_exponent * log_size)
            by_node[_HAZARD, g] = m * math.exp(life.growth_cost * log_size)

        for k in range(classes):
            start = end = lengths[age, k, r]
            if older < life.mortality.size:
                end += gain - life.growth_decline * start
                end *= 1.0 if k == IMMATURE else 3 / (3 + investment)
            lengths[older, k, r] = end
            if k == IMMATURE and all_mature:
                shares[older, k, r] = 0
                continue
            middle = math.sqrt(start * end)
            log_middle = math.log(middle)
            start_mass = math.exp(life.mass_exponent * math.log(start))
            middle_mass = math.exp(life.mass_exponent * log_middle)
            class_hazard = 1.0 if k == IMMATURE else spawning_hazard
            gonad_mass = 0.0 if k == IMMATURE else start_mass * investment

            for g in range(sizes):
                share, midpoint = shares[age, k, r, g], midpoints[age, k, r, g]
                bulk, deviation = by_node[_BULK, g], by_node[_DEVIATION, g]
                below, part = _place(log_middle + genes[GROWTH] + deviation, gear.size)
                fishing = f * (gear[below] + part * (gear[below + 1] - gear[below]))
                kept = landing[below] + part * (landing[below + 1] - landing[below])
                total = fishing + by_node[_HAZARD, g] * class_hazard
                survivors = share * math.exp(-total)
                catch = (share - survivors) * fishing / total
                shares[older, k, r, g], midpoints[older, k, r, g] = survivors, midpoint

                gonad = share * bulk * gonad_mass
                mass += share * bulk * start_mass
                length += share * middle * by_node[_SIZE, g]
                mature += 0.0 if k == IMMATURE else share
                survival += survivors
                caught += catch
                landed += catch * kept * bulk * middle_mass
                gonads += gonad
                by_midpoint += gonad * midpoint
                by_growth += gonad * deviation
                by_investment += gonad * nodes.reproduction[r]

    survival = max(survival, 1e-300)
    numbers = stock.numbers[age]
    tally.numbers, tally.length_cm, tally.survival = numbers, length, survival
    tally.weight_kg = mass * life.stock_weight_factor[age]
    tally.maturity = mature * life.spawner_share
    tally.f = -math.log(survival) * caught / (1 - survival)
    spawners = numbers * math.exp(
        -tally.f * life.f_before_spawning[age] - m * life.m_before_spawning[age]
    )
    tally.ssb_t = spawners * tally.maturity * tally.weight_kg * life.ssb_factor / 1e3
    tally.landings_t = numbers * landed * life.landed_weight_factor[age] / 1e3
    tally.gonads_kg = spawners * gonads
    for trait, weighted in enumerate((by_midpoint, by_growth, by_investment)):
        tally.genes[trait] = stock.genes[older, trait] = genes[trait]
        tally.parents[trait] = weighted / gonads if gonads > 0 else 0.0

    stock.numbers[older], stock.classes[older] = numbers * survival, classes
    cells = shares[older].reshape(-1)
    for cell in range(classes * nodes.body_weights.size):
        cells[cell] *= 1 / survival
    if older < life.mortality.size and not all_mature:
        _copy(stock.immature[age].reshape(-1), stock.immature[older].reshape(-1))
        _mature(life, stock, older)


@kernel
def join_last_age(stock: Cohorts) -> None:
    """Merge the fish that have outlived the last age with those that have just reached it."""
    last = stock.numbers.size - 2
    total = stock.numbers[last] + stock.numbers[last + 1]
    old = stock.numbers[last + 1] / total if total > 0 else 0.0
    young_classes, old_classes = stock.classes[last], stock.classes[last + 1]
    stock.numbers[last], stock.classes[last] = total, max(young_classes, old_classes)
    for trait in range(3):
        stock.genes[last, trait] += old * (stock.genes[last + 1, trait] - stock.genes[last, trait])

    for k in range(1, stock.classes[last]):
        for r in range(stock.shares.shape[2]):
            all_young = all_old = 0.0
            for g in range(stock.shares.shape[3]):
                young = (1 - old) * stock.shares[last, k, r, g] if k < young_classes else 0.0
                elder = old * stock.shares[last + 1, k, r, g] if k < old_classes else 0.0
                stock.shares[last, k, r, g] = young + elder
                _blend(stock.midpoints[last:, k, r, g], young, elder)
                all_young, all_old = all_young + young, all_old + elder
            _blend(stock.lengths_cm[last:, k, r], all_young, all_old)


@kernel
def _mature(life: LifeHistory, stock: Cohorts, age: int) -> None:
    """Move the fish that mature at this age into a new class, or if few into the latest one."""
    nodes, genes, new = life.nodes, stock.genes[age], stock.classes[age]
    shares, midpoints, lengths = stock.shares[age], stock.midpoints[age], stock.lengths_cm[age]
    immature, left = stock.immature[age], shares[IMMATURE].sum()
    all_mature = left < _LAST_IMMATURE or age == life.mortality.size - 1
    mean_midpoint = life.pmrn_intercept_cm + life.pmrn_slope_cm * (life.first_age + age)
    mean_midpoint *= math.exp(genes[MATURATION])

    for r in range(nodes.reproduction.size):
        lengths[new, r] = lengths[IMMATURE, r]
        for g in range(nodes.growth.shape[1]):
            length = lengths[new, r] * math.exp(genes[GROWTH] + nodes.growth[r, g])
            maturing = staying = deviation = 0.0
            for m in range(nodes.maturation_weights.size):
                shortfall = mean_midpoint * nodes.midpoint_factors[r, g, m] - length
                odds = 0.0 if all_mature else math.exp(min(shortfall / life.pmrn_scale_cm, 300.0))
                share = immature[r, g, m] / (1 + odds)
                maturing += share
                deviation += share * nodes.maturation[r, g, m]
                immature[r, g, m] = share * odds
                staying += share * odds
            for m in range(nodes.maturation_weights.size):
                immature[r, g, m] *= 1 / staying if staying > 1e-300 else 0.0
            shares[new, r, g] = shares[IMMATURE, r, g] * maturing
            shares[IMMATURE, r, g] *= staying
            midpoints[new, r, g] = deviation / maturing if maturing > 0 else 0.0

    if left > _FEW_IMMATURE:
        stock.classes[age] += 1
        return
    for r in range(nodes.reproduction.size):
        _blend(lengths[new - 1 :, r], shares[new - 1, r].sum(), shares[new, r].sum())
        for g in range(nodes.growth.shape[1]):
            _blend(midpoints[new - 1 :, r, g], shares[new - 1, r, g], shares[new, r, g])
            shares[new - 1, r, g] += shares[new, r, g]


@inlined
def _place(log_length: float, points: int) -> tuple[int, float]:
    """The point of a table by length that lies below a length, and the way on to the next."""
    place = min(max((log_length - LOG_SHORTEST) * (1 / LOG_STEP), 0.0), points - 1.000001)
    return int(place), place - int(place)


@inlined
def _blend(pair: Doubles, first_weight: float, second_weight: float) -> None:
    if second_weight > 0:
        pair[0] += (pair[1] - pair[0]) * second_weight / (first_weight + second_weight)


@inlined
def _copy(source: Doubles, target: Doubles) -> None:
    for i in range(source.size):
        target[i] = source[i]

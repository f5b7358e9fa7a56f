"""One year in the life of a cohort.

Each lane of a block is one node of growth and reproduction. The midpoint acts only until a fish
matures, so immature fish are split among its nodes, and mature fish keep just its mean.
"""

import math
from typing import Any, NamedTuple

import numpy as np

from fishevo._engine.arrays import Block, Doubles, Integers, Singles, Words
from fishevo._engine.block_access import load, load_rows, store
from fishevo._engine.blocks import WIDTH, filled, lane_sum, where
from fishevo._engine.compilation import borrowing, inlined
from fishevo._engine.vector_maths import LOG2_E, at_least, at_most, exp2, fma, log2, signed, sqrt
from fishevo._models.stock.life_history import LENGTHS_CM, LOG_SHORTEST, LOG_STEP, LifeHistory
from fishevo._models.stock.parameters import GROWTH, MATURATION, REPRODUCTION

IMMATURE = 0
SHARE, MIDPOINT, LENGTH = range(3)

# To keep classes few, the last 0.3% to mature share one, and the last 0.01% mature at once.
_FEW_IMMATURE, _LAST_IMMATURE = 3e-3, 1e-4
_TRACE = 1e-30


class Cohorts(NamedTuple):
    """Arrays indexed by age, with a spare row for the fish that outlive the last age by a year.

    Class 0 is the immature fish, and each further class those that matured at one age.

    Attributes:
        numbers: Of the whole cohort, at the start of the year and after maturation.
        genes: Mean log breeding values at birth.
        classes: How many classes are in use.
        cells: By class and lane, the `SHARE` of the cohort, the mean log deviation of its
            `MIDPOINT`, and its `LENGTH` in cm.
        immature: The immature fish's shares among the nodes of the midpoint, by lane.
        gear: For each length, selectivity and the share landed, each with its step to the next.
        places, rows: Room for a block's places in that table.
    """

    numbers: Doubles
    genes: Doubles
    classes: Integers
    cells: Singles
    immature: Singles
    gear: Singles
    places: Singles
    rows: Words


def empty_cohorts(life: LifeHistory) -> Cohorts:
    """Room for every age."""
    ages, (midpoints, lanes) = life.mortality.size + 1, life.nodes.maturation.shape
    return Cohorts(
        numbers=np.zeros(ages),
        genes=np.zeros((ages, 3)),
        classes=np.zeros(ages, np.int64),
        cells=np.zeros((ages, ages, 3, lanes), np.float32),
        immature=np.zeros((ages, midpoints, lanes), np.float32),
        gear=np.zeros((LENGTHS_CM.size, 4), np.float32),
        places=np.zeros(WIDTH, np.float32),
        rows=np.zeros(WIDTH, np.uint32),
    )


@borrowing
def use_gear(life: LifeHistory, stock: Cohorts, selectivity: Doubles) -> None:
    """Fish with this gear from now on."""
    for row in range(selectivity.size - 1):
        for column, values in ((0, selectivity), (2, life.landed_share)):
            stock.gear[row, column] = values[row]
            stock.gear[row, column + 1] = values[row + 1] - values[row]


@borrowing
def recruit(life: LifeHistory, stock: Cohorts, numbers: float, genes: Doubles) -> None:
    """Fill the first age."""
    nodes = life.nodes
    stock.numbers[0], stock.classes[0] = numbers, 1
    for trait in range(3):
        stock.genes[0, trait] = genes[trait]
    for i in range(0, nodes.weights.size, WIDTH):
        growth = _exp(load(nodes.growth, i) + genes[GROWTH])
        _put(stock.cells, 0, IMMATURE, i, load(nodes.weights, i), 0, growth * life.first_length_cm)
        for m, weight in enumerate(nodes.maturation_weights):
            store(stock.immature, (0, m, i), weight)
    if life.first_age > 0:
        _mature(life, stock, 0, 0)


@borrowing
def live_year(life: LifeHistory, stock: Cohorts, age: int, m: float, f: float, tally: Any) -> None:
    """Count the cohort of row `age` into `tally`, and put its survivors in the next row."""
    nodes, genes, older = life.nodes, stock.genes[age], age + 1
    grows = older < life.mortality.size
    gain = life.growth_cm * (life.first_growth_factor if age == 0 else 1.0)
    mass = mature = length = survival = caught = landed = gonads = filled(0)
    by_midpoint = by_growth = by_investment = filled(0)

    for i in range(0, nodes.weights.size, WIDTH):
        growth_node, investment_node = load(nodes.growth, i), load(nodes.reproduction, i)
        log_growth = growth_node + genes[GROWTH]
        log_investment = investment_node + genes[REPRODUCTION]
        own_gain, investment = _exp(log_growth) * gain, _exp(log_investment) * life.investment
        hazard = _exp(log_growth * life.growth_cost) * m
        kept_length = filled(1)

        for k in range(stock.classes[age]):
            if k == IMMATURE + 1:
                hazard *= _exp(log_investment * life.reproduction_cost)
                kept_length = 3 / (investment + 3)
            share, midpoint, start = _get(stock.cells, age, k, i)
            end = fma(start, 1 - life.growth_decline, own_gain) * kept_length if grows else start
            middle = sqrt(start * end)
            log_middle = log2(middle)
            selectivity, landing = _gear_at(stock, log_middle)
            total = fma(selectivity, f, hazard)
            survivors = share * _exp(0 - total)
            catch = (share - survivors) * selectivity * f / total
            _put(stock.cells, older, k, i, survivors, midpoint, end)

            body = share * exp2(log2(start) * life.mass_exponent)
            mass += body
            length += share * middle
            survival += survivors
            caught += catch
            landed += catch * landing * exp2(log_middle * life.mass_exponent)
            if k != IMMATURE:
                gonad = body * investment
                mature += share
                gonads += gonad
                by_midpoint += gonad * midpoint
                by_growth += gonad * growth_node
                by_investment += gonad * investment_node

    numbers, kg = stock.numbers[age], life.mass_coefficient_kg
    tally.numbers, tally.length_cm = numbers, lane_sum(length)
    tally.survival = max(lane_sum(survival), _TRACE)
    tally.weight_kg = kg * lane_sum(mass) * life.stock_weight_factor[age]
    tally.maturity = min(lane_sum(mature), 1.0) * life.spawner_share
    tally.f = -math.log(tally.survival) * lane_sum(caught) / (1 - tally.survival)
    before_spawning = tally.f * life.f_before_spawning[age] + m * life.m_before_spawning[age]
    spawners = numbers * math.exp(-before_spawning)
    tally.ssb_t = spawners * tally.maturity * tally.weight_kg * life.ssb_factor / 1e3
    tally.landings_t = numbers * kg * lane_sum(landed) * life.landed_weight_factor[age] / 1e3
    tally.gonads_kg = spawners * kg * lane_sum(gonads)
    sums = (lane_sum(by_midpoint), lane_sum(by_growth), lane_sum(by_investment))
    for trait in range(3):
        tally.genes[trait] = stock.genes[older, trait] = genes[trait]
        tally.parents[trait] = sums[trait] / max(lane_sum(gonads), _TRACE)

    stock.numbers[older], stock.classes[older] = numbers * tally.survival, stock.classes[age]
    scale_shares(stock, older, 1 / tally.survival)
    if grows:
        _mature(life, stock, older, age)


@borrowing
def scale_shares(stock: Cohorts, age: int, factor: float) -> None:
    """Multiply every share of a cohort."""
    for k in range(stock.classes[age]):
        for i in range(0, stock.cells.shape[3], WIDTH):
            store(stock.cells, (age, k, SHARE, i), load(stock.cells, (age, k, SHARE, i)) * factor)


@borrowing
def join_last_age(stock: Cohorts) -> None:
    """Merge the fish that have outlived the last age with those that have just reached it."""
    last = stock.numbers.size - 2
    total = stock.numbers[last] + stock.numbers[last + 1]
    old = stock.numbers[last + 1] / total if total > 0 else 0.0
    scale_shares(stock, last, 1 - old)
    scale_shares(stock, last + 1, old)
    for k in range(1, stock.classes[last + 1]):
        for i in range(0, stock.cells.shape[3], WIDTH):
            share, midpoint, length = _get(stock.cells, last + 1, k, i)
            if k < stock.classes[last]:
                _add(stock.cells, last, k, i, share, midpoint, length)
            else:
                _put(stock.cells, last, k, i, share, midpoint, length)
    stock.numbers[last] = total
    stock.classes[last] = max(stock.classes[last], stock.classes[last + 1])
    for trait in range(3):
        stock.genes[last, trait] += old * (stock.genes[last + 1, trait] - stock.genes[last, trait])


@borrowing
def _mature(life: LifeHistory, stock: Cohorts, age: int, source: int) -> None:
    """Move the fish that mature now into a new class, or if they are few into the latest one.

    Their shares among midpoints are still in row `source`.
    """
    nodes, new, left = life.nodes, stock.classes[age], 0.0
    for i in range(0, nodes.weights.size, WIDTH):
        left += lane_sum(load(stock.cells, (age, IMMATURE, SHARE, i)))
    if left == 0:
        return
    all_mature = left < _LAST_IMMATURE or age == life.mortality.size - 1
    mean_midpoint = life.pmrn_intercept_cm + life.pmrn_slope_cm * (life.first_age + age)
    mean_midpoint *= math.exp(stock.genes[age, MATURATION])
    steepness = LOG2_E / life.pmrn_scale_cm
    stock.classes[age] += left > _FEW_IMMATURE

    for i in range(0, nodes.weights.size, WIDTH):
        share, _, length = _get(stock.cells, age, IMMATURE, i)
        maturing = staying = deviation = filled(0)
        for m in range(nodes.maturation_weights.size):
            node = load(nodes.maturation, (m, i))
            shortfall = (_exp(node) * mean_midpoint - length) * steepness
            odds = filled(0) if all_mature else exp2(at_most(at_least(shortfall, -40), 40))
            part = load(stock.immature, (source, m, i)) / (odds + 1)
            maturing += part
            deviation += part * node
            staying += part * odds
            store(stock.immature, (age, m, i), part * odds)
        for m in range(nodes.maturation_weights.size):
            part = load(stock.immature, (age, m, i))
            store(stock.immature, (age, m, i), part / at_least(staying, _TRACE))
        store(stock.cells, (age, IMMATURE, SHARE, i), share * staying)
        midpoint = deviation / at_least(maturing, _TRACE)
        if left > _FEW_IMMATURE:
            _put(stock.cells, age, new, i, share * maturing, midpoint, length)
        else:
            _add(stock.cells, age, new - 1, i, share * maturing, midpoint, length)


@inlined
def _gear_at(stock: Cohorts, log2_length: Block) -> tuple[Block, Block]:
    """Selectivity and the share landed, by straight lines between the table's lengths."""
    place = fma(log2_length, 1 / (LOG2_E * LOG_STEP), -LOG_SHORTEST / LOG_STEP)
    place = at_most(at_least(place, 0), stock.gear.shape[0] - 2)
    store(stock.places, 0, place)
    for lane in range(WIDTH):
        stock.rows[lane] = np.int32(stock.places[lane])
    part = place - signed(load(stock.rows, 0))
    selectivity, rise, landing, landing_rise = load_rows(stock.gear, stock.rows, 0)
    return fma(part, rise, selectivity), fma(part, landing_rise, landing)


@inlined
def _exp(x: Block) -> Block:
    return exp2(x * LOG2_E)


@inlined
def _get(cells: Singles, age: int, k: int, i: int) -> tuple[Block, Block, Block]:
    share, midpoint = load(cells, (age, k, SHARE, i)), load(cells, (age, k, MIDPOINT, i))
    return share, midpoint, load(cells, (age, k, LENGTH, i))


@inlined
def _put(
    cells: Singles, age: int, k: int, i: int, share: Block, midpoint: Block, length: Block
) -> None:
    store(cells, (age, k, SHARE, i), share)
    store(cells, (age, k, MIDPOINT, i), midpoint)
    store(cells, (age, k, LENGTH, i), length)


@inlined
def _add(
    cells: Singles, age: int, k: int, i: int, share: Block, midpoint: Block, length: Block
) -> None:
    """Add fish to a class, whose midpoint and length become means of the old and the new."""
    own_share, own_midpoint, own_length = _get(cells, age, k, i)
    total = own_share + share
    new = where(total > _TRACE, share / total, 0)
    midpoint = fma(midpoint - own_midpoint, new, own_midpoint)
    _put(cells, age, k, i, total, midpoint, fma(length - own_length, new, own_length))

"""Growth of body and gonads."""

import math

import numpy as np
from numpy import float32

from fishevo._engine.arrays import Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, filled, lane_sum, padded, where
from fishevo._engine.compilation import borrowing, kernel
from fishevo._engine.storage import CHUNK, FIRST, before
from fishevo._engine.tape import Tape, next_normals
from fishevo._engine.vector_maths import at_least, exp2, fma, log2
from fishevo._models.nea_cod.life_history import GROWTH, GSI, LifeHistory
from fishevo._models.nea_cod.tuned.stock import INCREMENT, LENGTH, MASS, SCORE


@borrowing
def grow(
    lanes: Words,
    tape: Tape,
    life: LifeHistory,
    biomass_kg: float,
    table: Singles,
    start: int,
    end: int,
) -> None:
    """Add this year's density-dependent increments."""
    factor = math.exp(-life.growth_decay_per_kg * biomass_kg)
    loss, sd = life.growth_loss_cm_per_kg * biomass_kg, life.environmental_sd[GROWTH]
    for first in range(start, end, CHUNK):
        last = min(first + CHUNK, end)
        noise = tape.values[next_normals(lanes, tape, last - first, sd) :]
        for i in range(first, last, WIDTH):
            capacities = fma(sd, load(noise, i - first), load(table, (GROWTH, i)))
            increments = at_least(fma(capacities, factor, -loss), 0)
            store(table, (LENGTH, i), at_least(load(table, (LENGTH, i)) + increments, 0))
            store(table, (INCREMENT, i), increments)


@borrowing
def summed_increments(table: Singles, start: int, end: int) -> float:
    """The sum of this year's length increments over the living fish, in cm."""
    sums = filled(0)
    for i in range(start, end, WIDTH):
        sums += where(load(table, (SCORE, i)) < 1, load(table, (INCREMENT, i)), 0)
    return float(lane_sum(sums))


@borrowing
def weigh(life: LifeHistory, table: Singles, start: int, end: int) -> None:
    """Set the masses, in kg."""
    exponent, offset = life.mass_exponent, math.log2(life.mass_coefficient_kg)
    # Two short loops overlap better in the processor than one long chain of operations.
    for i in range(start, end, WIDTH):
        store(table, (MASS, i), fma(exponent, log2(load(table, (LENGTH, i))), offset))
    for i in range(start, end, WIDTH):
        store(table, (MASS, i), exp2(load(table, (MASS, i))))


@kernel
def build_gonads(
    lanes: Words, tape: Tape, life: LifeHistory, adults: Singles, count: int
) -> Singles:
    """Shorten the adults by the cost of their gonads, weigh them, and return the gonad masses."""
    cost, sd = 1 / (3 * life.gonad_conversion), life.environmental_sd[GSI]
    gonads = np.empty(padded(count), float32)
    for first in range(0, count, CHUNK):
        last = min(first + CHUNK, count)
        noise = tape.values[next_normals(lanes, tape, last - first, sd) :]
        for i in range(first, last, WIDTH):
            gsi = at_least(fma(sd, load(noise, i - first), load(adults, (GSI, i))), 0)
            store(adults, (LENGTH, i), load(adults, (LENGTH, i)) / fma(gsi, cost, 1))
            store(gonads, i, gsi)
    weigh(life, adults, FIRST, count)
    for i in range(0, count, WIDTH):
        store(gonads, i, where(before(i, count), load(gonads, i) * load(adults, (MASS, i)), 0))
    return gonads

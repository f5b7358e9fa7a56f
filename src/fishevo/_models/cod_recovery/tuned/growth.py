"""Growth of soma and gonads, eqs 2, 5 and 6.

For the fish from column `start` to `end`, arrays beside the table begin at `start`.
"""

import math

import numpy as np
from numpy import float32

from fishevo._engine.arrays import Block, Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH, padded
from fishevo._engine.compilation import inlined, kernel
from fishevo._engine.streams import normals
from fishevo._engine.vector_maths import HALF, at_least, at_most, exp2, fma, log2, power
from fishevo._models.cod_recovery.life_history import LifeHistory
from fishevo._models.cod_recovery.tuned.stock import EXPRESSED_GROWTH, EXPRESSED_GSI, LENGTH, SIZE

_HEAVIEST = 2.0**100  # Keeps infinity out of the sums.


@kernel
def take_in(
    lanes: Words, life: LifeHistory, conditions: float, fish: Singles, start: int, end: int
) -> Singles:
    """Grow the fish by their whole intake: add b2·G to each W^b2, and return what was added."""
    mean = life.growth_exponent * conditions
    sd = mean * life.individual_growth_sd
    gains = normals(lanes, padded(end - start))
    for i in range(start, end, WIDTH):
        gain = load(fish, (EXPRESSED_GROWTH, i)) * at_least(
            fma(sd, load(gains, i - start), mean), 0
        )
        store(gains, i - start, gain)
        store(fish, (SIZE, i), load(fish, (SIZE, i)) + gain)
    return gains


@kernel
def pay_for_gonads(life: LifeHistory, gains: Singles, adults: Singles) -> Singles:
    """Take the gonads' share out of the sizes, and return the GSI after its cap."""
    b2, capped = life.growth_exponent, np.empty_like(gains)
    for i in range(0, gains.size, WIDTH):
        gain, sizes = load(gains, i), load(adults, (SIZE, i))
        gsi = at_most(gain / (at_least(sizes - gain, 0) * b2), load(adults, (EXPRESSED_GSI, i)))
        store(capped, i, gsi)
        store(adults, (SIZE, i), sizes / fma(b2, gsi, 1))
    return capped


@kernel
def update_lengths(life: LifeHistory, fish: Singles, start: int, end: int) -> Singles:
    """Set the lengths from the sizes, and return the means of old and new."""
    slope = 1 / (life.growth_exponent * life.mass_exponent)
    offset = -math.log2(life.mass_coefficient_g) / life.mass_exponent
    means = np.empty(padded(end - start), float32)
    # Two short loops overlap better in the processor than one long chain of operations.
    for i in range(start, end, WIDTH):
        store(means, i - start, fma(slope, log2(load(fish, (SIZE, i))), offset))
    for i in range(start, end, WIDTH):
        lengths = exp2(load(means, i - start))
        store(means, i - start, HALF * (load(fish, (LENGTH, i)) + lengths))
        store(fish, (LENGTH, i), lengths)
    return means


@inlined
def masses_g(lengths: Block, coefficient_g: float, exponent: float) -> Block:
    """Somatic masses W = a1·L^b1."""
    powers = lengths * lengths * lengths if exponent == 3 else power(lengths, exponent)
    return at_most(powers * coefficient_g, _HEAVIEST)

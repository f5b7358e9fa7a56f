"""Growth of soma and gonads, eqs 2, 5 and 6.

For the chunk of fish from column `start` to `end`, arrays beside the table begin at `start`.
"""

import math

from fishevo._engine.arrays import Block, Singles, Words
from fishevo._engine.block_access import load, store
from fishevo._engine.blocks import WIDTH
from fishevo._engine.compilation import borrowing, inlined
from fishevo._engine.streams import fill_normals
from fishevo._engine.vector_maths import HALF, at_least, at_most, exp2, fma, log2, power
from fishevo._models.cod_recovery.life_history import LifeHistory
from fishevo._models.cod_recovery.tuned.stock import EXPRESSED_GROWTH, EXPRESSED_GSI, LENGTH, SIZE

_HEAVIEST = 2.0**100  # Keeps infinity out of the sums.


@borrowing
def take_in(
    lanes: Words,
    life: LifeHistory,
    conditions: float,
    fish: Singles,
    start: int,
    end: int,
    gains: Singles,
) -> None:
    """Grow the fish by their whole intake: add b2·G to each W^b2, and put that in `gains`."""
    mean = life.growth_exponent * conditions
    sd = mean * life.individual_growth_sd
    fill_normals(lanes, gains, end - start)
    for i in range(start, end, WIDTH):
        gain = load(fish, (EXPRESSED_GROWTH, i)) * at_least(
            fma(sd, load(gains, i - start), mean), 0
        )
        store(gains, i - start, gain)
        store(fish, (SIZE, i), load(fish, (SIZE, i)) + gain)


@borrowing
def pay_for_gonads(
    life: LifeHistory, adults: Singles, start: int, end: int, gains: Singles, capped: Singles
) -> None:
    """Take the gonads' share out of the sizes, and set `capped` to the GSI after its cap."""
    b2 = life.growth_exponent
    for i in range(start, end, WIDTH):
        gain, sizes = load(gains, i - start), load(adults, (SIZE, i))
        gsi = at_most(gain / (at_least(sizes - gain, 0) * b2), load(adults, (EXPRESSED_GSI, i)))
        store(capped, i - start, gsi)
        store(adults, (SIZE, i), sizes / fma(b2, gsi, 1))


@borrowing
def update_lengths(life: LifeHistory, fish: Singles, start: int, end: int, means: Singles) -> None:
    """Set the lengths from the sizes, and `means` to the means of old and new."""
    slope = 1 / (life.growth_exponent * life.mass_exponent)
    offset = -math.log2(life.mass_coefficient_g) / life.mass_exponent
    # Two short loops overlap better in the processor than one long chain of operations.
    for i in range(start, end, WIDTH):
        store(means, i - start, fma(slope, log2(load(fish, (SIZE, i))), offset))
    for i in range(start, end, WIDTH):
        lengths = exp2(load(means, i - start))
        store(means, i - start, HALF * (load(fish, (LENGTH, i)) + lengths))
        store(fish, (LENGTH, i), lengths)


@inlined
def masses_g(lengths: Block, coefficient_g: float, exponent: float) -> Block:
    """Somatic masses W = a1·L^b1."""
    powers = lengths * lengths * lengths if exponent == 3 else power(lengths, exponent)
    return at_most(powers * coefficient_g, _HEAVIEST)

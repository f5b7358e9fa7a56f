"""The probabilistic maturation reaction norm (PMRN)."""

import math

from fishevo._engine.arrays import Block, Single, Word
from fishevo._engine.compilation import inlined
from fishevo._engine.streams import uniform
from fishevo._engine.vector_maths import ONE, exp2, fma


def logistic_scale(width: float) -> float:
    """The scale v of a norm whose 25% and 75% contours lie `width` apart."""
    return width / math.log(9)


@inlined
def matures(word: Word, shortfall: Single, steepness: Single) -> bool:
    """Draw maturation for a fish that is `shortfall` below its midpoint length.

    The probability is 1 / (1 + exp(shortfall / v)), and `steepness` is log2(e) / v.
    """
    return bool(uniform(word) * (ONE + exp2(shortfall * steepness)) < ONE)


@inlined
def maturation_score(words: Block, excess: Block, steepness: float) -> Block:
    """A uniform deviate over the chance of staying immature, at `excess` above the midpoint length.

    A fish matures if its score is 1 or more. Otherwise the score is again uniform between 0 and 1.
    """
    draws = uniform(words)
    return fma(draws, exp2(excess * steepness), draws)

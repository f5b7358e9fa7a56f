"""Single-precision maths on numbers or blocks, with the same bits on every processor.

A call to the C library stops a loop from vectorising, so these are polynomials: Chebyshev
interpolants, evaluated with fused multiply-adds. The tests hold them to the stated errors.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from llvmlite import ir
from numpy import float32, int32
from numpy.polynomial import Chebyshev, Polynomial

from fishevo._engine.arrays import Single, Singles
from fishevo._engine.blocks import WORDS, Definition, call, lanewise, like
from fishevo._engine.compilation import inlined, primitive, reduction

LOG2_E = math.log2(math.e)
ZERO, HALF, ONE = float32(0), float32(0.5), float32(1)

_MANTISSA_BITS = 23
_SQRT_HALF_BITS = int(float32(math.sqrt(0.5)).view(int32))


def _interpolant(
    function: Callable[[Any], Any], degree: int, low: float, high: float
) -> tuple[Single, ...]:
    """Coefficients from the highest power down."""
    series = Chebyshev.interpolate(function, degree, domain=[low, high])
    return tuple(float32(c) for c in series.convert(kind=Polynomial).coef[::-1])


# Each leaves out a leading term or factor, so that exp2(0), log2(1) and sin(0) are exact.
_EXP2 = _interpolant(lambda x: np.expm1(x / LOG2_E) / x, 5, -0.5, 0.5)
_LOG2 = _interpolant(lambda x: np.log1p(x) * LOG2_E / x, 7, 0.5**0.5 - 1, 2**0.5 - 1)
_SINE = _interpolant(lambda square: np.sin(np.pi * square**0.5) / square**0.5, 4, 0, 0.25)
_COSINE = _interpolant(lambda square: np.cos(np.pi * square**0.5), 4, 0, 0.25)


def _library(name: str, builder: Any, *values: Any) -> Any:
    kind = values[0].type
    suffix = f"v{kind.count}f32" if isinstance(kind, ir.VectorType) else "f32"
    return call(builder, f"llvm.{name}.{suffix}", kind, *values)


def _whichever(symbol: str, builder: Any, x: Any, limit: Any) -> Any:
    return builder.select(builder.fcmp_ordered(symbol, x, limit), x, limit)


@primitive
def fma(_typing: Any, a: Any, b: Any, c: Any) -> Definition:
    """a * b + c, rounded once."""
    return lanewise(partial(_library, "fma"), a, b, c)


@primitive
def sqrt(_typing: Any, x: Any) -> Definition:
    """The square root."""
    return lanewise(partial(_library, "sqrt"), x)


@primitive
def at_least(_typing: Any, x: Any, floor: Any) -> Definition:
    """The larger of the two, in one instruction; `floor` if x is NaN."""
    return lanewise(partial(_whichever, ">"), x, floor)


@primitive
def at_most(_typing: Any, x: Any, ceiling: Any) -> Definition:
    """The smaller of the two, in one instruction; `ceiling` if x is NaN."""
    return lanewise(partial(_whichever, "<"), x, ceiling)


@primitive
def signed(_typing: Any, word: Any) -> Definition:
    """The value of a word, read as a signed integer."""
    return lanewise(lambda b, x: b.sitofp(x, like(x, ir.FloatType())), word, operand=WORDS)


@primitive
def _rounded(_typing: Any, x: Any) -> Definition:
    return lanewise(partial(_library, "rint"), x)


@primitive
def _times_power_of_two(_typing: Any, x: Any, whole: Any) -> Definition:
    def emit(builder: Any, x: Any, whole: Any) -> Any:
        words = like(x, ir.IntType(32))
        shift = builder.shl(builder.fptosi(whole, words), words(_MANTISSA_BITS))
        return builder.bitcast(builder.add(builder.bitcast(x, words), shift), x.type)

    return lanewise(emit, x, whole)


def _exponent_of(builder: Any, x: Any) -> Any:
    words = like(x, ir.IntType(32))
    above = builder.sub(builder.bitcast(x, words), words(_SQRT_HALF_BITS))
    return builder.ashr(above, words(_MANTISSA_BITS))


@primitive
def _exponent(_typing: Any, x: Any) -> Definition:
    """The e for which x / 2**e lies between √½ and √2."""
    return lanewise(lambda builder, x: builder.sitofp(_exponent_of(builder, x), x.type), x)


@primitive
def _mantissa(_typing: Any, x: Any) -> Definition:
    def emit(builder: Any, x: Any) -> Any:
        exponent = _exponent_of(builder, x)
        shift = builder.shl(exponent, exponent.type(_MANTISSA_BITS))
        return builder.bitcast(builder.sub(builder.bitcast(x, exponent.type), shift), x.type)

    return lanewise(emit, x)


@inlined
def _polynomial(coefficients: tuple[Single, ...], x: Single) -> Single:
    value = fma(coefficients[0], x, coefficients[1])
    for coefficient in coefficients[2:]:
        value = fma(value, x, coefficient)
    return value


@inlined
def exp2(x: Single) -> Single:
    """2**x to a relative error of 2e-7. Saturates at 2**±100, short of overflow and denormals."""
    bounded = at_most(at_least(x, -100), 100)
    whole = _rounded(bounded)
    fraction = bounded - whole
    return _times_power_of_two(fma(_polynomial(_EXP2, fraction), fraction, ONE), whole)


@inlined
def log2(x: Single) -> Single:
    """log2(x) to a relative error of 5e-7 for x > 0, and −127 at zero."""
    offset = _mantissa(x) - ONE
    return fma(_polynomial(_LOG2, offset), offset, _exponent(x))


@inlined
def power(base: Single, exponent: Single) -> Single:
    """base**exponent for base >= 0, to a relative error of 3e-6 for results within 2**±30."""
    return exp2(exponent * log2(base))


@inlined
def sin_cos_pi(x: Single) -> tuple[Single, Single]:
    """sin(πx) and cos(πx) for |x| <= 1/2, to an absolute error of 3e-7."""
    square = x * x
    return x * _polynomial(_SINE, square), _polynomial(_COSINE, square)


@reduction
def total(values: Singles) -> float:
    """The sum in double precision. The processor's order of terms can change only its last bits."""
    result = 0.0
    for i in range(values.size):
        result += np.float64(values[i])
    return result


@reduction
def moments(values: Singles, origin: float) -> tuple[float, float]:
    """Sums of the deviations from `origin` and of their squares.

    An origin near the mean keeps a variance free of cancellation.
    """
    first = second = 0.0
    for i in range(values.size):
        deviation = np.float64(values[i]) - origin
        first += deviation
        second += deviation * deviation
    return first, second

"""Poisson and binomial counts, drawn by numpy's own machine code.

These are the functions of numpy.random's C interface. numba has the same methods, but takes
seconds to compile them.
"""

import ctypes
from typing import Any

import numpy as np
from llvmlite import binding
from numba import types
from numba.core import cgutils
from numpy.random import Generator, _generator

from fishevo._engine.blocks import Definition
from fishevo._engine.compilation import borrowing, primitive
from fishevo._engine.storage import scratch

# numpy's C struct for a bit generator, in numba's names for its fields.
_BITGEN_T = ("state", *(f"fnptr_next_{kind}" for kind in ("uint64", "uint32", "double", "uint64")))


def _from_numpy(name: str, *arguments: types.Type) -> types.ExternalFunction:
    """It is called by name, as an address would hold in this process alone."""
    function = getattr(ctypes.CDLL(_generator.__file__), name)
    binding.add_symbol(f"numpy_{name}", ctypes.cast(function, ctypes.c_void_p).value)
    return types.ExternalFunction(f"numpy_{name}", types.int64(types.uintp, *arguments))


_poisson = _from_numpy("random_poisson", types.float64)
_binomial = _from_numpy("random_binomial", types.float64, types.int64, types.uintp)


@primitive
def _bits_of(_typing: Any, generator: Any) -> Definition:
    """The address of a `bitgen_t` for the generator, on the caller's stack."""

    def lower(context: Any, builder: Any, _signature: Any, values: Any) -> Any:
        kind = types.NumPyRandomBitGeneratorType("bit_generator")
        source = context.make_helper(builder, generator, values[0]).bit_generator
        bits = context.make_helper(builder, kind, source)
        fields = cgutils.pack_array(builder, [getattr(bits, name) for name in _BITGEN_T])
        return builder.ptrtoint(cgutils.alloca_once_value(builder, fields), cgutils.intp_t)

    return types.uintp(generator), lower


@borrowing
def poisson(generator: Generator, mean: float) -> int:
    """As `generator.poisson(mean)`."""
    return int(_poisson(_bits_of(generator), mean))


@borrowing
def binomial(generator: Generator, trials: int, chance: float) -> int:
    """As `generator.binomial(trials, chance)`."""
    memo = scratch(np.int64)
    memo[0] = 0  # Says that it holds nothing from an earlier call.
    return int(_binomial(_bits_of(generator), chance, trials, memo.ctypes.data))

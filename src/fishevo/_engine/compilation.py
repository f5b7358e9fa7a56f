"""The numba settings of every kernel."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import intrinsic

from fishevo._engine.cache import compiled_once

Function = TypeVar("Function", bound=Callable[..., Any])

# Fast-math lets rounding depend on the processor, and one different bit changes a whole run. So
# only `reduction` has any, and only the freedom to reorder a sum.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "nogil": True}


def kernel(function: Function) -> Function:
    """Compile a function that other kernels call."""
    return cast(Function, numba.njit(**_OPTIONS)(function))


def borrowing(function: Function) -> Function:
    """Compile a kernel that makes no array and returns none, so need not count references."""
    return cast(Function, numba.njit(_nrt=False, **_OPTIONS)(function))


def inlined(function: Function) -> Function:
    """Compile a function of numbers or blocks into its callers' loops."""
    return cast(Function, numba.njit(forceinline=True, **_OPTIONS)(function))


def reduction(function: Function) -> Function:
    """Compile a sum that may add its terms in any order."""
    return cast(Function, numba.njit(fastmath={"reassoc", "nsz"}, **_OPTIONS)(function))


def primitive(definition: Callable[..., Any]) -> Callable[..., Any]:
    """Make a function for kernels from one that returns its signature and an emitter of code."""
    return cast(Callable[..., Any], intrinsic(definition))


def entry_point(function: Function) -> Function:
    """Compile a function that Python calls, and keep the machine code on disk."""
    return cast(Function, compiled_once(function, _OPTIONS))

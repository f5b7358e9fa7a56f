"""The numba settings of every kernel."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

import numba
from numba.core.registry import CPUDispatcher, cpu_target
from numba.extending import intrinsic

from fishevo._engine.cache import compiled_once

Function = TypeVar("Function", bound=Callable[..., Any])

# Fast-math lets rounding depend on the processor, and one different bit changes a whole run. So
# only `reduction` has any: it may reorder a sum, and ignore the sign of a zero.
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "nogil": True}


class _Kernel(CPUDispatcher):  # type: ignore[misc]
    """A compiled function. Other kernels call a twin, without the costly way in from Python."""

    @cached_property
    def _numba_type_(self) -> Any:
        options = self.targetoptions | {"no_cpython_wrapper": True}
        self._twin = CPUDispatcher(self.py_func, targetoptions=options)  # Types do not keep it.
        return numba.typeof(self._twin)


def _compiled(function: Function, **options: Any) -> Function:
    return cast(Function, _Kernel(function, targetoptions={"nopython": True} | _OPTIONS | options))


def kernel(function: Function) -> Function:
    """Compile a function that other kernels call."""
    return _compiled(function)


def borrowing(function: Function) -> Function:
    """Compile a kernel that makes no array and returns none, so need not count references."""
    return _compiled(function, _nrt=False)


def inlined(function: Function) -> Function:
    """Compile a function of numbers or blocks into its callers' loops."""
    return _compiled(function, forceinline=True)


def reduction(function: Function) -> Function:
    """Compile a sum that may add its terms in any order."""
    return _compiled(function, fastmath={"reassoc", "nsz"})


def primitive(definition: Callable[..., Any]) -> Callable[..., Any]:
    """Make a function for kernels from one that returns its signature and an emitter of code."""
    return cast(Callable[..., Any], intrinsic(definition))


def entry_point(function: Function) -> Function:
    """Compile a function that Python calls, and keep the machine code on disk."""
    return cast(Function, compiled_once(function, _OPTIONS))


def warm_up() -> None:
    """Load the compiler, so that the jobs forked from this process need not."""
    cpu_target.target_context.refresh()

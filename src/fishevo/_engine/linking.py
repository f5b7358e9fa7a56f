"""Has numba make machine code once for a whole model, and not for each function in it.

numba optimises and assembles every function that it meets, links that into each caller, and does
it all again there. Only the outermost copy ever runs, so here the others wait until that is
made. This uses numba's internals.
"""

import contextlib
from collections.abc import Iterator
from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target

from fishevo._memory import without_collection


@contextlib.contextmanager
def as_one_program() -> Iterator[None]:
    """Within this, numba optimises and assembles only the functions that Python can call."""
    codegen = cpu_target.target_context.codegen()
    environments: dict[str, Any] = {}  # Each function's globals, which have no place until the end.
    with global_compiler_lock, without_collection():
        cpu_target.target_context.refresh()  # numba's runtime has to be assembled as usual.
        codegen._library_class, codegen.set_env = _AssembledOnDemand, environments.__setitem__
        try:
            yield
        finally:
            del codegen._library_class, codegen.set_env
            for name in filter(codegen._engine.is_symbol_defined, environments):
                codegen.set_env(name, environments[name])


class _AssembledOnDemand(JITCodeLibrary):  # type: ignore[misc]
    """The code of one function, which is finished only if its address is asked for."""

    _is_linked = _is_assembled = False

    def finalize(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> Any:
        if not self._is_assembled and any(f.name == name for f in self.get_defined_functions()):
            self._is_assembled = True
            self._link()
            self._final_module.verify()
            # Each function is tidied before it is inlined, or some loops do not vectorise.
            for function in list(self.get_defined_functions()):
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)
            self._optimize_final_module()
            self._finalize_final_module()
        return super().get_pointer_to_function(name)

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _get_module_for_linking(self) -> Any:
        """Later, a user's own function may call one that numba compiled for us, and needs all."""
        self._link()
        return super()._get_module_for_linking()

    def _link(self) -> None:
        """Add each function that this one can reach, after its callers, or LLVM would drop it."""
        if not self._is_linked:
            for callee in reversed(list(_callees_first(self, {}))[:-1]):
                self._final_module.link_in(JITCodeLibrary._get_module_for_linking(callee), True)
            self._is_linked, self._shared_module = True, None


def _callees_first(library: Any, found: dict[Any, None]) -> dict[Any, None]:
    if library not in found:
        for callee in library._linking_libraries:
            _callees_first(callee, found)
        found[library] = None
    return found

"""A disk cache of machine code that is never stale, and that parallel jobs fill once.

numba's own cache notices edits to a function's own file only, and trusts what it reads. Here a
folder is named after all the code that the function can reach, and after the processor. A file that
fails its checksum is compiled again, and without a writable folder kernels run uncached.
"""

import contextlib
import hashlib
import logging
import os
import pickle
import sys
import uuid
from collections.abc import Callable
from functools import cache, wraps
from pathlib import Path
from typing import Any

import numba
import platformdirs
from filelock import FileLock
from llvmlite import binding
from numba.core import serialize
from numba.core.compiler import CompileResult
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys

from fishevo._engine.linking import as_one_program
from fishevo._source import code_hash

_CHECKSUM_BYTES = hashlib.sha256().digest_size


def compiled_once(function: Callable[..., Any], options: dict[str, Any]) -> Callable[..., Any]:
    """`function`, loaded from the cache at its first call, or compiled while others wait."""
    # Hashed now, as the source may be edited between this import and the first call.
    code = code_hash(function.__module__)
    dispatcher = None

    @wraps(function)
    def call(*arguments: Any) -> Any:
        nonlocal dispatcher
        if dispatcher is None:
            dispatcher = _load_or_compile(function, code, options, arguments)
        return dispatcher(*arguments)

    return call


def _load_or_compile(
    function: Callable[..., Any], code: str, options: dict[str, Any], arguments: tuple[Any, ...]
) -> Any:
    dispatcher = numba.njit(**options)(function)
    signature = tuple(numba.typeof(argument) for argument in arguments)
    path = _path(function.__qualname__, code, signature)
    with contextlib.ExitStack() as held:
        if path:
            # A folder that cannot be locked may still be read.
            with contextlib.suppress(OSError, NotImplementedError):
                path.parent.mkdir(parents=True, exist_ok=True)
                held.enter_context(FileLock(path.parent / "lock"))
        if path and (stored := _load(path)):
            dispatcher.add_overload(stored)
            return dispatcher
        with as_one_program():
            dispatcher.compile(signature)
        if path:
            _save(dispatcher.overloads[signature], path)
    return dispatcher


def _path(name: str, code: str, signature: Any) -> Path | None:
    try:
        root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("fishevo")
        folder = Path(root, f"{code}-{_target_hash()}").expanduser().absolute()
    except RuntimeError:
        _warn_uncached("there is no home folder")
        return None
    return folder / f"{name}-{hashlib.sha256(str(signature).encode()).hexdigest()[:16]}.kernel"


def _load(path: Path) -> Any:
    """What `_save` wrote, if it is whole: a checksum, then the code."""
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    if hashlib.sha256(code).digest() != checksum:
        return None
    with global_compiler_lock:
        # Machine code needs numba's runtime, but not the rest of the compiler, which loads slowly.
        rtsys.initialize(cpu_target.target_context)
        return CompileResult._rebuild(cpu_target.target_context, *pickle.loads(code))


def _save(compiled: Any, path: Path) -> None:
    if compiled.lifted or compiled.library.has_dynamic_globals:
        return  # Such code holds addresses that are valid in this process alone.
    *state, environments = compiled._reduce()
    # Those of numba's own functions go unused, and restoring them would import half of scipy.
    ours = [each for each in environments if not each.globals["__name__"].startswith("numba.")]
    code = serialize.dumps((*state, ours))
    scratch = path.with_suffix(f".{uuid.uuid4().hex}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        scratch.write_bytes(hashlib.sha256(code).digest() + code)
        scratch.replace(path)
    except OSError as error:
        _warn_uncached(f"{path.parent.parent}: {error.strerror}")
        with contextlib.suppress(OSError):
            scratch.unlink()


@cache
def _warn_uncached(cause: str) -> None:
    logging.getLogger("fishevo").warning(
        "fishevo: compiled code cannot be kept (%s), so each process compiles it again. Set "
        "NUMBA_CACHE_DIR to a folder that you can write to.",
        cause,
    )


@cache
def _target_hash() -> str:
    """Keeps apart the machine code of different processors, compilers and their settings."""
    settings = ("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES", "NUMBA_BOUNDSCHECK", "NUMBA_OPT")
    target = (
        sys.implementation.cache_tag,
        numba.__version__,
        binding.get_process_triple(),
        binding.get_host_cpu_name(),
        binding.get_host_cpu_features().flatten(),
        *(os.environ.get(name) for name in settings),
    )
    return hashlib.sha256(repr(target).encode()).hexdigest()[:8]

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
    with contextlib.ExitStack() as held:
        try:
            root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("fishevo")
            folder = Path(root, f"{code}-{_target_hash()}").expanduser().absolute()
        except RuntimeError:
            _warn_uncached("there is no home folder")
        else:
            dispatcher._cache = _Cache(folder, function.__qualname__)
            # A folder that cannot be locked may still be read.
            with contextlib.suppress(OSError, NotImplementedError):
                folder.mkdir(parents=True, exist_ok=True)
                held.enter_context(FileLock(folder / "lock"))
        dispatcher.compile(tuple(numba.typeof(argument) for argument in arguments))
    return dispatcher


class _Cache:
    """numba's interface to a cache. Each signature has a file: a checksum, then the code."""

    def __init__(self, folder: Path, name: str) -> None:
        self.cache_path, self._name = folder, name

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        try:
            content = self._path(signature).read_bytes()
        except OSError:
            return None
        checksum, code = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
        if hashlib.sha256(code).digest() != checksum:
            return None
        return CompileResult._rebuild(context, *pickle.loads(code))

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.lifted or compiled.library.has_dynamic_globals:
            return  # Such code holds addresses that are valid in this process alone.
        code, path = serialize.dumps(compiled._reduce()), self._path(signature)
        scratch = path.with_suffix(f".{uuid.uuid4().hex}.part")
        try:
            self.cache_path.mkdir(parents=True, exist_ok=True)
            scratch.write_bytes(hashlib.sha256(code).digest() + code)
            scratch.replace(path)
        except OSError as error:
            _warn_uncached(f"{self.cache_path.parent}: {error.strerror}")
            with contextlib.suppress(OSError):
                scratch.unlink()

    def _path(self, signature: Any) -> Path:
        key = hashlib.sha256(str(signature).encode()).hexdigest()[:16]
        return self.cache_path / f"{self._name}-{key}.kernel"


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

"""This process's memory: how much it has used, and when to look for garbage."""

import contextlib
import gc
import resource
import sys
from collections.abc import Iterator
from pathlib import Path


def peak_memory_mb() -> float:
    """The largest resident size so far."""
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    # On Linux, getrusage would count the peak of the parent before the fork.
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


@contextlib.contextmanager
def without_collection() -> Iterator[None]:
    """For imports and compiling, whose many objects the garbage collector would search in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():  # This ages the new objects without looking at them.
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()

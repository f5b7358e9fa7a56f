"""Keeps a notebook's plotting backend from stopping fishevo.

A notebook names its backend in MPLBACKEND, and every process that it starts inherits that.
matplotlib refuses to be imported where the backend is not installed, although fishevo only draws
to files and needs none.
"""

import contextlib
import importlib
import os
import sys


def tolerate_missing_backend() -> None:
    """If a backend is named, import matplotlib now, and select the backend only if it is valid."""
    backend = os.environ.get("MPLBACKEND")
    if not backend or "matplotlib" in sys.modules:
        return
    del os.environ["MPLBACKEND"]
    try:
        matplotlib = importlib.import_module("matplotlib")
    finally:
        os.environ["MPLBACKEND"] = backend
    with contextlib.suppress(ValueError):
        matplotlib.rcParams["backend"] = backend

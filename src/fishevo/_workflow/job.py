"""Runs one job: `python -m fishevo._workflow.job LOG`, with its step and files on standard input.

The step's function is called with the rule's inputs and the step's settings, matched by name.
"""

import contextlib
import importlib
import json
import logging
import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_origin, get_type_hints

from pydantic import TypeAdapter

from fishevo._errors import InputError
from fishevo._memory import peak_memory_mb
from fishevo._runs.step import FIGURE, digest, step_code_hash
from fishevo._source import argument_names
from fishevo._workflow.fingerprints import fingerprint, is_parquet

_THREAD_POOLS = ("OMP", "OPENBLAS", "MKL", "NUMBA")
_CACHE = Path(".cache", "numba")

_log = logging.getLogger("fishevo")


def main() -> int:
    """Run the job, and return its exit status."""
    # Set before numpy is first imported, which is why the steps are imported late.
    os.environ.update({f"{pool}_NUM_THREADS": "1" for pool in _THREAD_POOLS})
    os.environ.setdefault("NUMBA_CACHE_DIR", str(_CACHE))
    description, files = sys.stdin.read().splitlines()
    _start_log(Path(sys.argv[1]))
    try:
        _log.info("%s", description)
        _run(description, json.loads(files))
    except InputError as error:
        _log.error("fishevo: %s", error)
        return 1
    except Exception:
        _log.exception("fishevo: the job failed")
        return 1
    _log.info("Finished in %.1f CPU s, with %.0f MB", time.process_time(), peak_memory_mb())
    return 0


def _start_log(path: Path) -> None:
    """Everything goes to the log, and trouble to the terminal too."""
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.WARNING)
    handlers: list[logging.Handler] = [terminal]
    # On a full disk the job should get as far as naming the result that it cannot write.
    logging.raiseExceptions = False
    with contextlib.suppress(OSError):
        handlers.append(logging.FileHandler(path, mode="w", encoding="utf-8"))
    logging.basicConfig(format="%(message)s", handlers=handlers)
    logging.captureWarnings(True)
    _log.setLevel(logging.INFO)


def _run(description: str, files: dict[str, Any]) -> None:
    step = json.loads(description)
    if step["code_hash"] != step_code_hash(step["function"], step["writer"]):
        raise InputError(f"the code of {step['function']} has changed since the start. Run again.")
    if step["writer"] == FIGURE:
        _import_seaborn_without_scipy()
    module, name = step["function"].split(":")
    function = getattr(importlib.import_module(module), name)
    types = get_type_hints(function)

    arguments = {
        key: TypeAdapter(types[key]).validate_python(value)
        for key, value in step["settings"].items()
    }
    for key in set(argument_names(module, name)) & set(files["named_input"]):
        arguments[key] = _read(files["named_input"][key], types[key])
    provenance = step | _lineage(description, files["input"])

    writer = importlib.import_module(step["writer"])
    writer.save(function(**arguments), [Path(path) for path in files["output"]], provenance)


def _import_seaborn_without_scipy() -> None:
    """seaborn's optional parts of scipy take as long to import as a figure takes to draw."""
    optional = ("scipy.stats", "scipy.cluster", "scipy.spatial")
    modules: dict[str, Any] = sys.modules
    modules.update(dict.fromkeys(optional))  # None makes an import fail.
    importlib.import_module("seaborn")
    for name in optional:
        del modules[name]


def _read(names: str | list[str], wanted: Any) -> Any:
    """Paths, a table, or for an `Iterator` one table at a time, so that memory holds one batch."""
    from fishevo._data.parquet import read_frame

    paths = [Path(name) for name in ([names] if isinstance(names, str) else names)]
    if wanted == list[Path]:
        return paths
    return map(read_frame, paths) if get_origin(wanted) is Iterator else read_frame(paths[0])


def _lineage(description: str, inputs: list[str]) -> dict[str, Any]:
    """The marks of the result, and the code and settings of all steps upstream of it."""
    from fishevo._data.parquet import read_provenance

    upstream: dict[str, Any] = {}
    marks = []
    for name in filter(is_parquet, inputs):
        record = read_provenance(Path(name))
        marks.append(record["fingerprint"])
        settings = {key: value for key, value in record["settings"].items() if key != "batch"}
        key = " ".join(filter(None, (record["function"], settings.get("series"))))
        upstream |= record["upstream"] | {
            key: {"code_hash": record["code_hash"], "settings": settings}
        }
    return {
        "step_digest": digest(description),
        "fingerprint": fingerprint(description, marks),
        "upstream": upstream,
    }


if __name__ == "__main__":
    sys.exit(main())

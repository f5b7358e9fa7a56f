"""Runs one job: `python -m fishevo._workflow.job LOG`.

Standard input has three lines of JSON: the step, its files, and the mark that its results should
get. The step's function is called with the rule's inputs and the step's settings, matched by name.
"""

import contextlib
import gc
import importlib
import inspect
import json
import logging
import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_origin, get_type_hints

from pydantic import TypeAdapter

from fishevo._data.atomic import write_text
from fishevo._errors import InputError
from fishevo._memory import peak_memory_mb
from fishevo._runs.step import digest, step_code_hash
from fishevo._workflow import marks
from fishevo._workflow.marks import Mark
from fishevo._workflow.params import listed

_CACHE = Path(".cache", "numba")
_CLEAR_LINE = "\r\x1b[K"

_log = logging.getLogger("fishevo")


def main(log: Path) -> int:
    """Run the job, and return its exit status."""
    # A job is mostly imports, through which the collector would search in vain for a fifth of its
    # time. That is why pandas is imported only after this.
    gc.set_threshold(100_000)
    os.environ.setdefault("NUMBA_CACHE_DIR", str(_CACHE))
    description, files, expected = sys.stdin.read().splitlines()
    _start_log(log)
    try:
        _log.info("%s", description)
        run(description, json.loads(files), Mark(*json.loads(expected)))
    except InputError as error:
        _log.error("fishevo: %s", error)
        return 1
    except Exception:
        _log.exception("fishevo: the job failed")
        return 1
    _log.info("Finished in %.1f CPU s, with %.0f MB", time.process_time(), peak_memory_mb())
    gc.freeze()  # Spares a last search at exit.
    return 0


def run(description: str, files: dict[str, Any], expected: Mark) -> None:
    """Call the step's function, and store its result with a record of how it was made."""
    step = json.loads(description)
    if step["code_hash"] != step_code_hash(step["function"], step["writer"]):
        raise InputError(f"the code of {step['function']} has changed since the start. Run again.")
    mark = Mark.of(description, files["input"], _stored_mark).judged_by(expected)
    if mark.all_settings != expected.all_settings:
        raise InputError(f"the inputs of {step['function']} have other settings. Run again.")
    record = step | {
        "step_digest": str(mark),
        "fingerprint": digest(mark.all_settings + mark.all_code),
        "earlier_code": mark.earlier_code,
        "modules": marks.module_hashes(step),
        "upstream": _upstream(files["input"]),
    }
    result = _call(step["function"], step["settings"], files["input"])
    if step["writer"]:
        outputs = [Path(name) for name in files["output"]]
        importlib.import_module(step["writer"]).save(result, outputs, record)
        _vouch_for_csv(outputs)


def _start_log(path: Path) -> None:
    """Everything goes to the log, and trouble to the terminal too, over any progress bar."""
    terminal = logging.StreamHandler()
    terminal.setLevel(logging.WARNING)
    terminal.setFormatter(logging.Formatter(_CLEAR_LINE * sys.stderr.isatty() + "%(message)s"))
    handlers: list[logging.Handler] = [terminal]
    # On a full disk the job should get as far as naming the result that it cannot write.
    logging.raiseExceptions = False
    with contextlib.suppress(OSError):
        handlers.append(logging.FileHandler(path, mode="w", encoding="utf-8"))
    logging.basicConfig(format="%(message)s", handlers=handlers)
    logging.captureWarnings(True)
    _log.setLevel(logging.INFO)


def _call(name: str, settings: dict[str, Any], inputs: dict[str, Any]) -> Any:
    module, attribute = name.split(":")
    function = getattr(importlib.import_module(module), attribute)
    types = get_type_hints(function)
    values = {
        key: TypeAdapter(types[key]).validate_python(value) for key, value in settings.items()
    }
    tables = {key: _read(paths, types[key]) for key, paths in inputs.items() if key in types}
    result = function(**values, **tables)
    for key, table in tables.items():
        started = inspect.isgenerator(table) and table.gi_suspended
        if started and next(table, None) is not None:
            raise RuntimeError(f"{name} read only some of the tables in its input {key}")
    return result


def _read(names: str | list[str], wanted: Any) -> Any:
    """Paths, a table, or for an `Iterator` one table at a time, so that memory holds one batch."""
    from fishevo._data.parquet import read_frame

    paths = [Path(name) for name in listed(names)]
    if wanted == list[Path]:
        return paths
    if get_origin(wanted) is Iterator:
        return (read_frame(path) for path in paths)
    # A list of one is refused too, or the fault would first show at a larger scale.
    if not isinstance(names, str):
        raise TypeError(
            f"the step declares one table, and is given the list {names}. "
            "Declare it as Iterator[pd.DataFrame]."
        )
    return read_frame(paths[0])


def _stored_mark(path: str) -> Mark:
    if mark := marks.read_mark(Path(path)):
        return mark
    raise InputError(f"{path}: is damaged, or of another version of fishevo. Run again.")


def _upstream(inputs: dict[str, Any]) -> dict[str, Any]:
    """The code and settings of all the steps that led to these inputs."""
    from fishevo._data.parquet import read_provenance

    upstream: dict[str, Any] = {}
    for name in filter(marks.is_parquet, (n for names in inputs.values() for n in listed(names))):
        record = read_provenance(Path(name))
        settings = {key: value for key, value in record["settings"].items() if key != "batch"}
        parts = (record["function"], settings.get("series"), settings.get("experiment"))
        step = {"code_hash": record["code_hash"], "settings": settings}
        upstream |= record["upstream"] | {" ".join(filter(None, parts)): step}
    return upstream


def _vouch_for_csv(outputs: list[Path]) -> None:
    tables = [path for path in outputs if not marks.can_hold_mark(path)]
    text = next(filter(marks.is_text, outputs), None)
    if tables and text:
        write_text(text, text.read_text(encoding="utf-8") + marks.checksum_line(tables))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))

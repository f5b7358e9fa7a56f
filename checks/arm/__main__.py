"""Runs the kernels on an emulated ARM processor: `python -m checks.arm [task ...]`.

The exit status is 1 if a result differs from this processor's or if `store_kept` is compiled lane
by lane, and 2 if the check cannot be run. Emulated times mean nothing, so none is given.
"""

import argparse
import os
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

from tabulate import tabulate

from benchmarks.records import RUNS, agreement
from checks.arm import emulator
from checks.arm.packing import MASKS

_TASKS = ("packing", *RUNS)
_LOOKUPS_PER_BLOCK = 4


def _result(task: str, python: list[str | Path], environment: dict[str, str]) -> Any:
    command = [*python, "-m", "checks.arm.worker", task]
    return pickle.loads(subprocess.check_output(command, cwd=emulator.ROOT, env=environment))


def _packs_well(wrong_masks: int, code: dict[str, list[str]]) -> bool:
    print(f"packing: {MASKS - wrong_masks:,} of {MASKS:,} masks give numpy's result\n")
    rows = [(name, len(found), found.count("tbl")) for name, found in code.items()]
    print(tabulate(rows, ("16 lanes", "instructions (static)", "tbl"), tablefmt="github"), "\n")
    # The functions pack no, one and two blocks.
    looks_up = all(row[-1] == blocks * _LOOKUPS_PER_BLOCK for blocks, row in enumerate(rows))
    if not looks_up:
        print(f"store_kept is SCALARISED: a block should take {_LOOKUPS_PER_BLOCK} tbl.")
    return looks_up and not wrong_masks


def _passes(task: str, folder: Path, source: Path) -> bool:
    guest = emulator.python(folder), emulator.environment(folder, source)
    try:
        if task == "packing":
            return _packs_well(*_result(task, *guest))
        native = _result(task, [sys.executable], os.environ | {"PYTHONPATH": str(source)})
        found = agreement(native, _result(task, *guest))
    except subprocess.CalledProcessError as error:
        print(f"{task}: {Path(error.cmd[0]).name} FAILED with status {error.returncode}")
        return False
    print(f"{task}: {found}")
    return found.holds


def main() -> int:
    """Set the emulator up if need be, and do each task."""
    parser = argparse.ArgumentParser(prog="python -m checks.arm", description=__doc__)
    parser.add_argument("tasks", nargs="*", metavar="task", help=f"any of {', '.join(_TASKS)}")
    parser.add_argument(
        "--source", type=Path, default=emulator.ROOT / "src", help="another version's src folder"
    )
    options = parser.parse_args()
    if unknown := set(options.tasks) - set(_TASKS):
        parser.error(f"unknown task {unknown.pop()}; choose from {', '.join(_TASKS)}")
    if not (options.source / "fishevo").is_dir():
        parser.error(f"{options.source} holds no package fishevo")
    folder = (emulator.ROOT / ".cache" / "arm").resolve()
    try:
        emulator.prepare(folder)
    except (emulator.SetupError, OSError) as error:
        parser.exit(2, f"The check for ARM cannot run. {error}\n")

    sys.stdout.reconfigure(line_buffering=True)
    passed = [_passes(task, folder, options.source.resolve()) for task in options.tasks or _TASKS]
    print(f"{passed.count(True)} passed, {passed.count(False)} failed")
    return int(not all(passed))


if __name__ == "__main__":
    sys.exit(main())

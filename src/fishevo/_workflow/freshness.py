"""Reruns any job whose stored result is not what today's code and settings would make.

Snakemake knows of changed parameters only through `.snakemake/`, which people delete and do not
copy. So every step gets one more input, a file renewed at each start. It is marked ancient, and
thus ignored, unless the step's output lacks the right fingerprint.
"""

import uuid
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.io import ancient, apply_wildcards
from snakemake.logging import logger

from fishevo._data.atomic import write_text
from fishevo._runs.step import digest
from fishevo._workflow import fingerprints

_CLOCK = ".snakemake/fishevo-clock"


def rerun_outdated_results(workflow: Any) -> None:
    """Call this once all rules are defined."""
    rules = [rule for rule in workflow.rules if _has_marked_outputs(rule)]
    if workflow.is_main_process or not Path(_CLOCK).exists():
        write_text(Path(_CLOCK), uuid.uuid4().hex)
    plan = _Plan(rules)
    for rule in rules:
        rule.set_input(partial(plan.clock, rule) if workflow.is_main_process else _ignored_clock)


def _ignored_clock(wildcards: Any) -> Any:
    """A job on a cluster node has been judged already."""
    return ancient(_CLOCK)


def _has_marked_outputs(rule: Any) -> bool:
    return "step" in rule.params.keys() and any(  # noqa: SIM118 (`in` would search the values)
        output.endswith(fingerprints.MARKED_SUFFIXES) for output in rule.output
    )


class _Plan:
    """Works out the fingerprint that each file should have, from the rules alone."""

    def __init__(self, rules: list[Any]) -> None:
        self._rules = rules
        self._expected: dict[str, str] = {}
        self._expanding = 0
        self._reported: set[Path] = set()

    def clock(self, rule: Any, wildcards: Any) -> Any:
        """The extra input of one job."""
        if self._expanding or all(self._is_current(rule, o, wildcards) for o in rule.output):
            return ancient(_CLOCK)
        return _CLOCK

    def _is_current(self, rule: Any, pattern: str, wildcards: Any) -> bool:
        path = Path(apply_wildcards(pattern, dict(wildcards.items())))
        if path.suffix not in fingerprints.MARKED_SUFFIXES or not path.is_file():
            return True
        if not fingerprints.is_parquet(path):
            return fingerprints.bears(path, digest(rule.params.step(wildcards)))
        if not fingerprints.is_cut_short(path):
            return fingerprints.bears(path, self._fingerprint(str(path)))
        if path not in self._reported:
            self._reported.add(path)
            logger.warning(
                f"fishevo: {path}: is damaged (it is cut short), and will be made again."
            )
        return False

    def _fingerprint(self, path: str) -> str:
        if path not in self._expected:
            rule = next(rule for rule in self._rules if rule.is_producer(path))
            wildcards = _Wildcards(rule.get_wildcards(path))
            inputs = filter(fingerprints.is_parquet, self._inputs(rule, wildcards))
            upstream = [self._fingerprint(name) for name in inputs]
            self._expected[path] = fingerprints.fingerprint(rule.params.step(wildcards), upstream)
        return self._expected[path]

    def _inputs(self, rule: Any, wildcards: dict[str, str]) -> list[str]:
        # Expanding the inputs calls `clock` again.
        self._expanding += 1
        try:
            return [str(name) for name in rule.expand_input(dict(wildcards))[0]]
        finally:
            self._expanding -= 1


class _Wildcards(dict[str, str]):
    """Readable as attributes, like Snakemake's own."""

    __getattr__ = dict.__getitem__

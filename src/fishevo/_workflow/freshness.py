"""Decides from the marks inside results which jobs must run again, and says why.

Snakemake would go by file dates and by its records in `.snakemake/`, and neither survives a copy.
It has no hook for a judge of another kind, so this module replaces its `Reason` for each step.
"""

import json
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from snakemake.iocontainers import Wildcards
from snakemake.jobs import Reason
from snakemake.logging import logger

from fishevo._errors import InputError
from fishevo._workflow import marks
from fishevo._workflow.marks import Mark
from fishevo._workflow.params import inputs_by_name

_MOST_NAMES = 3


def rerun_outdated_results(workflow: Any, keep_earlier_code: bool) -> None:
    """Call this once all rules are defined. Rules that run no step keep Snakemake's ways."""
    rules = [rule for rule in workflow.rules if "step" in dict(rule.params.items())]
    judge = Judge(rules, keep_earlier_code)
    for rule in rules:
        rule.set_params(mark=partial(_expected_as_json, judge, rule))
    build_dag = workflow._build_dag

    def build_judged_dag() -> None:
        dag = workflow.dag
        dag.check_output_mtime = _accept_any_dates
        if workflow.is_main_process:  # A job on a cluster node has been judged already.
            dag._reason = _Reasons(judge)
        build_dag()
        if kept := sum(not dag.needrun(job) for job in judge.kept):
            logger.warning(
                f"fishevo: keeping the results of {kept} jobs whose code has changed. Figures, "
                "tables and pages that use them say so."
            )

    workflow._build_dag = build_judged_dag


class Judge:
    """Works out from the rules alone the mark that each result should have, and compares."""

    def __init__(self, rules: list[Any], keep_earlier_code: bool) -> None:
        self.rules = rules
        self.kept: set[Any] = set()
        self._keep_earlier_code = keep_earlier_code
        self._by_job: dict[tuple[Any, ...], Mark] = {}
        self._by_path: dict[str, Mark] = {}

    def expected(self, rule: Any, wildcards: dict[str, str]) -> Mark:
        """The mark that a job would write if it and all before it ran now."""
        key = (rule.name, *sorted(wildcards.items()))
        if key not in self._by_job:
            description = rule.params.step(Wildcards(fromdict=wildcards))
            inputs = inputs_by_name(rule.expand_input(wildcards)[0])
            self._by_job[key] = Mark.of(description, inputs, self._expected_at)
        return self._by_job[key]

    def cause(self, job: Any) -> str:
        """Why the job's stored results will not do. Empty if they will, or if there are none."""
        outputs = [Path(name) for name in job.output]
        for path in filter(marks.can_hold_mark, outputs):
            if path.is_file() and (cause := self._fault(job, path)):
                return cause
        return _unvouched(outputs)

    def _expected_at(self, path: str) -> Mark:
        if path not in self._by_path:
            rule = next((rule for rule in self.rules if rule.is_producer(path)), None)
            if rule is None:
                raise LookupError(f"{path} is the input of a step, and no step makes it")
            self._by_path[path] = self.expected(rule, rule.get_wildcards(path))
        return self._by_path[path]

    def _fault(self, job: Any, path: Path) -> str:
        if marks.is_cut_short(path):
            cause = f"{path}: is damaged (it is cut short)"
            logger.warning(f"fishevo: {cause}, and will be made again.")
            return cause
        stored, wanted = marks.read_mark(path), self.expected(job.rule, job.wildcards_dict)
        if stored is None:
            return f"{path} was not made by this version of fishevo"
        if stored == wanted:
            return ""
        description = job.rule.params.step(job.wildcards)
        if self._keep_earlier_code and marks.is_parquet(path):
            if (stored.settings, stored.all_settings) == (wanted.settings, wanted.all_settings):
                self.kept.add(job)
                return ""
        elif self._keep_earlier_code:
            inputs = inputs_by_name(job.input)
            wanted = Mark.of(description, inputs, self._stored_at).judged_by(wanted)
        return "; ".join(_changes(path, stored, wanted, json.loads(description)))

    def _stored_at(self, path: str) -> Mark:
        return marks.read_mark(Path(path)) or self._expected_at(path)


def _changes(path: Path, stored: Mark, wanted: Mark, step: dict[str, Any]) -> Iterator[str]:
    """How a result differs from the one wanted. Only Parquet files record the details."""
    if stored[:2] == wanted[:2]:
        if stored.all_settings != wanted.all_settings:
            yield "Its inputs have changed, by their settings or their number"
        elif stored.all_code != wanted.all_code:
            yield "Its inputs have changed, by their code"
        elif stored != wanted:
            yield f"Its inputs are {'now' if wanted.earlier_code else 'no longer'} of earlier code"
        return
    record = _record(path)
    if stored.settings != wanted.settings:
        settings = marks.settings_and_code(step)[0]
        keys = _differences({key: record.get(key) for key in settings}, settings) if record else []
        names = [key.removeprefix("settings.") for key in keys]
        yield f"Settings have changed: {_some(names) or 'those of ' + step['function']}"
    if stored.code != wanted.code:
        modules = _differences(record["modules"], marks.module_hashes(step)) if record else []
        if record and record.get("model_hash") != step.get("model_hash"):
            modules.append("the scenario's model")
        yield f"Code has changed: {_some(modules) or step['function'] + ' or what it uses'}"


def _unvouched(outputs: list[Path]) -> str:
    """Why CSV files are not to be trusted, unless the text written with them has their checksum."""
    tables = [path for path in outputs if not marks.can_hold_mark(path)]
    text = next(filter(marks.is_text, outputs), None)
    if text is None or not any(map(Path.is_file, tables)):
        return ""
    whole = all(map(Path.is_file, (text, *tables)))
    if whole and marks.checksum_line(tables).encode() in text.read_bytes():
        return ""
    return f"{text} and its CSV files are not of one run"


def _record(path: Path) -> dict[str, Any]:
    if not marks.is_parquet(path):
        return {}
    from fishevo._data.parquet import read_provenance  # pandas would slow every other start.

    try:
        return read_provenance(path)
    except InputError:
        return {}


def _differences(old: dict[str, Any], new: dict[str, Any]) -> list[str]:
    """The dotted keys at which two nested mappings differ."""
    keys = []
    for key in old | new:
        if isinstance(old.get(key), dict) and isinstance(new.get(key), dict):
            keys += [f"{key}.{inner}" for inner in _differences(old[key], new[key])]
        elif old.get(key) != new.get(key):
            keys.append(key)
    return keys


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMES
    return ", ".join(names[:_MOST_NAMES]) + (f" and {more} more" if more > 0 else "")


def _expected_as_json(judge: Judge, rule: Any, wildcards: Any) -> str:
    return json.dumps(judge.expected(rule, dict(wildcards.items())))


async def _accept_any_dates(job: Any, outputs: Any) -> None:
    """Snakemake would fail a job whose input is dated in the future."""


class _StepReason(Reason):  # type: ignore[misc]
    """Why a step runs: it is forced, its output is missing, an input is remade, or `cause`."""

    # Snakemake's own evidence of change is dropped.
    updated_input = property(lambda self: set())
    params_changed = input_changed = code_changed = software_stack_changed = no_metadata = (
        outdated_metadata
    ) = property(lambda self: False, lambda self, value: None)

    def __init__(self, cause: str) -> None:
        super().__init__()
        self.cause = cause

    def clear(self) -> None:
        super().clear()
        self.cause = ""

    def get_names(self) -> Iterator[str]:
        yield from super().get_names()
        if self.cause:
            yield "the stored result is outdated"

    def __bool__(self) -> bool:
        return bool(super().__bool__() or (self.cause and not self.finished))

    def __str__(self) -> str:
        return "; ".join(filter(None, (self.cause, super().__str__())))


class _Reasons(dict[Any, Any]):
    """Each job's reason, made when Snakemake first asks for it."""

    def __init__(self, judge: Judge) -> None:
        self._judge = judge

    def __missing__(self, job: Any) -> Any:
        is_step = job.rule in self._judge.rules
        self[job] = _StepReason(self._judge.cause(job)) if is_step else Reason()
        return self[job]

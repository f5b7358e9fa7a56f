"""What the workflow tells the terminal: its jobs' costs at the start, and verdicts at the end."""

import csv
from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from fishevo._workflow.costs import expected_seconds
from fishevo._workflow.study import Study

_OUTCOMES = {"reproduced": "holds", "not_reproduced": "FAILS", "not_testable": "undecided"}


def announce_jobs(workflow: Any) -> None:
    """Give `--logger fishevo` each job's expected seconds and topic. Other loggers show nothing."""
    dag = workflow.dag
    jobs = {dag.jobid(job): (expected_seconds(job), _topic(job)) for job in dag.needrun_jobs()}
    logger.info("", extra={"fishevo_jobs": jobs})


def print_totals_at_the_end(workflow: Any, studies: Iterable[Study] = ()) -> None:
    """Unlike `onsuccess`, this also speaks after a run that had nothing to do."""
    execute = workflow.execute
    remedies = {path: text for study in studies for path, text in study.remedies().items()}

    def execute_and_print(*arguments: Any, **options: Any) -> Any:
        outcome = execute(*arguments, **options)
        if workflow.is_main_process and not workflow.dryrun:
            outputs = {Path(name) for job in workflow.dag.jobs for name in job.output}
            _print_totals(outputs, remedies)
        return outcome

    workflow.execute = execute_and_print


def _topic(job: Any) -> str:
    """The study or scenario, which is the folder below `results/<name>`, or else the rule."""
    if scenario := job.wildcards_dict.get("scenario"):
        return f"scenario {scenario}"
    parts = Path(job.output[0]).parts if job.output else ()
    return parts[2] if len(parts) > 3 else str(job.rule.name)


def _print_totals(outputs: set[Path], remedies: dict[Path, str]) -> None:
    """The scorecard in brief, and the place of each page, that this run asked for."""
    present = sorted(filter(Path.is_file, outputs))
    scorecards = [path for path in present if path.name == "scorecard.csv"]
    shallowest = min((len(path.parts) for path in scorecards), default=0)
    lines = [line for path in scorecards if len(path.parts) == shallowest for line in brief(path)]
    lines += sorted({remedies[path] for path in present if path in remedies})
    lines += [f"Open {path.absolute()}" for path in present if path.name == "index.html"]
    if lines:
        logger.warning("\n".join(["", *lines, ""]))


def brief(scorecard: Path) -> list[str]:
    """Each paper's headline claims in words, and then the count of all claims."""
    with scorecard.open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    lines = []
    headlines = (row for row in rows if row.get("headline") == "True")
    for study, claims in groupby(headlines, itemgetter("study")):
        lines += [study, *(f"  {_OUTCOMES[row['verdict']]:<9} {row['claim']}" for row in claims)]
    verdicts = Counter(row["verdict"] for row in rows)
    blind = sum(
        row["verdict"] == "reproduced" and row.get("evidence") == "independent" for row in rows
    )
    count = (
        f"{verdicts['reproduced']} of {len(rows)} claims reproduced ({blind} independently), "
        f"{verdicts['not_reproduced']} not reproduced, {verdicts['not_testable']} not testable: "
        f"{scorecard.with_suffix('.md')}"
    )
    return [*lines, "", count] if lines else [count]

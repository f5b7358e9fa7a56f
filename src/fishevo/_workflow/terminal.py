"""What the workflow tells the terminal: its jobs' costs at the start, and the totals at the end."""

import csv
from collections import Counter
from pathlib import Path
from typing import Any

from snakemake.logging import logger

from fishevo._workflow.costs import expected_seconds


def announce_jobs(workflow: Any) -> None:
    """Give `--logger fishevo` each job's expected seconds and topic. Other loggers show nothing."""
    dag = workflow.dag
    jobs = {dag.jobid(job): (expected_seconds(job), _topic(job)) for job in dag.needrun_jobs()}
    logger.info("", extra={"fishevo_jobs": jobs})


def print_totals_at_the_end(workflow: Any) -> None:
    """Unlike `onsuccess`, this also speaks after a run that had nothing to do."""
    execute = workflow.execute

    def execute_and_print(*arguments: Any, **options: Any) -> Any:
        outcome = execute(*arguments, **options)
        if workflow.is_main_process and not workflow.dryrun:
            _print_totals({Path(name) for job in workflow.dag.jobs for name in job.output})
        return outcome

    workflow.execute = execute_and_print


def _topic(job: Any) -> str:
    """The study or scenario, which is the folder below `results/<name>`, or else the rule."""
    if scenario := job.wildcards_dict.get("scenario"):
        return f"scenario {scenario}"
    parts = Path(job.output[0]).parts if job.output else ()
    return parts[2] if len(parts) > 3 else str(job.rule.name)


def _print_totals(outputs: set[Path]) -> None:
    """The totals of the scorecard, and the place of each page, that this run asked for."""
    present = sorted(filter(Path.is_file, outputs))
    scorecards = [path for path in present if path.name == "scorecard.csv"]
    shallowest = min((len(path.parts) for path in scorecards), default=0)
    lines = [_totals(path) for path in scorecards if len(path.parts) == shallowest]
    lines += [f"Open {path.absolute()}" for path in present if path.name == "index.html"]
    if lines:
        logger.warning("\n".join(["", *lines, ""]))


def _totals(scorecard: Path) -> str:
    with scorecard.open(encoding="utf-8", newline="") as file:
        verdicts = Counter(row["verdict"] for row in csv.DictReader(file))
    return (
        f"{verdicts['reproduced']} of {verdicts.total()} claims reproduced, "
        f"{verdicts['not_reproduced']} not reproduced, {verdicts['not_testable']} not testable: "
        f"{scorecard.with_suffix('.md')}"
    )

"""Keeps Snakemake's scheduler from spinning."""

from typing import Any

_DEFAULT_LIMIT = (100, 1)  # jobs, in so many seconds


def lift_default_rate_limit(workflow: Any) -> None:
    """Drop the limit of 100 jobs a second, which is never reached. A limit of the user's stays.

    Under any limit, each finished job leaves a timer that has all waiting jobs weighed again every
    second, so the scheduler takes ever more CPU time from the jobs. No option turns it off.
    """
    execute = workflow.execute

    def execute_without_limit(*arguments: Any, **options: Any) -> Any:
        limit = workflow.scheduling_settings.max_jobs_per_timespan
        if limit and (limit.max_jobs, limit.timespan) == _DEFAULT_LIMIT:
            workflow.scheduling_settings.max_jobs_per_timespan = None
        return execute(*arguments, **options)

    workflow.execute = execute_without_limit

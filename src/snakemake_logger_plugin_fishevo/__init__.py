"""`snakemake --logger fishevo`: one progress bar, with warnings and errors but nothing else.

Snakemake finds a logger by the name of its package, which is why this is not inside fishevo.
"""

import logging
import re
import shutil
import sys
import threading
import time
from pathlib import Path
from typing import Any

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

_SECONDS_BETWEEN_DRAWS, _SECONDS_BETWEEN_LINES = 1, 30
_CLEAR_LINE = "\r\x1b[K"

# Snakemake quotes a failed command, which here is pages of JSON.
_FAILED_COMMAND = re.compile(r"RuleException:.*?Command '.*' ((?:returned|died) [^\n]*).*", re.S)


class Progress:
    """The share of the expected work that is done. `jobs` has each one's seconds and topic."""

    def __init__(self, jobs: dict[int, tuple[float, str]]) -> None:
        self.running: set[int] = set()
        self.finished: set[int] = set()
        self._jobs = jobs
        self._start = time.monotonic()

    def line(self, width: int | None) -> str:
        """The state in words, with a bar if the terminal's width is given."""
        from tqdm import tqdm  # Every start of Snakemake imports this module.

        total = sum(seconds for seconds, _ in self._jobs.values())
        done = sum(seconds for job, (seconds, _) in self._jobs.items() if job in self.finished)
        topics = sorted({topic for job, (_, topic) in self._jobs.items() if job in self.running})
        counts = f"{len(self.finished)}/{len(self._jobs)} jobs"
        layout = "{percentage:3.0f}% " + ("|{bar:20}| " if width else "")
        meter = tqdm.format_meter(
            done if total else 1,
            total or 1,
            time.monotonic() - self._start,
            bar_format=layout + counts + ", {elapsed} gone, {remaining} left",
            ascii="utf" not in (sys.stderr.encoding or "").lower(),
        )
        return ", ".join([meter, *topics])[: width and width - 1]


class LogHandler(LogHandlerBase):  # type: ignore[misc]
    """Draws the bar on a terminal, and elsewhere prints a line now and then."""

    writes_to_stream = has_filter = True
    writes_to_file = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        self._progress: Progress | None = None
        self._local_jobs: set[int] = set()
        self._on_terminal = sys.stderr.isatty()
        self._stopped = threading.Event()

    def emit(self, record: logging.LogRecord) -> None:
        """Follow the jobs, and show what needs attention. A dry run is shown in full."""
        details = vars(record)
        event = details.get("event")
        if self.common_settings.dryrun or self.common_settings.verbose:
            if event not in (LogEvent.SHELLCMD, LogEvent.DEBUG_DAG):
                self._print(self.format(record))
        elif "fishevo_jobs" in details:
            self._progress = Progress(details["fishevo_jobs"])
            threading.Thread(target=self._keep_drawing, daemon=True).start()
        elif event == LogEvent.JOB_ERROR:
            self._print(self._failure(details))
        elif record.levelno >= logging.WARNING or record.msg.startswith("Nothing to be done"):
            self._print(_FAILED_COMMAND.sub(r"The job's command \1", record.getMessage()))
        if self._progress:
            self._follow(self._progress, event, details)

    def close(self) -> None:
        """Leave the last state on the screen."""
        with self.lock:
            self._finish()
        super().close()

    def _follow(self, progress: Progress, event: LogEvent | None, details: dict[str, Any]) -> None:
        if event == LogEvent.JOB_INFO:
            progress.running.add(details["jobid"])
            if details["local"]:
                self._local_jobs.add(details["jobid"])
        elif event == LogEvent.JOB_ERROR:
            progress.running.discard(details["jobid"])
        elif event == LogEvent.JOB_FINISHED:
            progress.running.discard(details["job_id"])
            progress.finished.add(details["job_id"])
        elif event == LogEvent.PROGRESS and details["done"] == details["total"]:
            self._finish()

    def _failure(self, details: dict[str, Any]) -> str:
        """A local job has printed its error itself. That of a job on a node is in its log."""
        logs = [str(log) for log in details["log"]]
        lines = [f"Error in rule {details['rule_name']}. Log: {', '.join(logs)}"]
        lines += filter(None, [details["rule_msg"]])
        if details["jobid"] not in self._local_jobs and logs and Path(logs[0]).is_file():
            # The first line is the step's description.
            lines += Path(logs[0]).read_text(encoding="utf-8", errors="replace").splitlines()[1:]
        return "\n".join(lines)

    def _keep_drawing(self) -> None:
        pause = _SECONDS_BETWEEN_DRAWS if self._on_terminal else _SECONDS_BETWEEN_LINES
        while not self._stopped.is_set():
            with self.lock:
                self._draw()
            self._stopped.wait(pause)

    def _draw(self) -> None:
        if self._progress and self._on_terminal:
            _write(_CLEAR_LINE + self._progress.line(shutil.get_terminal_size().columns))
        elif self._progress:
            _write(self._progress.line(None) + "\n")

    def _finish(self) -> None:
        self._draw()
        if self._progress and self._on_terminal:
            _write("\n")
        self._progress = None
        self._stopped.set()

    def _print(self, text: str) -> None:
        _write(f"{_CLEAR_LINE * self._on_terminal}{text}\n")


def _write(text: str) -> None:
    print(text, end="", file=sys.stderr, flush=True)

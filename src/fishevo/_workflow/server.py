"""Imports a run's libraries once, and then starts each job as a copy of itself.

A new process would spend a second or two on imports, which is longer than most jobs' work. Each
job still has a process of its own, with the folder, environment and output of its `client`.
"""

import atexit
import contextlib
import gc
import importlib
import json
import os
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from pathlib import Path
from typing import Any

from fishevo._runs.step import step_modules
from fishevo._source import code_hash, dependencies, source_path
from fishevo._workflow import job
from fishevo._workflow.client import ACCEPTED, ADDRESS

_FEWEST_JOBS = 8  # Fewer would not repay the server's own imports.
# A process is safe to fork only if it has one thread. Libraries read these as they are imported.
ONE_THREAD = {
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    "JE_ARROW_MALLOC_CONF": "background_thread:false",
}


def serve_jobs(workflow: Any) -> None:
    """Start a server for the jobs that Snakemake is about to run, if they run on this machine."""
    steps = [
        json.loads(each.params.step)
        for each in workflow.dag.needrun_jobs()
        if "step" in each.params.keys()  # noqa: SIM118 (`in` would search the values)
    ]
    # macOS's own libraries do not survive a fork.
    if sys.platform == "linux" and workflow.local_exec and len(steps) >= _FEWEST_JOBS:
        modules = {name for s in steps for name in step_modules(s["function"], s["writer"])}
        os.environ[ADDRESS] = str(_start(sorted(modules)))


def _start(modules: list[str]) -> Path:
    """Start a server that ends with this process; return the address that it has once ready."""
    address = Path(tempfile.mkdtemp(prefix="fishevo-"), "jobs")  # Only this user can enter.
    command = [sys.executable, "-m", __name__, str(address), *modules]
    server = subprocess.Popen(command, stdin=subprocess.PIPE, env=os.environ | ONE_THREAD)

    @atexit.register
    def stop() -> None:
        if not address.exists():
            server.terminate()
        server.communicate()
        shutil.rmtree(address.parent, ignore_errors=True)

    return address


def _serve(address: str, modules: list[str]) -> None:
    """Take requests until standard input ends, as it does with Snakemake."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    source = _state_of_source()
    _preload(modules)
    with socket.socket(socket.AF_UNIX) as listener:
        try:
            listener.bind(address)
        except OSError:
            return  # The name is too long, say. The clients then run their jobs themselves.
        listener.listen(socket.SOMAXCONN)
        while sys.stdin not in select.select([listener, sys.stdin], [], [])[0]:
            with listener.accept()[0] as client:
                # After an edit the imported code is stale, and the client has to do without it.
                if _state_of_source() == source and os.fork() == 0:
                    try:
                        listener.close()
                        _run_for(client)
                    finally:
                        os._exit(0)
            _collect_finished(os.WNOHANG)
    _collect_finished(0)


def _preload(modules: list[str]) -> None:
    """Do once what each job would do before its work. A fault is left for its job to report.

    A module may define `warm_up`, to load what its libraries otherwise load at their first use.
    """
    gc.disable()
    for name in sorted(set().union(*map(dependencies, modules))):
        with contextlib.suppress(Exception):
            if warm_up := getattr(importlib.import_module(name), "warm_up", None):
                warm_up()
    for name in modules:
        code_hash(name)
    gc.freeze()  # A collection in a job would otherwise make it copy all of this memory.
    gc.enable()


def _run_for(client: socket.socket) -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)
    _, streams, _, _ = socket.recv_fds(client, 1, 3)
    for number, stream in enumerate(streams):
        os.dup2(stream, number)
        os.close(stream)
    request = json.loads(client.makefile("rb").readline())
    os.chdir(request["folder"])
    os.environ.clear()
    os.environ.update(request["environment"])
    client.sendall(ACCEPTED)
    threading.Thread(target=_end_with, args=(client,), daemon=True).start()
    status = job.main(Path(request["log"]))
    sys.stdout.flush()
    sys.stderr.flush()
    client.sendall(bytes([status]))


def _end_with(client: socket.socket) -> None:
    """Snakemake stops a job by stopping its client, which closes the connection."""
    with contextlib.suppress(OSError):
        client.recv(1)
    os.kill(os.getpid(), signal.SIGTERM)


def _collect_finished(options: int) -> None:
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, options)[0]:
            pass


def _state_of_source() -> list[tuple[str, int]]:
    folder = source_path("fishevo").parent
    files = (file for file in folder.rglob("*") if file.suffix in (".py", ".html"))
    return [(file.name, file.stat().st_ctime_ns) for file in files]


if __name__ == "__main__":
    _serve(sys.argv[1], sys.argv[2:])

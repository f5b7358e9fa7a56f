"""Starts one job: `python -m fishevo._workflow.client LOG`.

It hands the job to the run's `server`, or runs it here if there is none, as on a cluster's node or
while the server is still importing. This module has to be quick to import.
"""

import json
import os
import socket
import sys
from pathlib import Path

ADDRESS = "FISHEVO_JOB_SERVER"  # The environment variable that names the server's socket.
ACCEPTED = b"+"


def main(log: str) -> int:
    """Have the job run, and return its exit status."""
    with socket.socket(socket.AF_UNIX) as server:
        if _is_accepted(server, log):
            if status := server.recv(1):
                return status[0]
            print(f"fishevo: the job of {log} was killed, perhaps for memory.", file=sys.stderr)
            return 1
    from fishevo._workflow import job

    return job.main(Path(log))


def _is_accepted(server: socket.socket, log: str) -> bool:
    request = {"log": log, "folder": str(Path.cwd()), "environment": dict(os.environ)}
    try:
        server.connect(os.environ[ADDRESS])
        socket.send_fds(server, [b"."], [0, 1, 2])
        server.sendall(json.dumps(request).encode() + b"\n")
        return server.recv(1) == ACCEPTED
    except (KeyError, OSError):
        return False


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))

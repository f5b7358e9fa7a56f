"""Does one task on the processor that runs it, and pickles the result to standard output."""

import pickle
import sys

from benchmarks.records import RUNS
from checks.arm import packing

if __name__ == "__main__":
    tasks = RUNS | {"packing": lambda: (packing.wrong_masks(), packing.instructions())}
    pickle.dump(tasks[sys.argv[1]](), sys.stdout.buffer)

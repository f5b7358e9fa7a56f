"""Times every model's reference and tuned kernel: `python -m benchmarks [model ...]`."""

import argparse
import pkgutil
import sys

from llvmlite import binding
from tabulate import tabulate

from benchmarks import avx2, models
from benchmarks.timing import ROUNDS, measure


def main() -> int:
    """Print the tables. The status is 1 if a kernel misses its ratio, or AVX2 changes a result."""
    known = [module.name for module in pkgutil.iter_modules(models.__path__)]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("models", nargs="*", metavar="model", help=f"any of {', '.join(known)}")
    names = parser.parse_args().models or known
    if unknown := set(names) - set(known):
        parser.error(f"unknown model {unknown.pop()}; choose from {', '.join(known)}")

    rows = {name: measure(name) for name in names}
    print(f"Processor: {binding.get_host_cpu_name()}. Times are the best of {ROUNDS} rounds.\n")
    table = [{"model": name} | row for name, row in rows.items()]
    print(tabulate(table, headers="keys", tablefmt="github", floatfmt=".1f", missingval="—"))
    print(flush=True)
    agrees = avx2.report(names)
    return int(not agrees or any(row["ratio"] < row["required"] for row in rows.values()))


if __name__ == "__main__":
    sys.exit(main())

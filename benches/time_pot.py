"""Times POT for scripts/bench-engine.

Each line of standard input is `rows columns file`. The file holds the supplies, the demands and the costs as 64-bit
floats. Each answer is a line with the milliseconds that `ot.emd` took and the total of its plan.
"""

import sys
import time

import numpy as np
import ot

NO_PIVOT_LIMIT = 2_000_000_000


def solve(rows: int, columns: int, path: str) -> tuple[float, int]:
    supply, demand, flat = np.split(np.fromfile(path), [rows, rows + columns])
    costs = flat.reshape(rows, columns)
    start = time.perf_counter()
    plan = ot.emd(supply, demand, costs, numItermax=NO_PIVOT_LIMIT)
    milliseconds = 1000 * (time.perf_counter() - start)
    return milliseconds, round(float((plan * costs).sum()))


def main() -> None:
    for line in sys.stdin:
        rows, columns, path = line.rstrip("\n").split(" ", 2)
        print(*solve(int(rows), int(columns), path), flush=True)


if __name__ == "__main__":
    main()

"""Times POT's `ot.emd` and lap's `lapjv` for scripts/bench-engine.

Each line of standard input is `solver rows columns file`. The file holds the supplies, the demands and the costs as
64-bit floats. Each answer is a line with the milliseconds that the solver took and the total of its plan.
"""

import sys
import time

import lap
import numpy as np
import ot

NO_PIVOT_LIMIT = 2_000_000_000


def solve(solver: str, rows: int, columns: int, path: str) -> tuple[float, int]:
    supply, demand, flat = np.split(np.fromfile(path), [rows, rows + columns])
    costs = flat.reshape(rows, columns)
    start = time.perf_counter()
    if solver == "lapjv":
        total = lap.lapjv(costs)[0]
        end = time.perf_counter()
    else:
        plan = ot.emd(supply, demand, costs, numItermax=NO_PIVOT_LIMIT)
        end = time.perf_counter()
        total = (plan * costs).sum()
    return 1000 * (end - start), round(float(total))


def main() -> None:
    for line in sys.stdin:
        solver, rows, columns, path = line.rstrip("\n").split(" ", 3)
        print(*solve(solver, int(rows), int(columns), path), flush=True)


if __name__ == "__main__":
    main()

"""Times the way from a CSV file to its optimum with pandas and POT, for scripts/bench-page.

The file has the supplies in its last column and the demands in its last row. The output is the milliseconds, without
Python's start and its imports, and the optimal total.
"""

import sys
import time

import numpy as np
import ot
import pandas as pd

NO_PIVOT_LIMIT = 2_000_000_000


def main() -> None:
    start = time.perf_counter()
    table = pd.read_csv(sys.argv[1], header=None).to_numpy(dtype=np.float64)
    supply, demand, costs = (
        np.ascontiguousarray(part)
        for part in (table[:-1, -1], table[-1, :-1], table[:-1, :-1])
    )
    plan = ot.emd(supply, demand, costs, numItermax=NO_PIVOT_LIMIT)
    milliseconds = 1000 * (time.perf_counter() - start)
    print(milliseconds, float((plan * costs).sum()))


if __name__ == "__main__":
    main()

"""Usage: peer.py FOLDER. Reads x.bin and y.bin, writes fitted.bin, and prints the best time in milliseconds."""

import sys
import time
from pathlib import Path

import numpy
from statsmodels.nonparametric.smoothers_lowess import lowess

folder = Path(sys.argv[1])
x, y = (numpy.fromfile(folder / name, ">f8").astype(float) for name in ("x.bin", "y.bin"))
best, deadline = float("inf"), time.perf_counter() + 2
while time.perf_counter() < deadline:
    start = time.perf_counter()
    fitted = lowess(y, x, frac=0.3, it=3, delta=0, return_sorted=False)
    best = min(best, time.perf_counter() - start)
fitted.astype(">f8").tofile(folder / "fitted.bin")
print(1000 * best)

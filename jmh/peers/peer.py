"""Usage: peer.py ANSWER FOLDER. Fits the folder's x.bin and y.bin in turns, as Contender.java describes."""

import os
import sys
import time
from pathlib import Path

import numpy
from statsmodels.nonparametric.smoothers_lowess import lowess

x, y = (numpy.fromfile(Path(sys.argv[2], name), ">f8").astype(float) for name in ("x.bin", "y.bin"))
print(os.getpid(), flush=True)
for seconds in map(float, sys.stdin):
    calls, elapsed, start = 0, 0.0, time.perf_counter()
    while calls == 0 or elapsed < seconds:
        fitted = lowess(y, x, frac=0.3, it=3, delta=0, return_sorted=False)
        calls, elapsed = calls + 1, time.perf_counter() - start
    print(1000 * elapsed / calls, flush=True)
fitted.astype(">f8").tofile(sys.argv[1])

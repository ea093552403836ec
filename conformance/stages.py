#!/usr/bin/env python3
"""Writes stages.csv: every stage of a small robust fit, in exact rational arithmetic.

The fit is that of inputs/even-median.csv with span 0.4 and 2 iterations. With --check, compares and writes nothing.
"""

import csv
import statistics
import sys
from fractions import Fraction
from pathlib import Path

HERE = Path(__file__).resolve().parent
SPAN, ITERATIONS, CUTOFF = Fraction(2, 5), 2, 6


def line(x, y, weights, t):
    s0, s1, s2 = (sum(w * (xi - t) ** p for w, xi in zip(weights, x)) for p in range(3))
    t0, t1 = (sum(w * (xi - t) ** p * yi for w, xi, yi in zip(weights, x, y)) for p in range(2))
    determinant = s0 * s2 - s1 * s1
    return (s2 * t0 - s1 * t1) / determinant, (s0 * t1 - s1 * t0) / determinant


def stages(x, y):
    """Yields stage, pass, target, row and value; targets and rows count from 1."""
    k = int(SPAN * len(x))
    kernels = []
    for j, t in enumerate(x, 1):
        distances = [abs(xi - t) for xi in x]
        h = sorted(distances)[k - 1]
        kernels.append([max(0, 1 - (d / h) ** 3) ** 3 for d in distances])
        yield "bandwidth", "", j, "", h
        for i, (distance, weight) in enumerate(zip(distances, kernels[-1]), 1):
            yield "distance", "", j, i, distance
            yield "kernel", "", j, i, weight
    robustness = [1] * len(x)
    for number in range(ITERATIONS + 1):
        lines = [line(x, y, [a * b for a, b in zip(kernel, robustness)], t) for kernel, t in zip(kernels, x)]
        for j, ((value, slope), weight) in enumerate(zip(lines, robustness), 1):
            yield "robustness", number, "", j, weight
            yield "fitted", number, j, "", value
            yield "slope", number, j, "", slope
        residuals = [abs(yi - value) for yi, (value, _) in zip(y, lines)]
        scale = statistics.median(residuals)
        yield "scale", number, "", "", scale
        # Rounding to 60 digits keeps the fractions from growing without bound.
        robustness = [round(max(0, 1 - (r / (CUTOFF * scale)) ** 2) ** 2, 60) for r in residuals]


def main():
    with open(HERE / "inputs" / "even-median.csv", newline="") as file:
        x, y = zip(*((Fraction(row["x"]), Fraction(row["y"])) for row in csv.DictReader(file)))
    text = "stage,pass,target,row,value\n" + "".join(f"{s},{p},{t},{r},{float(v)!r}\n" for s, p, t, r, v in stages(x, y))
    if "--check" not in sys.argv:
        (HERE / "stages.csv").write_text(text)
    elif (HERE / "stages.csv").read_text() != text:
        sys.exit("stages.csv differs from exact arithmetic")


if __name__ == "__main__":
    main()

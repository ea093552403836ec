#!/usr/bin/env python3
"""Runs the port on the conformance set's cases for local lines in one predictor: the areas core and hard."""

import csv
import math
import statistics
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from lowess import lowess

SET = Path(__file__).resolve().parents[2] / "conformance"
SETTINGS = {"span": float, "neighbors": int, "width": float, "kernel": str, "iterations": int,
            "robust": str, "cutoff": float, "scale-quantile": float}


def read(name):
    with open(SET / name, newline="") as file:
        return list(csv.DictReader(file))


def column(name, header):
    return [float(row[header] or "nan") for row in read(name)]


def holds(case):
    settings = {name.replace("-", "_"): parse(case[name]) for name, parse in SETTINGS.items() if case[name]}
    weights = column(case["input"], case["weights"]) if case["weights"] else None
    curve = lowess(column(case["input"], case["x"]), column(case["input"], case["y"]), weights, **settings)
    targets = column(case["at"] or case["input"], case["x"])
    expected = {int(row["row"]): float(row["fitted"]) for row in read(f"expected/{case['name']}.csv")}
    middle = statistics.median(expected.values())
    spread = max(abs(value - middle) for value in expected.values())
    for row, wanted in expected.items():
        size = abs(wanted) if case["relative-to"] == "value" or spread == 0 else spread
        got = curve(targets[row - 1])
        if not abs(got - wanted) <= float(case["tolerance"]) * size + 8 * math.ulp(wanted):
            print(f"{case['name']}, row {row}: got {got}, wanted {wanted}")
            return False
    return True


if __name__ == "__main__":
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(holds, [case for case in read("cases.csv") if case["area"] in ("core", "hard")]))
    print(f"python: {results.count(True)} passed, {results.count(False)} failed")
    sys.exit(not (results and all(results)))

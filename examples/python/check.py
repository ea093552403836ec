#!/usr/bin/env python3
"""Runs the port on the conformance set's cases for local lines in one predictor, logistic ones, and STL of one period."""

import csv
import math
import statistics
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from logistic import logistic
from lowess import lowess
from stl import stl

SET = Path(__file__).resolve().parents[2] / "conformance"
SETTINGS = {"span": float, "neighbors": int, "width": float, "kernel": str, "iterations": int,
            "robust": str, "cutoff": float, "scale-quantile": float,
            "period": int, "seasonal": lambda text: text if text == "periodic" else int(text),
            "trend": int, "seasonal-degree": int, "inner": int}


def read(name):
    with open(SET / name, newline="") as file:
        return list(csv.DictReader(file))


def column(name, header):
    return [float(row[header] or "nan") for row in read(name)]


def run(case):
    """The result's columns, each as a function of the line, counted from 0."""
    settings = {name.replace("-", "_"): parse(case[name]) for name, parse in SETTINGS.items() if case.get(name)}
    y = column(case["input"], case["y"])
    if case["command"] == "decompose":
        trend, seasonal = stl(y, **settings)
        return {"trend": trend.__getitem__, "seasonal": seasonal.__getitem__}
    weights = column(case["input"], case["weights"]) if case["weights"] else None
    curve = (logistic if case["logistic"] else lowess)(column(case["input"], case["x"]), y, weights, **settings)
    targets = column(case["at"] or case["input"], case["x"])
    return {"fitted": lambda line: curve(targets[line])}


def holds(case):
    for name, value_at in run(case).items():
        expected = {int(row["row"]): float(row[name]) for row in read(f"expected/{case['name']}.csv")}
        middle = statistics.median(expected.values())
        spread = max(abs(value - middle) for value in expected.values())
        for row, wanted in expected.items():
            size = abs(wanted) if case["relative-to"] == "value" or spread == 0 else spread
            got = value_at(row - 1)
            if not abs(got - wanted) <= float(case["tolerance"]) * size + 8 * math.ulp(wanted):
                print(f"{case['name']}, {name} in row {row}: got {got}, wanted {wanted}")
                return False
    return True


if __name__ == "__main__":
    cases = [case for case in read("cases.csv") if case["area"] in ("core", "hard") or case["logistic"]]
    cases += [case for case in read("seasons.csv") if not case["x"] and "," not in case["period"]]
    with ProcessPoolExecutor() as pool:
        results = list(pool.map(holds, cases))
    print(f"python: {results.count(True)} passed, {results.count(False)} failed")
    sys.exit(not (results and all(results)))

#!/usr/bin/env python3
"""Computes the figures of every case whose source is "exact.py": a robust line in one predictor, in rational arithmetic.

It rewrites their files in expected/. With --check, it compares and writes nothing.
"""

import csv
import math
import sys
from fractions import Fraction
from pathlib import Path

HERE = Path(__file__).resolve().parent
EQUAL = Fraction(1, 10**9)
SHAPES = {"tricube": (3, 3), "epanechnikov": (2, 1), "quartic": (2, 2), "bisquare": (2, 2), "talwar": (1, 0), "huber": (1, 0)}


def read(name):
    with open(HERE / name, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def number(text):
    """The very double that a port gets; None if it is missing."""
    return Fraction(float(text)) if text else None


def shape(name, u):
    inner, outer = SHAPES[name]
    return (1 - u**inner) ** outer


def quantile(values, q):
    ordered, position = sorted(values), q * (len(values) - 1)
    return ordered[math.floor(position)] * (1 - position % 1) + ordered[math.ceil(position)] * (position % 1)


def shares(weights, offsets):
    """The value of the weighted line at offset 0 is the sum of these times y."""
    s0, s1, s2 = (sum(w * e**p for w, e in zip(weights, offsets)) for p in range(3))
    if s2 - s1 * s1 / s0 <= s2 / 10**12:
        return [w / s0 for w in weights]
    return [w * (s2 - s1 * e) / (s0 * s2 - s1 * s1) for w, e in zip(weights, offsets)]


class Fit:
    def __init__(self, case, x, y, prior):
        self.case, self.x, self.y, self.prior, n = case, x, y, prior, len(x)
        k = number(case["neighbors"]) or math.floor((number(case["span"]) or Fraction(2, 3)) * n + 100 * EQUAL)
        self.k, self.rho = int(min(n, max(2, k))), [Fraction(1)] * n
        for _ in range(int(case["iterations"] or (0 if set(y) <= {0, 1} else 3))):
            if not self.reweigh():
                break

    def kernel(self, t):
        distances = [abs(x - t) for x in self.x]
        h, nearest = number(self.case["width"]) or sorted(distances)[self.k - 1], min(distances)
        weights = [shape(self.case["kernel"] or "tricube", d / h) if d < h * (1 - EQUAL) else 0 for d in distances]
        return weights if any(weights) else [int(d <= nearest * (1 + EQUAL)) for d in distances]

    def local(self, t):
        """The value, and the weights that gave it."""
        offsets, plain = [x - t for x in self.x], [k * w for k, w in zip(self.kernel(t), self.prior)]
        weights = [w * rho for w, rho in zip(plain, self.rho)]
        weights = weights if any(weights) else plain
        own = shares(weights, offsets)
        squared_gain = sum(share**2 for share in own)
        if squared_gain > 400 and squared_gain > 400 * sum(share**2 for share in shares(plain, offsets)):
            own = [w / sum(weights) for w in weights]
        return sum(share * y for share, y in zip(own, self.y)), weights

    def reweigh(self):
        q, median, exact, residuals = number(self.case["scale-quantile"]) or Fraction(1, 2), quantile(self.y, Fraction(1, 2)), 0, []
        for x, y in zip(self.x, self.y):
            value, weights = self.local(x)
            size = max(abs(y - median), *(abs(other - median) for other, w in zip(self.y, weights) if w > 0))
            residuals.append(abs(y - value))
            exact += residuals[-1] <= size / 10**10 + 4 * Fraction(math.ulp(y))
        limit, name = (number(self.case["cutoff"]) or 6) * quantile(residuals, q), self.case["robust"] or "bisquare"
        if exact > q * len(self.x) + 100 * EQUAL or limit == 0:
            return False
        # Rounding to 60 digits keeps the fractions from growing without bound.
        self.rho = [round(shape(name, r / limit) if r < limit else limit / r if name == "huber" else Fraction(0), 60) for r in residuals]
        return True

    def at(self, t):
        left, right = max((x for x in self.x if x <= t), default=t), min((x for x in self.x if x >= t), default=t)
        if left < t < right and self.case["between-rows"] != "local":
            if self.kernel(left)[self.x.index(right)] == 0 or self.kernel(right)[self.x.index(left)] == 0:
                return ((right - t) * self.local(left)[0] + (t - left) * self.local(right)[0]) / (right - left)
        return self.local(t)[0]


def figures(case):
    rows = [(number(row[case["x"]]), number(row[case["y"]]), number(row[case["weights"]]) if case["weights"] else 1) for row in read(case["input"])]
    taking = [i for i, row in enumerate(rows) if None not in row and row[2] > 0]
    fit = Fit(case, *([rows[i][column] for i in taking] for column in range(3)))
    targets = [number(row[case["x"]]) for row in read(case["at"] or case["input"])]
    columns = {"fitted": [None if t is None else fit.at(t) for t in targets]}
    if case["rows"]:
        columns["robustness_weight"] = [fit.rho[taking.index(i)] if i in taking else None if None in row else 1 for i, row in enumerate(rows)]
    lines = [["row", *columns]] + [[str(i), *("" if v is None else repr(float(v)) for v in values)] for i, values in enumerate(zip(*columns.values()), 1)]
    return "".join(",".join(line) + "\n" for line in lines)


def main():
    for case in read("cases.csv"):
        if case["source"] == "exact.py":
            file, text = HERE / "expected" / f"{case['name']}.csv", figures(case)
            if "--check" not in sys.argv:
                file.write_text(text)
            elif file.read_text() != text:
                sys.exit(f"{file.name} differs from exact arithmetic")


if __name__ == "__main__":
    main()

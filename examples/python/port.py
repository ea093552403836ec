#!/usr/bin/env python3
"""Answers the requests of conformance/README.md, for local lines in one predictor, logistic ones, and STL of one period."""

import inspect
import sys

from logistic import logistic
from lowess import lowess
from stl import stl

LISTS = {"x", "y", "weights", "at"}


def parse(name, words):
    if name in LISTS:
        return [float(word) for word in words]
    try:
        return int(words[0]) if words[0].isdigit() else float(words[0])
    except ValueError:
        return words[0]


def answer(request):
    """The answer's lines, each as its words."""
    has_several_periods = len(request.get("period", [])) > 1
    given = {name: parse(name, words) for name, words in request.items()}
    command, at, rows = given.pop("command"), given.pop("at", []), given.pop("rows", None)
    method = stl if command == "decompose" else logistic if given.pop("logistic", None) else lowess
    known = inspect.signature(method).parameters.keys()
    if command not in ("smooth", "decompose") or has_several_periods or not given.keys() <= known or (rows and method is not lowess):
        return [["skipped"]]
    try:
        result = method(**given)
        if method is stl:
            return [["trend", *result[0]], ["seasonal", *result[1]]]
        fitted = ["fitted", *map(result, given["x"] if rows else at)]
        return [fitted, ["robustness_weight", *result.robustness]] if rows else [fitted]
    except ValueError as reason:
        return [["refused", reason]]
    except NotImplementedError as reason:
        return [["skipped", reason]]


if __name__ == "__main__":
    request = {}
    for name, *words in map(str.split, sys.stdin):
        if name == "end":
            for line in [*answer(request), ["end"]]:
                print(*line)
            request = {}
        else:
            request[name.replace("-", "_")] = words

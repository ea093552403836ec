#!/usr/bin/env python3
"""Usage: apply.py CURVE < TARGETS. Evaluates a saved curve table at a number on each line, as docs/keeping.md defines it."""

import math
import struct
import sys
import zlib
from bisect import bisect_right


class Table:
    def __init__(self, text):
        head, _, body = text.partition("\nx,y\n")
        title, *lines = head.split("\n")
        if title != "# lowess4j curve table 1":
            raise ValueError("this is no curve table of format 1")
        settings = {name: value[1:] for name, _, value in (line[2:].partition(":") for line in lines)}
        knots = [tuple(map(float, line.split(","))) for line in body.split()]
        self.x, self.y = zip(*knots)
        self.period, self.outside = float(settings["period"]), settings["outside"]

        numbers = [float(settings[name]) for name in ("max-error", "largest-error", "period")]
        numbers += [number for knot in knots for number in knot]
        words = [self.outside] + [line[len("# label ") :] for line in lines if line.startswith("# label ")]
        content = struct.pack(f">{len(numbers)}d", *numbers) + "".join(word + "\n" for word in words).encode()
        if zlib.crc32(content) != int(settings["crc32"], 16):
            raise ValueError("the table is damaged or cut off")

    def __call__(self, t):
        x, y = self.x, self.y
        if math.isnan(t):
            return t
        if not x[0] <= t <= x[-1]:
            if not self.period:
                return self.beyond(t)
            t = min(x[-1], x[0] + (t - x[0]) % self.period)
        i = bisect_right(x, t) - 1
        return y[i] if t == x[i] else y[i] + (y[i + 1] - y[i]) * ((t - x[i]) / (x[i + 1] - x[i]))

    def beyond(self, t):
        x, y = self.x, self.y
        if self.outside == "error":
            raise ValueError(f"{t} lies outside {x[0]} to {x[-1]}")
        if self.outside == "nan":
            return math.nan
        end = 0 if t < x[0] else -1
        segments = [i for i in range(len(x) - 1) if math.nextafter(x[i], math.inf) < x[i + 1]]
        if self.outside == "clamp" or not segments:
            return y[end]
        i = segments[end]
        return y[end] + (y[i + 1] - y[i]) * ((t - x[end]) / (x[i + 1] - x[i]))


if __name__ == "__main__":
    with open(sys.argv[1], encoding="utf-8-sig") as file:
        table = Table(file.read())
    for line in sys.stdin:
        print(table(float(line)))

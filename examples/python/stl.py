"""STL for one period with local lines or means, ported from docs/method.md. NaN is a missing value."""

import math

from lowess import ROBUSTNESS, check_size, local_fit, quantile, window


def smooth(values, robustness, q, degree, targets, takes_medians=False):
    """Smoothing with window q, at the positions given."""
    x = [i for i, value in enumerate(values) if not math.isnan(value)]
    y, rho = [values[i] for i in x], [robustness[i] for i in x]

    def at(t):
        width = None if q <= len(x) else max(abs(i - t) for i in x) + (q - len(x)) // 2
        near = window(t, x, "tricube", q, width)
        if takes_medians and not any(rho[i] for i in near):
            return quantile([y[i] for i in near], 0.5)
        return local_fit(t, x, y, [1.0] * len(x), rho, near, degree)[0]

    return [at(t) for t in targets]


def level(values, robustness):
    """A periodic season: the weighted mean, or the median if all are rejected."""
    rows = [(r, value) for r, value in zip(robustness, values) if not math.isnan(value)]
    total = sum(r for r, _ in rows)
    return sum(r * value for r, value in rows) / total if total else quantile([value for _, value in rows], 0.5)


def average(values, length):
    return [sum(values[i:i + length]) / length for i in range(len(values) - length + 1)]


def minus(a, b):
    return [one - other for one, other in zip(a, b)]


def stl(y, period, *, seasonal=7, trend=None, seasonal_degree=None, iterations=0, inner=None):
    """Returns the trend and the seasonal part. The seasonal window may be "periodic"."""
    n, periodic = len(y), seasonal == "periodic"
    check_size(y)
    if any(all(map(math.isnan, y[phase::period])) for phase in range(period)):
        raise NotImplementedError("phases that never occur")
    if period < 2 or n < 2 * period:
        raise ValueError("a period needs two steps and two cycles")
    if seasonal_degree is None:
        seasonal_degree = 0 if iterations and n < 5 * period else 1
    trend_window = (trend or math.ceil(1.5 * period / (1 if periodic else 1 - 1.5 / (seasonal | 1)) - 1e-9)) | 1
    present = [value for value in y if not math.isnan(value)]
    median = quantile(present, 0.5)
    largest = max(abs(value - median) for value in present)
    fitted_trend, rho = [0.0] * n, [1.0] * n
    for iteration in range(iterations + 1):
        for _ in range(inner or (2 if iterations else 5)):
            detrended, cycle = minus(y, fitted_trend), [0.0] * (n + 2 * period)
            for phase in range(period):
                values, own = detrended[phase::period], rho[phase::period]
                targets = range(-1, len(values) + 1)
                cycle[phase::period] = ([level(values, own)] * len(targets) if periodic else
                                        smooth(values, own, seasonal | 1, seasonal_degree, targets, takes_medians=True))
            averaged = average(average(average(cycle, period), period), 3)
            season = minus(cycle[period:period + n], smooth(averaged, [1.0] * n, (period + 1) | 1, 1, range(n)))
            fitted_trend = smooth(minus(y, season), rho, trend_window, 1, range(n))
        sizes = [abs(value) for value in minus(minus(y, season), fitted_trend)]
        scale = quantile([size for size in sizes if not math.isnan(size)], 0.5)
        exact = sum(size <= 1e-10 * largest + 4 * math.ulp(value) for size, value in zip(sizes, y))
        if iteration == iterations or exact > len(present) / 2 or scale == 0:
            break
        rho = [ROBUSTNESS["bisquare"](size / (6 * scale)) for size in sizes]
    return fitted_trend, season

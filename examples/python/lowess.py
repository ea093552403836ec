"""LOWESS for one predictor, ported from docs/method.md. It needs nothing but Python 3.9."""

import math

EQUAL = 1e-9  # distances that agree this well count as equal
KERNELS = {
    "tricube": lambda u: (1 - u**3) ** 3 if u < 1 - EQUAL else 0.0,
    "epanechnikov": lambda u: 1 - u * u if u < 1 - EQUAL else 0.0,
    "quartic": lambda u: (1 - u * u) ** 2 if u < 1 - EQUAL else 0.0,
    "gaussian": lambda u: math.exp(-8) if abs(u / 4 - 1) <= EQUAL else math.exp(-u * u / 2) if u < 4 else 0.0,
}
ROBUSTNESS = {
    "bisquare": lambda u: (1 - u * u) ** 2 if u < 1 else 0.0,
    "tricube": lambda u: (1 - u**3) ** 3 if u < 1 else 0.0,
    "talwar": lambda u: 1.0 if u < 1 else 0.0,
    "huber": lambda u: 1.0 if u < 1 else 1 / u,
}


def check_size(values):
    if any(abs(value) > 1e300 for value in values):
        raise ValueError("a value is beyond 1e300")


def check_settings(span=1, neighbors=None, width=None, iterations=None, cutoff=1, scale_quantile=1):
    if not (0 < span <= 1 and 0 < scale_quantile <= 1):
        raise ValueError("the span and the scale quantile must be in (0, 1]")
    if not all(value is None or 0 < value < math.inf for value in (neighbors, width, cutoff)):
        raise ValueError("the neighbors, the width and the cutoff must be positive and finite")
    if not all(count is None or count >= 0 and count % 1 == 0 for count in (neighbors, iterations)):
        raise ValueError("the neighbors and the iterations must be counts")


def quantile(values, q):
    ordered = sorted(values)
    position = q * (len(ordered) - 1)
    below = math.floor(position)
    return ordered[below] + (position - below) * (ordered[math.ceil(position)] - ordered[below])


def line_at_zero(weights, offsets, y):
    """Step 4: the weighted line's value where the offset is 0, its gain, and the weighted mean."""
    rows = [row for row in zip(weights, offsets, y) if row[0] > 0]
    total = sum(w for w, _, _ in rows)
    mean_offset = sum(w * e for w, e, _ in rows) / total
    mean_y = sum(w * v for w, _, v in rows) / total
    mean_y += sum(w * (v - mean_y) for w, _, v in rows) / total
    variance = sum(w * (e - mean_offset) ** 2 for w, e, _ in rows)
    if variance <= 1e-12 * sum(w * e * e for w, e, _ in rows):
        variance = math.inf  # which drops the slope
    slope = sum(w * (e - mean_offset) * (v - mean_y) for w, e, v in rows) / variance
    gain = math.hypot(*(w * (1 / total - mean_offset * (e - mean_offset) / variance) for w, e, _ in rows))
    return mean_y - slope * mean_offset, gain, mean_y


def window(target, x, kernel, k, width):
    """Steps 1 and 2: the rows that have kernel weight, by their index, and that weight."""
    check_size([target])
    distances = [abs(value - target) for value in x]
    h = width if width is not None else sorted(distances)[k - 1]
    shape, reach = KERNELS[kernel], 5 * h if kernel == "gaussian" else h
    near = {i: weight for i, d in enumerate(distances) if d < reach and (weight := shape(d / h)) > 0}
    nearest = min(distances)
    return near or {i: 1.0 for i, d in enumerate(distances) if d <= nearest * (1 + EQUAL)}


def local_fit(target, x, y, prior, robustness, near, degree=1):
    """Steps 3 to 5: the value, and the y that had weight."""
    offsets, own = [x[i] - target for i in near], [y[i] for i in near]
    plain = [weight * prior[i] for i, weight in near.items()]
    weights = [weight * robustness[i] for i, weight in zip(near, plain)]
    weights = weights if any(weights) else plain
    value, gain, mean = line_at_zero(weights, offsets, own)
    is_sliver = gain > 20 and gain > 20 * line_at_zero(plain, offsets, own)[1]
    return mean if is_sliver or degree == 0 else value, [v for w, v in zip(weights, own) if w > 0]


def lowess(x, y, weights=None, *, span=2 / 3, neighbors=None, width=None, kernel="tricube",
           iterations=None, robust="bisquare", cutoff=6, scale_quantile=0.5, between_rows="auto"):
    """Returns the curve as a function, which has each row's weight as .robustness. Rows with a NaN or with weight 0 take no part."""
    check_settings(span, neighbors, width, iterations, cutoff, scale_quantile)
    if kernel not in KERNELS or robust not in ROBUSTNESS or between_rows not in ("auto", "local", "join"):
        raise NotImplementedError("an unknown kernel, robustness or rule between rows")
    weights = [1.0] * len(x) if weights is None else weights
    if not len(x) == len(y) == len(weights) or any(w < 0 for w in weights) or any(map(math.isinf, [*y, *weights])):
        raise ValueError("x, y and weights must be equally long and not infinite, and no weight may be negative")
    check_size(x)
    of_all_rows = [math.nan if any(map(math.isnan, row)) else 1.0 for row in zip(x, y, weights)]
    rows = [i for i, weight in enumerate(weights) if weight > 0 and of_all_rows[i] == 1]
    if not rows:
        raise ValueError("at least one row must have x, y and a positive weight")
    x, y, prior = ([column[i] for i in rows] for column in (x, y, weights))
    n = len(rows)
    k = min(n, max(2, math.floor(span * n + 1e-7) if neighbors is None else neighbors))
    robustness = [1.0] * n
    median = quantile(y, 0.5)

    def fit(target):
        """The value, and the largest |y − median y| that has weight there."""
        value, weighted = local_fit(target, x, y, prior, robustness, window(target, x, kernel, k, width))
        return value, max(max(weighted) - median, median - min(weighted))

    def predict(target):
        """Between two rows, their values are joined if asked, or by default if a row's window does not reach the other."""
        if math.isnan(target):
            return math.nan
        before, after = [v for v in x if v <= target], [v for v in x if v >= target]
        if before and after and (left := max(before)) < (right := min(after)) and between_rows != "local":
            if between_rows == "join" or not all(x.index(other) in window(row, x, kernel, k, width)
                                                 for row, other in ((left, right), (right, left))):
                return ((right - target) * fit(left)[0] + (target - left) * fit(right)[0]) / (right - left)
        return fit(target)[0]

    if iterations is None:
        iterations = 0 if set(y) <= {0, 1} else 3
    for _ in range(iterations):
        fits = {target: fit(target) for target in set(x)}
        residuals = [abs(value - fits[target][0]) for target, value in zip(x, y)]
        exact = sum(r <= 1e-10 * max(abs(value - median), fits[target][1]) + 4 * math.ulp(value)
                    for r, target, value in zip(residuals, x, y))
        scale = quantile(residuals, scale_quantile)
        if exact > scale_quantile * n + 1e-7 or scale == 0:
            break
        robustness = [ROBUSTNESS[robust](r / (cutoff * scale)) for r in residuals]
    for i, weight in zip(rows, robustness):
        of_all_rows[i] = weight
    predict.robustness = of_all_rows
    return predict

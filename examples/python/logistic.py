"""The local logistic line for one predictor, ported from docs/method.md. Every row must take part."""

import math

from lowess import check_settings, line_at_zero, window


def probability(logit):
    return 1 / (1 + math.exp(-max(-30.0, min(30.0, logit))))


def logistic(x, y, weights=None, *, span=2 / 3):
    """Returns the curve as a function. Newton's method is a weighted line through the working logits, repeated."""
    check_settings(span)
    if not all(0 <= share <= 1 for share in y):
        raise ValueError("each y must be from 0 to 1")
    n = len(x)
    prior = weights or [1.0] * n
    trials = max(n, sum(prior))
    moved = [(trials * share + 0.5) / (trials + 1) for share in y]
    k = min(n, max(2, math.floor(span * n + 1e-7)))

    def at(target):
        kernel = window(target, x, "tricube", k, None)
        near = [kernel.get(i, 0) * prior[i] for i in range(n)]
        logits, value = [0.0] * n, 0.0
        for _ in range(100):
            p = [probability(logit) for logit in logits]
            curvature = [w * q * (1 - q) for w, q in zip(near, p)]
            working = [logit + (share - q) / (q * (1 - q)) for logit, share, q in zip(logits, moved, p)]
            previous, value = value, line_at_zero(curvature, [v - target for v in x], working)[0]
            slope = line_at_zero(curvature, [v - target - 1 for v in x], working)[0] - value
            logits = [value + slope * (v - target) for v in x]
            if abs(value - previous) < 1e-12:
                break
        return probability(value)

    return at

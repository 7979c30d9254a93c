"""Values for series: arguments at which each next term in turn falls below the tolerance."""

SIZES = [{"x": size, "n": -1.7} for size in (1e-5, 1e-4, 1e-3, 1e-2)]


def exponential_series():
    return SIZES


def sine_series():
    return SIZES


def cosine_series():
    return SIZES


def logarithm_series():
    return SIZES


def binomial_series():
    return SIZES

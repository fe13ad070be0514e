"""Log-log slopes and ratios, with 95% intervals over seeds or maps."""

import math
import statistics
from typing import NamedTuple, Optional, Sequence

import numpy as np
from scipy.special import stdtrit

from plots.runs.results import group_by

RESAMPLES = 1000
UPPER_QUANTILE = 0.975


class Estimate(NamedTuple):
    """A value and its interval, which is None where one seed leaves the spread unknown."""

    value: float
    low: Optional[float] = None
    high: Optional[float] = None


def slope(xs: Sequence[float], ys: Sequence[float]) -> float:
    """The least-squares slope of log y on log x."""
    return float(_slope_weights(xs) @ np.log(ys))


def typical_seeds(samples: Sequence[dict[str, float]]) -> int:
    return statistics.median_low(map(len, samples))


def fit_exponent(xs: Sequence[float], samples: Sequence[dict[str, float]]) -> Estimate:
    """The slope through each x's geometric mean. `samples` holds, for each x, a value a seed.

    Whole seeds are resampled, since one seed gives one layout at every x. A point that lacks a
    drawn seed, or has only one, borrows a deviation from the others, and averages only as many
    draws as it has seeds: so a thinly sampled point widens the interval. Percentiles of a bootstrap
    over a handful of seeds are far too narrow, so the interval is the bootstrap's standard error
    times Student's t.
    """
    seeds = sorted({seed for sample in samples for seed in sample})
    logs = np.log([[sample.get(seed, math.nan) for sample in samples] for seed in seeds])
    counts = np.array([len(sample) for sample in samples])
    means = np.nanmean(logs, axis=0)
    weights = _slope_weights(xs)
    exponent = float(weights @ means)
    if typical_seeds(samples) < 2:
        return Estimate(exponent)

    deviations = (logs - means) * np.sqrt(counts / np.maximum(counts - 1, 1))
    deviations[:, counts == 1] = math.nan
    random = np.random.default_rng(0)
    drawn = deviations[random.integers(len(seeds), size=(RESAMPLES, counts.max()))]
    gaps = np.isnan(drawn)
    drawn[gaps] = random.choice(deviations[~np.isnan(deviations)], size=int(gaps.sum()))
    shares = (np.arange(counts.max())[:, None] < counts) / counts
    error = float(np.std((drawn * shares).sum(axis=1) @ weights))
    return _with_interval(exponent, error, typical_seeds(samples))


def mean_ratio(ratios: Sequence[float]) -> Estimate:
    """The geometric mean, with Student's interval on the logarithms."""
    logs = [math.log(ratio) for ratio in ratios]
    mean = statistics.fmean(logs)
    if len(logs) < 2:
        return Estimate(math.exp(mean))
    error = statistics.stdev(logs) / math.sqrt(len(logs))
    return Estimate(*np.exp(np.array(_with_interval(mean, error, len(logs)))).tolist())


def mean_over_maps(ratios: Sequence[tuple[str, Estimate]]) -> Optional[Estimate]:
    """The geometric mean of instances' ratios, each given with its map's name. The sizes of one
    family are not independent evidence, so each map weighs alike, and the interval is over maps.
    With one map it is over the instances, and with one instance it is that one's own."""
    if len(ratios) < 2:
        return ratios[0][1] if ratios else None
    maps = [[ratio.value for _, ratio in members]
            for members in group_by(ratios, lambda pair: pair[0]).values()]
    return mean_ratio(maps[0] if len(maps) == 1 else list(map(statistics.geometric_mean, maps)))


def _with_interval(value: float, standard_error: float, count: int) -> Estimate:
    reach = float(stdtrit(count - 1, UPPER_QUANTILE)) * standard_error
    return Estimate(value, value - reach, value + reach)


def _slope_weights(xs: Sequence[float]) -> np.ndarray:
    centred = np.log(xs) - np.mean(np.log(xs))
    return centred / (centred @ centred)

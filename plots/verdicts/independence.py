"""Tests directly that n costs nothing, but for reading and keeping the input.

A slope over all n is blunt here: the terms free of n are so large that one which doubles the last
point hardly tilts it. So the smaller points predict the largest, which is held to that.
"""

import math
from typing import Sequence

import numpy as np
from scipy.special import stdtrit

from plots.runs.results import Point
from plots.runs.series import Group
from plots.verdicts.bounds import Independence
from plots.verdicts.findings import (CONSISTENT, CONTRADICTED, LEAST_SEEDS, THEOREM, Finding,
                                     range_text)
from plots.verdicts.growth import complete_points, is_saturated, mind_censoring

LEAST_POINTS = 3
LEAST_SPAN = 4
# The factor by which the largest point may pass its prediction. Times also feel the caches.
COUNT_TOLERANCE = 1.1
TIME_TOLERANCE = 1.25
# A sketch that is this share of its final size has stopped growing with n.
FULL_SKETCH = 0.97
CONFIDENCE = 0.975


def judge_independence(claim: Independence, method: str, group: Group) -> Finding:
    points = _with_full_sketch(complete_points(group.points, claim.column))
    samples = [point.by_seed(claim.column) for point in points]
    seeds = [seed for first in samples[:1] for seed in first
             if all(seed in sample for sample in samples)]
    ns = [point.config.n for point in points]
    finding = Finding(claim.name, method, claim.text, claim.column, "n", THEOREM,
                      series=str(group.setting), points=len(points), seeds=len(seeds))
    if len(points) < LEAST_POINTS or len(seeds) < LEAST_SEEDS or ns[-1] < LEAST_SPAN * ns[0]:
        finding.notes.append(f"A verdict needs {LEAST_SEEDS} seeds, and {LEAST_POINTS} points over "
                             f"a factor of {LEAST_SPAN} where the sketch has stopped growing.")
    else:
        finding.range = range_text("n", ns)
        values = np.array([[sample[seed] for sample in samples] for seed in seeds])
        predicted = _predicted(claim, ns, values)
        if claim.column == "distance_us_mean":
            predicted *= _patch_search(points[0], points[-1])
        _decide(finding, values[:, -1], predicted,
                TIME_TOLERANCE if claim.timed else COUNT_TOLERANCE)
    mind_censoring(finding, claim.limit_status, group)
    return finding


def _with_full_sketch(points: Sequence[Point]) -> list[Point]:
    sizes = [point.median("sketch_vertices") or 0 for point in points]
    return [point for point, size in zip(points, sizes)
            if is_saturated(point.config) and size >= FULL_SKETCH * sizes[-1]]


def _patch_search(first: Point, last: Point) -> float:
    """The most that a repair of ours can slow the mean query: a binary search from each pocket."""
    growth = math.log(last.config.n / last.config.h) / math.log(first.config.n / first.config.h)
    return 1 + (last.median("pocket_share") or 0) * (growth - 1)


def _predicted(claim: Independence, ns: Sequence[int], values: np.ndarray) -> np.ndarray:
    """For each seed, the most that the claim allows at the last n, going by the smaller half."""
    half = len(ns) // 2
    base_n, base = np.mean(ns[:half]), values[:, :half].mean(axis=1)
    if claim.per_vertex is not None:
        return np.asarray(base + claim.per_vertex * (ns[-1] - base_n))
    rate = (values[:, -2] - base) / (ns[-2] - base_n)
    rate -= min(0, rate.mean())  # A cost that seems to fall with n is noise.
    return np.asarray(base + rate * (ns[-1] - base_n))


def _decide(finding: Finding, last: np.ndarray, predicted: np.ndarray, tolerance: float) -> None:
    """Student's test, paired by seed, of the last point against its tolerated prediction."""
    ratio = float(last.mean() / predicted.mean())
    spread = float(np.std(last / ratio - predicted, ddof=1) / predicted.mean())
    error = spread / math.sqrt(len(last))
    # The last point, shrunk to the prediction's size, would pass it by chance up to this factor.
    chance = 1 + float(stdtrit(len(last) - 1, CONFIDENCE)) * error
    finding.share_of_bound = ratio
    finding.detectable_factor = tolerance * chance / ratio
    finding.detects = f"{tolerance * chance:.2f} times the prediction"
    finding.notes.append(f"The largest point is {ratio:.2f} times what the smaller ones predict.")
    if ratio > tolerance * chance:
        finding.verdict = CONTRADICTED
    elif ratio <= tolerance:
        finding.verdict = CONSISTENT
    else:
        finding.steep = True
        finding.notes.append("The seeds differ too much to tell.")

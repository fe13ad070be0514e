"""What a quick query costs: its build, in total = build + queries × query time, and its memory."""

import math
from typing import NamedTuple, Optional, Sequence

from plots.runs.results import MEGABYTE, Point

MICROSECOND = 1e-6


class Cost(NamedTuple):
    build_s: float
    query_s: float
    method: str

    def total(self, queries: float) -> float:
        return self.build_s + queries * self.query_s

    def pays_after(self, rival: "Cost") -> float:
        """The query count from which this stays cheaper than `rival`; infinite for never."""
        if self.query_s >= rival.query_s:
            return math.inf
        return max(0, (self.build_s - rival.build_s) / (rival.query_s - self.query_s))


def costs(points: Sequence[Point]) -> list[Cost]:
    """The costs of the methods that finished every run and kept their guarantee."""
    found = []
    for point in points:
        build, query = point.median("build_s"), point.median("distance_us_mean")
        if point.status == "ok" and build is not None and query:
            found.append(Cost(build, query * MICROSECOND, point.config.method))
    return found


def reigns(rivals: Sequence[Cost]) -> list[tuple[float, Cost]]:
    """The cheapest method from one query on, and each query count at which another takes over."""
    leader: Optional[Cost] = min(rivals, key=lambda cost: (cost.total(1), cost.query_s))
    start, found = 1.0, []
    while leader:
        found.append((start, leader))
        start, _, successor = min((cost.pays_after(leader), cost.query_s, cost) for cost in rivals)
        leader = successor if start < math.inf else None
    return found


def pareto_front(pairs: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """The pairs that no other beats in both, lower being better, from left to right."""
    front: list[tuple[float, float]] = []
    for pair in sorted(pairs):
        if not front or pair[1] < front[-1][1]:
            front.append(pair)
    return front


def size_and_time(point: Point, column: str) -> Optional[tuple[float, float]]:
    """In MB and µs, if it passed every run."""
    size, time = point.median("index_bytes"), point.median(column)
    return (size / MEGABYTE, time) if point.passed and size and time else None


def on_front(points: Sequence[Point], column: str) -> list[bool]:
    """Whether each is on the Pareto front of that time against memory."""
    places = [size_and_time(point, column) for point in points]
    front = pareto_front([place for place in places if place])
    return [place in front for place in places]

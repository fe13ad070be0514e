#!/usr/bin/env python3
"""An exact solver for a sweep: A* over the corners of any domain. See docs/solvers.md."""

import heapq
import math
import sys
from fractions import Fraction
from typing import NamedTuple, Optional

Point = tuple[float, float]


def turn(a: Point, b: Point, c: Point) -> float:
    """Positive if c is left of the line from a to b. Paths are checked exactly, so this is too."""
    left, right = (b[0] - a[0]) * (c[1] - a[1]), (b[1] - a[1]) * (c[0] - a[0])
    if abs(left - right) > 1e-15 * (abs(left) + abs(right)):  # Beyond any rounding error.
        return left - right
    ax, ay, bx, by, cx, cy = map(Fraction, a + b + c)
    exact = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)
    return (exact > 0) - (exact < 0)


def lies_on(a: Point, b: Point, p: Point) -> bool:
    return min(a, b) <= p <= max(a, b) and turn(a, b, p) == 0


class Opening(NamedTuple):
    """The angle of free space at a vertex. Where walls touch, a point has several."""

    at: Point
    before: Point
    after: Point

    def is_corner(self) -> bool:
        return turn(self.before, self.at, self.after) >= 0

    def holds(self, p: Point) -> bool:
        """An endpoint has itself as both neighbours, and so holds every direction."""
        sides = turn(self.before, self.at, p) <= 0, turn(self.at, self.after, p) <= 0
        return any(sides) if self.is_corner() else all(sides)


class Domain:
    def __init__(self, rings: list[list[Point]], enclosed: bool) -> None:
        self.enclosed = enclosed
        self.openings = [Opening(p, ring[i - 1], ring[(i + 1) % len(ring)])
                         for ring in rings for i, p in enumerate(ring)]

    def contains(self, p: Point) -> bool:
        walls = [(v.at, v.after) for v in self.openings]
        crossings = sum((a[1] <= p[1] < b[1] and turn(a, b, p) > 0)
                        or (b[1] <= p[1] < a[1] and turn(b, a, p) > 0) for a, b in walls)
        return crossings % 2 == self.enclosed or any(lies_on(a, b, p) for a, b in walls)

    def sees(self, a: Point, b: Point) -> bool:
        """For free points."""
        for p, _, q in self.openings:
            if lies_on(a, b, p):
                if not any(v.at == p and v.holds(a) and v.holds(b) for v in self.openings):
                    return False
            elif min(ends := (turn(a, b, p), turn(a, b, q))) < 0 < max(ends):
                if min(sides := (turn(p, q, a), turn(p, q, b))) <= 0 < max(sides):
                    return False
        return True

    def shortest_path(self, s: Point, t: Point) -> Optional[tuple[float, list[Point]]]:
        goal = Opening(t, t, t)
        unreached = {goal, *filter(Opening.is_corner, self.openings)}
        queue: list[tuple[float, float, list[Opening]]] = [(0, 0, [Opening(s, s, s)])]
        while queue:
            _, length, path = heapq.heappop(queue)
            u = path[-1]
            if len(path) > 1:
                if u not in unreached or not self.sees(path[-2].at, u.at):
                    continue
                if u == goal:
                    return length, [v.at for v in path]
                unreached.remove(u)
            for v in unreached:
                if (v.at != u.at or v == goal) and u.holds(v.at) and v.holds(u.at):
                    further = length + math.dist(u.at, v.at)
                    heapq.heappush(queue, (further + math.dist(v.at, t), further, path + [v]))
        return None


def points(words: list[str]) -> list[Point]:
    return [(float(x), float(y)) for x, y in zip(words[::2], words[1::2])]


def main() -> None:
    print("pocketpath 2", flush=True)
    input()  # epsilon E
    input()  # threads T
    enclosed = input() == "domain enclosed"
    rings = [points(input().split()[1:]) for _ in range(int(input().split()[1]))]
    domain = Domain(rings, enclosed)
    print("ready", 16 * len(domain.openings), flush=True)
    for line in sys.stdin:
        verb, *words = line.split()
        s, t = points(words)
        if not (domain.contains(s) and domain.contains(t)):
            print("inside", flush=True)
        elif found := domain.shortest_path(s, t):
            length, path = found
            print(length, *(x for p in path for x in p if verb == "path"), flush=True)
        else:
            print("unreachable", flush=True)


if __name__ == "__main__":
    main()

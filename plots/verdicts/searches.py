"""Cuts a series where the oracle's build changes from one of its two searches to the other.

A step of one costs about four of the other, so a slope across the change belongs to neither.
"""

from typing import Optional

from plots.runs.results import Point
from plots.runs.series import Group, position
from plots.verdicts.findings import range_text

NAMES = {0.0: "Dijkstra's algorithm", 1.0: "the wavefront"}
# Older results do not name the search. There a change shows as steps that get so much dearer while
# those for a pair of the sketch's vertices get so much fewer, or the reverse.
LEAST_PRICE_JUMP = 2
LEAST_COUNT_JUMP = 1.25


def split_by_search(group: Group, axis: str) -> tuple[list[Group], str]:
    """The stretches with one search each, and a note if that is not the whole series. A point whose
    seeds differ in their search is in none."""
    pieces: list[list[Point]] = [[]]
    last: Optional[Point] = None
    notes = []
    for point in group.points:
        at = position(point.config, axis)
        if len(_searches(point)) > 1:
            notes.append(f"The seeds use different searches at {range_text(axis, [at])}, which is "
                         "left out.")
            continue
        if last and (change := _change(last, point)):
            notes.append(f"The build {change} from "
                         f"{range_text(axis, [position(last.config, axis), at])}: no fit crosses "
                         "that.")
            pieces.append([])
        pieces[-1].append(point)
        last = point if point.completed else last
    return [Group(group.setting, piece) for piece in pieces], " ".join(notes)


def _searches(point: Point) -> set[float]:
    return {run.values["used_wavefront"] for run in point.completed
            if run.values.get("used_wavefront") in NAMES}


def _change(before: Point, after: Point) -> str:
    old, new = _searches(before), _searches(after)
    if old and new:
        return f"changes to {NAMES[min(new)]}" * (old != new)
    first, second = _steps(before), _steps(after)
    for a, b in [(first, second), (second, first)]:
        if a and b and b[0] >= LEAST_PRICE_JUMP * a[0] and a[1] >= LEAST_COUNT_JUMP * b[1]:
            return "seems, by the number and the price of its steps, to change its search"
    return ""


def _steps(point: Point) -> Optional[tuple[float, float]]:
    """The seconds for a step, and the steps for a pair of the sketch's vertices."""
    seconds, steps, vertices = map(point.median, ("build_s", "build_work", "sketch_vertices"))
    return (seconds / steps, steps / vertices**2) if seconds and steps and vertices else None

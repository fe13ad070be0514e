"""Which method a report's summaries are about."""

import math
from collections import Counter
from typing import Iterable, Optional, Sequence

from plots.runs.race_rows import DISTANCE
from plots.runs.results import METHODS, USUAL_EPSILON, Entrant, Point, method_order, plain_name
from plots.runs.series import instances
from plots.runs.sheet import InputError


def is_users(entrant: Entrant) -> bool:
    return plain_name(entrant.method) not in METHODS


def choose_subject(points: Sequence[Point], asked: Optional[str] = None) -> Entrant:
    """The one that is asked for, as METHOD or METHOD:EPSILON. Else a user's solver; else `fast`,
    unless it never passed; else the method that is quickest most often."""
    reach = Counter(point.config.entrant for point in points)

    def usual(entrants: Iterable[Entrant]) -> Optional[Entrant]:
        """Never by its results, which would flatter it."""
        ranked = sorted(entrants, key=lambda each: (
            -reach[each], each.method != plain_name(each.method),
            abs(each.epsilon - USUAL_EPSILON), method_order(each.method), each.epsilon))
        return ranked[0] if ranked else None

    if asked is not None:
        found = usual(_named(reach, asked))
        if found is None:
            names = dict.fromkeys(each.method + f":{each.epsilon:g}" * (each.epsilon > 0) for each
                                  in sorted(reach, key=lambda e: (method_order(e.method), e)))
            raise InputError(f"--subject {asked}: no such method ran; these did: "
                             + "; ".join(names))
        return found
    fast = [point for point in points if plain_name(point.config.method) == "fast"]
    has_passed = any(run.status == "ok" for point in fast for run in point.runs)
    wins = Counter(min(timed, key=lambda point: point.median(DISTANCE) or math.inf).config.entrant
                   for group in instances(points)
                   if (timed := [point for point in group.points if point.passed]))
    return (usual(filter(is_users, reach))
            or usual(point.config.entrant for point in fast if has_passed)
            or (wins or reach).most_common(1)[0][0])


def _named(entrants: Iterable[Entrant], asked: str) -> list[Entrant]:
    def called(name: str) -> list[Entrant]:
        return [each for each in entrants if name in (each.method, plain_name(each.method))]

    name, _, epsilon = asked.rpartition(":")
    try:
        return called(asked) or [each for each in called(name) if each.epsilon == float(epsilon)]
    except ValueError:
        return []

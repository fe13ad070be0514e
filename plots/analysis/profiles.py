"""Dolan and Moré's performance profiles: on what share of the instances a method is within a
factor of the quickest. One that failed is within no factor."""

import math
from typing import NamedTuple, Sequence

from plots.analysis.standings import League, Rival, lead
from plots.runs.race_rows import DISTANCE
from plots.runs.results import Point
from plots.runs.series import Group

FACTORS = (1, 1.05, 1.1, 1.25, 1.5, 2, 4, 10, 100)


class Profile(NamedTuple):
    rival: Rival
    factors: list[float]  # Its time over the least, on each instance.


def over_least(times: Sequence[float]) -> list[float]:
    return [time / min(times) if time < math.inf else time for time in times]


def share_within(factors: Sequence[float], most: float) -> float:
    return sum(factor <= most and factor < math.inf for factor in factors) / len(factors)


def profiles(league: League, column: str) -> list[Profile]:
    """The subject's comes first. All are over the same instances, so rivals are taken in, the
    strongest first, as long as that keeps most of the maps. Empty without two such instances."""
    def ran(rival: Rival, groups: Sequence[Group]) -> list[Group]:
        return [group for group in groups if any(
            not point.passed or point.median(column) for point in rival.points(group))]

    def size(groups: Sequence[Group]) -> int:
        return len({group.setting.context.domains for group in groups} if len(league.maps) > 1
                   else groups)

    subject = Rival(str(league.subject), [league.subject])
    shared, chosen = ran(subject, league.instances), []
    most = max((size(ran(rival, shared)) for rival in league.rivals), default=0)
    for rival in sorted(league.rivals, key=lambda rival: (
            rival not in league.peers, league.against(rival, DISTANCE).strength)):
        if len(rest := ran(rival, shared)) > 1 and 2 * size(rest) > most:
            shared = rest
            chosen.append(rival)
    if not chosen:
        return []
    field = [subject, *(rival for rival in league.rivals if rival in chosen)]
    rows = [over_least(_times(field, group, column)) for group in shared]
    return [Profile(rival, list(factors)) for rival, factors in zip(field, zip(*rows))]


def _times(field: Sequence[Rival], instance: Group, column: str) -> list[float]:
    """In units of the first that passed, so that a race's ratios are kept."""
    passed = [[point for point in rival.points(instance) if point.passed and point.median(column)]
              for rival in field]
    base = next((points[0] for points in passed if points), None)

    def time(point: Point) -> float:
        found = lead(base, point, column) if base and point is not base else None
        return 1 if point is base else found.value if found else math.inf

    return [min(map(time, points), default=math.inf) for points in passed]

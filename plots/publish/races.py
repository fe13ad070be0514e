"""The methods on one domain, and tables of such races. A lead is always over the quickest rival."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Callable, Iterable, Optional, Sequence

from plots.charts.style import FAILURES
from plots.publish.evidence import median
from plots.publish.markers import code, table
from plots.runs.results import EXACT_METHODS, MEGABYTE, USUAL_EPSILON, Point, group_by, plain_name
from plots.tables.wording import about

FAST = "`fast`, ε = 0.1"
EXACT = "`fast`, ε = 0"
EHL = "`ehl`"
RIVALS = ("`polyanya`", "`tangent`", EHL)
NOT_RUN = "–"


def heading(point: Point) -> str:
    config = point.config
    name = plain_name(config.method)
    is_varied = name == "fast" or config.epsilon not in (0, USUAL_EPSILON)
    return code(name) + f", ε = {config.epsilon:g}" * is_varied


def distance_us(point: Point) -> float:
    return median(point, "distance_us_mean")


def path_us(point: Point) -> float:
    """Of the path that `query` gives: the taut one, where that was timed apart."""
    return point.median("taut_us_mean") or median(point, "path_us_mean")


def megabytes(point: Point) -> float:
    return median(point, "index_bytes") / MEGABYTE


@dataclass
class Race:
    name: str
    points: list[Point]

    @cached_property
    def entries(self) -> dict[str, Point]:
        """By heading. Of `ehl`'s cell sizes, the one with the quickest path stands for it."""
        return {name: min(points, key=lambda point: path_us(point) if point.status == "ok"
                          else math.inf)
                for name, points in group_by(self.points, heading).items()}

    def finished(self, *headings: str) -> list[Point]:
        return [self.entries[each] for each in headings
                if each in self.entries and self.entries[each].status == "ok"]

    def rival(self, time: Callable[[Point], float] = distance_us) -> Optional[Point]:
        """The quickest exact method other than `fast` that finished."""
        exact = [point for point in self.points
                 if point.status == "ok" and plain_name(point.config.method) in EXACT_METHODS]
        return min(exact, key=time) if exact else None

    def lead(self, ours: str = FAST, time: Callable[[Point], float] = distance_us) -> float:
        """The rival's time over ours, or 0 if either is lacking."""
        rival = self.rival(time)
        return time(rival) / time(self.entries[ours]) if rival and self.finished(ours) else 0

    def cell(self, column: str, text: Callable[[Point], str]) -> str:
        point = self.entries.get(column)
        if point is None:
            return NOT_RUN
        faults = sorted({FAILURES[run.status][1] for run in point.runs if run.status != "ok"})
        return ", ".join(faults) or text(point)


def races(points: Iterable[Point], name: Callable[[Point], str]) -> list[Race]:
    groups = group_by(points, name)
    return [Race(key, groups[key]) for key in sorted(groups, key=str.casefold)]


def map_name(point: Point) -> str:
    return point.config.context.family.partition(".")[0]


def family_name(point: Point) -> str:
    context = point.config.context
    return code(context.family) + f", density {context.density:g}" * (0 < context.density < 0.3)


def leads(every: Iterable[Race], ours: str = FAST,
          time: Callable[[Point], float] = distance_us) -> list[float]:
    return [lead for race in every if (lead := race.lead(ours, time))]


def _filled(every: Sequence[Race], columns: Sequence[str]) -> list[str]:
    return [column for column in columns if any(column in race.entries for race in every)]


def time_table(title: str, every: Sequence[Race], first: Sequence[str] = ()) -> str:
    """Paths in µs, with the rival's in bold, and `fast`'s leads."""
    columns = _filled(every, [*first, *RIVALS, EXACT, FAST])
    ours = _filled(every, [EXACT, FAST])

    def row(race: Race) -> list[str]:
        def text(point: Point) -> str:
            bold = "**" * (point is race.rival(path_us))
            return f"{bold}{about(path_us(point))}{bold}"

        both = (race.lead(each, path_us) for each in ours)
        return [race.name, *(race.cell(column, text) for column in columns),
                *(about(lead) if lead else NOT_RUN for lead in both)]

    return table([title, *columns, *(each.replace("`fast`", "Lead") for each in ours)],
                 map(row, every))


def cost_table(title: str, every: Sequence[Race], columns: Sequence[str]) -> str:
    def text(point: Point) -> str:
        return f"{about(megabytes(point))} MB, {about(median(point, 'build_s'))} s"

    columns = _filled(every, columns)
    return table([title, *columns],
                 ([race.name, *(race.cell(column, text) for column in columns)] for race in every))

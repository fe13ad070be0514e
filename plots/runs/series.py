"""Finds, from the runs' parameters alone, which points may be set side by side."""

from collections import Counter
from dataclasses import dataclass
from typing import Callable, Iterable, NamedTuple, Sequence

from plots.runs.results import Config, Context, Item, Point, group_by, is_exact, method_order

AXES = ("n", "h", "1/ε")


def position(config: Config, axis: str) -> float:
    if axis == "1/ε":
        return 1 / config.epsilon if config.epsilon else 0
    return config.n if axis == "n" else config.h


class Setting(NamedTuple):
    """What a group of points holds fixed; -1 marks what it does not, and ε = 0 that it has none."""

    context: Context
    h: int = -1
    n: int = -1
    vertices_each: float = -1
    epsilon: float = -1

    def __str__(self) -> str:
        parts = [str(self.context)]
        if self.n >= 0:
            parts.append(f"n = {self.n:,}")
        if self.h >= 0:
            parts.append(f"h = {self.h:,}")
        if self.vertices_each >= 0:
            parts.append(f"n/h = {self.vertices_each:g}")
        if self.epsilon > 0:
            parts.append(f"ε = {self.epsilon:g}")
        return ", ".join(filter(None, parts))


@dataclass
class Group:
    setting: Setting
    points: list[Point]

    def by_method(self) -> dict[str, list[Point]]:
        groups = group_by(self.points, lambda point: point.config.method)
        return {method: groups[method] for method in sorted(groups, key=method_order)}

    def positions(self, axis: str) -> list[float]:
        return sorted({position(point.config, axis) for point in self.points} - {0})


def along(points: Iterable[Point], axis: str) -> list[Group]:
    """The groups in which only `axis` varies, each in that axis's order.

    Along h, either n or n/h is held, so a point can be in two groups.
    """
    sized = sorted((point for point in points if point.config.h and point.config.n),
                   key=lambda point: position(point.config, axis))
    holds: dict[str, list[Callable[[Config], Setting]]] = {
        "n": [lambda c: Setting(c.context, h=c.h, epsilon=c.epsilon)],
        "h": [lambda c: Setting(c.context, vertices_each=c.n / c.h, epsilon=c.epsilon),
              lambda c: Setting(c.context, n=c.n, epsilon=c.epsilon)],
        "1/ε": [_instance],
    }
    return [group for hold in holds[axis]
            for group in _grouped(sized, hold, lambda group: len(group.positions(axis)) > 1)]


def instances(points: Iterable[Point]) -> list[Group]:
    """The points that ran on the same domains and queries, at whatever ε."""
    return _grouped(points, _instance)


def contests(points: Iterable[Point]) -> list[Group]:
    """The points that ran on the same domains and queries at one ε, with the exact methods."""
    return _grouped(points, lambda c: _instance(c)._replace(epsilon=c.epsilon))


def at_equal_counts(points: Sequence[Point]) -> list[Point]:
    """The points, each with only its runs of the query count that most approximate methods share.

    A worst stretch grows with the queries asked, so only these compare. A point may be left with
    no runs. An exact method's stretch is 1 at any count, so it keeps all.
    """
    shared = Counter(count for point in points if not is_exact(point.config.method)
                     for count in {run.queries for run in point.completed})
    count = max(shared, key=lambda count: (shared[count], count), default=0)
    return [point if is_exact(point.config.method) else
            Point(point.config, [run for run in point.runs if run.queries == count])
            for point in points]


def most_telling(
    groups: Iterable[Group], merit: Callable[[Group], tuple[float, ...]], count: int,
    method: str = ""
) -> list[Group]:
    """The `count` groups of most merit, taking every family once before any twice. If some hold
    `method`, only those are taken."""
    ranked = sorted(groups, key=merit, reverse=True)
    ranked = [group for group in ranked if method in group.by_method()] or ranked
    families = group_by(ranked, lambda group: group.setting.context.family).values()
    turns = [(turn, group) for family in families for turn, group in enumerate(family)]
    turns.sort(key=lambda pair: pair[0])
    return [group for _, group in turns[:count]]


def telling_kinds(kinds: Sequence[Item], groups: Callable[[Item], Sequence[Group]]) -> list[Item]:
    """Of what there is for each kind of query, the first two, and any that has a map of its own."""
    seen: set[str] = set()
    chosen: list[Item] = []
    for kind in kinds:
        maps = {group.setting.context.domains for group in groups(kind)}
        if len(chosen) < 2 or maps - seen:
            chosen.append(kind)
        seen |= maps
    return chosen


def numbered(name: str, groups: Iterable[Group]) -> list[tuple[str, Group]]:
    """Each distinct group with its figure's short name: name, name-2, ..."""
    distinct = {group.setting: group for group in groups}.values()
    return [(f"{name}-{number}" if number > 1 else name, group)
            for number, group in enumerate(distinct, 1)]


def _instance(config: Config) -> Setting:
    return Setting(config.context, h=config.h, n=config.n)


def _grouped(points: Iterable[Point], hold: Callable[[Config], Setting],
             keep: Callable[[Group], bool] = lambda group: True) -> list[Group]:
    """Groups by `hold`. Methods that take no ε then join the kept group of every ε."""
    every = group_by(points, lambda point: hold(point.config))
    groups = {setting: members for setting, members in every.items()
              if keep(Group(setting, members))}
    joined = set()
    for setting, members in groups.items():
        exact = setting._replace(epsilon=0)
        if setting.epsilon > 0 and exact in every:
            members += every[exact]
            joined.add(exact)
    return [Group(setting, groups[setting]) for setting in sorted(groups) if setting not in joined]

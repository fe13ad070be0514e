"""Tables that set the methods side by side, and that list what failed."""

import math
from collections import Counter
from functools import partial
from typing import Any, Callable, Optional, Sequence

from plots.analysis.costs import costs, reigns
from plots.runs.results import (CONFIG_COLUMNS, MEGABYTE, PAIRS, Point, Results, group_by,
                                method_order)
from plots.runs.series import Group, Setting, at_equal_counts, contests
from plots.tables.table import Stretch, Table, show

QUERY_COUNTS = (1, 100, 10_000, 1_000_000)
SETTING_COLUMNS = ["family", "query_kind", "threads", "n", "h", "epsilon"]
POINT_COLUMNS = CONFIG_COLUMNS + ["seeds", "build_s", "index_mb", "distance_us", "path_us",
                                  "stretch_mean", "stretch_max", "status", "stretch_max_queries"]
MEDIANS = ("Medians over seeds. Stretch is over all pairs; stretch_max is the worst of any seed, "
           "each of stretch_max_queries queries, and compares only where those are equal.")
EQUAL_COUNTS = "Worst stretch is given only for the query count that most methods share."


def method_tables(results: Results) -> list[Table]:
    """The tables that these results can fill."""
    every = contests(results.points)
    rivalled = [group for group in every if len(group.points) > 1]
    by_kind = _across_query_kinds(every)
    tables = [
        _points_table("by-family", "Methods by family",
                      "Each family at the size that most families share.", across_families(every)),
        _matrix("time-by-query-kind", "Query time by query kind",
                "Mean time of a distance query in µs: the median over seeds.", by_kind,
                lambda point: point.median("distance_us_mean")),
        _matrix("stretch-by-query-kind", "Stretch by query kind",
                f"The worst stretch of any seed, over all pairs. {EQUAL_COUNTS}", by_kind,
                partial(_worst, column="stretch_max"), at_equal_counts),
        *(_matrix(f"{pair}-stretch-by-query-kind", f"Stretch of {pair} pairs by query kind",
                  f"The worst stretch of any seed, over {pair} pairs. {EQUAL_COUNTS}", by_kind,
                  partial(_worst, column=f"{pair}_stretch_max"), at_equal_counts)
          for pair in PAIRS if any(run.is_split for run in results.runs)),
        _taut_paths(across_families(every)),
        _cheapest(rivalled),
        _break_even(rivalled),
    ]
    return [table for table in tables if table.rows]


def all_points(results: Results) -> Table:
    return _points_table("points", "Every configuration", "", results.points)


def failed_runs(results: Results) -> Table:
    rows = [[*run.config.cells(), run.seed, run.status, run.text.get("message", ""),
             run.text.get("log", "")] for run in results.runs if run.status != "ok"]
    return Table("failed-runs", "Failed runs", "Every run whose status is not ok.",
                 CONFIG_COLUMNS + ["seed", "status", "message", "log"], rows, {"message": 8})


def as_stretch(value: Optional[float]) -> Optional[Stretch]:
    return None if value is None else Stretch(value)


def _worst(point: Point, column: str) -> Optional[Stretch]:
    return as_stretch(point.worst(column))


def setting_cells(setting: Setting) -> list[Any]:
    context = setting.context
    return [context.domains, context.query_kind, context.threads or None, setting.n, setting.h,
            setting.epsilon or None]


def _points_table(name: str, title: str, caption: str, points: Sequence[Point]) -> Table:
    rows = []
    for point in points:
        size = point.median("index_bytes")
        rows.append([
            *point.config.cells(), len({run.seed for run in point.completed}),
            point.median("build_s"), None if size is None else size / MEGABYTE,
            point.median("distance_us_mean"), point.median("path_us_mean"),
            as_stretch(point.median("stretch_mean")), as_stretch(point.worst("stretch_max")),
            point.status, max((run.queries for run in point.completed), default=0) or None])
    return Table(name, title, f"{caption} {MEDIANS}".strip(), POINT_COLUMNS, rows)


def _taut_paths(points: Sequence[Point]) -> Table:
    rows = [[*point.config.cells(), point.median("path_us_mean"), point.median("taut_us_mean"),
             as_stretch(point.median("stretch_mean")),
             as_stretch(point.median("taut_stretch_mean")),
             point.status, as_stretch(point.median("blocked_stretch_mean")),
             as_stretch(point.median("blocked_taut_stretch_mean"))]
            for point in points if point.median("taut_us_mean")]
    columns = ["raw_us", "taut_us", "raw_stretch", "taut_stretch", "status", "blocked_raw_stretch",
               "blocked_taut_stretch"]
    return Table("taut-paths", "Raw and taut paths",
                 "Mean time and stretch of a path before and after it is pulled taut: the medians "
                 "over seeds.", CONFIG_COLUMNS + columns, rows)


def across_families(groups: list[Group]) -> list[Point]:
    def shape(group: Group) -> tuple[Any, ...]:
        setting = group.setting
        return (setting.context.query_kind, setting.context.threads, *setting[1:])

    reach: Counter[tuple[Any, ...]] = Counter()
    for group in groups:
        reach[shape(group)] += len(group.points)
    chosen = [max(family, key=lambda group: (reach[shape(group)], shape(group)[0] == "uniform",
                                             group.setting))
              for family in group_by(groups, lambda group: group.setting.context.domains).values()]
    return [points[0] for group in chosen for points in group.by_method().values()]


def _across_query_kinds(groups: list[Group]) -> list[Group]:
    """For each family, the size with the most runs among those that have several query kinds."""
    sizes = group_by(groups, lambda group: group.setting._replace(
        context=group.setting.context._replace(query_kind="")))
    varied = [kinds for kinds in sizes.values() if len(kinds) > 1]
    families = group_by(varied, lambda kinds: kinds[0].setting.context.domains).values()
    return [group for family in families for group in max(
        family, key=lambda kinds: (sum(len(kind.points) for kind in kinds), kinds[0].setting))]


def _matrix(name: str, title: str, caption: str, groups: list[Group],
            measure: Callable[[Point], Optional[float]],
            comparable: Callable[[list[Point]], list[Point]] = list) -> Table:
    def cell(point: Point, part: Point) -> Any:
        value = measure(part)
        return value if point.status == "ok" else f"{show(value)} ({point.status})".strip()

    methods = sorted({method for group in groups for method in group.by_method()}, key=method_order)
    rows = []
    for group in groups:
        cells = {point.config.method: cell(point, part)
                 for point, part in zip(group.points, comparable(group.points))}
        rows.append(setting_cells(group.setting) + [cells.get(method) for method in methods])
    return Table(name, title, caption, SETTING_COLUMNS + methods, rows)


def _cheapest(groups: list[Group]) -> Table:
    rows = []
    for group in groups:
        if not (rivals := costs(group.points)):
            continue
        winners = [min(rivals, key=lambda cost: cost.total(count)).method for count in QUERY_COUNTS]
        order = "; ".join(f"{cost.method} from {math.ceil(start):,}"
                          for start, cost in reigns(rivals))
        field = ", ".join(method + ("" if point.status == "ok" else f" ({point.status})")
                          for method, (point,) in group.by_method().items())
        rows.append([*setting_cells(group.setting), *winners, order, field])
    columns = [f"best_for_{count}" for count in QUERY_COUNTS] + ["best_by_query_count", "among"]
    return Table(
        "cheapest", "The cheapest method in total",
        "The method with the least build time plus distance-query time for so many queries, from "
        "medians over seeds. Only the methods in the last column ran, and one with a failed run "
        "cannot win. Stretch is not weighed: from a pocket, the paper's oracle may far exceed 1+ε.",
        SETTING_COLUMNS + columns, rows, {"best_by_query_count": 4.5, "among": 4.5})


def _break_even(groups: list[Group]) -> Table:
    rows = []
    for group in groups:
        if len(rivals := costs(group.points)) < 2:
            continue
        quickest = min(rivals)
        counts = {cost.method: cost.pays_after(quickest) for cost in rivals if cost != quickest}
        cells = {method: math.ceil(count) if count < math.inf else "never"
                 for method, count in counts.items()}
        failed = {point.config.method: point.status for point in group.points
                  if point.status != "ok"}
        rows.append((setting_cells(group.setting) + [quickest.method], {**cells, **failed}))
    methods = sorted({method for _, cells in rows for method in cells}, key=method_order)
    return Table(
        "break-even", "Queries until an index pays for its build",
        "The number of distance queries after which each method has cost less in total than the "
        "one that builds quickest.", SETTING_COLUMNS + ["against"] + methods,
        [start + [cells.get(method) for method in methods] for start, cells in rows])

"""Tables of stretch, with visible and blocked pairs apart."""

import statistics
from typing import Any, Optional, Sequence

from plots.runs.results import (CONFIG_COLUMNS, PAIRS, Point, Results, Run, case_parts, group_by,
                                method_order)
from plots.runs.series import at_equal_counts, contests
from plots.tables.method_tables import SETTING_COLUMNS, across_families, as_stretch
from plots.tables.table import Stretch, Table

ABSENT = " The split into visible and blocked pairs is absent from these results."


def stretch_tables(results: Results) -> list[Table]:
    note = "" if any(run.is_split for run in results.runs) else ABSENT
    return [_by_pair(across_families(contests(results.points))), _guarantees(results.runs, note),
            _cases(results.runs, note)]


def _by_pair(points: Sequence[Point]) -> Table:
    rows = []
    for family in group_by(points, lambda point: point.config.context).values():
        for point in at_equal_counts(family):
            if point.config.epsilon and any(run.is_split for run in point.completed):
                rows.append([*point.config.cells(), *(cell for pair in PAIRS
                                                      for cell in _pair_cells(point, pair)),
                             as_stretch(_if_straight(point))])
    columns = [f"{pair}_{figure}" for pair in PAIRS
               for figure in ("pairs", "median", "mean", "max")]
    return Table("stretch-by-pair", "Stretch of visible and blocked pairs",
                 "A pair is visible if the segment between its ends is free. Medians over seeds, "
                 "but max is the worst of any seed. mean_if_straight is the mean over all pairs, "
                 "were every visible one answered straight. A family's query counts are equal.",
                 CONFIG_COLUMNS + columns + ["mean_if_straight"], rows)


def _pair_cells(point: Point, pair: str) -> list[Any]:
    return [round(point.median(f"{pair}_queries") or 0),
            *(as_stretch(point.median(f"{pair}_stretch_{figure}")) for figure in ("p50", "mean")),
            as_stretch(point.worst(f"{pair}_stretch_max"))]


def _if_straight(point: Point) -> Optional[float]:
    visible, blocked = (point.by_seed(f"{pair}_queries") for pair in PAIRS)
    means = [(visible.get(seed, 0) + blocked[seed] * mean) / (visible.get(seed, 0) + blocked[seed])
             for seed, mean in point.by_seed("blocked_stretch_mean").items() if blocked.get(seed)]
    return statistics.median(means) if means else None


def _guarantees(runs: list[Run], note: str) -> Table:
    measured = [run for run in runs if "stretch_max" in run.values]
    groups = group_by(measured, lambda run: (method_order(run.config.method), run.config.epsilon))
    columns = {"stretch_max": "stretch_max", "outside_pockets": "stretch_max_outside_pockets",
               "certified": "certified_stretch_max"}
    if not note:
        columns |= {"visible": "visible_stretch_max", "blocked": "blocked_stretch_max",
                    "blocked_outside_pockets": "blocked_stretch_max_outside_pockets"}
    rows = []
    for _, members in sorted(groups.items()):
        point = Point(members[0].config, members)
        totals = (int(sum(run.values.get(column, 0) for run in members))
                  for column in ("queries", "violations"))
        rows.append([point.config.method, point.config.epsilon or None, len(members), *totals,
                     *(as_stretch(point.worst(column)) for column in columns.values())])
    return Table("guarantees", "Guarantees",
                 "The worst over every run of each method and ε. Hold a row to its guarantee, not "
                 f"to another row: their queries differ.{note}",
                 ["method", "epsilon", "runs", "queries", "violations", *columns], rows)


def _cases(runs: list[Run], note: str) -> Table:
    cases = [(run, pair, case.text["query_case"], figures) for run in runs for case in run.cases
             for pair, figures in case_parts(case)
             if run.config.epsilon and "stretch_max" in figures]
    groups = group_by(cases, lambda each: (method_order(each[0].config.method), each[2], each[1]))
    rows = []
    for ((_, method), name, pair), members in sorted(groups.items()):
        run, *_, worst = max(members, key=lambda each: (each[3]["stretch_max"] - 1)
                             / each[0].config.epsilon)
        stretch = worst["stretch_max"]
        rows.append([method, name, int(sum(each[3].get("queries", 0) for each in members)),
                     (stretch - 1) / run.config.epsilon, Stretch(stretch), *run.config.cells()[1:],
                     pair])
    return Table("query-cases", "Stretch by query case",
                 "Over every run, the one whose worst stretch uses most of ε; above 1 is past "
                 f"1+ε.{note}",
                 ["method", "query_case", "queries", "share_of_epsilon", "stretch_max",
                  *SETTING_COLUMNS, "pairs"], rows)

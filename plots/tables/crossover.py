"""From how many vertices an obstacle the paper's oracle beats each exact method."""

from typing import Sequence

from plots.runs.results import EXACT_METHODS, Point
from plots.runs.series import along
from plots.tables.table import Table, show

MEASURES = {"index_bytes": "space", "build_s": "build", "distance_us_mean": "query"}


def crossover_table(points: Sequence[Point]) -> Table:
    rows = []
    for group in along(points, "n"):
        methods = {method: {point.config.n: point for point in members if point.status == "ok"}
                   for method, members in group.by_method().items()}
        oracle, setting = methods.get("paper", {}), group.setting
        for rival in (method for method in methods if method in EXACT_METHODS):
            pairs = [(oracle[n], point) for n, point in methods[rival].items() if n in oracle]
            if len(pairs) > 1:
                rows.append([setting.context.domains, setting.context.query_kind,
                             setting.context.threads or None, setting.h, setting.epsilon, rival,
                             f"{_each(pairs[0][0])} to {_each(pairs[-1][0])}",
                             *(_wins_from(pairs, column) for column in MEASURES)])
    return Table("crossover", "Where the paper's oracle overtakes an exact method",
                 "The two measured values of n/h between which the oracle becomes the cheaper, and "
                 "stays so. Medians over seeds, where every run of both passed.",
                 ["family", "query_kind", "threads", "h", "epsilon", "against", "n/h measured",
                  *MEASURES.values()], rows)


def _each(point: Point) -> str:
    return show(point.config.n / point.config.h)


def _wins_from(pairs: Sequence[tuple[Point, Point]], column: str) -> str:
    losses = []
    for index, (oracle, rival) in enumerate(pairs):
        ours, theirs = oracle.median(column), rival.median(column)
        if ours is None or theirs is None:
            return ""
        if ours >= theirs:
            losses.append(index)
    if not losses:
        return "throughout"
    if losses[-1] == len(pairs) - 1:
        return f"not by {_each(pairs[-1][0])}"
    return f"{_each(pairs[losses[-1]][0])} to {_each(pairs[losses[-1] + 1][0])}"

"""Two folders of results, A and B, set side by side over the runs and races that both have."""

import math
import statistics
import sys
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

from plots.analysis.costs import on_front, size_and_time
from plots.analysis.fit import Estimate, mean_over_maps, mean_ratio
from plots.analysis.profiles import over_least
from plots.analysis.standings import LOSS, TIE, WIN, outcome
from plots.runs.race_rows import CALLS, DISTANCE
from plots.runs.results import (COMPLETED, CONFIG_COLUMNS, TIMES, Config, Results, Run, group_by,
                                method_order, read_runs)
from plots.runs.series import instances
from plots.runs.sheet import InputError
from plots.tables.standing_tables import FRONT, PROFILE_COLUMNS, TIES, profile_cells
from plots.tables.table import Table

MEASURES = ("build_s", "index_bytes", "distance_us_mean", "path_us_mean", "stretch_max",
            "taut_us_mean")
TABLES = ("ratios", "summary", "profiles", "fronts")
SIDES = "AB"

Pair = tuple[list[Run], list[Run]]  # One configuration and seed in A, and in B.


@dataclass
class Match:
    """One configuration in both folders."""

    config: Config
    pairs: list[Pair]

    def failures(self, side: int) -> int:
        return sum(any(run.status != "ok" for run in pair[side]) for pair in self.pairs)

    def ratios(self, column: str) -> list[float]:
        """B / A for each seed and count of queries. A wrong answer has a stretch, but no cost."""
        counted = COMPLETED if column == "stretch_max" else ("ok",)
        found: dict[bool, list[float]] = {True: [], False: []}
        for pair in self.pairs:
            a, b = ([run.values[column] for run in runs
                     if run.status in counted and 0 < run.values.get(column, 0) < math.inf]
                    for runs in pair)
            if a and b:
                found[bool(pair[0][0].race)].append(
                    statistics.geometric_mean(b) / statistics.geometric_mean(a))
        return found[column in TIMES] or found[column not in TIMES]

    def costs(self, column: str) -> Optional[tuple[float, float]]:
        """A's and B's, in any one unit; infinite for a side with a failure."""
        if self.failures(0) or self.failures(1):
            return math.inf if self.failures(0) else 1, math.inf if self.failures(1) else 1
        ratios = self.ratios(column)
        return (1, statistics.geometric_mean(ratios)) if ratios else None

    def outcome(self, column: str) -> str:
        """For A, or empty if the measure is lacking."""
        costs = self.costs(column)
        if costs and math.inf in costs:
            return WIN if costs[0] < costs[1] else LOSS if costs[0] > costs[1] else TIE
        return outcome(mean_ratio(self.ratios(column)), column) if costs else ""


Scope = tuple[list[Any], list[Match]]  # The cells under CONFIG_COLUMNS, and what they stand for.


def compare(folder_a: Path, folder_b: Path, as_csv: bool, only: Optional[str] = None) -> str:
    if only not in (None, *TABLES):
        raise InputError(f"--table {only}: the tables are {', '.join(TABLES)}")
    results = read_runs(folder_a), read_runs(folder_b)
    a, b = (group_by(each.runs, _identity) for each in results)
    pairs = [(a[key], b[key]) for key in a if key in b]
    if not pairs:
        is_mixed = {key[:-1] for key in a} & {key[:-1] for key in b}
        raise InputError(f"{folder_a} and {folder_b} have no run in common"
                         + "; a race's times do not compare with a sweep's" * bool(is_mixed))
    _say(f"{len(pairs):,} runs in both, {len(a) - len(pairs):,} only in A, "
         f"{len(b) - len(pairs):,} only in B")
    _note_differences(pairs)

    matches = [Match(*each) for each in group_by(pairs, lambda pair: pair[0][0].config).items()]
    groups = group_by(matches, lambda match: match.config.method)
    by_method = {method: groups[method] for method in sorted(groups, key=method_order)}
    makers: dict[str, Callable[[], Table]] = {
        "ratios": lambda: _ratios(matches, by_method), "summary": lambda: _summary(matches),
        "profiles": lambda: _profiles(matches), "fronts": lambda: _fronts(results)}
    if as_csv:
        return makers[only or "ratios"]().csv()
    tables = [makers[name]() for name in ([only] if only else TABLES)]
    return "\n".join(f"{textwrap.fill(table.caption, 100)}\n\n{table.text()}"
                     for table in tables if table.rows or only)


def _identity(run: Run) -> tuple[Config, str, Optional[float], bool]:
    return run.config, run.seed, run.values.get("queries"), bool(run.race)


def _say(message: str) -> None:
    print(message, file=sys.stderr)


def _note_differences(pairs: list[Pair]) -> None:
    for (a, *_), (b, *_) in pairs:
        if a.status != "ok" or b.status != "ok":
            config = a.config
            _say(f"{a.status} in A, {b.status} in B: {config.method} on {config.context}, "
                 f"n = {config.n}, h = {config.h}, ε = {config.epsilon or 'none'}, seed {a.seed}")
    for column, what in (("instance_hash", "instances"), ("machine_id", "machines")):
        count = sum(len({run.text.get(column) for run in a + b} - {None, ""}) > 1 for a, b in pairs)
        if count:
            _say(f"warning: {count:,} matching runs are on different {what}")


def _mean(matches: Sequence[Match], column: str) -> Optional[Estimate]:
    return mean_over_maps([(match.config.context.domains, mean_ratio(ratios))
                           for match in matches if (ratios := match.ratios(column))])


def _text(ratio: Optional[Estimate]) -> str:
    if ratio is None:
        return ""
    interval = "" if ratio.low is None else f" [{ratio.low:.3f}, {ratio.high:.3f}]"
    return f"{ratio.value:.3f}{interval}"


def _failures(matches: Sequence[Match]) -> list[int]:
    return [sum(match.failures(side) for match in matches) for side in (0, 1)]


def _measures(matches: Sequence[Match]) -> list[str]:
    """Those that have a ratio. If none has, one, so that the failures still have a row."""
    return [column for column in MEASURES
            if any(match.ratios(column) for match in matches)] or [DISTANCE]


def _ratios(matches: list[Match], by_method: dict[str, list[Match]]) -> Table:
    def runs(members: Sequence[Match], column: str) -> int:
        return sum(len(match.ratios(column)) for match in members)

    blanks = [None] * (len(CONFIG_COLUMNS) - 2)
    scopes: list[Scope] = [(match.config.cells(), [match]) for match in matches]
    scopes += [([method, "(all)", *blanks], members) for method, members in by_method.items()]
    failed = ["failed_a", "failed_b"]
    tidy = [[*cells, column, runs(members, column), *(_mean(members, column) or [None] * 3),
             *_failures(members)] for cells, members in scopes for column in _measures(members)]
    shown = _measures(matches)
    rows = [[*cells, max(runs(members, column) for column in MEASURES),
             *(_text(_mean(members, column)) for column in shown), *_failures(members)]
            for cells, members in scopes]
    return Table(
        "", "", "B / A: the geometric mean over matching runs, with a 95% interval. Below 1, B is "
        "lower. In (all), each map or family weighs alike, and the interval is over them.",
        CONFIG_COLUMNS + ["runs", *shown, *failed], rows,
        data=Table("", "", "", CONFIG_COLUMNS + ["measure", "runs", "ratio", "low", "high",
                                                 *failed], tidy))


def _fields(matches: Sequence[Match]) -> list[tuple[list[Any], list[Match]]]:
    """By method, ε and kind of query."""
    groups = group_by(matches,
                      lambda match: (match.config.entrant, match.config.context.query_kind))
    return [([entrant.method, entrant.epsilon or None, kind], groups[entrant, kind])
            for entrant, kind in sorted(groups, key=lambda key: (method_order(key[0].method), key))]


def _summary(matches: Sequence[Match]) -> Table:
    tidy, rows = [], []
    for cells, members in _fields(matches):
        for column in _measures(members):
            outcomes = [match.outcome(column) for match in members]
            mean = _mean(members, column)
            start = [*cells, column, len({match.config.context.domains for match in members})]
            end = [*map(outcomes.count, (LOSS, TIE, WIN)),
                   *(sum(match.failures(side) > 0 for match in members) for side in (0, 1))]
            tidy.append([*start, *(mean or [None] * 3), *end])
            rows.append([*start, _text(mean), *end])
    first = ["method", "epsilon", "query_kind", "measure", "maps", "ratio"]
    last = ["b_wins", "ties", "b_losses", "failed_a", "failed_b"]
    return Table(
        "", "", "B / A over the maps, and on how many instances B is lower, ties or is higher. "
        f"{TIES.replace('lead', 'ratio')} To fail a run is to lose there, and if both fail it is a "
        "tie. The mean is over the runs that both passed.",
        first + last, rows, data=Table("", "", "", [*first, "low", "high", *last], tidy))


def _profiles(matches: Sequence[Match]) -> Table:
    rows = []
    for cells, members in _fields(matches):
        for call, column in CALLS.items():
            factors = [over_least(costs) for match in members if (costs := match.costs(column))]
            rows += [[*cells, call, side, *profile_cells(each)]
                     for side, each in zip(SIDES, zip(*factors))]
    return Table("", "", "Performance profiles: the share of the instances on which a side takes "
                 "at most so many times as long as the quicker. One that failed is within no "
                 "factor.", ["method", "epsilon", "query_kind", "call", "side", *PROFILE_COLUMNS],
                 rows)


def _fronts(results: Sequence[Results]) -> Table:
    a, b = ({group.setting: group.points for group in instances(each.points)} for each in results)
    rows = []
    for setting in (setting for setting in a if setting in b):
        sides = a[setting], b[setting]
        own = [is_on for points in sides for is_on in on_front(points, DISTANCE)]
        both = [(side, point) for side, points in zip(SIDES, sides) for point in points]
        joint = on_front([point for _, point in both], DISTANCE)
        rows += [[*point.config.cells(), side, *(size_and_time(point, DISTANCE) or [None] * 2),
                  int(is_on), int(is_on_joint), point.status]
                 for (side, point), is_on, is_on_joint in zip(both, own, joint)]
    columns = CONFIG_COLUMNS + ["side", "index_mb", "distance_us", "on_own_front", "on_joint_front",
                                "status"]
    return Table("", "", "Each side's front of time against memory, over every ε and variant that "
                 f"it ran, and those that failed. {FRONT} The joint front is that of both sides.",
                 columns, [row for row in rows if row[-3] or row[-1] != "ok"],
                 data=Table("", "", "", columns, rows))

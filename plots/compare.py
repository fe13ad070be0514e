"""Ratios between two sweeps, over the runs that both have."""

import statistics
import sys
from pathlib import Path
from typing import Any, Iterator, Optional, Sequence

from plots.analysis.fit import Estimate, mean_ratio
from plots.runs.results import (COMPLETED, CONFIG_COLUMNS, Config, Run, group_by, method_order,
                                read_runs)
from plots.runs.sheet import InputError
from plots.tables.table import Table

MEASURES = ("build_s", "index_bytes", "distance_us_mean", "path_us_mean", "stretch_max")
HEADING = "B / A: the geometric mean over matching runs, with a 95% interval. Below 1, B is lower."

Pair = tuple[list[Run], list[Run]]  # One configuration and seed in A, and in B.


def compare(folder_a: Path, folder_b: Path, as_csv: bool) -> str:
    a, b = (group_by(read_runs(folder).runs, _identity) for folder in (folder_a, folder_b))
    pairs = [(a[key], b[key]) for key in a if key in b]
    if not pairs:
        raise InputError(f"{folder_a} and {folder_b} have no run in common")
    _say(f"{len(pairs):,} runs in both, {len(a) - len(pairs):,} only in A, "
         f"{len(b) - len(pairs):,} only in B")
    _note_differences(pairs)

    by_method = group_by(pairs, lambda pair: pair[0][0].config.method)
    blanks = [None] * (len(CONFIG_COLUMNS) - 2)
    scopes = [(config.cells(), members)
              for config, members in group_by(pairs, lambda pair: pair[0][0].config).items()]
    scopes += [([method, "(all)", *blanks], by_method[method])
               for method in sorted(by_method, key=method_order)]
    return _tidy(scopes).csv() if as_csv else f"{HEADING}\n\n{_readable(scopes).text()}"


def _identity(run: Run) -> tuple[Config, str, Optional[float]]:
    return run.config, run.seed, run.values.get("queries")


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


def _ratios(pairs: Sequence[Pair], column: str) -> Iterator[float]:
    for pair in pairs:
        a, b = ([run.values[column] for run in runs
                 if run.status in COMPLETED and 0 < run.values.get(column, 0) < float("inf")]
                for runs in pair)
        if a and b:
            yield statistics.geometric_mean(b) / statistics.geometric_mean(a)


def _tidy(scopes: list[tuple[list[Any], list[Pair]]]) -> Table:
    rows = [[*cells, column, len(ratios), *mean_ratio(ratios)] for cells, pairs in scopes
            for column in MEASURES if (ratios := list(_ratios(pairs, column)))]
    return Table("", "", "", CONFIG_COLUMNS + ["measure", "runs", "ratio", "low", "high"], rows)


def _readable(scopes: list[tuple[list[Any], list[Pair]]]) -> Table:
    def text(ratio: Estimate) -> str:
        interval = "" if ratio.low is None else f" [{ratio.low:.3f}, {ratio.high:.3f}]"
        return f"{ratio.value:.3f}{interval}"

    rows = []
    for cells, pairs in scopes:
        samples = [list(_ratios(pairs, column)) for column in MEASURES]
        rows.append([*cells, max(map(len, samples)),
                     *(text(mean_ratio(ratios)) if ratios else "" for ratios in samples)])
    return Table("", "", "", CONFIG_COLUMNS + ["runs", *MEASURES], rows)

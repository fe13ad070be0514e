"""A sweep folder in memory: its runs, and the points that they form. An entrant of a race is a run.

A point is one configuration over its seeds. Runs that differ in anything but the seed and the
number of queries never share a point.
"""

import json
import math
import re
import statistics
import sys
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Callable, Hashable, Iterable, NamedTuple, Optional, TypeVar

from plots.runs.race_rows import DISTANCE, PATH, RACE_NUMBERS, REPEATED, entrant_rows, is_race
from plots.runs.sheet import MISSING, InputError, Row, read_sheet, read_text

METHODS = ("paper", "paper-literal", "fast", "clarkson", "visgraph", "tangent", "polyanya", "ehl",
           "chen")
EXACT_METHODS = ("visgraph", "tangent", "polyanya", "ehl", "chen")
COMPLETED = ("ok", "violation")
STATUSES = COMPLETED + ("timeout", "out_of_memory", "error")
REQUIRED = ("method", "family", "n", "h", "epsilon", "seed", "status")
SIZES = ("n", "h", "epsilon", "seed", "queries", "threads", "density", "jobs", "cell_asked")
COSTS = ("build_s", "index_bytes", "peak_rss_bytes", "distance_us_mean", "path_us_mean")
MISSES_A_LOOK_UP = "distance_cache_misses / lookups_mean"  # Worked out on reading.
COUNTS = ("distance_instructions", "distance_cache_misses", MISSES_A_LOOK_UP)
MEASURES = COSTS + (
    "stretch_mean", "stretch_p99", "stretch_max", "stretch_max_outside_pockets", "additive_max",
    "certified_stretch_max", "violations", "detour_mean", "sketch_vertices", "ell",
    "ell_printed_bound", "intervals", "intervals_per_vertex_max", "build_work",
    "candidates_mean", "hops_mean", "lookups_mean", "taut_us_mean", "taut_stretch_mean",
    "pocket_share", "stretch_p50", "blocked_taut_stretch_mean", "used_wavefront",
    *COUNTS,
)
TIMES = (DISTANCE, PATH, "path_us_mean", "taut_us_mean")  # Those that a race takes better.
PAIRS = ("visible", "blocked")  # Whether the segment between a query's ends is free.
SPLIT_MEASURES = tuple(f"{pair}_{figure}" for pair in PAIRS for figure in (
    "queries", "stretch_mean", "stretch_p50", "stretch_max", "stretch_max_outside_pockets",
    "additive_max"))
SEARCHES = "lookups_mean − hops_mean"  # A measure that is worked out on reading.
QUANTILES = ("stretch_min", "stretch_p25", "stretch_p50", "stretch_p75", "stretch_max")
LEAST_PASS_US = 1000
MEGABYTE = 1e6
USUAL_EPSILON = 0.1

Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)


def group_by(items: Iterable[Item], key: Callable[[Item], Key]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return dict(groups)


def plain_name(method: str) -> str:
    """A method's name without its variant: see _variant."""
    return method.partition(" (")[0]


def is_exact(method: str) -> bool:
    return plain_name(method) in EXACT_METHODS or bool(re.search(r" \(exact[,)]", method))


def method_order(method: str) -> tuple[tuple[int, str, int], str]:
    """A method's variants follow it, the shorter first, so that cell 4 is before cell 16."""
    plain = plain_name(method)
    rank = METHODS.index(plain) if plain in METHODS else len(METHODS)
    return (rank, plain, len(method)), method


class Context(NamedTuple):
    """All that sets runs apart, other than method, size, ε and seed."""

    family: str
    density: float  # 0 where there is none.
    query_kind: str
    threads: int

    @property
    def domains(self) -> str:
        return self.family + (f" (density {self.density:g})" if self.density else "")

    @property
    def queries(self) -> str:
        if self.query_kind.removeprefix(REPEATED) == "file":
            return self.query_kind.removesuffix("file") + "queries from files"
        return self.query_kind and f"{self.query_kind.strip()} queries"

    def __str__(self) -> str:
        parts = [self.domains, self.query_kind and f"{self.query_kind} queries",
                 f"{self.threads} build threads" if self.threads > 1 else ""]
        return ", ".join(filter(None, parts))


class Entrant(NamedTuple):
    method: str
    epsilon: float

    def __str__(self) -> str:
        return self.method + f" at ε = {self.epsilon:g}" * (self.epsilon > 0)


class Config(NamedTuple):
    context: Context
    h: int
    n: int
    epsilon: float  # 0 for a method that takes none.
    method: str

    @property
    def entrant(self) -> Entrant:
        return Entrant(self.method, self.epsilon)

    def cells(self) -> list[Any]:
        """The cells under CONFIG_COLUMNS."""
        context = self.context
        return [self.method, context.domains, context.query_kind, context.threads or None,
                self.n, self.h, self.epsilon or None]

    def order(self) -> tuple[Any, ...]:
        return (*self[:-1], method_order(self.method))


CONFIG_COLUMNS = ["method", "family", "query_kind", "threads", "n", "h", "epsilon"]


@dataclass
class Run:
    config: Config
    seed: str
    status: str
    values: dict[str, float]
    text: dict[str, str]
    structures: list[Row] = field(default_factory=list)
    cases: list[Row] = field(default_factory=list)

    @property
    def queries(self) -> int:
        return int(self.values.get("queries", 0))

    @property
    def race(self) -> str:
        """The same for the runs that were timed side by side, and empty for a sweep's."""
        return self.text.get("race", "") if "entrant" in self.text else ""

    @property
    def is_split(self) -> bool:
        """Whether it tells visible pairs from blocked ones. Older results do not."""
        return "blocked_queries" in self.values


def case_parts(case: Row) -> list[tuple[str, dict[str, float]]]:
    """A row of cases.csv as its visible and its blocked pairs, or as "all" if it is not split."""
    if "blocked_queries" not in case.numbers:
        return [("all", case.numbers)]
    return [(pair, {name.removeprefix(f"{pair}_"): value for name, value in case.numbers.items()
                    if name.startswith(f"{pair}_")}) for pair in PAIRS]


class Spread(NamedTuple):
    """The median over seeds, and the least and greatest."""

    median: float
    low: float
    high: float

    @staticmethod
    def of(values: Iterable[float]) -> "Spread":
        ordered = sorted(values)
        return Spread(statistics.median(ordered), ordered[0], ordered[-1])


@dataclass
class Point:
    config: Config
    runs: list[Run]

    @cached_property
    def completed(self) -> list[Run]:
        return [run for run in self.runs if run.status in COMPLETED]

    @property
    def passed(self) -> bool:
        return all(run.status == "ok" for run in self.runs)

    @property
    def is_raced(self) -> bool:
        return any(run.race for run in self.completed or self.runs)

    @cached_property
    def swept(self) -> "Point":
        return Point(self.config, [run for run in self.runs if not run.race])

    @cached_property
    def censors(self) -> list[str]:
        """The statuses of the runs that gave no measurement."""
        return sorted({run.status for run in self.runs} - set(COMPLETED))

    @property
    def status(self) -> str:
        """'ok', or what went wrong in how many of the runs."""
        groups = group_by(self.runs, lambda run: run.status)
        faults = [f"{status} {len(runs)}/{len(self.runs)}"
                  for status, runs in sorted(groups.items()) if status != "ok"]
        return ", ".join(faults) or "ok"

    def by_seed(self, column: str) -> dict[str, float]:
        """One finite value a seed: repeats of a seed are not independent evidence. Of those with
        different numbers of queries, the longest counts. A race's query times are preferred, and
        a sweep's other measures."""
        measured = [run for run in self.completed
                    if math.isfinite(run.values.get(column, math.nan))]
        measured = [run for run in measured if bool(run.race) == (column in TIMES)] or measured
        return {seed: statistics.fmean(run.values[column] for run in runs
                                       if run.queries == max(other.queries for other in runs))
                for seed, runs in group_by(measured, lambda run: run.seed).items()}

    def spread(self, column: str) -> Optional[Spread]:
        values = self.by_seed(column)
        return Spread.of(values.values()) if values else None

    def median(self, column: str) -> Optional[float]:
        spread = self.spread(column)
        return spread.median if spread else None

    def worst(self, column: str) -> Optional[float]:
        return max((run.values[column] for run in self.completed if column in run.values),
                   default=None)


@dataclass
class Results:
    folder: Path
    runs: list[Run]
    provenance: Any = None
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def points(self) -> list[Point]:
        groups = group_by(self.runs, lambda run: run.config)
        return [Point(config, groups[config]) for config in sorted(groups, key=Config.order)]

    def warn(self, message: str) -> None:
        self.warnings.append(message)
        print(f"warning: {message}", file=sys.stderr)


def read_runs(source: Path) -> Results:
    """Reads a sweep folder's results.csv and races.csv, or the file that `source` names."""
    paths = [source] if source.is_file() else [
        path for name in ("results.csv", "races.csv") if (path := source / name).exists()]
    paths = paths or [source / "results.csv"]
    rows = [row for path in paths
            for row in read_sheet(path, REQUIRED, SIZES + MEASURES + SPLIT_MEASURES + RACE_NUMBERS)]
    if not rows:
        raise InputError(f"{paths[-1]}: no runs under the header")
    rows = [row for row in rows if not is_race(row)] + entrant_rows(list(filter(is_race, rows)))
    runs = list(map(_run, rows))
    _place_sizeless(runs)
    runs.sort(key=lambda run: (run.config.order(), len(run.seed), run.seed))
    return Results(paths[0].parent, runs)


def _place_sizeless(runs: list[Run]) -> None:
    """A failed run may lack n or h. It still counts against its method, if one size fits."""
    for members in group_by(runs, lambda run: run.config.context).values():
        sizes = {(run.config.h, run.config.n) for run in members if {"n", "h"} <= run.values.keys()}
        for run in members:
            fitting = [(h, n) for h, n in sizes
                       if (h, n) == (run.values.get("h", h), run.values.get("n", n))]
            if len(fitting) == 1:
                run.config = run.config._replace(h=fitting[0][0], n=fitting[0][1])


def read_results(source: Path) -> Results:
    """Reads results.csv and whichever of the sweep's other files lie beside it."""
    results = read_runs(source)
    for runs in group_by(results.runs, lambda run: run.config.context.family).values():
        if len({run.config.context.density for run in runs}) == 1:  # It sets nothing apart.
            for run in runs:
                run.config = run.config._replace(context=run.config.context._replace(density=0))
    for run, row in _details(results, "structures.csv", "structure", ("build_s", "bytes")):
        run.structures.append(row)
    figures = tuple(prefix + figure for prefix in ("", "visible_", "blocked_")
                    for figure in ("queries", *QUANTILES))
    for run, row in _details(results, "cases.csv", "query_case", figures):
        run.cases.append(row)
    _keep_one_source_of_counts(results)
    for column, what in (("machine_id", "machines"), ("build_id", "builds")):
        count = len({run.text.get(column) for run in results.runs} - {None, ""})
        if count > 1:
            results.warn(f"these runs come from {count} {what}, so their times may not compare")
    if any(run.values.get("jobs", 1) > 1 for run in results.runs):
        results.warn("some runs were timed while others ran")
    timed = group_by((point for point in results.points if point.completed),
                     lambda point: point.config[:3])
    if mixed := sum(len({point.is_raced for point in points}) > 1 for points in timed.values()):
        results.warn(f"on {mixed:,} instances only some methods were raced, so a figure may set a "
                     "race's time beside a sweep's")
    if unsplit := sum("stretch_max" in run.values and not run.is_split and not run.race
                      for run in results.runs):
        results.warn(f"the split into visible and blocked pairs is absent from {unsplit:,} runs, "
                     "so their stretch is over all pairs, and cannot count against the paper")
    if brief := sum(0 < run.queries * run.values.get("distance_us_mean", 0) < LEAST_PASS_US
                    for point in results.points if not point.is_raced for run in point.completed
                    if run.queries == max(other.queries for other in point.completed)):
        results.warn(f"{brief:,} runs timed under 1 ms of queries in all: give quick methods more "
                     "queries for a steady mean")
    path = results.folder / "provenance.json"
    if path.exists():
        try:
            results.provenance = json.loads(read_text(path))
        except (ValueError, InputError, RecursionError) as error:
            results.warn(f"provenance.json is left out, as it does not parse: {error}")
    return results


def _keep_one_source_of_counts(results: Results) -> None:
    """The processor's counts and a simulator's do not compare."""
    sources = group_by((run for run in results.runs if run.values.keys() & set(COUNTS)),
                       lambda run: run.text.get("counts_source", ""))
    for source in sorted(sources, key=lambda source: (-len(sources[source]), source))[1:]:
        results.warn(f"the counts of {len(sources[source]):,} runs are left out, as they are from "
                     f"{source or 'an unnamed source'} and the others' are not")
        for run in sources[source]:
            run.values = {name: value for name, value in run.values.items() if name not in COUNTS}


def _run(row: Row) -> Run:
    status = row.text["status"].lower()
    if status not in STATUSES:
        row.refuse(f"status '{row.text['status']}' is none of {', '.join(STATUSES)}")
    if not row.text["method"]:
        row.refuse("method is empty")
    for column in SIZES + COSTS:
        if not 0 <= row.numbers.get(column, 0) < math.inf:
            row.refuse(f"{column} '{row.text[column]}' is negative or infinite")
    method = row.text["method"]
    takes_epsilon = method in METHODS and method not in EXACT_METHODS
    for column in ["n", "h"] + ["epsilon"] * takes_epsilon:
        if column not in row.numbers and status in COMPLETED:
            row.refuse(f"{column} is empty in a run of {method} that finished")
    context = Context(row.text["family"], row.numbers.get("density", 0),
                      row.text.get("query_kind", ""), _whole(row, "threads"))
    epsilon = 0 if method in EXACT_METHODS else row.numbers.get("epsilon", 0)
    config = Config(context, _whole(row, "h"), _whole(row, "n"), epsilon, _variant(row))
    # Seeds have 64 bits, more than a float holds.
    seed = row.text["seed"]
    if "seed" in row.numbers and not seed.isdigit():
        seed = str(_whole(row, "seed"))
    if "lookups_mean" in row.numbers and "hops_mean" in row.numbers:
        row.numbers[SEARCHES] = row.numbers["lookups_mean"] - row.numbers["hops_mean"]
    if "distance_cache_misses" in row.numbers and (look_ups := row.numbers.get("lookups_mean")):
        row.numbers[MISSES_A_LOOK_UP] = row.numbers["distance_cache_misses"] / look_ups
    for column in ("taut_us_mean", "path_us_mean"):
        if column in row.numbers:
            row.numbers.setdefault(PATH, row.numbers[column])
    return Run(config, seed, status, row.numbers, row.text)


def _variant(row: Row) -> str:
    """The method's name. At ε = 0, or with a setting that was asked for, it counts as another
    method. A setting is a column NAME_asked, or `memory`."""
    method = row.text["method"]
    parts = ["exact"] * (row.numbers.get("epsilon") == 0 and method not in EXACT_METHODS)
    for column, text in sorted(row.text.items()):
        name = column.removesuffix("_asked")
        is_setting = name != column or (name == "memory" and "memory_asked" not in row.text)
        if not is_setting or text.lower() in MISSING:
            continue
        if column in row.numbers:
            text = f"{row.numbers[column]:.15g}"
        elif name.startswith("memory") and text.isdecimal():
            name, text = "memory", f"{int(text) / MEGABYTE:.15g}MB"
        parts.append(text if name == "search" else f"{name} {text}")
    return f"{method} ({', '.join(parts)})" if parts else method


def _whole(row: Row, column: str) -> int:
    value = row.numbers.get(column, 0.0)
    if not value.is_integer():
        row.refuse(f"{column} '{row.text[column]}' is not a whole number")
    return int(value)


def _details(
    results: Results, name: str, label: str, numeric: tuple[str, ...]
) -> list[tuple[Run, Row]]:
    path = results.folder / name
    if not path.exists():
        return []
    runs = {run.text.get("run_id"): run for run in results.runs if not run.race}
    rows = read_sheet(path, ("run_id", label), numeric)
    pairs = [(runs[row.text["run_id"]], row) for row in rows if row.text["run_id"] in runs]
    if len(pairs) < len(rows):
        results.warn(f"{len(rows) - len(pairs)} rows of {name} match no run_id and are left out")
    return pairs

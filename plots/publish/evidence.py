"""The published results, and which of them each part of the docs reads."""

import csv
from functools import cached_property
from pathlib import Path

from plots.claims import Claims, judge
from plots.results import Config, Context, Point, Results, Run, read_results

ROOT = Path(__file__).resolve().parents[2]
USUAL_EPSILON = 0.1
# The size at which the study runs every family.
USUAL_H = 125
USUAL_N = 4000


def read_rows(path: str) -> list[dict[str, str]]:
    with (ROOT / path).open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def median(point: Point, column: str) -> float:
    value = point.median(column)
    if value is None:
        raise ValueError(f"{point.config} has no {column}: {point.status}")
    return value


class Evidence:
    def __init__(self) -> None:
        self.sweeps = {name: read_results(ROOT / "results" / name)
                       for name in ("study", "trial", "maps")}
        self.study = self.sweeps["study"].points
        self.on_trial = self.sweeps["trial"].points
        self.hull_maps = self.sweeps["maps"].points
        self.hull_map_pairs = [point for point in self.on_trial
                               if point.config.context.query_kind == "file"]
        self.maps = [point for point in self.side_by_side if "authors" not in point.config.method
                     and point.config.context.family != "city-100000"]

    @cached_property
    def claims(self) -> Claims:
        return judge(self.on_trial)

    @cached_property
    def side_by_side(self) -> list[Point]:
        """bench_side_by_side's rows as points. The authors' programs keep their own names."""
        runs = []
        for row in read_rows("results/benchmarks/side_by_side.csv"):
            method, _, number = row["method"].partition(":")
            epsilon = float(number) if method == "fast" else 0
            method += " (exact)" * (row["method"] == "fast:0")
            columns = {"build_s": "build_s", "index_mb": "index_bytes",
                       "distance_us": "distance_us_mean", "taut_path_us": "taut_us_mean",
                       "stretch_mean": "stretch_mean", "taut_stretch_mean": "taut_stretch_mean"}
            values = {name: float(row[column]) * (1e6 if column == "index_mb" else 1)
                      for column, name in columns.items() if row[column]}
            config = Config(Context(row["map"], 0, "file", 0), 0, 0, epsilon, method)
            runs.append(Run(config, "1", "ok", values, {}))
        return Results(ROOT / "results/benchmarks", runs).points

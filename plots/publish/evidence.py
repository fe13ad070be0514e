"""The published results, and which of them each part of the docs reads."""

import csv
from functools import cached_property
from pathlib import Path

from plots.charts.pictures import family_pictures
from plots.runs.results import COUNTS, Point, Run, group_by, read_results
from plots.verdicts.claims import Claims, judge

ROOT = Path(__file__).resolve().parents[2]
# The size at which the study runs every family.
USUAL_H = 125
USUAL_N = 4000
SWEEPS = ("study", "searches", "counts", "scenarios", "polygons", "maps", "races")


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
        self.sweeps = {name: read_results(ROOT / "results" / name) for name in SWEEPS}
        self.study = self.sweeps["study"].points
        self.counts = self.sweeps["counts"].points
        self.hull_maps = self.sweeps["maps"].points

    @cached_property
    def claims(self) -> Claims:
        """On the study, whose points are given the counts, and nothing else, of `counts`."""
        counted = {point.config: [
            Run(run.config, run.seed, run.status,
                {name: run.values[name] for name in COUNTS if name in run.values}, {})
            for run in point.runs] for point in self.counts}
        return judge([Point(point.config, point.runs + counted.get(point.config, []))
                      for point in self.study])

    @cached_property
    def search_claims(self) -> Claims:
        """On the build alone, with each of its searches forced."""
        every = judge(self.sweeps["searches"].points)
        return Claims(*([found for found in findings
                         if found.measure in ("build_work", "build_s") and found.tail]
                        for findings in (every.headline, every.every_series)))

    @cached_property
    def scopes(self) -> dict[str, list[Point]]:
        """The races, by maps, families or larger families, and by kind of query."""
        def scope(point: Point) -> str:
            context = point.config.context
            domains = ("maps" if context.family not in family_pictures() else
                       "families" if point.config.h <= USUAL_H else "larger")
            return "-".join([domains, *context.query_kind.split()])

        return group_by(self.sweeps["races"].points, scope)

"""The published results, and which of them each part of the docs reads."""

import csv
from functools import cached_property
from pathlib import Path

from plots.runs.results import Point, read_results
from plots.verdicts.claims import Claims, judge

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
                       for name in ("study", "scenarios", "polygons", "maps")}
        self.study = self.sweeps["study"].points
        self.maps = self.sweeps["scenarios"].points + self.sweeps["polygons"].points
        self.hull_maps = self.sweeps["maps"].points

    @cached_property
    def claims(self) -> Claims:
        return judge(self.study)

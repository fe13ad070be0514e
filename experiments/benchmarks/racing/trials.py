"""Races whose true ratio is known, on one map, to show whether `race` can be believed. Writes CSV.

With `--load busy`, two races run at once, each held to a core of its own, and a core that has no
race left spins. With `--load idle`, one runs at a time.
"""

import argparse
import csv
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Iterator, Optional

METHODS = ("ehl", "fast:0.1")
# For each method: how many races, and their two entrants. They start in the build's folder.
TRIALS = {"self": (10, "{}", "{}"),
          "slowed": (1, "./methods.so@{}", "benchmarks/slowed.so@{}"),
          "interface": (1, "{}", "./methods.so@{}")}
RULES = ("--seconds", "10", "--precision", "0.02")
KEPT = ("entrant", "call", "us", "ratio", "ratio_low", "ratio_high", "stopped", "heats", "builds",
        "race_s")

Trial = tuple[str, str, str]
Row = dict[str, str]


def race(given: argparse.Namespace, trial: Trial, core: Optional[int]) -> list[Row]:
    kind, *entrants = trial
    pinned = [] if core is None else ["taskset", "--cpu-list", str(core)]
    done = subprocess.run(
        [*pinned, "./pocketpath", "race", given.map.resolve(), given.queries.resolve(), *entrants,
         *RULES], cwd=given.build, capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return [{"trial": kind, **{column: row[column] for column in KEPT}}
            for row in csv.DictReader(done.stdout.splitlines()) if row["position"] == "2"]


def race_side_by_side(given: argparse.Namespace, trials: Iterator[Trial]) -> list[Row]:
    spinners: list[subprocess.Popen[bytes]] = []

    def work(core: int) -> list[Row]:
        rows = [row for trial in trials for row in race(given, trial, core)]
        spinners.append(subprocess.Popen(
            ["taskset", "--cpu-list", str(core), sys.executable, "-c", "while True: pass"]))
        return rows

    one, other = sorted(os.sched_getaffinity(0))[:2]
    try:
        with ThreadPoolExecutor(2) as pool:
            return [row for rows in pool.map(work, (one, other)) for row in rows]
    finally:
        for spinner in spinners:
            spinner.kill()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("build", "map", "queries"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--load", choices=("idle", "busy"), required=True)
    parser.add_argument("--commit", required=True, help="what the build is of, for the rows")
    given = parser.parse_args()
    trials = [(kind, first.format(method), second.format(method))
              for kind, (count, first, second) in TRIALS.items()
              for _ in range(count) for method in METHODS]
    rows = (race_side_by_side(given, iter(trials)) if given.load == "busy"
            else [row for trial in trials for row in race(given, trial, None)])
    writer = csv.DictWriter(sys.stdout, ["commit", "load", "map", *rows[0]], lineterminator="\n")
    writer.writeheader()
    writer.writerows({"commit": given.commit, "load": given.load, "map": given.map.stem, **row}
                     for row in rows)


if __name__ == "__main__":
    main()

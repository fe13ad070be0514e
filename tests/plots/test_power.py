"""The verdicts catch doctored runs, and leave honest ones alone."""

from pathlib import Path

import pytest
from honest import false_alarms
from synthetic import SIZES, read, sweep, write

from plots.runs.results import read_results
from plots.verdicts.claims import judge

STUDY = Path(__file__).resolve().parents[2] / "results/study/results.csv"
EACH = (32, 100, 320, 1000, 3200, 10_000)
DOCTORINGS = {
    "query time times n^0.18": ("distance_us_mean", lambda y, n, h, last: y * n**0.18),
    "a scan doubles the query": ("distance_us_mean", lambda y, n, h, last: y + last * n / 1e6),
    "8nh more bytes": ("index_bytes", lambda y, n, h, last: y + 8 * n * h),
    "n^2 in the build": ("build_s", lambda y, n, h, last: y + 8 * last * (n / 1e6) ** 2),
}


def findings(tmp_path, rows):
    return judge(read_results(write(tmp_path / "results.csv", rows)).points).headline


def along_n(source):
    if source == "made up":
        return sweep(h=(100,), each=EACH, noise=0.05, build_s=lambda n, h, e: 0.15 + 1e-7 * n,
                     index_bytes=lambda n, h, e: 9e6 + 20 * n)
    return [row for row in read(STUDY) if (row["method"], row["sweep"]) == ("paper", "vary-n")]


@pytest.mark.parametrize("source", ["made up", "study"])
@pytest.mark.parametrize("name", DOCTORINGS)
def test_a_hidden_cost_in_n_is_caught(tmp_path, source, name):
    column, doctor = DOCTORINGS[name]
    rows = along_n(source)

    def verdicts():
        return {found.verdict for found in findings(tmp_path, rows)
                if (found.measure, found.axis) == (column, "n")}

    assert verdicts() == {"consistent"}
    last = {row["seed"]: float(row[column]) for row in rows if int(row["n"]) == 1_000_000}
    for row in rows:
        row[column] = doctor(float(row[column]), int(row["n"]), int(row["h"]), last[row["seed"]])
    assert verdicts() == {"contradicted"}


@pytest.mark.parametrize("claim, axis, column", [
    ("Query is free of n", "n", "distance_us_mean"),
    ("Preprocessing is linear in n", "n", "build_s"),
    ("Query time, as printed", "h", "distance_us_mean")])
@pytest.mark.parametrize("share, exceeds", [(0.97, False), (1.03, True)])
def test_the_stated_power_is_where_the_verdict_turns(tmp_path, claim, axis, column, share, exceeds):
    rows = along_n("made up") if axis == "n" else sweep(h=SIZES, noise=0.1)

    def row():
        return next(found for found in findings(tmp_path, rows)
                    if (found.claim, found.axis, found.measure) == (claim, axis, column))

    factor = share * row().detectable_factor
    for each in rows:
        if axis == "h":
            each[column] *= factor ** (SIZES.index(each["h"]) / (len(SIZES) - 1))
        elif each["n"] == 1_000_000:
            each[column] *= factor
    assert row().exceeds == exceeds


def test_a_sketch_that_is_still_growing_is_no_cost_in_n(tmp_path):
    def sketch(n, h, e):
        return min(n, 300 * h)

    rows = sweep(h=(100,), each=EACH, sketch_vertices=sketch, distance_us_mean=sketch)
    assert findings(tmp_path, rows)[0].verdict == "consistent"


def test_our_search_of_a_patch_is_not_charged_to_the_paper(tmp_path):
    law = {"distance_us_mean": lambda n, h, e: (n / h) ** 0.075, "noise": 0}
    for share, verdict in ((0, "contradicted"), (1, "consistent")):
        rows = sweep(h=(100,), each=EACH, pocket_share=share, **law)
        assert findings(tmp_path, rows)[0].verdict == verdict


@pytest.mark.parametrize("seeds", [3, 5])
def test_honest_noisy_runs_are_seldom_contradicted(seeds):
    assert false_alarms(30, seeds, 0.15) <= 1

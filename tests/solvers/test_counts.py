import os
import shutil
import statistics

import pytest
from solver_support import EMPTY, ENTRIES, build_library, only_row, printed_rows

from tests.runner.sweep_support import (
    EMPTY_PLANE, SQUARE, TRIPS, Bench, read_rows, solver_table, sweep_table, table
)

COLUMNS = [f"{call}_{count}" for call in ("distance", "path")
           for count in ("instructions", "l1_misses", "cache_misses", "mispredictions")]
SIMULATED = {**os.environ, "POCKETPATH_COUNTS": "valgrind"}
needs_valgrind = pytest.mark.skipif(not shutil.which("valgrind"), reason="valgrind is absent")


@pytest.fixture
def measure(pocketpath, tmp_path):
    (tmp_path / "map.wkt").write_text(SQUARE)
    (tmp_path / "trips.csv").write_text(TRIPS)
    return lambda method, *options, env=SIMULATED, **keywords: pocketpath(
        "measure", "map.wkt", "trips.csv", "--counts", "--method", method, *options, cwd=tmp_path,
        env=env, **keywords
    )


@needs_valgrind
@pytest.mark.parametrize("ring_bytes, miss_share", [(3 << 19, 0), (5 << 19, 1)])
def test_known_work_is_counted_in_the_stated_caches(measure, tmp_path, ring_bytes, miss_share):
    (tmp_path / "map.wkt").write_text(EMPTY)
    library = build_library(ENTRIES / "counted_solver.c", tmp_path / "counted.so")
    done = measure(f"{library}@5000,{ring_bytes}")
    row = only_row(done)
    assert (row["counts_source"], done.stderr) == ("valgrind", "")
    for call, steps in ("distance", 5000), ("path", 10000):
        assert 5 * steps < float(row[f"{call}_instructions"]) < 25 * steps
        assert float(row[f"{call}_l1_misses"]) == pytest.approx(steps, rel=0.02)
        assert float(row[f"{call}_cache_misses"]) == pytest.approx(miss_share * steps, abs=100)
        assert float(row[f"{call}_mispredictions"]) == pytest.approx(steps / 2, rel=0.1)


@needs_valgrind
def test_counts_repeat_and_each_query_has_its_own(measure, tmp_path):
    first = only_row(measure("fast", "--per-query", "each.csv"))
    elsewhere = tmp_path / ("100%p" * 40)
    elsewhere.mkdir()
    second = only_row(measure("fast", "--per-query", "each.csv", "--threads", 1,
                              env={**SIMULATED, "TMPDIR": str(elsewhere), "PADDING": "x" * 1000}))
    assert [first[column] for column in COLUMNS] == [second[column] for column in COLUMNS]
    each = read_rows(tmp_path / "each.csv")
    for column in COLUMNS:
        assert statistics.mean(int(q[column]) for q in each) == pytest.approx(float(first[column]))
    blocked, inside, _ = (int(query["distance_instructions"]) for query in each)
    assert blocked > inside > 0


@needs_valgrind
def test_a_sweep_adds_counts_to_runs_that_lack_them(program, tmp_path):
    keys = dict(methods=["tangent", "sound"], per_query=True)
    bench = Bench(program, tmp_path, solver_table("sound"), sweep_table(EMPTY_PLANE, **keys),
                  env=SIMULATED)
    bench.run()
    ids = {row["run_id"] for row in bench.rows()}
    bench.write(solver_table("sound"), sweep_table(EMPTY_PLANE, counts=True, **keys))
    assert "counts come from valgrind" in bench.run().stderr
    rows = {row["method"]: row for row in bench.rows()}
    assert {row["run_id"] for row in bench.rows()} == ids
    assert (rows["sound"]["counts_source"], rows["sound"]["path_instructions"]) == ("none", "")
    assert rows["tangent"]["counts_source"] == "valgrind"
    each = bench.rows(f"queries/{rows['tangent']['run_id']}.csv")
    assert len(each) == 10 and all(int(query["path_instructions"]) > 0 for query in each)
    assert "0 to run" in bench.run().stderr


@needs_valgrind
def test_a_failed_count_keeps_the_times(program, measure, tmp_path):
    (tmp_path / "valgrind").write_text("#!/bin/sh\nkill -ILL $$\n")
    (tmp_path / "valgrind").chmod(0o755)
    broken = {**SIMULATED, "PATH": str(tmp_path)}
    bench = Bench(program, tmp_path, sweep_table(counts=True), env=broken)
    assert "1 without counts" in bench.run(status=1).stderr
    for row in bench.rows()[0], only_row(measure("tangent", env=broken, status=1)):
        assert (row["status"], row["counts_source"]) == ("ok", "failed")
        assert "AVX-512" in row["message"] and float(row["build_s"]) > 0
    bench.env = SIMULATED
    bench.run("--retry-failed")
    assert [(row["counts_source"], row["message"]) for row in bench.rows()] == [("valgrind", "")]


@needs_valgrind
def test_a_race_counts_each_entrant_in_its_regime(pocketpath, program, tmp_path):
    (tmp_path / "map.wkt").write_text(EMPTY)
    (tmp_path / "trips.csv").write_text(TRIPS)
    build_library(ENTRIES / "counted_solver.c", tmp_path / "counted.so")
    ring = 1 << 20  # A stream's warm-up goes round it, and that of three repeated queries does not.
    done = pocketpath("race", "map.wkt", "trips.csv", f"./counted.so@100,{ring}",
                      f"./counted.so@200,{ring}", "--counts", "--seconds", 0.05, cwd=tmp_path,
                      env=SIMULATED)
    rows = printed_rows(done)
    assert [float(row["l1_misses"]) for row in rows] == pytest.approx([100, 200, 200, 400], abs=20)
    assert all(float(row["cache_misses"]) < 20 for row in rows)

    arguments = dict(few=f"100,{ring}", bad="x", more=f"300,{ring}")
    solvers = [table("solver", name=name, library="counted.so", argument=argument)
               for name, argument in arguments.items()]
    race = table("race", entrants=["few", "bad", "more"], regime="repeat", seconds=0.05,
                 domains=["map.wkt"], query_files=["trips.csv"], counts=True)
    bench = Bench(program, tmp_path, *solvers, race, env=SIMULATED)
    bench.run(status=1)
    rows = bench.rows("races.csv")
    assert [row["counts_source"] for row in rows[::2]] == ["valgrind", "", "valgrind"]
    misses = [float(row["cache_misses"]) for row in rows if row["status"] == "ok"]
    assert misses == pytest.approx([100, 200, 300, 600], abs=20)


def test_the_lack_of_a_source_is_told_before_any_work(program, measure, tmp_path):
    bare = {**SIMULATED, "PATH": str(tmp_path)}
    (tmp_path / "map.wkt").unlink()
    assert "install the package valgrind" in measure("fast", env=bare, status=2).stderr
    bench = Bench(program, tmp_path, sweep_table(counts=True), env=bare)
    assert "install the package valgrind" in bench.run(status=2).stderr
    assert not list(bench.out.glob("runs/*"))
    unknown = measure("fast", env={**bare, "POCKETPATH_COUNTS": "papi"}, status=2)
    assert "perf_event or valgrind" in unknown.stderr

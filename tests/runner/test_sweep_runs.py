import json
import os
import pty
import re
import signal
import socket
import sys

import pytest
from sweep_support import (
    EMPTY_PLANE, HERE, Bench, is_alive, solver_table, sweep_table, table, wait_until
)


def test_rows_structures_cases_and_provenance(program, tmp_path):
    spec = sweep_table(methods=["tangent", "visgraph"], seeds=[1, 2])
    bench = Bench(program, tmp_path, solver_table("honest"), spec)
    assert "left]" in bench.run().stderr
    rows = bench.rows()
    assert [(row["status"], row["n"], row["h"]) for row in rows] == [("ok", "15", "3")] * 4
    for row in rows:
        parts = [s for s in bench.rows("structures.csv") if s["run_id"] == row["run_id"]]
        assert sum(int(part["bytes"]) for part in parts) == int(row["index_bytes"])
        cases = [c for c in bench.rows("cases.csv") if c["run_id"] == row["run_id"]]
        assert sum(int(case["queries"]) for case in cases) == 10

    provenance = bench.provenance()
    assert {i["hash"] for i in provenance["instances"]} == {row["instance_hash"] for row in rows}
    assert len(provenance["instances"]) == 2
    build = provenance["builds"][rows[0]["build_id"]]
    assert "-ffp-contract=off" in build["flags"] and "CGAL" in build["libraries"]
    assert provenance["machines"][rows[0]["machine_id"]]["cores"] == os.cpu_count()
    assert spec in provenance["specs"][0]["text"]
    published = json.dumps(provenance) + bench.results.read_text()
    for private in (tmp_path, HERE, sys.executable, f'"{socket.gethostname()}"'):
        assert str(private) not in published


def test_a_sweep_measures_the_generated_instance(pocketpath, program, tmp_path):
    bench = Bench(program, tmp_path, sweep_table())
    bench.run()
    pocketpath(
        *"generate --family field --obstacles 3 --vertices 15 --seed 1 --output d.wkt".split(),
        *"--queries 10 --query-kind uniform --queries-output q.csv".split(),
        cwd=tmp_path,
    )
    measured = pocketpath("measure", "d.wkt", "q.csv", "--method", "tangent", cwd=tmp_path)
    assert bench.rows()[0]["instance_hash"] in measured.stdout


def test_a_bar_on_a_terminal(program, tmp_path):
    bench = Bench(program, tmp_path, sweep_table(seeds=[1, 2]))
    screen, terminal = pty.openpty()
    bench.run(preexec_fn=lambda: os.dup2(terminal, 2))
    os.close(terminal)
    with open(screen, "rb", buffering=0) as file:
        shown = b""
        while b"2 ok" not in shown:
            shown += file.read(4096)
    assert re.search(rb"\[#{10}-{10}\] 1/2, [\d:]+ left", shown)


def test_failures_become_rows_and_the_sweep_goes_on(program, tmp_path):
    expected = dict(
        hog=("out_of_memory", "memory limit of 400 MB"),
        crash=("error", "signal 11"),
        babble=("error", "left the protocol"),
        boast=("violation", "the path measures"),
        detour=("violation", "breaks the guarantee"),
        shirk=("violation", "both endpoints are free"),
        trespass=("violation", "enters obstacle"),
        honest=("ok", ""),
    )
    bench = Bench(
        program,
        tmp_path,
        *map(solver_table, expected),
        sweep_table(EMPTY_PLANE, methods="crash babble boast detour shirk honest".split()),
        sweep_table(EMPTY_PLANE, methods=["hog"], memory_limit_mb=400),
        sweep_table(methods=["trespass"], query_kinds=["far"], h=[20]),
    )
    bench.run("--jobs", "2", status=1)
    rows = {row["method"]: row for row in bench.rows()}
    for mode, (status, cause) in expected.items():
        assert rows[mode]["status"] == status and cause in rows[mode]["message"]
        assert f"starting as {mode}" in (bench.out / rows[mode]["log"]).read_text()


def test_a_run_that_hangs_is_ended_with_all_its_processes(program, tmp_path):
    bench = Bench(program, tmp_path)
    hanging = tmp_path / "hanging"
    limit = 0.25
    while not hanging.exists():  # On a busy machine the limit may strike before the solver is up.
        limit *= 2
        spec = sweep_table(EMPTY_PLANE, methods=["hang"], time_limit_s=limit)
        bench.write(solver_table("hang"), spec)
        bench.run("--retry-failed", status=1)
        (row,) = bench.rows()
        assert row["status"] == "timeout" and f"time limit of {limit:g} s" in row["message"]
    assert "starting as hang" in (bench.out / row["log"]).read_text()
    wait_until(lambda: not any(map(is_alive, hanging.read_text().split())))


def test_a_suspended_run_starts_again(program, tmp_path):
    bench = Bench(program, tmp_path, solver_table("honest"),
                  sweep_table(EMPTY_PLANE, methods=["honest"]))
    sweep, _ = bench.start_and_hang(after=0)
    sweep.send_signal(signal.SIGSTOP)
    sweep.send_signal(signal.SIGCONT)
    assert sweep.wait(timeout=600) == 0
    assert [row["status"] for row in bench.rows()] == ["ok"] and bench.starts() == 2


def test_limits_on_our_own_methods(program, tmp_path):
    bench = Bench(
        program,
        tmp_path,
        sweep_table(methods=["visgraph"], h=[60], vertices_each=[16], memory_limit_mb=1),
        sweep_table(methods=["tangent"], h=[60], vertices_each=[16], time_limit_s=1e-9),
    )
    bench.run(status=1)
    assert {(row["method"], row["status"], row["ground_truth"]) for row in bench.rows()} == {
        ("visgraph", "out_of_memory", "ok"),
        ("tangent", "timeout", "ok"),
    }


def test_no_ground_truth_is_no_pass(program, tmp_path):
    (tmp_path / "a.wkt").write_text("POLYGON ((0 0, 4 0, 0 3, 0 0))")
    keys = dict(methods=["tangent"], domains=["a.wkt"])
    bench = Bench(program, tmp_path, sweep_table(keys, truth_time_limit_s=1e-9))
    bench.run(status=1)
    (row,) = bench.rows()
    assert (row["ground_truth"], row["stretch_max"]) == ("timeout", "")
    bench.write(sweep_table(keys))
    bench.run("--retry-failed")
    assert [(row["stretch_max"], row["message"]) for row in bench.rows()] == [("1", "")]


def test_a_solver_that_promises_nothing_is_only_measured(program, tmp_path):
    solver = solver_table("detour", guarantee="none")
    bench = Bench(program, tmp_path, solver, sweep_table(EMPTY_PLANE, methods=["detour"]))
    bench.run()
    assert float(bench.rows()[0]["stretch_max"]) > 1.1


def example_solver(path):
    return table("solver", name="example", command=[sys.executable, str(path)], guarantee="exact")


def test_the_example_solver(program, tmp_path):
    cases = HERE.parent / "data/polygons"
    names = ["sealed_room", "touching_walls", "courtyard_hole"]
    bench = Bench(
        program, tmp_path, example_solver(HERE.parent.parent / "examples/solver/solver.py"),
        sweep_table(methods=["example"], families=["lattice", "stars", "rooms", "city"], h=[4],
                    vertices_each=[7], query_kinds=["boundary"]),
        table("sweep", methods=["example"], domains=[f"{cases / name}.wkt" for name in names],
              query_files=[f"{cases / name}.queries.csv" for name in names]),
    )
    bench.run()
    assert [float(row["stretch_max"]) for row in bench.rows()] == pytest.approx([1] * 7)
    assert any(int(row["unreachable_queries"]) for row in bench.rows())


def test_a_solver_of_the_first_protocol_takes_only_convex_domains(program, tmp_path):
    bench = Bench(program, tmp_path, example_solver(HERE.parent / "data/released/solver.py"),
                  sweep_table(methods=["example"], families=["lattice", "stars"]))
    bench.run(status=1)
    rows = {row["family"]: row for row in bench.rows()}
    assert float(rows["lattice"]["stretch_max"]) == pytest.approx(1)
    assert rows["stars"]["status"] == "error" and "version 2" in rows["stars"]["message"]


@pytest.mark.parametrize("name", ["=1+1", "#1", 'a "b", $(c) 100%\n<d>'])
def test_names_stay_text(program, tmp_path, name):
    spec = sweep_table(EMPTY_PLANE, name=name, methods=[name])
    bench = Bench(program, tmp_path, solver_table("honest", name), spec)
    bench.run()
    (row,) = bench.rows()
    assert row["method"] == row["sweep"] == ("'" + name if name[0] == "=" else name)
    before = bench.results.read_bytes()
    (bench.out / "runs" / f"{row['run_id']}.json").unlink()
    bench.run()
    assert bench.results.read_bytes() == before and bench.starts() == 1


def test_a_notice_of_a_query_file_names_it_once(program, tmp_path):
    (tmp_path / "map.wkt").write_text("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))")
    (tmp_path / "trips.csv").write_text("sx,sy,tx,ty\n0.5,2,9,2\n")
    bench = Bench(program, tmp_path, *(
        table("sweep", methods=[method], domains=["map.wkt"], query_files=["trips.csv"], snap=1,
              seeds=[1, 2]) for method in ("tangent", "polyanya")))
    notice, = (line for line in bench.run("--dry-run").stderr.splitlines() if "snapped" in line)
    assert "trips.csv: snapped 1 endpoint" in notice

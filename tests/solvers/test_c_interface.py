import shutil

import pytest
from solver_support import EMPTY, ENTRIES, ROOT, build_library, only_row, printed_rows

from tests.runner.sweep_support import (
    EMPTY_PLANE, SQUARE, TRIPS, Bench, read_rows, sweep_table, table
)

SOURCE = ENTRIES / "scripted_solver.c"


@pytest.fixture(scope="module")
def scripted(tmp_path_factory):
    return build_library(SOURCE, tmp_path_factory.mktemp("a@b") / "scripted.so")


@pytest.fixture
def measure(pocketpath, tmp_path):
    (tmp_path / "map.wkt").write_text(EMPTY)
    (tmp_path / "trips.csv").write_text(TRIPS)
    return lambda library, *options, **keywords: pocketpath(
        "measure", "map.wkt", "trips.csv", "--method", library, *options, cwd=tmp_path, **keywords
    )


def solver(library, argument):
    return table("solver", name=argument, library=str(library), argument=argument,
                 guarantee="exact")


def test_the_example(program, measure, tmp_path):
    example = ROOT / "examples" / "c_solver"
    build_library(example / "solver.c", tmp_path / "solver.so")
    bench = Bench(program, tmp_path, (example / "spec.toml").read_text())
    bench.run()
    rows = [row for row in bench.rows() if row["method"] == "c-dijkstra"]
    assert len(rows) == 4 and all(float(row["stretch_max"]) == pytest.approx(1) for row in rows)

    (tmp_path / "map.wkt").write_text(SQUARE)
    row = only_row(measure("solver.so", "--per-query", "each.csv"))
    expected = dict(method="solver.so", family="map.wkt", n="4", status="ok", index_bytes="")
    assert expected.items() <= row.items()
    assert [query["length"] for query in read_rows(tmp_path / "each.csv")] == ["18", "", "0"]

    (tmp_path / "map.wkt").write_text("POLYGON ((0 -4, 8 -4, 4 0, 8 4, 0 4, 0 -4))")
    assert "only disjoint convex" in only_row(measure("solver.so", status=1))["message"]


@pytest.mark.parametrize("family", ["field", "caves"])
def test_a_built_in_method_is_the_same_through_the_interface(program, tmp_path, family):
    entered = table("solver", name="entered", library=str(program.with_name("methods.so")),
                    argument="fast")
    bench = Bench(program, tmp_path, entered, sweep_table(
        methods=["entered", "fast"], families=[family], vertices_each=None, h=[6], epsilon=[0.3],
        queries=64
    ))
    bench.run()
    columns = ("index_bytes", "stretch_mean", "stretch_max", "unreachable_queries")
    first, second = ([row[column] for column in columns] for row in bench.rows())
    assert first == second


def test_what_a_library_prints_is_kept_from_the_csv(measure, scripted):
    done = measure(scripted, "--epsilon", 0.25, "--threads", 3)
    row = only_row(done)
    assert (row["status"], row["epsilon"], row["index_bytes"]) == ("ok", "0.25", "64")
    assert "loaded,and,chatty\nepsilon 0.25, threads 3\n" in done.stderr


def test_each_failure_is_a_row_and_loses_no_other(program, scripted, tmp_path):
    expected = {
        "sound": ("ok", ""),
        "crash": ("error", "Segmentation fault"),
        "exit": ("error", "exited with status 0"),
        "refuse": ("error", "build failed: not today"),
        "status": ("error", "returned 7"),
        "no-vertices": ("error", "no vertices"),
        "endless": ("error", "must have from 2 to"),
        "no-length": ("violation", "given as nan"),
        "detour": ("violation", "breaks the guarantee"),
    }
    bench = Bench(
        program, tmp_path, *(solver(scripted, mode) for mode in [*expected, "hang"]),
        sweep_table(EMPTY_PLANE, methods=list(expected)),
        sweep_table(EMPTY_PLANE, methods=["hang"], time_limit_s=0.2),
    )
    bench.run(status=1)
    rows = {row["method"]: row for row in bench.rows()}
    assert rows.pop("hang")["status"] == "timeout"
    for mode, (status, message) in expected.items():
        assert rows[mode]["status"] == status and message in rows[mode]["message"], mode


def test_measure_outlives_its_library(measure, scripted, tmp_path):
    assert only_row(measure(f"{scripted}@crash", status=1))["status"] == "error"
    hung = measure(f"{scripted}@hang", "--time-limit", 0.2, status=1)
    assert only_row(hung)["status"] == "timeout"
    early = build_library(SOURCE, tmp_path / "early.so", "-DCRASH_ON_LOAD")
    assert "Segmentation fault" in only_row(measure(early, status=1))["message"]
    assert only_row(measure(f"{scripted}@detour", "--guarantee", "none"))["status"] == "ok"


def test_a_race_outlives_its_libraries(pocketpath, scripted, tmp_path):
    (tmp_path / "map.wkt").write_text(EMPTY)
    (tmp_path / "trips.csv").write_text(TRIPS)
    modes = dict(sound="ok", crash="error", exit="error", status="error", detour="violation")

    def race(*entrants):
        return printed_rows(pocketpath("race", "map.wkt", "trips.csv", *entrants, "--seconds", 0.05,
                                       "--regime", "repeat", cwd=tmp_path, status=1))

    rows = race("tangent", *(f"{scripted}@{mode}" for mode in modes))
    assert [row["status"] for row in rows[::2]] == ["ok", *modes.values()]
    assert float(rows[2]["ratio"]) > 0 and rows[2]["index_bytes"] == "64"
    rows = race(f"{scripted}@hang", f"{scripted}@hang", "--timeout", 0.2)
    assert {row["status"] for row in rows} == {"timeout"}


def test_a_library_that_cannot_be_entered(measure, program, tmp_path):
    (tmp_path / "text.so").write_text("not a library")
    build_library(SOURCE, tmp_path / "newer.so", "-DVERSION=2")
    build_library(SOURCE, tmp_path / "partial.so", "-DNO_PATH")
    (tmp_path / "other.c").write_text("int other;\n")
    build_library(tmp_path / "other.c", tmp_path / "other.so")
    for name, cause in {
        "absent.so": "no such file",
        "text.so": "cannot be loaded",
        "newer.so": "for version 2 of pocketpath/solver.h, but this program has version 1",
        "partial.so": "does not export pocketpath_solver_path",
        "other.so": "exports neither",
    }.items():
        done = measure(name, status=2)
        assert done.stdout == "" and name in done.stderr and cause in done.stderr
        bench = Bench(program, tmp_path, solver(name, "x"), sweep_table(methods=["x"]))
        refusal = bench.run(status=2).stderr
        assert "spec.toml, line 3" in refusal and cause in refusal


@pytest.mark.parametrize("keys, cause", [
    (dict(), "needs 'command' or 'library'"),
    (dict(command=["true"], library="a.so"), "not both"),
    (dict(command=["true"], argument="a"), "only with 'library'"),
])
def test_a_table_is_of_one_kind(program, tmp_path, keys, cause):
    bench = Bench(program, tmp_path, table("solver", name="x", **keys), sweep_table())
    assert cause in bench.run(status=2).stderr


def test_a_changed_library_is_seen_on_resuming(program, scripted, tmp_path):
    shutil.copy(scripted, tmp_path / "own.so")
    sweep = sweep_table(EMPTY_PLANE, methods=["sound"])
    bench = Bench(program, tmp_path, solver(scripted, "sound"), sweep)
    bench.run()
    bench.write(solver("own.so", "sound"), sweep)
    assert "warning" not in bench.run().stderr
    build_library(SOURCE, tmp_path / "own.so", "-O0")
    assert "the rows of 'sound' come from another command, library" in bench.run().stderr

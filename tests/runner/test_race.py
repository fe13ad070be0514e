import csv
import shutil
import subprocess

import pytest
from sweep_support import (EMPTY_PLANE, HERE, SMALL, SQUARE, TRIPS, Bench, read_rows, solver_table,
                           sweep_table, table)

BRIEF = 0.01


def race_table(base=SMALL, **keys):
    usual = dict(methods=None, entrants=["tangent", "fast:0.2"], seconds=BRIEF)
    return table("race", **{**base, **usual, **keys})


def statuses(rows):
    return [row["status"] for row in rows if row["call"] == "path"]


@pytest.fixture(scope="module")
def fickle(tmp_path_factory):
    library = tmp_path_factory.mktemp("fickle") / "fickle.so"
    subprocess.run(["cc", "-O1", "-shared", "-fPIC", f"-I{HERE.parents[1] / 'include'}",
                    HERE / "fickle_solver.c", "-o", library, "-lm"], check=True)
    return library


@pytest.fixture
def race(pocketpath, tmp_path):
    (tmp_path / "square.wkt").write_text(SQUARE)
    (tmp_path / "empty.wkt").write_text("MULTIPOLYGON EMPTY\n")
    (tmp_path / "trips.csv").write_text(TRIPS)

    def run(*words, domain="square.wkt", status=0):
        time = [] if "--seconds" in words else ["--seconds", BRIEF]
        done = pocketpath("race", domain, "trips.csv", *words, *time, cwd=tmp_path, status=status)
        return list(csv.DictReader(done.stdout.splitlines(), strict=True)), done.stderr

    return run


def test_two_rows_for_each_entrant(race):
    entrants = ["ehl:cell=2", "fast:0.2", "fast:0.2", "tangent:0.5"]
    rows, told = race(*entrants)
    assert list(rows[0])[:8] == "entrant,call,us,ratio,ratio_low,ratio_high,index_bytes,build_s"\
        .split(",")
    assert [(row["entrant"], row["call"]) for row in rows] == [
        (entrant, call) for entrant in entrants for call in ("distance", "path")]
    assert [(row["epsilon"], row["cell_asked"]) for row in rows[::2]] == [
        ("", "2"), ("0.2", ""), ("0.2", ""), ("", "")]
    assert {rows[0][column] for column in ("ratio", "ratio_low", "ratio_high")} == {"1"}
    for first, row in zip(rows[:2] * 3, rows[2:]):
        assert float(row["ratio_low"]) < float(row["ratio"]) < float(row["ratio_high"])
        assert float(row["us"]) == pytest.approx(float(row["ratio"]) * float(first["us"]), 1e-4)
        assert (row["status"], row["violations"], row["queries"]) == ("ok", "0", "3")
    assert (rows[0]["regime"], rows[0]["distinct_queries"]) == ("stream", "131072")
    assert "3 queries are too few" in told and "warning" not in told


def test_a_stream_with_no_room_is_warned_of(race, tmp_path):
    (tmp_path / "trips.csv").write_text("0,0,0,0\n")
    rows, told = race("tangent", "visgraph", domain="empty.wkt")
    assert rows[0]["distinct_queries"] == "1" and "the caches may remember" in told


def test_repeats_are_of_the_file_alone(race, tmp_path):
    printed, told = race("tangent", "ehl", "--regime", "repeat", "--output", "rows.csv")
    assert printed == [] and "again and again" in told
    assert {(row["regime"], row["distinct_queries"]) for row in read_rows(tmp_path / "rows.csv")} \
        == {("repeat", "3")}


def test_the_map_is_read_as_in_other_commands(race, tmp_path):
    (tmp_path / "notch.wkt").write_text("POLYGON ((0 -4, 8 -4, 4 0, 8 4, 0 4, 0 -4))")
    assert "needs disjoint convex" in race("paper", "ehl", domain="notch.wkt", status=2)[1]
    assert race("paper", "ehl", "--repair", "hull", domain="notch.wkt")[0][0]["n"] == "4"


@pytest.mark.parametrize("words, cause", [
    ("fast", "from 2 to 64 entrants, not 1"),
    ("fast quick", "unknown method 'quick'"),
    ("ehl fast:", "epsilon must be a finite number"),
    ("ehl fast:nan", "epsilon must be a finite number"),
    ("ehl fast:-1", "entrant 'fast:-1'"),
    ("ehl fast:0.1:0.2", "epsilon is given twice"),
    ("ehl clarkson:0", "clarkson needs epsilon"),
    ("ehl fast:cell=1", "fast takes no cell"),
    ("ehl ehl:cell=0", "cell must be above 0"),
    ("ehl ehl:side=1", "unknown setting 'side'"),
    ("ehl ./absent.so", "absent.so"),
    ("ehl ehl --regime cold", "stream, repeat"),
    ("ehl ehl --seconds 0", "--seconds must be above 0"),
    ("ehl ehl --precision 2", "--precision is a share"),
    ("ehl ehl --output trips.csv", "trips.csv"),
])
def test_bad_usage(race, words, cause):
    rows, told = race(*words.split(), status=2)
    assert rows == [] and cause in told


@pytest.mark.parametrize("mode, status, cause", [
    ("crash", "error", "signal 11"),
    ("boast", "violation", "from "),
    ("stranger", "violation", "a made-up query"),
])
def test_a_library_that_fails_late_harms_no_other(race, fickle, mode, status, cause):
    rows, told = race("tangent", f"{fickle}@{mode}", f"{fickle}@honest", domain="empty.wkt",
                      status=1)
    assert statuses(rows) == ["ok", status, "ok"]
    assert cause in rows[2]["message"] and cause in told and "built,and,chatty" in told
    assert float(rows[4]["ratio"]) > 0 and bool(rows[2]["us"]) == (status == "violation")


def test_without_the_first_entrant_there_are_times_and_no_ratios(race, fickle):
    rows, _ = race(f"{fickle}@crash", "tangent", "visgraph", domain="empty.wkt", status=1)
    assert statuses(rows) == ["error", "ok", "ok"]
    assert all(float(row["us"]) > 0 and row["ratio"] == "" for row in rows[2:])


def test_a_hang_is_a_timeout(race, fickle):
    rows, _ = race(f"{fickle}@hang", f"{fickle}@hang", "--timeout", 0.3, domain="empty.wkt",
                   status=1)
    assert statuses(rows) == ["timeout", "timeout"]


def test_races_of_a_spec_resume(program, tmp_path):
    (tmp_path / "square.wkt").write_text(SQUARE)
    (tmp_path / "trips.csv").write_text(TRIPS)
    own = race_table({}, name="own", domains="square.wkt", query_files="trips.csv", regime="repeat")
    bench = Bench(program, tmp_path, sweep_table(), own, race_table(query_kinds="pocket"))
    bench.run()
    assert [row["method"] for row in bench.rows()] == ["tangent"]
    rows = bench.rows("races.csv")
    assert len(rows) == 8 and all(row["build_id"] and row["run_id"] for row in rows)
    assert {(row["sweep"], row["family"], row["query_kind"], row["regime"], row["ground_truth"])
            for row in rows} == {("own", "square.wkt", "file", "repeat", "ok"),
                                 ("race-2", "field", "pocket", "stream", "ok")}

    whole = (bench.out / "races.csv").read_text()
    (bench.out / "races.csv").write_text(whole[:-40])
    assert "3 done, 0 to run" in bench.run().stderr
    assert (bench.out / "races.csv").read_text() == whole
    shutil.rmtree(bench.out / "runs")  # As a folder is published.
    bench.write(own, race_table(query_kinds="pocket", entrants=["tangent:1", "fast:0.20"]),
                race_table(regime="repeat"))
    assert "2 done, 1 to run" in bench.run().stderr
    assert bench.rows("races.csv")[:8] == rows and len(bench.rows()) == 1


def test_a_users_column_stays_with_its_row_of_a_race(program, tmp_path):
    bench = Bench(program, tmp_path, race_table(regime="repeat"))
    bench.run()
    header, *lines = (bench.out / "races.csv").read_text().splitlines()
    noted = [f"{line},note {i}" for i, line in enumerate(lines)]
    saved = "\n".join([header + ",note", *reversed(noted)]) + "\n"
    (bench.out / "races.csv").write_text(saved)
    assert "1 done, 0 to run" in bench.run().stderr
    assert [row["note"] for row in bench.rows("races.csv")] == [f"note {i}" for i in range(4)]
    assert (bench.out / "races.csv.1.bak").read_text() == saved


def test_solvers_race_in_a_spec(program, tmp_path, fickle):
    library = table("solver", name="lib", library=str(fickle), argument="honest", guarantee="exact")
    bench = Bench(program, tmp_path, library, solver_table("crash"),
                  race_table(EMPTY_PLANE, entrants=["lib", "crash", "tangent"], regime="repeat"))
    assert "races.csv: 1 error" in bench.run(status=1).stderr
    rows = bench.rows("races.csv")
    assert statuses(rows) == ["ok", "error", "ok"] and float(rows[4]["ratio"]) > 0
    assert "starting as crash" in (bench.out / rows[2]["log"]).read_text()
    (tmp_path / "mended").touch()
    assert "warning" not in bench.run("--retry-failed").stderr
    assert statuses(bench.rows("races.csv")) == ["ok"] * 3


@pytest.mark.parametrize("keys, cause", [
    (dict(entrants=None), "line 1: this table needs 'entrants'"),
    (dict(entrants="fast"), "line 6: a race needs from 2"),
    (dict(entrants=["fast", "./mine.so"]), "line 6: give the library './mine.so' a [[solver]]"),
    (dict(entrants=["ehl", "paper:0.1"], families="caves"), "paper needs disjoint convex"),
    (dict(seconds=-1), "line 7: 'seconds' must be above 0"),
    (dict(regime="cold"), "line 8: unknown regime"),
    (dict(epsilon=0.1), "line 8: unknown key 'epsilon'"),
])
def test_bad_race_tables(program, tmp_path, keys, cause):
    assert cause in Bench(program, tmp_path, race_table(**keys)).run(status=2).stderr


def test_the_memory_limit_is_each_entrants(program, tmp_path):
    bench = Bench(program, tmp_path, solver_table("hog"), race_table(
        EMPTY_PLANE, entrants=["tangent", "hog"], regime="repeat", memory_limit_mb=400))
    bench.run(status=1)
    assert statuses(bench.rows("races.csv")) == ["ok", "out_of_memory"]

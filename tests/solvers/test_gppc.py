import os
import random

import pytest
from solver_support import ENTRIES, ROOT, build_library, only_row, printed_rows

from tests.runner.sweep_support import SQUARE, Bench, read_rows, sweep_table, table, wait_until

# Walls touch at (2, 2) and (4, 1), and the cell (6, 3) is sealed.
ROWS = ["...@...", "..@.@..", ".@....@", ".....@."]


def write_grid(folder, rows, pairs):
    width, height = len(rows[0]), len(rows)
    lines = ["type octile", f"height {height}", f"width {width}", "map", *rows, ""]
    (folder / "grid.map").write_text("\n".join(lines))
    (folder / "grid.scen").write_text("version 1\n" + "".join(
        f"0\tgrid.map\t{width}\t{height}\t{sx}\t{sy}\t{tx}\t{ty}\t0\n"
        for (sx, sy), (tx, ty) in pairs
    ))


def all_pairs(rows):
    free = [(x, y) for y, row in enumerate(rows) for x, cell in enumerate(row) if cell == "."]
    return [(s, t) for s in free for t in free]


@pytest.fixture(scope="module")
def strict(tmp_path_factory):
    return build_library(ENTRIES / "strict_entry.cpp", tmp_path_factory.mktemp("gppc") / "run")


@pytest.fixture(scope="module")
def ours(program, tmp_path_factory):
    folder = program.parent / "library"
    return build_library(
        ROOT / "examples" / "gppc" / "Entry.cpp", tmp_path_factory.mktemp("gppc") / "entry.so",
        f"-L{folder}", f"-Wl,-rpath,{folder}", "-lpocketpath"
    )


@pytest.fixture
def measure(pocketpath, tmp_path):
    write_grid(tmp_path, ROWS, all_pairs(ROWS))
    scratch = tmp_path / "scratch"
    scratch.mkdir()

    def run(entry, *options, files=("grid.map", "grid.scen"), fault="", status=0):
        done = pocketpath("measure", *files, "--method", entry, *options, cwd=tmp_path,
                          status=status,
                          env={**os.environ, "TMPDIR": str(scratch), "ENTRY_FAULT": fault})
        wait_until(lambda: not any(scratch.iterdir()))
        return done

    return run


def test_an_entry_is_called_as_in_the_competition(measure, strict, tmp_path):
    done = measure(strict, "--guarantee", "none")
    row = only_row(done)
    assert "\n".join(ROWS) in done.stderr
    assert (row["status"], row["preprocessed_bytes"]) == ("ok", "8")
    assert int(row["unreachable_queries"]) > 0 and float(row["stretch_max"]) > 1.4
    assert 1 << 20 <= int(row["index_bytes"]) < 2 << 20
    assert int(row["peak_rss_bytes"]) > 100 << 20
    assert not (tmp_path / "index_data").exists()


@pytest.mark.parametrize("seed", range(3))
def test_our_entry_is_exact_where_walls_touch(measure, ours, tmp_path, seed):
    draw = random.Random(seed)
    rows = ["".join(draw.choices(".@", [3, 1], k=9)) for _ in range(8)]
    write_grid(tmp_path, rows, all_pairs(rows))
    done = measure(ours)
    assert "as two walls touch there" in done.stderr
    assert float(only_row(done)["stretch_max"]) == pytest.approx(1, abs=1e-12)


@pytest.mark.parametrize("fault, status, message", [
    ("preprocess", "error", "the entry's preprocessing was killed by signal 6"),
    ("query", "error", "killed by signal 6"),
    ("never-done", "timeout", "time limit"),
    ("straight", "violation", "enters an obstacle"),
])
def test_a_failure_is_a_row_and_leaves_no_files(measure, strict, fault, status, message):
    limit = 0.5 if status == "timeout" else 600
    row = only_row(
        measure(strict, "--guarantee", "none", "--time-limit", limit, fault=fault, status=1)
    )
    assert row["status"] == status and message in row["message"]


def test_leaving_a_touching_point_on_the_wrong_side_is_a_violation(measure, strict, tmp_path):
    write_grid(tmp_path, ROWS, [((2, 2), (4, 3)), ((2, 2), (0, 0))])
    measure(strict, "--guarantee", "none", "--per-query", "each.csv", fault="straight", status=1)
    assert [bool(query["fault"]) for query in read_rows(tmp_path / "each.csv")] == [False, True]


@pytest.mark.parametrize("end, cause", [
    ("0.5,0", "0.5,0 is not the least corner of a free cell"),
    ("3,0", "3,0 is not the least corner of a free cell"),
    ("2,2", "2,2 is where two walls touch"),
])
def test_endpoints_that_the_rules_forbid_are_refused(measure, strict, tmp_path, end, cause):
    (tmp_path / "trips.csv").write_text(f"sx,sy,tx,ty\n0,0,-5,2.5\n0,0,{end}\n")
    done = measure(strict, files=("grid.map", "trips.csv"), status=2)
    assert f"in query 2 the endpoint {cause}" in done.stderr


def test_maps_that_are_no_grids_are_refused(measure, strict, tmp_path):
    files = ("map.wkt", "--from", "1,1", "--to", "1,0")
    (tmp_path / "map.wkt").write_text(SQUARE)
    assert "needs a grid" in measure(strict, files=files, status=2).stderr
    (tmp_path / "map.wkt").write_text("POLYGON ((0 0, 4 0, 0 4, 0 0))")
    assert "not on the lines" in measure(strict, "--walkable", files=files, status=2).stderr


def test_in_a_spec(program, ours, tmp_path):
    write_grid(tmp_path, ROWS, all_pairs(ROWS))
    entry = table("solver", name="entry", library=str(ours), guarantee="exact")
    bench = Bench(program, tmp_path, entry, sweep_table(methods=["entry"]))
    assert "entry on field: a GPPC entry needs grids" in bench.run(status=2).stderr
    bench.write(entry, table("sweep", methods=["entry"], domains=["grid.map"]))
    assert "as in a .scen file" in bench.run(status=2).stderr
    bench.write(entry, table("sweep", methods=["entry"], domains=["grid.map"],
                             query_files=["grid.scen"]))
    bench.run()
    assert [row["status"] for row in bench.rows()] == ["ok"]
    assert [row["structure"] for row in bench.rows("structures.csv")] == ["preprocessing", "heap"]


def test_in_a_race_twice(pocketpath, ours, strict, tmp_path):
    write_grid(tmp_path, ROWS, all_pairs(ROWS))
    done = pocketpath("race", "grid.map", "grid.scen", "tangent", ours, ours, f"{strict}:9",
                      "--seconds", 0.05, cwd=tmp_path)
    assert [row["status"] for row in printed_rows(done)] == ["ok"] * 8

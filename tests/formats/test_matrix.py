"""`matrix`, and `query` on several threads."""

import json
import math
import os
import random
import subprocess

import pytest
from command_files import DATA, rows, write

ROOM = DATA / "polygons" / "sealed_room.wkt"
BOX = "POLYGON ((3 -4, 5 -4, 5 9, 3 9, 3 -4))"
EXACT = ("--method", "fast", "--epsilon", 0)


@pytest.fixture
def box(tmp_path):
    return write(tmp_path / "box.wkt", BOX)


def test_pairs_come_source_by_source(pocketpath, box, tmp_path):
    points = write(tmp_path / "p.csv", "x,y\n0,0\n8,0\n4,0\n")
    assert pocketpath("matrix", box, points, *EXACT).stdout.splitlines() == [
        "source,target,status,length",
        *["0,0,ok,0", "0,1,ok,12", "0,2,inside,"],
        *["1,0,ok,12", "1,1,ok,0", "1,2,inside,"],
        *["2,0,inside,", "2,1,inside,", "2,2,inside,"],
    ]


def test_targets_have_their_own_file_and_ids_stay_text(pocketpath, tmp_path):
    sources = write(tmp_path / "s.csv", 'Y,ID,X,floor\n6,"=1+1, ""a""",-3,2\n6,,6,3\n')
    targets = write(tmp_path / "t.csv", "id;x;y\n007;-3;6,5\n-4;-3;8\n")
    found = rows(pocketpath("matrix", ROOM, sources, targets, "--method", "tangent"))
    assert [list(row.values()) for row in found] == [
        ['\'=1+1, "a"', "007", "ok", "0.5"],
        ['\'=1+1, "a"', "-4", "ok", "2"],
        ["1", "007", "unreachable", ""],
        ["1", "-4", "unreachable", ""],
    ]


@pytest.mark.parametrize(
    "text, names",
    [
        ("0,0\n8,0\n", ["0", "1"]),
        ("0 0 home\n8 0 work\n", ["home", "work"]),
        ("latitude,longitude\n0,0\n0,8\n", ["0", "1"]),
        ("Stops\n\nlon\tlat\tid\r\n0\t0\ta\r\n8\t0\tb\r\n", ["a", "b"]),
    ],
)
def test_points_as_people_write_them(pocketpath, box, tmp_path, text, names):
    found = rows(pocketpath("matrix", box, write(tmp_path / "p.csv", text), *EXACT))
    assert [found[1]["source"], found[1]["target"], found[1]["length"]] == [*names, "12"]


@pytest.mark.parametrize(
    "text, message",
    [
        ("x,y\n0,0\n1,north\n", "p.csv: line 3: y is 'north'"),
        ("x,y\n0,nan\n", "p.csv: line 2: a coordinate is not finite"),
        ("x,z\n0,0\n", "p.csv: line 1: the header has no column y"),
        ("sx,sy,tx,ty\n0,0,1,1\n", "p.csv: line 1: expected a header with x,y"),
        ("7,0.5,0\n9,8.5,0\n", "p.csv: 3 columns and no header are ambiguous"),
        ("0.5,0,1,1\n", "p.csv: 4 columns and no header are ambiguous"),
        ("", "p.csv: the file is empty"),
    ],
)
def test_bad_points_leave_the_old_output(pocketpath, box, tmp_path, text, message):
    points, output = write(tmp_path / "p.csv", text), write(tmp_path / "out.csv", "old")
    done = pocketpath("matrix", box, points, *EXACT, "--output", output, status=2)
    assert message in done.stderr
    assert output.read_text() == "old"
    assert {path.name for path in tmp_path.iterdir()} == {"box.wkt", "p.csv", "out.csv"}


def test_doubtful_points_get_a_warning(pocketpath, box, tmp_path):
    points = write(tmp_path / "p.csv", "id,x,y\na,1,1\na,8,2\nTotal,9,3\n")
    told = pocketpath("matrix", box, points, *EXACT).stderr
    assert "more than one point is named 'a'" in told
    assert "line 4: warning: the row has the label 'Total'" in told


def test_an_input_is_never_the_output(pocketpath, box, tmp_path):
    sources, targets = (write(tmp_path / name, "0,0\n") for name in ("s.csv", "t.csv"))
    for victim in (box, sources, targets):
        done = pocketpath("matrix", box, sources, targets, *EXACT, "--output", victim, status=2)
        assert "is an input" in done.stderr


def test_a_saved_index_in_degrees_gives_metres_and_snaps(pocketpath, tmp_path):
    ring = [[0.001, -0.001], [0.002, -0.001], [0.002, 0.001], [0.001, 0.001], [0.001, -0.001]]
    city = write(tmp_path / "c.geojson", json.dumps({"type": "Polygon", "coordinates": [ring]}))
    pocketpath("index", city, *EXACT, "--output", tmp_path / "c.ppi")
    points = write(tmp_path / "p.csv", "id,lat,lon\nstop,0,0\ndoor,0,0.001005\n")
    done = pocketpath("matrix", tmp_path / "c.ppi", points, "--snap", 1)
    assert float(rows(done)[1]["length"]) == pytest.approx(math.radians(0.001) * 6378137, rel=1e-5)
    assert "snapped 1 endpoint" in done.stderr and "point 'door'" in done.stderr
    far = write(tmp_path / "far.csv", "id,x,y\na,0,0\nb,500,0\nc,600,0\n")
    assert "far.csv: point 'b'" in pocketpath("matrix", city, far, *EXACT, status=2).stderr


@pytest.fixture
def city(pocketpath, tmp_path):
    pocketpath("generate", "--family", "city", "--obstacles", 30, "--output", tmp_path / "c.wkt",
               "--queries", 3000, "--queries-output", tmp_path / "q.csv")
    return tmp_path / "c.wkt", tmp_path / "q.csv"


def test_a_matrix_has_the_raw_lengths_of_query(pocketpath, city, tmp_path):
    domain, queries = city
    lines = random.Random(1).sample(queries.read_text().splitlines()[1:], 40)
    points = [",".join(line.split(",")[:2]) for line in lines]
    pairs = write(tmp_path / "pairs.csv", "".join(f"{s},{t}\n" for s in points for t in points))
    single = rows(pocketpath("query", domain, pairs, "--method", "fast", "--raw"))
    command = ["matrix", domain, write(tmp_path / "p.csv", "\n".join(points)), "--method", "fast"]
    done = pocketpath(*command)
    assert [row["length"] for row in rows(done)] == [row["length"] for row in single]
    assert pocketpath(*command, "--threads", 1).stdout == done.stdout


@pytest.mark.parametrize("form", ["csv", "geojson"])
def test_query_gives_the_same_bytes_on_any_threads(pocketpath, city, form):
    command = ["query", *city, "--method", "fast", "--format", form]
    one, *others = (pocketpath(*command, "--threads", count).stdout for count in (1, 2, 64))
    assert others == [one, one]
    assert len(json.loads(one)["features"] if form == "geojson" else one.splitlines()[1:]) == 3000


def test_a_killed_run_leaves_no_part_of_its_output(program, box, tmp_path):
    folder = tmp_path / "out"
    folder.mkdir()
    try:
        os.close(os.open(folder, os.O_WRONLY | os.O_TMPFILE))
    except OSError:
        pytest.skip("this file system has no files without a name")
    output = write(folder / "m.csv", "old")
    command = [program, "matrix", box, "/dev/stdin", "--method", "fast", "--output", output]
    with subprocess.Popen(command, stdin=subprocess.PIPE) as process:
        # More than a pipe holds, so the program is reading by now, with its draft open.
        process.stdin.write(b"0,0\n" * 500_000)
        process.stdin.flush()
        process.kill()
    assert [path.read_text() for path in folder.iterdir()] == ["old"]

"""Saved indexes: the same answers, old files, and damaged ones."""

import json
import resource
import signal
from pathlib import Path

import pytest

KEPT = Path(__file__).resolve().parent.parent / "data" / "indexes"
METHODS = ["paper", "paper-literal", "fast"]


@pytest.mark.parametrize("method", METHODS)
def test_an_index_gives_the_same_bytes_with_no_flags(pocketpath, tmp_path, method):
    ell = [(0, 0), (3, 0), (3, 1), (1, 1), (1, 2), (0, 2)]
    rings = [
        [[[2 + (x + 5 * i + j) / 1e4, 48 + (y + 4 * j) / 1e4] for x, y in ell]]
        for i in range(3)
        for j in range(3)
    ]
    domain, queries, index = tmp_path / "map.geojson", tmp_path / "q.csv", tmp_path / "no-suffix"
    domain.write_text(json.dumps({"type": "MultiPolygon", "coordinates": rings}))
    rows = [f"1.9999,{48 + k / 3e4},{2 + k / 2e4},48.00045\n" for k in range(40)]
    queries.write_text("".join(rows))
    flags = ["--method", method, "--epsilon", 0.3, "--repair", "hull"]
    pocketpath("index", domain, *flags, "--output", index)
    direct = pocketpath("query", domain, queries, *flags).stdout
    assert ",ok," in direct and ",inside," in direct
    assert pocketpath("query", index, queries).stdout == direct
    assert "0.3" in pocketpath("query", index, queries, "--epsilon", 0.1, status=2).stderr


@pytest.mark.parametrize("index", sorted(KEPT.glob("*.ppi")), ids=lambda path: path.name)
def test_a_file_of_each_version_still_gives_its_answers(pocketpath, index):
    answers = index.with_suffix(".answers.csv")  # Its first four columns are the queries.
    assert pocketpath("query", index, answers, "--raw").stdout == answers.read_text()


@pytest.mark.parametrize(
    "damage, cause",
    [
        (lambda whole: whole[:-1], "cut short"),
        (lambda whole: b"", "cut short"),
        (lambda whole: whole[:99] + bytes([whole[99] ^ 1]) + whole[100:], "checksum"),
        (lambda whole: whole[:8] + b"\5" + whole[9:], "version 5, newer"),
        (lambda whole: whole.replace(b"\r\n", b"\n"), "not a pocketpath index"),
    ],
)
def test_a_damaged_index_is_refused_with_the_cause(pocketpath, tmp_path, damage, cause):
    index = tmp_path / "damaged.ppi"
    index.write_bytes(damage((KEPT / "paper.ppi").read_bytes()))
    done = pocketpath("query", index, "--from", "0,0", "--to", "1,1", status=2)
    assert cause in done.stderr and "damaged.ppi" in done.stderr and done.stdout == ""


def test_a_failed_write_keeps_the_old_index(pocketpath, tmp_path):
    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    index = tmp_path / "old.ppi"
    index.write_text("old")
    command = ["index", KEPT / "domain.wkt", "--output", index, "--method"]
    assert "cannot write" in pocketpath(*command, "paper", status=1, preexec_fn=fill_disk).stderr
    assert "no saved form" in pocketpath(*command, "tangent", status=2).stderr
    assert index.read_text() == "old" and list(tmp_path.iterdir()) == [index]


@pytest.mark.parametrize("epsilon", [0, 0.1])
def test_an_index_of_a_grid_keeps_the_rule_for_touching_walls(pocketpath, tmp_path, epsilon):
    scenario, index = tmp_path / "grid.scen", tmp_path / "grid.ppi"
    rows = ["2\t2\t4\t1", "7\t4\t0\t0"]
    scenario.write_text("version 1\n" + "".join(f"0\tgrid.map\t8\t6\t{row}\t0\n" for row in rows))
    flags = ["--method", "fast", "--epsilon", epsilon]
    pocketpath("index", KEPT / "grid.map", *flags, "--output", index)
    direct = pocketpath("query", KEPT / "grid.map", scenario, *flags).stdout
    assert ",unreachable," in direct.splitlines()[2]  # The cell at 7, 4 is walled in.
    assert pocketpath("query", index, scenario).stdout == direct

import csv
import os

import pytest
from sweep_support import HERE, SQUARE, TRIPS, Bench, sweep_table, table

ROOT = HERE.parent.parent
OWN_MAP = dict(methods=["tangent"], domains=["square.wkt"])
OVERLAPPING = SQUARE + "POLYGON ((1 1, 20 1, 20 9, 1 1))\n"


@pytest.fixture
def bench(program, tmp_path):
    (tmp_path / "square.wkt").write_text(SQUARE)
    (tmp_path / "overlapping.wkt").write_text(OVERLAPPING)
    (tmp_path / "bowtie.wkt").write_text("POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))")
    (tmp_path / "trips.csv").write_text(TRIPS)
    return Bench(program, tmp_path)


def planned(done):
    return list(csv.DictReader(done.stdout.splitlines()))


@pytest.mark.parametrize(
    "spec, line, cause",
    [
        ("", 1, "no [[sweep]]"),
        ("[sweep]\nh = 3\n", 1, "[[sweep]]"),
        ("[[sweep]]\nh = [1,,]\n", 2, "pars"),
        (sweep_table(seed=[1]), 7, "unknown key 'seed'"),
        (sweep_table(methods=["tangnet"]), 2, "tangent"),
        (sweep_table(methods=None), 1, "needs 'methods'"),
        (sweep_table(families=["feld"]), 3, "field"),
        (sweep_table(query_kinds=["near"]), 7, "uniform"),
        (sweep_table(methods=["paper"], epsilon=[0.1, 0.6]), 7, "(0, 0.6)"),
        (sweep_table(epsilon=[-1]), 7, "above 0"),
        (sweep_table(epsilon=["0.1"]), 7, "finite number"),
        (sweep_table(vertices_each=None, n=[8]), 6, "vertices"),
        (sweep_table(n=[30]), 7, "not both"),
        (sweep_table(h=[2.5]), 4, "whole number"),
        (sweep_table(h=[-1]), 4, "whole number"),
        (sweep_table(h=[]), 4, "empty list"),
        (sweep_table(queries=0), 6, "from 1"),
        (sweep_table(density=[0.99]), 7, "density"),
        (sweep_table(families=["maze"], density=[0.2]), 7, "density"),
        (sweep_table(time_limit_s=0), 7, "above 0"),
        (sweep_table(repair="hull"), 7, "only with 'domains'"),
        (sweep_table(h=[*range(1, 2000)], seeds=[*range(2000)]), 1, "the limit is"),
        (sweep_table(OWN_MAP, domains=["gone.wkt"]), 3, "gone.wkt"),
        (sweep_table(OWN_MAP, domains=["bowtie.wkt"]), 3, 'repair = "valid"'),
        (sweep_table(OWN_MAP, methods=["paper"], domains=["overlapping.wkt"]), 3, "paper needs"),
        (sweep_table(methods=["paper"], families=["city"]), 3, "paper needs disjoint convex"),
        (sweep_table(methods=["paper"], epsilon=[0]), 7, "epsilon"),
        (sweep_table(families=["rooms"], vertices_each=[3]), 5, "at least 4"),
        (sweep_table(cell=[2]), 7, "takes a 'cell'"),
        (sweep_table(methods="tangent", search="wavefront"), 7, "takes a 'search'"),
        (sweep_table(methods="paper", search="quick"), 7, "dijkstra and wavefront"),
        (sweep_table(walkable=True), 7, "only with 'domains'"),
        (sweep_table(OWN_MAP, within="gone.wkt"), 4, "gone.wkt"),
        (sweep_table() + "a." * 40_000 + "a = 1", 7, "dotted parts"),
        (sweep_table() + "[" + "'=,'." * 40_000 + "a]", 7, "dotted parts"),
        ('x = """\\"\n""""\ny = {' + '"\\"#" . ' * 40_000 + "a = 1}", 3, "dotted parts"),
        (sweep_table(OWN_MAP, repair="glue"), 4, "hull"),
        (sweep_table(OWN_MAP, query_files=["square.wkt"]), 4, "square.wkt"),
        (sweep_table(OWN_MAP, query_files=["trips.csv"] * 2), 4, "one file for each"),
        (table("solver", name="x", command=["./gone"]), 3, "./gone"),
        (table("solver", name="tangent", command=["sh"]), 2, "already"),
    ],
    ids=lambda value: str(value)[-24:],
)
def test_a_bad_spec_gets_its_line_and_cause(bench, spec, line, cause):
    bench.write(spec)
    message = bench.run(status=2).stderr
    assert f"spec.toml, line {line}:" in message and cause in message
    assert not bench.out.exists()


def test_the_plan(bench):
    keys = dict(methods=["tangent", "clarkson"], epsilon=[0.1, 0.2], h=[3, 4, 5], seeds=[7, 2])
    again = sweep_table(name="again", vertices_each=None, n=15, density=0.3, seeds=7)
    bench.write(sweep_table(**keys), again)
    runs = planned(bench.run("--dry-run"))
    assert [run["seed"] for run in runs] == ["7"] * 9 + ["2"] * 9
    assert {run["epsilon"] for run in runs if run["method"] == "tangent"} == {""}
    assert {run["sweep"] for run in runs} == {"sweep-1"}
    sizes = [run["h"] for run in runs[:9]]
    assert sizes != sorted(sizes)
    assert not bench.out.exists()


def test_dots_in_text_and_numbers_are_no_keys(bench):
    bench.write("# " + "a." * 20 + "\n", sweep_table(name="a." * 20, epsilon=[0.5] * 20))
    assert len(planned(bench.run("--dry-run"))) == 1


def test_a_family_has_a_usual_size(bench):
    bench.write(sweep_table(families=["field", "city"], vertices_each=None))
    assert {run["n"] for run in planned(bench.run("--dry-run"))} == {"48", "18"}


def test_cell_sizes_are_runs_of_their_own(bench):
    bench.write(sweep_table(methods=["ehl", "tangent"], cell=[2, 4.5]), sweep_table(methods="ehl"))
    bench.run()
    rows = {(row["method"], row["cell_asked"]): row for row in bench.rows()}
    assert set(rows) == {("ehl", "2"), ("ehl", "4.5"), ("ehl", ""), ("tangent", "")}
    assert rows["ehl", "4.5"]["cell"] == "4.5"
    assert rows["tangent", ""]["run_id"] == "r1ff6bbf6018259a9"


def test_general_maps(bench):
    (bench.folder / "limits.wkt").write_text("POLYGON ((-5 -5, 12 -5, 12 4, -5 4, -5 -5))")
    (bench.folder / "grid.map").write_text("type octile\nheight 2\nwidth 3\nmap\n.@.\n@..\n")
    (bench.folder / "grid.scen").write_text(
        "version 1\n0\tgrid.map\t3\t2\t1\t1\t2\t0\t2\n0\tgrid.map\t3\t2\t1\t1\t0\t0\t0\n")
    trips = dict(OWN_MAP, query_files=["trips.csv"])
    bench.write(
        sweep_table(trips, name="walkable", walkable=True),
        sweep_table(trips, name="within", within="limits.wkt"),
        sweep_table(trips, name="mended", domains=["bowtie.wkt"], repair="valid"),
        sweep_table(OWN_MAP, name="grid", domains=["grid.map"], query_files=["grid.scen"]),
    )
    assert "repaired map" in bench.run().stderr
    counts = {row["sweep"]: (row["inside_queries"], row["unreachable_queries"])
              for row in bench.rows()}
    assert counts == dict(
        walkable=("3", "0"), within=("2", "0"), mended=("0", "0"), grid=("0", "1"))


def test_run_ids_never_change(bench):
    bench.write(sweep_table())
    assert [run["run_id"] for run in planned(bench.run("--dry-run"))] == ["r1ff6bbf6018259a9"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_spec_saved_on_windows(bench, encoding):
    bench.write(sweep_table(name="café"))
    clean = bench.run("--dry-run").stdout
    bench.spec.write_bytes(bench.spec.read_text().replace("\n", "\r\n").encode(encoding))
    assert bench.run("--dry-run").stdout == clean


def test_own_maps_from_another_folder(bench):
    maps = bench.folder / "maps"
    maps.mkdir()
    for name in ("square.wkt", "overlapping.wkt", "trips.csv"):
        (bench.folder / name).rename(maps / name)
    bench.write(
        sweep_table(OWN_MAP, query_files=["trips.csv"], seeds=[1, 2], per_query=True),
        sweep_table(OWN_MAP, domains=["overlapping.wkt"], repair="hull", queries=5),
    )
    assert "--data" in bench.run(status=2).stderr
    bench.run("--data", maps)
    rows = bench.rows()
    assert sorted((row["family"], row["h"], row["query_kind"], row["queries"]) for row in rows) == [
        ("overlapping.wkt", "1", "uniform", "5"),
        *[("square.wkt", "1", "file", "3")] * 2,
    ]
    first = next(row for row in rows if row["family"] == "square.wkt")
    assert [q["length"] for q in bench.rows(f"queries/{first['run_id']}.csv")] == ["18", "", "0"]

    bench.env = {**os.environ, "POCKETPATH_DATA": str(maps)}
    assert planned(bench.run("--dry-run")) == []
    (maps / "square.wkt").write_text(SQUARE.replace("8", "7"))
    assert len(planned(bench.run("--dry-run"))) == 2


def test_the_quick_spec_covers_eight_methods_and_a_general_family(pocketpath):
    runs = planned(pocketpath("sweep", ROOT / "experiments/quick.toml", "--dry-run"))
    assert len({run["method"] for run in runs} - {"ehl vs fast:0.1 vs fast:0"}) == 8
    assert "caves" in {run["family"] for run in runs}


def test_the_maps_spec(pocketpath, shared_maps):
    done = pocketpath("sweep", ROOT / "experiments/maps.toml", "--dry-run", "--data", shared_maps)
    assert len({(run["method"], run["family"]) for run in planned(done)}) == 8 * 3


def test_forced_searches_are_runs_of_their_own(bench):
    bench.write(sweep_table(methods=["paper", "tangent"], search=["dijkstra", "wavefront"]),
                sweep_table(methods="paper"))
    bench.run()
    assert sorted((row["method"], row["search_asked"], row["used_wavefront"], row["status"])
                  for row in bench.rows()) == [
        ("paper", "", "0", "ok"), ("paper", "dijkstra", "0", "ok"),
        ("paper", "wavefront", "1", "ok"), ("tangent", "", "", "ok")]

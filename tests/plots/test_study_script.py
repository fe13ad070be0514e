"""scripts/study and scripts/benchmarks, in a tree of its own with tiny specs."""

import hashlib
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from synthetic import read

ROOT = Path(__file__).resolve().parents[2]
MAP = "POLYGON ((0 0, 1 0, 0 1, 0 0))\n"
GENERATED = ("study", "searches", "counts")
TABLE = '[[sweep]]\nmethods = ["tangent"]\nqueries = 5\n'


@pytest.fixture
def study(program, tmp_path):
    for folder in ("scripts", "experiments", "data"):
        (tmp_path / folder).mkdir()
    for name in ("study", "benchmarks", "parts.sh", "common.sh", "packages.sh", "packages.txt"):
        shutil.copy(ROOT / "scripts" / name, tmp_path / "scripts")
    (tmp_path / "scripts/redraw").write_text("#!/bin/sh\necho redrawn\n")
    (tmp_path / "scripts/redraw").chmod(0o755)
    for name in GENERATED:
        (tmp_path / f"experiments/{name}.toml").write_text(TABLE + 'families = "field"\nh = 3\n')
    for name in ("scenarios", "polygons", "maps", "races"):
        (tmp_path / f"experiments/{name}.toml").write_text(TABLE + f'domains = ["{name}.wkt"]\n')
        with (tmp_path / "experiments/map_files.csv").open("a") as file:
            file.write(f"{name}.wkt,{hashlib.sha256(MAP.encode()).hexdigest()},prepared,,\n")

    def run(*words, status=0):
        done = subprocess.run(["scripts/study", "--data", "data", *words], cwd=tmp_path, text=True,
                              env=os.environ | {"POCKETPATH": str(program)}, capture_output=True)
        assert done.returncode == status, done.stderr
        return done

    return run


def test_it_publishes_the_parts_whose_maps_are_there(study, tmp_path):
    (tmp_path / "data/maps.wkt").write_text(MAP)
    done = study()
    assert done.stdout.endswith("redrawn\n") and "such as scenarios.wkt" in done.stderr
    assert {path.parent.name: [row["status"] for row in read(path)]
            for path in tmp_path.glob("results/*/results.csv")} == dict.fromkeys(
                [*GENERATED, "maps"], ["ok"])
    assert "lacks 1 of its files" in study("polygons", status=2).stderr


def test_it_refuses_another_map_or_program(study, tmp_path):
    (tmp_path / "data/maps.wkt").write_text(MAP.replace("1", "2"))
    assert "maps.wkt: its SHA-256" in study(status=2).stderr
    (tmp_path / "build/published").mkdir(parents=True)
    (tmp_path / "build/published/program.sha256").write_text("0  -\n")
    assert "another program" in study("study", status=2).stderr
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize("status", [0, 3])
def test_a_benchmark_replaces_its_results_only_if_it_ends_well(study, tmp_path, status):
    published = tmp_path / "results/benchmarks/reading.csv"
    bench = tmp_path / "built/benchmarks/bench_reading"
    for file, text in ((published, "old\n"), (bench, f"#!/bin/sh\necho new\nexit {status}\n")):
        file.parent.mkdir(parents=True)
        file.write_text(text)
    bench.chmod(0o755)
    done = subprocess.run(["scripts/benchmarks", "reading"], cwd=tmp_path, capture_output=True,
                          env=os.environ | {"POCKETPATH_BUILD": str(tmp_path / "built")})
    assert (done.returncode, published.read_text()) == (status, "old\n" if status else "new\n")


def test_every_map_of_a_spec_has_its_checksum():
    named = {name for part in ("scenarios", "polygons", "maps") for name in re.findall(
        r'"([\w-]+\.[a-z.]+)"', (ROOT / f"experiments/{part}.toml").read_text())}
    assert named == {row["file"] for row in read(ROOT / "experiments/map_files.csv")}


def test_the_study_holds_every_family(pocketpath):
    plan = pocketpath("sweep", ROOT / "experiments/study.toml", "--dry-run").stdout.splitlines()
    assert ({line.split(",")[1] for line in plan[1:]}
            == {path.stem for path in ROOT.glob("plots/families/*.svg")})

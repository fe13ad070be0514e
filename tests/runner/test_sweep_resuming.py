import csv
import json
import resource
import shutil
import signal

import pytest
from sweep_support import (
    EMPTY_PLANE, HERE, Bench, is_alive, solver_table, sweep_table, wait_until
)

TABLES = ("results.csv", "structures.csv", "cases.csv")


def seeds(count, mode="honest"):
    return solver_table(mode), sweep_table(EMPTY_PLANE, methods=[mode], seeds=[*range(count)])


def assert_each_once(bench, count):
    assert sorted(int(row["seed"]) for row in bench.rows()) == [*range(count)]
    for name in TABLES:
        assert len({row["run_id"] for row in bench.rows(name)}) == len(bench.rows(name)) == count


@pytest.fixture
def bench(program, tmp_path):
    return Bench(program, tmp_path, *seeds(3))


@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGINT, signal.SIGTERM])
def test_a_stopped_sweep_leaves_no_process_and_resumes(bench, stop):
    sweep, children = bench.start_and_hang(after=2)
    sweep.send_signal(stop)
    assert sweep.wait() == (-stop if stop == signal.SIGKILL else 128 + stop)
    wait_until(lambda: not any(map(is_alive, children)))
    before = bench.rows()
    assert len(before) == 2
    bench.run()
    assert bench.rows()[:2] == before and bench.starts() == 4
    assert_each_once(bench, 3)


def test_a_second_sweep_is_refused(bench):
    sweep, _ = bench.start_and_hang(after=1)
    try:
        assert "another sweep" in bench.run(status=2).stderr
        assert len(bench.run("--dry-run").stdout.splitlines()) == 1 + 2
    finally:
        sweep.terminate()
        sweep.wait()
    assert len(bench.rows()) == 1


# The last is well above a record's 3,000 bytes, which vary with the digits of its times, and well
# below the nine rows of results.csv.
@pytest.mark.parametrize("room", [0, 1000, 3600])
def test_a_full_disk(bench, room):
    bench.write(*seeds(9))
    full = bench.run(
        status=1, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    assert "cannot write" in full.stderr and "resumes" in full.stderr
    if bench.results.exists():
        assert {row["status"] for row in bench.rows()} <= {"ok"}
    bench.run()
    assert_each_once(bench, 9)
    assert bench.starts() == 9


def test_an_extended_spec_runs_only_what_is_new(bench):
    bench.run()
    before = bench.results.read_bytes()
    truths = {file: file.stat().st_mtime_ns for file in bench.out.glob("cache/*.truth")}
    bench.write(*seeds(4), sweep_table(EMPTY_PLANE, seeds=[0]))
    bench.run()
    assert bench.results.read_bytes().startswith(before)
    assert (len(bench.rows()), bench.starts()) == (5, 4)
    assert len(truths) == 3 and all(f.stat().st_mtime_ns == time for f, time in truths.items())


def test_a_folder_of_the_first_release_resumes_and_reports(program, pocketpath, tmp_path):
    folder = shutil.copytree(HERE.parent / "data/released", tmp_path / "released")
    spec = (folder / "spec.toml").read_text()
    bench = Bench(program, folder, spec, out="sweep")
    before, rows = bench.results.read_bytes(), bench.rows()
    assert "4 done, 0 to run" in bench.run().stderr
    assert bench.results.read_bytes() == before

    truths = {file: file.stat().st_mtime_ns for file in bench.out.glob("cache/*")}
    bench.write(spec.replace('"polyanya"', '"polyanya", "visgraph"'))
    bench.run()
    bench.run()
    *old, new = bench.rows()
    assert all(row.items() <= kept.items() for row, kept in zip(rows, old, strict=True))
    assert list(new)[:len(rows[0])] == list(rows[0]) and new["unreachable_queries"] == "0"
    assert truths == {file: file.stat().st_mtime_ns for file in bench.out.glob("cache/*")}
    assert not list(bench.out.glob("*.bak"))
    pocketpath("report", bench.out)


def test_a_damaged_cache_is_rebuilt(bench):
    bench.run()
    for file in (bench.out / "cache").iterdir():
        file.write_bytes(file.read_bytes()[1:])
    bench.write(sweep_table(EMPTY_PLANE, seeds=[0]))
    bench.run()
    assert bench.rows()[-1]["stretch_max"] == "1"


def test_failed_runs_are_redone_only_on_request(bench):
    bench.write(*seeds(2, "crash"))
    bench.run(status=1)
    (bench.folder / "mended").touch()
    bench.run(status=1)
    assert bench.starts() == 2
    bench.run("--retry-failed")
    bench.run("--retry-failed")
    assert bench.starts() == 4
    assert_each_once(bench, 2)


def test_torn_and_lost_files_are_restored(bench):
    bench.run()
    whole = {name: (bench.out / name).read_bytes() for name in TABLES}
    for cut in (1, 5, 60, 200):
        for name in TABLES:
            (bench.out / name).write_bytes(whole[name][: max(0, len(whole[name]) - cut)])
        bench.run()
        assert {name: (bench.out / name).read_bytes() for name in TABLES} == whole
    bench.results.unlink()
    bench.run()
    assert_each_once(bench, 3)
    assert bench.starts() == 3


@pytest.mark.parametrize("records", [True, False])
@pytest.mark.parametrize("separator, encoding", [(";", "utf-8-sig"), ("\t", "utf-16")])
def test_results_that_a_spreadsheet_saved(bench, records, separator, encoding):
    bench.run()
    before = bench.rows()
    with open(bench.results, "w", newline="", encoding=encoding) as file:
        writer = csv.writer(file, delimiter=separator)
        writer.writerows([["My results"], [], [*map(str.upper, before[0]), "Note"]])
        for row in before:
            cells = [v if k == "log" else v.replace(".", ",") for k, v in row.items()]
            writer.writerow([*cells, "seen, twice"])
    saved = bench.results.read_bytes()
    if not records:
        shutil.rmtree(bench.out / "runs")
    bench.write(*seeds(4))
    bench.run()
    for old, new in zip(before, bench.rows()):
        assert new.pop("note") == "seen, twice"
        assert float(new.pop("wall_s")) == float(old.pop("wall_s"))
        assert float(new["build_s"]) == float(old["build_s"]) and (not records or new == old)
    assert_each_once(bench, 4)
    assert bench.starts() == 4 and (bench.out / "results.csv.1.bak").read_bytes() == saved


@pytest.mark.parametrize(
    "old, new, cause",
    [(b"honest", b"caf\xe9", "UTF-8"), (b"honest", b"", "no method"), (b",64,", b",64 B,", "64 B")],
)
def test_spoiled_cells_are_restored_or_refused(bench, old, new, cause):
    bench.run()
    whole = bench.results.read_bytes()
    bench.results.write_bytes(whole.replace(old, new))
    bench.run()
    assert bench.results.read_bytes() == whole
    bench.results.write_bytes(whole.replace(old, new))
    shutil.rmtree(bench.out / "runs")
    assert cause in bench.run(status=2).stderr


def test_a_foreign_file_is_left_alone(bench):
    bench.out.mkdir()
    bench.results.write_text("name,mark\nann,7\n")
    assert "run_id" in bench.run(status=2).stderr
    assert bench.results.read_text() == "name,mark\nann,7\n"


@pytest.mark.parametrize("kind, field", [("build", "commit"), ("machine", "cpu")])
def test_a_mix_gets_a_warning(bench, kind, field):
    assert "warning:" not in bench.run().stderr
    shutil.rmtree(bench.out / "runs")
    provenance = bench.provenance()
    ((own, entry),) = provenance[kind + "s"].items()
    provenance[kind + "s"] = {"elsewhere": {**entry, field: "another"}}
    (bench.out / "provenance.json").write_text(json.dumps(provenance))
    bench.results.write_text(bench.results.read_text().replace(own, "elsewhere"))
    bench.write(*seeds(4))
    assert f"mixes 2 {kind}s, which differ in {field}" in bench.run().stderr
    assert len(bench.provenance()["warnings"]) == 1

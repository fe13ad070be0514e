"""A folder with a spec, for the tests of `sweep`."""

import csv
import json
import subprocess
import sys
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
SQUARE = "POLYGON ((0 -4, 8 -4, 8 4, 0 4, 0 -4))\n"
TRIPS = "sx,sy,tx,ty,distance\n-3,0,11,0,999\n1,1,20,0,999\n9,9,9,9,999\n"
SMALL = dict(methods=["tangent"], families=["field"], h=[3], vertices_each=[5], queries=10)
EMPTY_PLANE = {**SMALL, "h": [0]}


def table(header, **keys):
    lines = [f"{key} = {json.dumps(value)}\n" for key, value in keys.items() if value is not None]
    return f"[[{header}]]\n" + "".join(lines)


def sweep_table(base=SMALL, **keys):
    return table("sweep", **{**base, **keys})


def solver_table(mode, name=None, guarantee="exact"):
    command = [sys.executable, "-S", str(HERE / "scripted_solver.py"), mode]
    return table("solver", name=name or mode, command=command, guarantee=guarantee)


def read_rows(path):
    """Asserts that every row is whole."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file, strict=True))
    assert all(None not in row and None not in row.values() for row in rows)
    return rows


def wait_until(condition):
    deadline = time.monotonic() + 600  # Only so that a hang ends.
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)


def is_alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] not in "ZX"
    except OSError:
        return False


class Bench:
    def __init__(self, program, folder, *tables, out="out", env=None):
        self.folder = folder
        self.spec = folder / "spec.toml"
        self.out = folder / out
        self.results = self.out / "results.csv"
        self.command = [program, "sweep", self.spec, "--out", self.out]
        self.env = env
        self.write(*tables)

    def write(self, *tables):
        self.spec.write_text("".join(tables), encoding="utf-8")

    def run(self, *options, status=0, **keywords):
        done = subprocess.run(
            [*self.command, *options],
            capture_output=True, encoding="utf-8", timeout=600, env=self.env, **keywords
        )
        assert done.returncode == status, done.stderr
        return done

    def start_and_hang(self, after, *options):
        """Starts a sweep whose scripted solver hangs after so many runs.

        Returns the sweep, and the ids of the hanging run's processes.
        """
        (self.folder / "gate").write_text(str(after))
        sweep = subprocess.Popen([*self.command, *options], stderr=subprocess.DEVNULL, env=self.env)
        hanging = self.folder / "hanging"
        try:
            wait_until(lambda: hanging.exists() or sweep.poll() is not None)
            (self.folder / "gate").unlink()
            return sweep, [int(pid) for pid in hanging.read_text().split()]
        except BaseException:
            sweep.kill()
            raise

    def rows(self, name="results.csv"):
        return read_rows(self.out / name)

    def starts(self):
        return len((self.folder / "starts").read_text().split())

    def provenance(self):
        return json.loads((self.out / "provenance.json").read_text())

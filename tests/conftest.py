"""Fixtures for the command-line tests, which find the program in $POCKETPATH."""

import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def program():
    """The path of the program."""
    return Path(os.environ.get("POCKETPATH", ROOT / "build" / "pocketpath")).resolve()


@pytest.fixture(scope="session")
def pocketpath(program):
    """Runs the program, asserts its exit status (None takes any) and returns the finished process.

    Other keywords go to subprocess.run: pocketpath("check", "bad.wkt", status=2, cwd=tmp_path).
    """

    def run(*arguments, status=0, **keywords):
        keywords.setdefault("timeout", 600)
        done = subprocess.run(
            [program, *map(str, arguments)], capture_output=True, encoding="utf-8", **keywords
        )
        # Whether a build is slow enough to show its progress is up to the machine.
        done.stderr = re.sub(r"pocketpath: building, \d+ s: .*\n", "", done.stderr)
        assert status is None or done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def shared_maps():
    """The folder of large maps beside the checkout; skips the test where there is none."""
    folder = ROOT.parent / "shared" / "maps"
    if not folder.is_dir():
        pytest.skip("../shared/maps is absent")
    return folder

"""The scripts' check of versions, on systems made of mock commands."""

import shutil
import subprocess
from itertools import permutations
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"
REAL_TOOLS = "bash cut dirname env grep readlink realpath sed sort tail".split()
JAMMY = {"cmake": "3.22.1-1ubuntu1", "g++": "4:11.2.0-1ubuntu1", "libfmt-dev": "8.1.1+ds1-2"}
NOBLE = {"cmake": "3.28.3-1build7", "g++": "4:13.2.0-7ubuntu1", "libfmt-dev": "9.1.0+ds1-2",
         "libtbb-dev": "2021.11.0-2ubuntu2", "catch2": "(none)"}


def cases(versions: dict[str, str], otherwise: str) -> str:
    """Shell code that sets $version for the package in $package."""
    branches = "".join(f"'{name}') version='{version}';; " for name, version in versions.items())
    return f"case $package in {branches}*) version='{otherwise}';; esac"


def prepare(folder: Path, offered: dict[str, str] | None, installed: dict[str, str] | None = None,
            tools: dict[str, str] | None = None, **env: str) -> tuple[int, str, list[str]]:
    """Gives the status, the messages and what was installed. With nothing offered there is no apt.

    Packages that `offered` does not name are on offer in a late version.
    """
    mocks = {name: f"echo '{output}'" for name, output in (tools or {}).items()}
    if offered is not None:
        mocks |= {
            "sudo": 'exec "$@"',
            "apt-get": f'case "$*" in *install*) echo "$*" > "{folder}/installed";; esac',
            "apt-cache": f'package=$2; {cases(offered, "9999")}; echo "  Candidate: $version"',
            "dpkg-query": f'package=$3; {cases(installed or {}, "")}; '
                          '[ -n "$version" ] && echo "installed $version"',
        }
    mocks.setdefault("python3", "echo Python 3.12.3")
    for name, body in mocks.items():
        (folder / name).write_text(f"#!/bin/sh\n{body}\n")
        (folder / name).chmod(0o755)
    for name in REAL_TOOLS:
        (folder / name).symlink_to(shutil.which(name) or name)
    done = subprocess.run(
        ["bash", "-c", 'source "$0"; install_packages build test', SCRIPTS / "common.sh"],
        env={"PATH": str(folder), "POCKETPATH_PYTHON": "python3", **env},
        capture_output=True, text=True)
    log = folder / "installed"
    return done.returncode, done.stderr, log.read_text().split() if log.exists() else []


def test_a_system_that_offers_old_versions_gets_nothing_installed(tmp_path: Path) -> None:
    status, said, installed = prepare(tmp_path, JAMMY)
    assert (status, installed) == (1, [])
    assert "cmake 3.25 or later is needed, and the one on offer is 3.22.1" in said
    assert "g++ 12 or later" in said and "is 11.2.0" in said and "libfmt-dev 9 or later" in said


@pytest.mark.parametrize("has_apt", [False, True])
@pytest.mark.parametrize("tool, output, cause", [
    ("cmake", "cmake version 3.9.6", "cmake 3.25 or later"),
    ("c++", "#define __GNUC__ 11", "g++ 12 or later"),
    ("c++", "#define __GNUC__ 4\n#define __clang_major__ 13", "clang 14 or later"),
    ("python3", "Python 3.10.12", "python3 3.11 or later"),
])
def test_an_old_tool_on_the_path(tmp_path: Path, has_apt: bool, tool: str, output: str,
                                 cause: str) -> None:
    status, said, installed = prepare(tmp_path, NOBLE if has_apt else None, tools={tool: output})
    assert (status, installed) == (1, []) and cause in said


def test_an_old_library_that_is_installed(tmp_path: Path) -> None:
    status, said, installed = prepare(tmp_path, NOBLE, {"libcgal-dev": "5.4-1"})
    assert (status, installed) == (1, []) and "the installed one is 5.4" in said


def test_a_newer_tool_on_the_path_stands_in_for_an_old_package(tmp_path: Path) -> None:
    old = {"cmake": JAMMY["cmake"]}
    status, _, installed = prepare(tmp_path, old, old, {"cmake": "cmake version 3.25.0"})
    assert status == 0 and "libcgal-dev" in installed and "cmake" not in installed


@pytest.mark.parametrize("absent, taken", permutations(["catch2", "libcatch2-dev"]))
def test_a_package_is_taken_by_its_name_here(tmp_path: Path, absent: str, taken: str) -> None:
    status, _, installed = prepare(tmp_path, NOBLE | {taken: "3.4.0-1", absent: "(none)"})
    assert status == 0 and taken in installed and absent not in installed


def test_a_package_that_is_not_on_offer(tmp_path: Path) -> None:
    status, said, installed = prepare(tmp_path, {"libtomlplusplus-dev": "(none)"})
    assert (status, installed) == (1, []) and "have no libtomlplusplus-dev" in said


def test_another_system_is_told_the_packages(tmp_path: Path) -> None:
    status, said, _ = prepare(tmp_path, None)
    assert status == 0 and "equivalents of: g++ cmake" in said and "|" not in said


def test_a_user_may_bring_everything(tmp_path: Path) -> None:
    assert prepare(tmp_path, JAMMY, POCKETPATH_PACKAGES="skip") == (0, "", [])

"""`pip install`, from a wheel and from a git URL, used away from the checkout."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

import pytest

ROOT = Path(__file__).resolve().parents[2]
OFFLINE = ("--no-index", "--no-build-isolation", "--no-cache-dir")

pytestmark = pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this is no git checkout")


def output(*command: Any, **keywords: Any) -> str:
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **keywords)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def environment(program: Path, tmp_path_factory: pytest.TempPathFactory) -> dict[str, str]:
    """Only the packaging is on trial. So if ccache saw the program built, pip's builds ask it for
    the same objects; otherwise they are unoptimised, and the second takes those of the first."""
    scratch = tmp_path_factory.mktemp("pip")
    cache = program.with_name("CMakeCache.txt")
    built = dict(re.findall(r"^(\w+):\w+=(.*)", cache.read_text() if cache.exists() else "", re.M))
    variables = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    options = ["-DCMAKE_CXX_COMPILER_LAUNCHER=ccache"]
    if "ccache" in built.get("CMAKE_CXX_COMPILER_LAUNCHER", ""):
        options += [f"'-D{key}={built[key]}'" for key in (
            "CMAKE_CXX_COMPILER", "CMAKE_CXX_FLAGS", "CMAKE_BUILD_TYPE", "POCKETPATH_WERROR")]
    else:
        options.append("-DCMAKE_BUILD_TYPE=None")
        variables["CCACHE_DIR"] = str(scratch / "ccache")
    return {**variables, "CMAKE_ARGS": " ".join(options), "TMPDIR": str(scratch),
            "CCACHE_BASEDIR": str(tmp_path_factory.getbasetemp())}


@pytest.fixture(scope="module")
def source_archive(tmp_path_factory: pytest.TempPathFactory) -> Path:
    copy = tmp_path_factory.mktemp("source")
    names = output("git", "-C", ROOT, "ls-files", "-z", "--cached", "--others",
                   "--exclude-standard", "--", ":!results", ":!plots").split("\0")
    for name in filter(lambda name: (ROOT / name).is_file(), names):
        (copy / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, copy / name)
    pack = "from setuptools import build_meta; build_meta.build_sdist('dist')"
    output(sys.executable, "-c", pack, cwd=copy)
    return next(copy.glob("dist/pocketpath-*.tar.gz"))


def install_and_use(requirement: Any, folder: Path, environment: dict[str, str]) -> None:
    output(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", folder / "venv")
    python = folder / "venv/bin/python"
    here = {"cwd": folder, "env": environment}
    output(python, "-m", "pip", "install", *OFFLINE, requirement, **here)
    assert output(python, ROOT / "examples/python/caves.py", **here).startswith("mean length ")
    extension = output(python, "-c", "import pocketpath; print(pocketpath._core.__file__)", **here)
    assert Path(extension).is_relative_to(folder)
    assert not re.search(r"RPATH|RUNPATH|libpocketpath|libpython",
                         output("readelf", "--dynamic", extension.strip()))


def test_a_wheel(source_archive: Path, environment: dict[str, str], tmp_path: Path) -> None:
    output(sys.executable, "-m", "pip", "wheel", *OFFLINE, "--no-deps", source_archive,
           cwd=tmp_path, env=environment)
    wheel, = tmp_path.glob("pocketpath-*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"pocketpath/py.typed", "pocketpath/_core.pyi"} <= set(names)
    assert all(name.startswith(("pocketpath/", "pocketpath-")) for name in names)
    install_and_use(wheel, tmp_path, environment)


def test_a_git_url(environment: dict[str, str], tmp_path: Path) -> None:
    commit = output("git", "-C", ROOT, "rev-parse", "HEAD").strip()
    install_and_use(f"git+{ROOT.as_uri()}@{commit}", tmp_path, environment)


def test_a_missing_library_is_named_with_its_package(source_archive: Path,
                                                     environment: dict[str, str]) -> None:
    done = subprocess.run(
        [sys.executable, "-m", "pip", "wheel", *OFFLINE, "--no-deps", source_archive],
        env={**environment, "CMAKE_ARGS": "-DCMAKE_IGNORE_PREFIX_PATH=/usr;/"},
        cwd=source_archive.parent, capture_output=True, text=True)
    assert done.returncode != 0
    assert re.search("apt install .*libfmt-dev .*pybind11-dev", done.stdout + done.stderr)

"""Has CMake build the Python package's extension, for pip. The rest is in pyproject.toml.

CMAKE_ARGS adds options to CMake's, and CMAKE_BUILD_PARALLEL_LEVEL sets the number of compilers.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent
BUILD = "build-python"


def version() -> str:
    return re.findall(r"project\(pocketpath VERSION (\S+)", read("CMakeLists.txt"))[0]


def read(name: str) -> str:
    return (ROOT / name).read_text(encoding="utf-8")


def advice() -> str:
    packages = " ".join(re.findall(r"^python +(.*)", read("scripts/packages.txt"), re.MULTILINE))
    return ("pocketpath is compiled from C++, and a tool or a library that it needs seems to be "
            f"missing. On Debian, install them all with:\n\n    sudo apt install {packages}\n")


def job_count() -> int:
    """One compiler a core, or fewer where memory is short: a CGAL unit takes up to 2 GB."""
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    return max(1, min(len(os.sched_getaffinity(0)), memory // 2**31))


class BuildWithCMake(build_ext):
    def build_extension(self, ext: Extension) -> None:
        folder = ROOT / BUILD
        # --fresh, since the last build here may have been for another Python.
        configure = ["cmake", "--fresh", "-S", str(ROOT), "-B", str(folder), "--log-level=WARNING",
                     *(["-G", "Ninja"] if shutil.which("ninja") else []),
                     "-DPOCKETPATH_PYTHON_MODULE=ON", f"-DPython_EXECUTABLE={sys.executable}",
                     *(f"-DPOCKETPATH_{part}=OFF" for part in ("PROGRAM", "TESTS", "BENCHMARKS")),
                     *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
        if not shutil.which("cmake") or subprocess.run(configure).returncode != 0:
            sys.exit(advice())
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(job_count())
        subprocess.run(["cmake", "--build", folder, "--parallel", jobs,
                        "--target", "pocketpath_python"], check=True)
        target = Path(self.get_ext_fullpath(ext.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python/pocketpath" / target.name, target)


setup(
    version=version(),
    ext_modules=[Extension("pocketpath._core", sources=[])],
    cmdclass={"build_ext": BuildWithCMake},
    options={"build": {"build_base": f"{BUILD}/setuptools"}},
)

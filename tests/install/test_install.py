"""The install and the .deb, used away from the checkout."""

import csv
import os
import re
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

SPEC = """
[[sweep]]
name = "small"
methods = ["paper", "tangent"]
families = ["field"]
h = [4, 8]
vertices_each = [8]
epsilon = [0.3]
seeds = [1]
queries = 20
"""


def output(*command, **keywords):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **keywords)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def build(program):
    if not (program.parent / "CPackConfig.cmake").exists():
        pytest.skip("the program under test is not in a build folder")
    return program.parent


@pytest.fixture(scope="module")
def prefix(build, tmp_path_factory):
    """An install that has been moved since."""
    folder = tmp_path_factory.mktemp("install")
    output("cmake", "--install", build, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


def test_the_example_builds_against_an_install(prefix, tmp_path):
    example = prefix / "share/doc/pocketpath/examples/library"
    output("cmake", "-S", example, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    commands = output("cmake", "--build", tmp_path, "--verbose")
    length, start, *_, end = output(tmp_path / "shortest_path").splitlines()
    assert 12 <= float(length.removeprefix("length ")) <= 12 * 1.05
    assert (start, end) == ("0 0", "8 0")
    headers = output("ninja", "-C", tmp_path, "-t", "deps")
    assert "pocketpath/oracle.h" in headers
    assert not re.search(r"/(CGAL|boost|fmt|tbb|oneapi|hwy|nlohmann)/", headers)
    assert re.findall(r"lib\w+(?=\.so)|(?<= )-l\w+", commands) == ["libpocketpath"]


def test_the_library_exports_only_its_interface(prefix):
    library = next(prefix.rglob("libpocketpath.so"))
    symbols = output("nm", "--dynamic", "--defined-only", "--demangle", library).splitlines()
    assert any("Oracle::from_file" in symbol for symbol in symbols)
    public = re.compile(r"\w+ \w (.* for )?pocketpath::(Oracle|Router|InputError|TooLargeError"
                        r"|generate_scene|generate_pairs|family_names|query_kind_names)\b")
    assert [symbol for symbol in symbols if not public.match(symbol)] == []


def test_a_program_built_against_release_0_1_still_links(prefix: Path, tmp_path: Path) -> None:
    library = next(prefix.rglob("libpocketpath.so"))
    source = Path(__file__).with_name("first_release.cpp")
    rpath = f"-Wl,-rpath,{library.parent}"
    output("c++", "-std=c++20", source, library, rpath, "-o", tmp_path / "a")
    domain = source.parents[1] / "data/polygons/concave_tunnel.wkt"
    assert "hull repair: 2 obstacles became 1" in output(tmp_path / "a", domain)


def test_the_library_builds_with_the_threads_that_it_can_get(prefix: Path, tmp_path: Path) -> None:
    library = next(prefix.rglob("libpocketpath.so"))
    output("c++", "-std=c++20", Path(__file__).with_name("many_threads.cpp"), f"-I{prefix}/include",
           library, "-ltbb", f"-Wl,-rpath,{library.parent}", "-o", tmp_path / "a")
    output(prefix / "bin/pocketpath", "generate", "--obstacles", "40", "--vertices", "320",
           "--output", tmp_path / "d")
    expected = output(tmp_path / "a", tmp_path / "d", "1")
    # A thread's stack is as large as the limit on stacks, so with 600 MiB few threads can start.
    for space, stack in ((500, 8), (1500, 600)):
        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_AS, (space << 20, space << 20))
            most = resource.getrlimit(resource.RLIMIT_STACK)[1]
            if most == resource.RLIM_INFINITY or most >= stack << 20:
                resource.setrlimit(resource.RLIMIT_STACK, (stack << 20, most))

        assert output(tmp_path / "a", tmp_path / "d", "256", preexec_fn=limit) == expected

    # A limit on processes does not bind root, so another user runs copies of the files.
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        for file in (tmp_path / "a", tmp_path / "d", *library.parent.glob("libpocketpath.so*")):
            os.chmod(shutil.copy(file, folder), 0o755)
        assert expected == output(
            "./a", "d", "8", cwd=folder, env={"LD_LIBRARY_PATH": folder},
            user=65534 if os.geteuid() == 0 else None,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_NPROC, (1, 1)))


def test_the_installed_program_sweeps_and_reports(prefix, tmp_path):
    (tmp_path / "small.toml").write_text(SPEC)
    bare = {"cwd": tmp_path, "env": {"PATH": f"{prefix}/bin:/usr/bin:/bin", "HOME": str(tmp_path)}}
    output("pocketpath", "sweep", "small.toml", "--out", "out", **bare)
    output("pocketpath", "report", "out", **bare)
    with (tmp_path / "out/report/tables/points.csv").open() as table:
        assert [row["status"] for row in csv.DictReader(table)] == ["ok"] * 4
    assert (tmp_path / "out/report/figures/scaling-h-2col.pdf").exists()
    assert not list(prefix.rglob("__pycache__"))


def test_the_program_does_not_reach_back_to_the_checkout(prefix, tmp_path):
    alone = shutil.copy(prefix / "bin/pocketpath", tmp_path)
    done = subprocess.run([alone, "report", tmp_path], capture_output=True, text=True)
    assert done.returncode == 1 and "plots is missing" in done.stderr


def test_the_debian_package(build, tmp_path):
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("dpkg-dev is not installed")
    output("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    package, = tmp_path.glob("pocketpath_*.deb")
    depends = output("dpkg-deb", "--field", package, "Depends")
    for name in ("libtbb12", "libfmt", "libproj", "python3-matplotlib", "python3-jinja2"):
        assert name in depends
    assert "-dev" not in depends

    output("dpkg-deb", "--extract", package, tmp_path / "root")
    usr = tmp_path / "root/usr"
    assert output(usr / "bin/pocketpath", "--version").startswith("pocketpath ")
    for pattern in ("include/pocketpath/oracle.h", "include/pocketpath/solver.h",
                    "lib/**/pocketpathConfig.cmake",
                    "lib/**/libpocketpath.so", "share/pocketpath/plots/page/templates/index.html"):
        assert list(usr.glob(pattern)), pattern

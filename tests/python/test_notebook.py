"""Paths and domains in other libraries, the shipped example, the manual and the stubs."""

import doctest
import inspect
import pickle
import subprocess
import sys
from pathlib import Path
from typing import Any

import geopandas
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from scenes import BLOCK, ROOT, S, T, WALL, YARD
from shapely import wkt
from shapely.geometry import LineString, Polygon, shape

import pocketpath as package
from pocketpath import Oracle

CORNERS = [S, (3, -4), (5, -4), T]


def test_a_path_is_points_an_array_and_a_line() -> None:
    path = Oracle([WALL], epsilon=0).path(S, T)
    assert list(path) == path[:] == CORNERS and path[-1] == T and len(path) == 4
    assert np.asarray(path).tolist() == path.vertices.tolist() == [list(p) for p in CORNERS]
    assert path[:, 0].tolist() == [0, 3, 5, 8]
    assert shape(path) == LineString(path) == wkt.loads(path.wkt) == LineString(CORNERS)
    assert repr(path) == "<Path from (0.0, 0.0) to (8.0, 0.0): length 12, 4 vertices>"
    assert pickle.loads(pickle.dumps(path)) == path
    np.array(path)[0] = 7
    assert path[0] == S


def test_paths_are_a_sequence_and_a_table() -> None:
    oracle = Oracle([WALL], epsilon=0)
    paths = oracle.paths(S, [T, (4, 0), (0, 2)])
    assert paths == paths[:] == [oracle.path(S, T), None, oracle.path(S, (0, 2))]
    assert paths[-1].length == 2 and pickle.loads(pickle.dumps(paths)) == paths
    with pytest.raises(IndexError):
        paths[3]
    table = geopandas.GeoDataFrame.from_features(paths)
    assert table["length"].fillna(-1).tolist() == table.length.fillna(-1).tolist() == [12, -1, 2]
    assert len(paths.plot(Figure().subplots()).lines) == 2


@pytest.mark.parametrize("walkable", [False, True])
def test_a_plot_shades_what_is_not_free(walkable: bool) -> None:
    oracle = Oracle([[BLOCK[::-1], YARD]], walkable=walkable)
    assert shape(oracle.domain).equals(Polygon(BLOCK, [YARD]))
    assert oracle.domain.bounds == (10, 10, 19, 19)
    canvas = FigureCanvasAgg(Figure())
    ax = oracle.plot(canvas.figure.subplots(), fc="black")
    assert oracle.path((10, 10), (19, 10)).plot(ax, color="red") is ax
    assert ax.lines[0].get_xydata().tolist() == [[10, 10], [19, 10]]
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    for point in [(10.5, 15), (15, 15), (9.9, 15)]:
        column, row = ax.transData.transform(point).astype(int)
        assert (pixels[row, column, 0] == 0) == (oracle.status(point, point) == "inside")


def run_python(*arguments: Any, **keywords: Any) -> str:
    done = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **keywords)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_example_runs_and_is_the_one_in_the_manual(tmp_path: Path) -> None:
    example = ROOT / "examples/python/caves.py"
    assert len(example.read_text().splitlines()) <= 10
    assert example.read_text() in (ROOT / "docs/python.md").read_text()
    assert float(run_python(example, cwd=tmp_path).removeprefix("mean length ")) > 0
    assert (tmp_path / "caves.png").read_bytes().startswith(b"\x89PNG")


def test_it_imports_only_numpy() -> None:
    loaded = run_python("-c", "import sys, pocketpath; print(*sys.modules)").split()
    assert "numpy" in loaded and not {"matplotlib", "shapely", "pandas", "scipy"} & set(loaded)


def test_docstrings() -> None:
    failed, attempted = doctest.testmod(package)
    assert failed == 0 < attempted
    for name in package.__all__:
        thing = getattr(package, name)
        members = vars(thing).items() if inspect.isclass(thing) else []
        assert thing.__doc__ and all(member.__doc__ for key, member in members
                                     if key[0] != "_" and not inspect.ismemberdescriptor(member))


def test_the_stubs_match_the_extension(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("MYPYPATH", str(ROOT / "python"))
    # Stubs cannot name the metaclass that pybind11 gives its classes.
    (tmp_path / "allowed").write_text(r"pocketpath\._core\.(Index|Options|Paths|Spec)")
    assert "Success" in run_python("-m", "mypy.stubtest", "pocketpath._core", "--allowlist",
                                   "allowed", "--mypy-config-file", ROOT / "mypy.ini", cwd=tmp_path)


def test_the_version_is_that_of_the_program(pocketpath: Any) -> None:
    assert pocketpath("--version").stdout == f"pocketpath {package.__version__}\n"

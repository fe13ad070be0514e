"""Answers against a brute-force solver, shapely, and the program."""

import csv
import io
import math
import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scenes import (BLOCK, EAST, HOUSE, POLYGONS, ROOT, S, T, WALL, WEST, YARD, brute_force_matrix,
                    random_stars)
from shapely import wkt
from shapely.geometry import LineString, Point, shape
from shapely.ops import unary_union

from pocketpath import FAMILIES, METHODS, QUERY_KINDS, InputError, MapWarning, Oracle, generate

GENERAL_METHODS = [method for method in METHODS if not method.startswith("paper")]


def table_of(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text)))


def ends_of(rows: list[dict[str, str]]) -> list[Any]:
    return [np.array([(row[e + "x"], row[e + "y"]) for row in rows], float) for e in "st"]


@pytest.mark.parametrize("seed", range(3))
def test_against_brute_force(seed: int) -> None:
    stars = random_stars(seed)
    points = np.random.default_rng(seed).uniform(0, 10, (16, 2))
    true = brute_force_matrix(stars, points)
    assert np.isnan(true).any() and np.isfinite(true).sum() > 16
    sources, targets = np.repeat(points, 16, axis=0), np.tile(points, (16, 1))
    solid = unary_union(stars).buffer(-1e-9)
    for method in GENERAL_METHODS:
        oracle = Oracle(stars, method, 0.2)
        most = 1.2 if method in ("fast", "clarkson") else 1
        for lengths in (oracle.matrix(points), oracle.distances(sources, targets).reshape(16, 16)):
            assert_array_equal(np.isnan(lengths), np.isnan(true))
            assert not (lengths < true - 1e-9).any() and not (lengths > most * true + 1e-9).any()
        for path, least in zip(oracle.paths(sources, targets), true.flat):
            assert (path is not None) == np.isfinite(least)
            if path is not None and least > 0:
                assert shape(path).length == pytest.approx(path.length)
                assert path.lower_bound <= least + 1e-9 and not solid.intersects(shape(path))
    assert_allclose(Oracle(stars, epsilon=0).matrix(points), true, rtol=1e-9)


@pytest.mark.parametrize("method", METHODS)
def test_batches_agree_with_single_queries(method: str) -> None:
    domain = generate("field", 12)
    oracle = Oracle(domain, method, 0.3)
    pairs = domain.queries(60)
    assert (oracle.method, oracle.epsilon) == (method, 0.3) and oracle.nbytes > 0
    for raw in (True, False):
        paths = [oracle.path(s, t, raw=raw) for s, t in zip(*pairs)]
        lengths = [path.length for path in paths]
        assert lengths == [oracle.distance(s, t, raw=raw) for s, t in zip(*pairs)]
        for threads in (None, 1, 3):
            assert oracle.paths(*pairs, raw=raw, threads=threads) == paths
            assert oracle.distances(*pairs, raw=raw, threads=threads).tolist() == lengths


def test_a_batch_names_its_first_bad_point() -> None:
    oracle = Oracle([WALL], "tangent")
    sources, targets = np.tile(np.array([[S], [T]], dtype=float), (1, 40_000, 1))
    targets[19_999] = sources[20_000:] = math.nan
    for _ in range(5):
        with pytest.raises(InputError, match="target 19999"):
            oracle.distances(sources, targets)


def test_pairs_with_no_path() -> None:
    oracle = Oracle([[BLOCK, YARD]])
    targets = [(3, 4), (10.5, 15), (15, 15)]
    assert [oracle.status(S, t) for t in targets] == ["ok", "inside", "unreachable"]
    assert [oracle.path(S, t) is None for t in targets] == [False, True, True]
    for lengths in ([oracle.distance(S, t) for t in targets], oracle.distances(S, targets),
                    [oracle.distance(S, t, raw=False) for t in targets],
                    oracle.matrix(S, targets)[0]):
        assert_array_equal(lengths, [5, math.nan, math.inf])


@pytest.mark.parametrize("raw", [False, True])
def test_the_same_answers_as_the_program(pocketpath: Any, tmp_path: Path, raw: bool) -> None:
    domain, queries = tmp_path / "d.wkt", tmp_path / "q.csv"
    # So smooth that its raw paths are slack.
    pocketpath("generate", "--family", "field", "--obstacles", 60, "--vertices", 3000,
               "--output", domain, "--queries", 200, "--queries-output", queries)
    rows = table_of(pocketpath("query", domain, queries, "--method", "fast", "--epsilon", 0.5,
                               *["--raw"] * raw).stdout)
    oracle = Oracle(domain, epsilon=0.5)
    paths = oracle.paths(*ends_of(rows), raw=raw)
    for row, path in zip(rows, paths):
        assert (path.length, path.lower_bound) == (float(row["length"]), float(row["lower_bound"]))
        assert list(path) == wkt.loads(row["path"]).coords[:]
    assert (oracle.distances(*ends_of(rows)).tolist() == [path.length for path in paths]) == raw
    assert (paths == oracle.paths(*ends_of(rows))) != raw


def test_the_same_matrix_as_the_program(pocketpath: Any, tmp_path: Path) -> None:
    file = POLYGONS / "courtyard_hole.wkt"
    oracle = Oracle(file)
    points = oracle.queries(12)[0]
    np.savetxt(tmp_path / "p.csv", points, delimiter=",", header="x,y", comments="")
    rows = table_of(pocketpath("matrix", file, tmp_path / "p.csv", "--method", "fast").stdout)
    assert [float(row["length"] or "inf") for row in rows] == list(oracle.matrix(points).flat)


@pytest.mark.parametrize("number, family", enumerate(FAMILIES))
def test_generators_match_the_program(pocketpath: Any, tmp_path: Path, number: int,
                                      family: str) -> None:
    kind = QUERY_KINDS[number % len(QUERY_KINDS)]
    text = pocketpath("generate", "--family", family, "--obstacles", 9, "--seed", 4,
                      "--queries", 20, "--query-kind", kind,
                      "--queries-output", tmp_path / "q.csv").stdout
    domain = generate(family, 9, seed=4)
    ours, theirs = Oracle(domain, "polyanya"), Oracle(text, "polyanya")
    assert ours.domain.walkable == theirs.domain.walkable == domain.walkable
    assert ours.domain.__geo_interface__ == theirs.domain.__geo_interface__
    assert shape(ours.domain).is_valid
    pairs = ends_of(table_of((tmp_path / "q.csv").read_text()))
    assert_array_equal(domain.queries(20, kind), pairs)
    assert_array_equal(ours.queries(20, kind, seed=4), pairs)


def test_generators_take_sizes_and_refuse_bad_ones() -> None:
    assert repr(generate("field", 5, 1e2, density=0.1)) == "<Domain: 5 obstacles, 100 vertices>"
    for arguments, message in [(("mase", 5), "maze"), (("field", -1), "obstacles takes"),
                               (("field", 2.5), "whole number"), (("field", 5, 6), "too few")]:
        with pytest.raises(InputError, match=message):
            generate(*arguments)
    with pytest.raises(InputError, match="uniform"):
        generate("field", 5).queries(1, "near")


def test_clearance_against_shapely() -> None:
    stars = random_stars(5)
    union = unary_union(stars)
    oracle = Oracle(stars, "tangent", clearance=0.2)
    sources, targets = np.random.default_rng(0).uniform(-1, 11, (2, 150, 2))
    found = too_near = 0
    for s, t, path in zip(sources, targets, oracle.paths(sources, targets)):
        room = min(union.distance(Point(s)), union.distance(Point(t)))
        if path is not None:
            found += 1
            assert union.distance(shape(path)) >= 0.2 - 1e-12
        elif oracle.status(s, t) == "inside":
            too_near += room > 0
            assert room < 0.202 and (room == 0 or "too near a wall" in oracle.note(s, t))
    assert found > 10 and too_near > 3 and oracle.clearance == 0.2


def test_lines_as_walls() -> None:
    fence = LineString([(4, -3), (4, 9)])
    path = Oracle(fence, "tangent", walls=0.02).path(S, T)
    assert path.length == pytest.approx(10, abs=0.02) and fence.distance(shape(path)) > 0.0099


def test_snapping() -> None:
    plain, snapping = Oracle([WALL], "tangent"), Oracle([WALL], "tangent", snap=0.5)
    near = (3.25, 0)
    assert plain.status(S, near) == snapping.status(S, near, snap=0) == "inside"
    assert snapping.status(S, (4, 0)) == "inside" and plain.note(S, near) == ""
    for oracle, keywords in [(snapping, {}), (plain, {"snap": 0.5})]:
        assert oracle.distance(S, near, **keywords) == oracle.matrix(S, near, **keywords) == 3
        assert list(oracle.path(S, near, **keywords)) == [S, (3, 0)]
        assert oracle.paths(S, near, **keywords)[0][-1] == (3, 0)
        assert oracle.note(S, near, **keywords) == "snapped t by 0.25"
    assert math.isnan(plain.distance(S, near))
    indoors = (-1.55099, 47.21)
    path = Oracle([HOUSE], degrees=True, snap=1).path(WEST, indoors)
    assert path[-1] == pytest.approx((-1.551, 47.21), abs=1e-7)


def test_saving_and_pickling(pocketpath: Any, tmp_path: Path) -> None:
    oracle = Oracle([HOUSE], epsilon=0.25, degrees=True, clearance=2, snap=1)
    file = tmp_path / "house.index"
    oracle.save(file)
    path = oracle.path(WEST, EAST)
    for again in (Oracle(file, snap=1), Oracle.load(str(file), snap=1),
                  Oracle(file, "fast", 0.25, clearance=2, snap=1),
                  pickle.loads(pickle.dumps(oracle))):
        assert repr(again).startswith("<Oracle fast, epsilon 0.25: ")
        assert (again.clearance, again.snap, again.in_degrees) == (2, 1, True)
        assert again.path(WEST, EAST) == path
    answer = pocketpath("query", file, "--from=%s,%s" % WEST, "--to=%s,%s" % EAST)
    assert float(table_of(answer.stdout)[0]["length"]) == path.length
    for keywords in ({"method": "paper"}, {"epsilon": 0.1}, {"planar": True}, {"walkable": True},
                     {"clearance": 1}):
        with pytest.raises(InputError, match="is an index of fast at epsilon 0.25"):
            Oracle(file, **keywords)
    with pytest.warns(MapWarning, match="repair does nothing"):
        Oracle(file, repair="valid")
    with pytest.raises(InputError, match="not a pocketpath index"):
        Oracle.load(POLYGONS / "nested.wkt")
    with pytest.raises(InputError, match="tangent has no saved form"):
        pickle.dumps(Oracle([WALL], "tangent"))
    assert Oracle(ROOT / "tests/data/indexes/paper.ppi").method == "paper"

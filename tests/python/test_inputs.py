"""Every form that a domain or a point may come in, and what bad ones raise."""

import io
import json
import math
import os
import warnings
from fractions import Fraction
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import geopandas
import numpy as np
import pandas
import pytest
from pyproj import Geod
from scenes import BLOCK, BOW, EAST, HOUSE, POLYGONS, S, T, WALL, WEST, YARD
from shapely.geometry import (GeometryCollection, LineString, MultiPoint, MultiPolygon, Point,
                              Polygon, box, mapping)

from pocketpath import InputError, MapWarning, Oracle, TooLargeError, generate

pytestmark = pytest.mark.filterwarnings("error::pocketpath.MapWarning")

SHAPE = Polygon(WALL)
TRIANGLE = [(20, 20), (21, 20), (20, 21)]
FEATURE = {"type": "Feature", "properties": {"height": math.nan}, "geometry": mapping(SHAPE)}

DOMAINS = {
    "lists": [WALL],
    "one ring": WALL,
    "closed": [WALL + WALL[:1]],
    "ragged": [WALL, TRIANGLE],
    "iterators": (iter(ring) for ring in [WALL]),
    "outline and holes": [WALL, [BLOCK, YARD]],
    "outline, list of holes": [(WALL, []), (BLOCK, [YARD])],
    "array": np.array([WALL, BLOCK]),
    "one array": np.array(WALL, np.float32),
    "strided big-endian arrays": [np.array(WALL, ">i2")[::-1], np.array(TRIANGLE).T.copy().T],
    "object array": np.array([WALL, TRIANGLE], object),
    "ring of Points": [[Point(p) for p in WALL]],
    "table": [pandas.DataFrame(WALL, columns=["x", "y"])],
    "shapely": SHAPE,
    "shapely with z": Polygon([(x, y, 7) for x, y in WALL]),
    "shapely list": [SHAPE, Polygon(TRIANGLE), BLOCK],
    "multipolygon": MultiPolygon([SHAPE, Polygon(TRIANGLE)]),
    "collection": GeometryCollection([SHAPE]),
    "mapping": mapping(SHAPE),
    "features": [FEATURE],
    "feature collection": {"type": "FeatureCollection", "features": [FEATURE]},
    "interface": SimpleNamespace(__geo_interface__={"type": "Polygon",
                                                    "coordinates": np.array([WALL])}),
    "series": geopandas.GeoSeries([SHAPE]),
    "geometry array": geopandas.GeoSeries([SHAPE]).values,
    "frame": geopandas.GeoDataFrame({"built": [pandas.Timestamp(0)]}, geometry=[SHAPE]),
    "wkt": SHAPE.wkt,
    "wkt list": [SHAPE.wkt, Polygon(TRIANGLE).wkt],
    "wkt bytes": b"\xef\xbb\xbf" + SHAPE.wkt.encode() + b"\r\n",
    "stream": io.StringIO(SHAPE.wkt),
}


@pytest.mark.parametrize("form", DOMAINS)
def test_forms_of_domain(form: str) -> None:
    assert Oracle(DOMAINS[form], "tangent").distance(S, T) == 12


def test_holes_are_holes() -> None:
    for block in ([BLOCK, YARD], (BLOCK, [YARD]), np.array([BLOCK, YARD]), Polygon(BLOCK, [YARD])):
        assert Oracle([block]).distance((12, 12), (15, 16)) == 5
    with pytest.warns(MapWarning, match="covers all else"):
        assert Oracle([BLOCK, YARD]).status((12, 12), (15, 16)) == "inside"


@pytest.mark.parametrize("name", ["wall.wkt", "wall ((1)).txt", os.fsdecode(b"\xe9t\xe9.wkt")])
def test_files(name: str, tmp_path: Path) -> None:
    file = tmp_path / name
    with pytest.raises(InputError, match="No such file"):
        Oracle(file)
    file.write_text(SHAPE.wkt)
    for given in (file, str(file), bytes(file)):
        assert Oracle(given, "tangent").distance(S, T) == 12


@pytest.mark.parametrize("nothing", [[], (), np.empty((0, 4, 2)), "MULTIPOLYGON EMPTY",
                                     geopandas.GeoSeries([]), MultiPolygon(), generate("field", 0)],
                         ids=lambda nothing: type(nothing).__name__)
def test_no_obstacles(nothing: Any) -> None:
    oracle = Oracle(nothing)
    assert oracle.distance((0, 0), (3, 4)) == 5
    assert oracle.domain.polygons == []


def test_every_bit_of_a_coordinate_arrives() -> None:
    ring = np.array([(0.1 + 0.2, 1e-300), (1e14 / 3, 2 / 3), (np.nextafter(1, 2), 1e9 / 7)])
    assert Oracle([ring], "tangent").domain.polygons[0][0].tolist() == ring.tolist()


@pytest.mark.parametrize("given, message", [
    ([WALL, BOW], r"obstacle 2 \(feature 2\).* crosses itself"),
    ([[(0, 0), (1, 1)]], "no area"),
    ([WALL, [(0, 0), (1, math.nan), (1, 0)]], "feature 2: a coordinate is not finite"),
    ([[(0, 0), (1, 1e300), (1, 0)]], "beyond 1e"),
    ([[(0, 0), (1, 10**400), (1, 0)]], "too large"),
    ([[(0, 0), (1,), (1, 0)]], r"obstacles\[0\]\[1\]: expected a point"),
    ([[(0, 0), (1, "1"), (1, 0)]], "expected a point"),
    (np.zeros((2, 4, 3)), r"shape \(n, 2\)"),
    (np.zeros((1, 4, 2), complex), "expected a point"),
    ([1, 2, 3], "expected a polygon"),
    ([WALL, object()], r"obstacles\[1\]: expected a polygon"),
    (None, "expected polygons"),
    ({"type": "Blob"}, "not a type of GeoJSON"),
    ({"type": "FeatureCollection", "features": [7]}, "cannot be a number"),
    ({"type": "Polygon", "coordinates": [[(0, object())]]}, "is not geometry"),
    ("POLYGON ((0 0, 1 0", "obstacles: line 1"),
    ("POLYGN ((0 0, 1 0, 0 1))", "POLYGN"),
    ("", "empty"),
    ("nowhere.wkt", "nowhere.wkt: No such file"),
    (SHAPE.wkb, "not text"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_bad_domains(given: Any, message: str) -> None:
    with pytest.raises(InputError, match=message):
        Oracle(given)


@pytest.mark.parametrize("keywords, message", [
    ({"method": "fats"}, "the methods are paper"),
    ({"epsilon": -1}, "needs epsilon"),
    ({"epsilon": math.nan}, "needs epsilon"),
    ({"repair": "all"}, "the repairs are"),
    ({"cell": 0}, "above 0"),
    ({"clearance": -1}, "not negative"),
    ({"walls": math.inf}, "finite"),
    ({"snap": math.nan}, "snap takes a distance"),
    ({"threads": -1}, "threads takes"),
    ({"planar": True, "degrees": True}, "not both"),
    ({"walkable": SHAPE}, "use within"),
    ({"within": []}, "no polygon to stay within"),
], ids=str)
def test_bad_options(keywords: dict[str, Any], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        Oracle([WALL], **keywords)


def test_a_build_that_cannot_fit_is_refused() -> None:
    with pytest.raises(TooLargeError):
        Oracle([WALL], "ehl", cell=1e-9)


def test_messages_are_those_of_the_program(pocketpath: Any, tmp_path: Path) -> None:
    file = tmp_path / "bow.wkt"
    file.write_text(Polygon(BOW).wkt + "\nPOINT (1 1)")
    query = ("query", file, "--from", "9,9", "--to", "8,8", "--method", "fast")
    with pytest.warns(MapWarning, match="skipped 1 point"), pytest.raises(ValueError) as caught:
        Oracle(file)
    assert pocketpath(*query, status=2).stderr.endswith(f"pocketpath: {caught.value}\n")
    with pytest.warns(MapWarning) as heard:
        oracle = Oracle(file, repair="valid")
    told = pocketpath(*query, "--repair", "valid").stderr
    assert told == "".join(f"pocketpath: {note}\n" for note in oracle.notes)
    assert [warning.filename for warning in heard] == [__file__] * len(oracle.notes)


def test_a_warning_can_be_an_error() -> None:
    with pytest.raises(MapWarning, match="1 line and 1 record with no geometry.*--walls"):
        Oracle([SHAPE, None, LineString([S, T])])


def test_enclosures() -> None:
    room = box(-1, -1, 9, 10)
    over = 2 + 2 * math.hypot(3, 9)
    for within in (room, [room.exterior.coords], room.wkt, geopandas.GeoSeries([room])):
        assert Oracle([WALL], epsilon=0, within=within).distance(S, T) == pytest.approx(over)
    floor = room.difference(SHAPE)
    with pytest.warns(MapWarning, match="walkable=True"):
        Oracle(floor).matrix([S, T] * 2)
    enclosed = Oracle(floor, epsilon=0, walkable=True)
    assert enclosed.distance(S, T) == pytest.approx(over)
    assert Oracle(enclosed.domain, epsilon=0).distance(S, T) == pytest.approx(over)
    frame = geopandas.GeoDataFrame({"pocketpath": ["walkable", None]}, geometry=[room, SHAPE])
    assert Oracle(frame, epsilon=0).distance(S, T) == pytest.approx(over)
    file = POLYGONS / "unreachable_platform.walkable.wkt"
    assert Oracle([], within=file).status((2, 10), (23, 7)) == "unreachable"
    with pytest.warns(MapWarning, match="enclosure"):
        assert Oracle([box(-1, -5, 9, 10), SHAPE], ignore_enclosure=True).status(S, (-7, 0)) == "ok"


def test_the_hull_repair() -> None:
    notched = [(3, -4), (5, -4), (4, 0), (5, 9), (3, 9)]
    with pytest.raises(InputError, match="--repair hull"):
        Oracle([notched], "paper")
    with pytest.warns(MapWarning):
        oracle = Oracle([notched], "paper", repair="hull")
    assert oracle.status(S, (4.5, 0)) == "inside"
    assert "only the hull repair covers t" in oracle.note(S, (4.5, 0))


def test_degrees_give_metres() -> None:
    house = Polygon(HOUSE)
    frame = geopandas.GeoDataFrame(geometry=[house], crs=4326)
    oracles = [Oracle(given, "tangent") for given in (
        frame, frame.geometry.values, json.dumps(mapping(house)), f"SRID=4326;{house.wkt}")]
    for oracle in [*oracles, Oracle(house, "tangent", degrees=True)]:
        path = oracle.path(WEST, EAST)
        assert (path[0], path[-1]) == (WEST, EAST) and set(path[1:-1]) < set(HOUSE)
        assert path.length == pytest.approx(Geod(ellps="WGS84").line_length(*path.vertices.T))
        assert oracle.in_degrees and "metres" in repr(oracle) and "distortion" in oracle.notes[0]
        assert set(map(tuple, oracle.domain.polygons[0][0])) == set(HOUSE)
    assert Oracle(frame, planar=True).distance(WEST, EAST) < 0.01
    with pytest.warns(MapWarning, match="looks like degrees"):
        assert not Oracle(house).in_degrees
    with pytest.raises(InputError, match="far from the map's centre"):
        oracles[0].distance(WEST[::-1], EAST)


def test_projected_systems() -> None:
    house = geopandas.GeoSeries([Polygon(HOUSE)], crs=4326)
    ends = geopandas.GeoSeries([Point(WEST), Point(EAST)], crs=4326)
    true = Oracle(house, "tangent").matrix(ends)[0, 1]
    lambert = Oracle(house.to_crs(2154), "tangent")
    assert lambert.crs == "EPSG:2154" and not lambert.in_degrees
    assert lambert.matrix(ends.to_crs(2154))[0, 1] == pytest.approx(true, rel=2e-3)
    with pytest.raises(InputError, match="points are in degrees, but the map is in EPSG:2154"):
        lambert.matrix(ends)
    with pytest.raises(InputError, match="points are in degrees"):
        lambert.distance(ends[:1], ends[1:])
    with pytest.raises(InputError, match="give both in one system"):
        Oracle(house.to_crs(2154), within=house)
    with pytest.warns(MapWarning, match="scale factor .* is 1.469"):
        Oracle(house.to_crs(3857))
    local = "+proj=aeqd +lon_0=-1.55 +lat_0=47.2"
    unnamed = Oracle(house.to_crs(local), "tangent")
    assert unnamed.matrix(ends.to_crs(local))[0, 1] == pytest.approx(true, rel=1e-6)


@pytest.mark.parametrize("t", [
    [8, 0.0], np.array(T), np.array([8.0, 1, 0])[::2], np.array(T, ">f8"), np.float32(T),
    (np.int8(8), Fraction(0)), Point(T), Point(8, 0, 5), mapping(Point(T)), pandas.Series(T),
    SimpleNamespace(x=8, y=0), geopandas.GeoSeries([Point(T)]),
    geopandas.GeoDataFrame(geometry=[Point(T)]),
], ids=lambda t: type(t).__name__)
def test_forms_of_point(t: Any) -> None:
    oracle = Oracle([WALL], "tangent")
    assert oracle.distance(S, t) == oracle.path(t, S).length == 12
    assert oracle.distances([S], t).tolist() == [12]


def test_forms_of_points() -> None:
    oracle = Oracle([WALL], "tangent")
    pair = np.array([S, T], float)
    shapes = [Point(S), Point(T)]
    unaligned = np.frombuffer(b"\0" + pair.tobytes(), offset=1).reshape(2, 2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for points in ([S, T], [S, Point(T)], iter([S, T]), zip([0, 8], [0, 0]), shapes, unaligned,
                       pair.astype(np.uint8), pair.astype(">f4"), pair.astype(object), pair[::-1],
                       np.asfortranarray(pair), np.ma.array(pair), pandas.DataFrame(pair),
                       MultiPoint(shapes), geopandas.GeoSeries(shapes),
                       geopandas.GeoSeries(shapes).values, geopandas.GeoDataFrame(geometry=shapes)):
            assert oracle.matrix(points).tolist() == [[0, 12], [12, 0]], type(points)
    for nothing in ([], np.empty((0, 2)), geopandas.GeoSeries([]), MultiPoint()):
        assert oracle.distances(nothing, nothing).shape == (0,)
        assert oracle.distances(S, nothing).shape == (0,)
        assert oracle.paths(nothing, T) == []
        assert oracle.matrix(nothing).shape == (0, 0)
        assert oracle.matrix(pair, nothing).shape == (2, 0)
        assert oracle.matrix(nothing, pair).shape == (0, 2)


@pytest.mark.parametrize("t", [
    (1,), (1, 2, 3), "12", b"12", ("1", "2"), None, 5, {1, 2}, (1j, 2), (math.nan, 0),
    (0, math.inf), (10**400, 0), Point(), SHAPE, np.zeros(3),
], ids=lambda t: type(t).__name__)
def test_bad_points(t: Any) -> None:
    oracle = Oracle([WALL], "tangent")
    for query in (oracle.distance, oracle.path, oracle.status, oracle.note):
        with pytest.raises(InputError):
            query(S, t)
    for batch in (oracle.distances, oracle.paths, oracle.matrix):
        with pytest.raises(InputError, match="target"):
            batch([S, S], [T, t])


def test_bad_batches() -> None:
    oracle = Oracle([WALL], "tangent")
    with pytest.raises(InputError, match="as many targets as sources"):
        oracle.distances([S, S, S], [T, T])
    with pytest.raises(InputError, match=r"not \(2, 5\)"):
        oracle.matrix(np.zeros((2, 5)))
    with pytest.raises(InputError, match=r"points\[1\]: expected a point"):
        oracle.matrix(geopandas.GeoSeries([Point(S), None]))
    masked = np.ma.array([[1.0, 2]], mask=[[0, 1]])
    with pytest.raises(InputError, match="not finite"):
        oracle.matrix(masked)
    with pytest.raises(InputError, match="expected a point"):
        oracle.distance(S, masked[0])
    with pytest.raises(InputError, match="snap takes"):
        oracle.matrix([S], snap=-1)

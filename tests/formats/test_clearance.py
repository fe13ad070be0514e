"""--clearance and --walls through the program, against shapely's distances."""

import heapq
import json
import math
import random
import re
from pathlib import Path
from typing import Any

import pytest
from command_files import DATA, Program, points, rows, worst_error, write
from shapely import wkt
from shapely.geometry import LineString, MultiPoint, Point, box
from shapely.ops import unary_union
from shapely.prepared import prep

Place = tuple[float, float]

SQUARE = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))\n"
# A dead end 1 wide from x = 0 to 1, with a thin wall on its right and open space beyond.
DEAD_END = "POLYGON ((-50 -50, 1.1 -50, 1.1 50, 1 50, 1 -40, 0 -40, 0 50, -50 50, -50 -50))\n"


def ask(pocketpath: Program, domain: Path, s: Place, t: Place, *flags: object) -> dict[str, str]:
    ends = [f"--from={s[0]!r},{s[1]!r}", f"--to={t[0]!r},{t[1]!r}"]
    method = [] if domain.suffix == ".ppi" or "--method" in flags else ["--method", "polyanya"]
    return rows(pocketpath("query", domain, *ends, *method, *flags))[0]


def geojson(path: Path, *geometries: tuple[str, Any]) -> Path:
    members = [{"type": kind, "coordinates": place} for kind, place in geometries]
    return write(path, json.dumps({"type": "GeometryCollection", "geometries": members}))


def brute_distance(solid: Any, s: Place, t: Place) -> float:
    """Dijkstra's search among all the vertices."""
    core = prep(solid.buffer(-1e-7))
    if core.intersects(Point(s)) or core.intersects(Point(t)):
        return math.inf
    rings = getattr(solid.boundary, "geoms", [solid.boundary])
    unseen = {t, *(p for ring in rings for p in ring.coords)}
    heap = [(math.dist(s, t), 0.0, s, s)]
    while heap:
        _, length, p, before = heapq.heappop(heap)
        if p != s and (p not in unseen or core.intersects(LineString([before, p]))):
            continue
        if p == t:
            return length
        unseen.discard(p)
        for q in unseen:
            onward = length + math.dist(p, q)
            heapq.heappush(heap, (onward + math.dist(q, t), onward, q, p))
    return math.inf


@pytest.mark.parametrize("seed", range(6))
def test_paths_keep_the_clearance_and_no_more(
    pocketpath: Program, tmp_path: Path, seed: int
) -> None:
    draw = random.Random(seed)
    x, y = (5e5, 5e6) if seed % 2 else (0, 0)

    def place(low: int = 0, high: int = 16) -> Place:
        return x + draw.randint(low, high), y + draw.randint(low, high)

    corners = [place() for _ in range(4)]
    polygons = [box(a, b, a + 3, b + 2) for a, b in corners[:2]]
    polygons += [MultiPoint([(a, b), (a + 4, b + 1), (a + 1, b + 3)]).convex_hull
                 for a, b in corners[2:]]
    line = LineString([place(), place(), place()])
    frame = box(x - 4, y - 4, x + 24, y + 24)
    radius, half = draw.choice([0.3, 0.5, 1.1]), draw.choice([0.001, 0.8])
    domain = write(tmp_path / "map.wkt", "\n".join(shape.wkt for shape in [*polygons, line]))
    queries = [(place(-4, 24), place(-4, 24)) for _ in range(40)]
    write(tmp_path / "q.csv", "".join(f"{s[0]},{s[1]},{t[0]},{t[1]}\n" for s, t in queries))
    flags = ["--clearance", radius, "--walls", 2 * half]
    flags += ["--within", write(tmp_path / "frame.wkt", frame.wkt)]
    walls = unary_union([*polygons, frame.exterior])

    def room(shape: Any) -> float:
        return float(min(walls.distance(shape), line.distance(shape) - half))

    def grown(by: float, factor: float) -> Any:
        return walls.buffer(by * factor, 6).union(line.buffer((by + half) * factor, 6))

    for method in "fast", "polyanya":
        answers = rows(pocketpath("query", domain, tmp_path / "q.csv", "--method", method, *flags))
        for (s, t), row in zip(queries, answers):
            least = min(room(Point(s)), room(Point(t)))
            if row["status"] == "inside":
                assert least < 1.01 * radius
                assert "too near a wall" in row["note"] or least < 1e-9
            elif row["status"] == "ok":
                assert room(LineString(points(row["path"]))) >= radius * (1 - 1e-14)
    # GEOS inscribes its arcs, here with sides of up to 22.5 degrees, and simplifies by 1%.
    lean, fat = grown(radius, 0.99), grown(1.01 * radius, 1.01 / math.cos(math.pi / 16))
    bent = [(q, row) for q, row in zip(queries, answers) if row["path"].count(",") > 1]
    assert bent
    for (s, t), row in bent[:2]:
        assert brute_distance(lean, s, t) <= float(row["length"]) <= brute_distance(fat, s, t)


@pytest.mark.parametrize("half, radius", [(1e-6, 2), (2, 0), (1, 1), (1.9, 0.1)])
def test_the_way_round_the_end_of_a_wall_has_the_known_length(
    pocketpath: Program, tmp_path: Path, half: float, radius: float
) -> None:
    def known(r: float) -> float:  # Two tangents from 5 away, and the arc between them.
        return 2 * math.sqrt(25 - r * r) + 2 * r * math.asin(r / 5)

    domain = write(tmp_path / "wall.wkt", "LINESTRING (0 0, 0 -99)")
    flags = ["--walls", 2 * half, "--clearance", radius]
    length = float(ask(pocketpath, domain, (-5, 0), (5, 0), *flags)["length"])
    assert known(half + radius) <= length <= known(half + radius + 0.01 * (radius or half))


def test_a_line_is_a_barrier_only_with_the_flag(pocketpath: Program) -> None:
    domain = DATA / "faults" / "line_barrier.wkt"
    assert "--walls" in pocketpath("check", domain).stderr
    assert "skipped" not in pocketpath("check", domain, "--walls", 1).stderr
    queries = domain.with_suffix(".queries.csv")
    assert worst_error(pocketpath, domain, queries, "--walls", 1e-7) < 1e-8


@pytest.mark.parametrize(
    "text",
    [
        "LINESTRING (0 0, 9 0, 9 0, 9 9, 0 9, 0 0)",
        "LINEARRING (0 0, 9 0, 9 9, 0 9, 0 0)",
        "MULTILINESTRING ((-1 0, 10 0), (9 0, 9 9), (10 9, -1 9), (0 10, 0 -1), (20 2, 20 2))",
        "GEOMETRYCOLLECTION (LINESTRING Z (3 0 1, 0 9 1, 9 9 1, 6 0 1), LINESTRING EMPTY,"
        " POLYGON ((0 0, 9 0, 4 -3, 0 0)))",
        "LINESTRING (-9 -3, 21 7)\nLINESTRING (0.3 0.1, 0 9, 9 9, 8.1 2.7)",
    ],
)
@pytest.mark.parametrize("width", [1e-9, 0.5])
def test_joins_never_leak(pocketpath: Program, tmp_path: Path, text: str, width: float) -> None:
    domain = write(tmp_path / "pen.wkt", text)
    assert ask(pocketpath, domain, (4, 5), (40, 5), "--walls", width)["status"] == "unreachable"


@pytest.mark.parametrize("longitude", [7, 179.95])
@pytest.mark.parametrize("side", [-1, 1])
def test_a_junction_in_degrees_does_not_leak(
    pocketpath: Program, tmp_path: Path, longitude: float, side: int
) -> None:
    def at(x: float, y: float) -> Place:
        return math.remainder(longitude + x, 360), 60 + side * y

    # The long wall's chord in the projection passes metres from the ends of the pen.
    pen = ("LineString", [at(0.02, 0), at(0.02, 0.01), at(0.08, 0.01), at(0.08, 0)])
    for wall in [
        ("MultiLineString", [[at(-0.1, 0), at(0.2, 0)]]),
        ("Polygon", [[at(-0.1, 0), at(0.2, 0), at(0, -0.1), at(-0.1, 0)]]),
    ]:
        domain = geojson(tmp_path / "pen.geojson", pen, wall)
        row = ask(pocketpath, domain, at(0.04, 0.005), at(0.04, 0.02), "--walls", 0.01)
        assert row["status"] == "unreachable"


def test_lines_part_a_walkable_area(pocketpath: Program, tmp_path: Path) -> None:
    domain = write(tmp_path / "room.wkt", SQUARE + "LINESTRING (5 0, 5 8)")
    flags = ["--walkable", "--walls", 0.2, "--clearance"]
    assert ask(pocketpath, domain, (2, 2), (8, 2), *flags, 0.94)["status"] == "ok"
    assert ask(pocketpath, domain, (2, 2), (8, 2), *flags, 0.96)["status"] == "unreachable"


def test_both_bounds_hold_on_the_ground_far_from_the_centre(
    pocketpath: Program, tmp_path: Path
) -> None:
    def island(x: float, y: float) -> tuple[str, Any]:
        return "Polygon", [[(x, y), (x + 0.002, y), (x, y + 0.001), (x, y)]]

    domain = geojson(tmp_path / "far.geojson", island(10, 38), island(10, 53))
    pocketpath("convert", domain, "--clearance", 50, "--output", tmp_path / "grown.geojson")
    for feature in json.loads((tmp_path / "grown.geojson").read_text())["features"]:
        ring = feature["geometry"]["coordinates"][0]
        y = round(ring[0][1])
        w = 1 - 0.00669438 * math.sin(math.radians(y)) ** 2  # Of WGS 84.
        east = math.radians(6378137) / math.sqrt(w) * math.cos(math.radians(y))
        north = math.radians(6378137) * (1 - 0.00669438) / w**1.5
        true, rim = (
            [((a - 10) * east, (b - y) * north) for a, b in outline]
            for outline in (island(10, y)[1][0], ring)
        )
        assert LineString(true).distance(LineString(rim)) >= 50 * (1 - 5e-5)
        assert max(LineString(true).distance(Point(p)) for p in rim) < 50.5


def test_an_endpoint_too_near_is_told_from_one_within(pocketpath: Program, tmp_path: Path) -> None:
    domain = write(tmp_path / "square.wkt", SQUARE)
    for x, status, note in [
        (5, "inside", ""),
        (10, "inside", "too near a wall: s is 0 away"),
        (10.25, "inside", "too near a wall: s is 0.25 away"),
        (11, "ok", ""),
    ]:
        row = ask(pocketpath, domain, (x, 5), (20, 5), "--clearance", 1)
        assert (row["status"], row["note"]) == (status, note)


@pytest.mark.parametrize("saved", [False, True])
def test_snapping_never_crosses_a_wall(pocketpath: Program, tmp_path: Path, saved: bool) -> None:
    domain = write(tmp_path / "dead-end.wkt", DEAD_END)
    if saved:
        index = tmp_path / "dead-end.ppi"
        pocketpath("index", domain, "--clearance", 1, "--method", "fast", "--output", index)
        assert "--clearance 1" in pocketpath("query", index, "--clearance", 2, status=2).stderr
        assert "no --walls" in pocketpath("query", index, "--walls", 2, status=2).stderr
        domain = index

    def start(x: float, snap: float) -> list[float]:
        row = ask(pocketpath, domain, (x, 0), (30, 0), "--clearance", 1, "--snap", snap)
        return points(row["path"])[0] if row["status"] == "ok" else []

    assert start(1.5, 1) == start(1.08, 2) == [2.1, 0]
    assert start(1.5, 0.5) == start(0.9, 40) == start(1.02, 40) == []
    x, y = start(0.9, 60)  # Out by the mouth.
    assert 0 <= x <= 1.01 and 50.8 < y < 51.01


def test_snapping_does_not_squeeze_between_walls_that_touch(
    pocketpath: Program, tmp_path: Path
) -> None:
    ring = [box(0, 1, 1, 2), box(1, 0, 2, 1), box(1, 2, 2, 3), box(2, 1, 3, 2)]
    domain = write(tmp_path / "cell.wkt", "\n".join(cell.wkt for cell in ring))
    row = ask(pocketpath, domain, (1.5, 1.5), (9, 9), "--clearance", 0.6, "--snap", 99)
    assert (row["status"], row["note"]) == ("inside", "too near a wall: s is 0.5 away")


def test_paper_runs_on_grown_convex_obstacles(pocketpath: Program, tmp_path: Path) -> None:
    text = SQUARE + "POLYGON ((13 0, 30 0, 30 30, 13 0))"
    domain = write(tmp_path / "two.wkt", text)
    solid = unary_union([wkt.loads(line) for line in text.splitlines()])
    pocketpath("check", domain, "--convex", "--clearance", 2, status=2)
    for flags in [1], [2, "--repair", "hull"]:
        row = ask(pocketpath, domain, (-5, 5), (40, 9), "--method", "paper", "--clearance", *flags)
        assert solid.distance(LineString(points(row["path"]))) >= flags[0]
    row = ask(pocketpath, domain, (15, 15), (40, 9), "--clearance", 2, "--repair", "hull")
    assert "only the hull repair covers s" in row["note"]


@pytest.mark.parametrize("suffix", ["wkt", "geojson", "mesh"])
def test_what_convert_writes_needs_no_flag(
    pocketpath: Program, tmp_path: Path, suffix: str
) -> None:
    domain = write(tmp_path / "map.wkt", DEAD_END + "LINESTRING (1 0, 9 3, 9 -9, 0 -45)")
    copy, flags = tmp_path / f"copy.{suffix}", ["--clearance", 0.3, "--walls", 0.1]
    pocketpath("convert", domain, *flags, "--output", copy)
    pocketpath("convert", domain, *flags, "--output", tmp_path / "once.wkt")
    pocketpath("convert", copy, "--output", tmp_path / "twice.wkt")
    assert (tmp_path / "once.wkt").read_text() == (tmp_path / "twice.wkt").read_text()


def test_check_suggests_a_clearance_that_closes_the_gaps(
    pocketpath: Program, tmp_path: Path
) -> None:
    houses = [box(0, 0, 10, 10), box(10.004, 0, 20, 10), box(20.03, 0, 30, 10), box(31, 0, 41, 10)]
    domain = write(tmp_path / "street.wkt", "\n".join(house.wkt for house in houses))
    report = pocketpath("check", domain).stdout
    assert "2 hairline gaps" in report and "0.004 wide at (10" in report
    (radius,) = re.findall(r"--clearance (\S+)", report)
    assert "gap" not in pocketpath("check", domain, "--clearance", radius).stdout
    ends = (20.015, -1), (20.015, 11)
    assert float(ask(pocketpath, domain, *ends)["length"]) == 12
    assert float(ask(pocketpath, domain, *ends, "--clearance", radius)["length"]) > 30


def test_draw_shows_the_walls_and_their_margin(pocketpath: Program, tmp_path: Path) -> None:
    domain, picture = write(tmp_path / "square.wkt", SQUARE), tmp_path / "square.svg"
    ends = ["--from", "10.5,5", "--to", "20,5"]
    done = pocketpath("draw", domain, "--clearance", 1, *ends, "--output", picture)
    assert "too near a wall (s)" in done.stderr
    layers = dict(re.findall(r'<g id="(margin|obstacles)".*\n(.*)', picture.read_text()))
    assert [len(re.findall(r"[\d.]+ [\d.]+", layers[name])) for name in layers] == [24, 4]


@pytest.mark.parametrize(
    "flags, status, cause",
    [
        (["--clearance=-1"], 2, "0 or more"),
        (["--clearance", "nan"], 2, "finite"),
        (["--clearance", 1e300], 2, "beyond 1e+15"),
        (["--clearance", 1e7, "--degrees"], 2, "distort"),
        (["--clearance", 5, "--walkable"], 2, "no free space"),
        (["--clearance", 1e-15], 0, "too coarse"),
        (["--walls", 0], 2, "above 0"),
        (["--walls", 1], 0, "no lines"),
    ],
)
def test_a_size_that_cannot_be_had_is_named(
    pocketpath: Program, tmp_path: Path, flags: list[object], status: int, cause: str
) -> None:
    domain = write(tmp_path / "square.wkt", SQUARE)
    assert cause in pocketpath("check", domain, *flags, status=status).stderr


def test_a_spec_takes_both_keys(pocketpath: Program, tmp_path: Path) -> None:
    write(tmp_path / "wall.wkt", "LINESTRING (0 0, 0 9)")
    table = 'methods = ["polyanya"]\ndomains = ["wall.wkt"]\nqueries = 5\nwalls = 1\n'
    spec = write(tmp_path / "spec.toml", f"[[sweep]]\n{table}[[sweep]]\n{table}clearance = 1\n")
    pocketpath("sweep", spec, "--out", tmp_path / "out")
    assert len((tmp_path / "out" / "results.csv").read_text().splitlines()) == 3

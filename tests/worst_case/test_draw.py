"""The draw command, whose pictures the worst-case search also saves."""

import re
from xml.etree import ElementTree

import pytest

TRIANGLES = [[(0, 0), (50, -10), (100, 1)], [(40, 20), (64, 24), (48, 37)]]
START, END = (60, -20), (50, 45)


@pytest.fixture
def draw(pocketpath, tmp_path):
    """Draws the triangles, scaled and moved. Returns the SVG's groups by id."""

    def run(*more, scale=1, offset=0, ends=(START, END), status=0):
        def place(point, separator):
            return separator.join(repr(scale * value + offset) for value in point)

        rings = (", ".join(place(p, " ") for p in [*ring, ring[0]]) for ring in TRIANGLES)
        (tmp_path / "d.wkt").write_text("".join(f"POLYGON (({ring}))\n" for ring in rings))
        query = ["--from", place(ends[0], ","), "--to", place(ends[1], ",")] if ends else []
        done = pocketpath(
            "draw", "d.wkt", "--output", "d.svg", *query, *more, cwd=tmp_path, status=status
        )
        if status != 0:
            assert not (tmp_path / "d.svg").exists()
            return done.stderr
        return {node.get("id"): node for node in ElementTree.parse(tmp_path / "d.svg").iter()}

    return run


def numbers(group):
    return [float(word) for path in group for word in re.findall(r"[-\d.]+", path.get("d"))]


def legend(groups):
    return " ".join(groups["legend"].itertext())


def test_shows_every_layer_and_both_lengths(draw, pocketpath, tmp_path):
    groups = draw("--epsilon", 0.5)
    assert len(groups["obstacles"]) == len(groups["sketch"]) == 2
    assert len(groups["pockets"]) >= 2
    assert len(groups["method-path"]) == len(groups["exact-path"]) == 1
    for method in ("paper", "tangent"):
        answer = pocketpath(
            "query", tmp_path / "d.wkt", "--from", "60,-20", "--to", "50,45",
            "--method", method, "--epsilon", 0.5,
        )
        length = float(answer.stdout.splitlines()[1].split(",")[5])
        assert f"length {length:.6g}" in legend(groups)


def test_north_is_up(draw):
    lower, upper = (numbers([path])[1] for path in draw()["obstacles"])
    assert upper < lower


@pytest.mark.parametrize("scale, offset", [(1, 1e7), (1e-7, 0)])
def test_place_and_scale_do_not_change_the_picture(draw, scale, offset):
    plain, changed = draw(), draw(scale=scale, offset=offset)
    for layer in ("obstacles", "exact-path"):
        assert numbers(changed[layer]) == pytest.approx(numbers(plain[layer]), abs=0.02)


def test_a_deep_zoom_stays_near_the_page(draw):
    groups = draw("--centre", "100,1", "--span", 1e-6)
    assert len(groups["obstacles"]) == 1
    assert all(-20 < value < 820 for value in numbers(groups["obstacles"]))
    assert all(-20 < value < 820 for value in numbers(groups["exact-path"]))


def test_zoom_fills_the_page_with_the_path(draw):
    groups = draw("--zoom", "--method", "tangent", ends=((0, 30), (1, 30)))
    left, _, right, _ = numbers(groups["exact-path"])
    assert right - left > 700


def test_layers_are_left_out_when_there_is_nothing_in_them(draw):
    assert "exact-path" not in draw(ends=None)
    assert "sketch" not in draw("--no-sketch")
    assert "sketch" not in draw("--method", "clarkson")
    assert "inside an obstacle" in legend(draw(ends=((50, -5), END)))
    assert "length 0" in legend(draw("--zoom", ends=(START, START)))


def test_no_obstacles(pocketpath, tmp_path):
    (tmp_path / "d.wkt").write_text("MULTIPOLYGON EMPTY\n")
    pocketpath("draw", "d.wkt", "--output", "d.svg", cwd=tmp_path)
    assert not re.search(r"\b(nan|inf)\b", (tmp_path / "d.svg").read_text())


@pytest.mark.parametrize(
    "more, cause",
    [
        (["--zoom"], "--from"),
        (["--centre", "0,0"], "--span"),
        (["--centre", "0,0", "--span", -1], "--span"),
        (["--centre", "1e7,0", "--span", 1e-12], "--span"),
        (["--epsilon", 0.7], "epsilon"),
    ],
)
def test_bad_usage(draw, more, cause):
    assert cause in draw(*more, ends=None, status=2)


def test_holes_enclosures_and_endpoints_with_no_path(pocketpath, tmp_path):
    (tmp_path / "d.wkt").write_text("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 7 2, 2 7, 2 2))")

    def draw(*more):
        pocketpath("draw", "d.wkt", "--output", "d.svg", *more, cwd=tmp_path)
        groups = {node.get("id"): node for node in ElementTree.parse(tmp_path / "d.svg").iter()}
        (path,) = groups["obstacles"]
        return path.get("d").count("M"), path.get("fill-rule"), legend(groups)

    assert draw()[:2] == (2, "evenodd")
    assert draw("--walkable")[:2] == (3, "evenodd")
    assert "unreachable" in draw("--from", "3,3", "--to", "10,3")[2]
    assert "outside the map (t)" in draw("--walkable", "--from", "1,1", "--to", "10,3")[2]
    assert "length 1," in draw("--from", "3,3", "--to", "4,3")[2]
    assert "repaired map" in draw("--repair", "hull")[2]
    refused = pocketpath(
        "draw", "d.wkt", "--output", "d.svg", "--method", "paper", cwd=tmp_path, status=2)
    assert "paper needs disjoint convex" in refused.stderr


def test_explain_shows_the_labels_that_meet_on_the_path(draw):
    groups = draw("--explain", "--epsilon", 0, "--raw")
    assert "hub of both" in legend(groups) and "fast" in legend(groups)
    path = numbers(groups["method-path"])
    for layer, end in [("s-label", path[:2]), ("t-label", path[-2:])]:
        assert all(numbers([way])[:2] == end for way in groups[layer])
    hubs = re.findall(r"M([-\d.]+) ([-\d.]+)a5", groups["shared-hubs"][0].get("d"))
    bends = list(zip(path[2:-2:2], path[3:-2:2]))
    assert any(abs(float(x) + 5 - a) + abs(float(y) - b) < 0.05 for x, y in hubs for a, b in bends)


def test_explain_shows_hulls_and_anchors_among_smooth_obstacles(draw, pocketpath, tmp_path):
    assert "--explain is for fast" in draw("--explain", "--method", "paper", status=2)
    smooth, picture = tmp_path / "smooth.wkt", tmp_path / "smooth.svg"
    pocketpath("generate", "--family", "field", "--obstacles", 3, "--vertices", 2100,
               "--output", smooth)
    pocketpath("draw", smooth, "--explain", "--output", picture)
    groups = {node.get("id"): node for node in ElementTree.parse(picture).iter()}
    assert len(groups["inner-hulls"]) == 3 and numbers(groups["anchors"])

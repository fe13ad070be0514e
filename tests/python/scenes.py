"""Small domains, and a brute-force solver that shares no code with the library."""

import itertools
import math
from pathlib import Path
from typing import Any

import numpy as np
from scipy.sparse.csgraph import shortest_path
from shapely.geometry import LineString, Point, Polygon
from shapely.ops import unary_union

ROOT = Path(__file__).resolve().parents[2]
POLYGONS = ROOT / "tests/data/polygons"

WALL = [(3, -4), (5, -4), (5, 9), (3, 9)]  # The way round it from S to T is 12 long.
S, T = (0, 0), (8, 0)
BLOCK = [(10, 10), (19, 10), (19, 19), (10, 19)]
YARD = [(11, 11), (18, 11), (18, 18), (11, 18)]
BOW = [(0, 0), (4, 4), (4, 0), (0, 4)]
# About 75 by 220 metres, and two points to its west and east.
HOUSE = [(-1.551, 47.209), (-1.55, 47.209), (-1.55, 47.211), (-1.551, 47.211)]
WEST, EAST = (-1.552, 47.21), (-1.549, 47.21)


def random_stars(seed: int, count: int = 7) -> list[Polygon]:
    """Non-convex polygons in the square from 0 to 10. Some overlap."""
    random = np.random.default_rng(seed)
    stars = []
    for centre in random.uniform(1, 9, (count, 2)):
        angles = (np.arange(7) + random.uniform(0, 0.8, 7)) * 2 * math.pi / 7
        radii = random.uniform(0.4, 2, (7, 1))
        stars.append(Polygon(centre + radii * np.column_stack([np.cos(angles), np.sin(angles)])))
    return stars


def brute_force_matrix(polygons: list[Polygon], points: Any) -> Any:
    """By the visibility graph, with shapely's predicates. For polygons in general position."""
    union = unary_union(polygons)
    solid = union.buffer(-1e-9)
    corners = [p for part in getattr(union, "geoms", [union])
               for ring in (part.exterior, *part.interiors) for p in ring.coords[1:]]
    nodes = [*map(tuple, points), *corners]
    graph = np.zeros((len(nodes), len(nodes)))
    for (i, a), (j, b) in itertools.combinations(enumerate(nodes), 2):
        if not solid.intersects(LineString([a, b])):
            graph[i, j] = math.dist(a, b)
    lengths = shortest_path(graph, directed=False)[:len(points), :len(points)]
    inside = np.array([union.contains(Point(p)) for p in points])
    lengths[inside, :] = lengths[:, inside] = np.nan
    return lengths

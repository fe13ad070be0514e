"""Polygons to look at or to build on, and the generators that make them."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from . import _core
from ._crs import DEGREES
from ._plotting import axes_or_current
from ._points import Array, as_count, points_from_bytes


class Domain:
    """The polygons of a map, from `generate` or `Oracle.domain`. An `Oracle` can be built on it.

    `shapely.geometry.shape(domain)` makes a MultiPolygon of it.

    Attributes:
        polygons: Each is a list of arrays of shape (n, 2): its outline, then its holes.
        walkable: Whether the polygons are the free space, rather than obstacles.
        crs: The name of the coordinates' reference system, or None.
    """

    def __init__(self, scene: tuple[list[list[bytes]], bool], crs: str | None = None) -> None:
        self.polygons: list[list[Array]] = [list(map(points_from_bytes, one)) for one in scene[0]]
        self.walkable: bool = scene[1]
        self.crs = crs

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The least x and y, then the greatest. With no polygons, all are NaN."""
        if not self.polygons:
            return (math.nan,) * 4
        points = np.concatenate([rings[0] for rings in self.polygons])
        (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return left, bottom, right, top

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "MultiPolygon", "coordinates": [
            [_closed(ring).tolist() for ring in rings] for rings in self.polygons]}

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Shades what is not free on matplotlib's axes, by default the current ones; returns them.

        The keywords go to `matplotlib.patches.PathPatch`.
        """
        from matplotlib import patches, path

        ax = axes_or_current(ax)
        if not self.polygons:
            return ax
        rings = [ring for polygon in self.polygons for ring in polygon]
        left, bottom, right, top = self.bounds
        if self.walkable:  # A frame that runs against the outlines turns them into holes.
            margin = 0.02 * max(right - left, top - bottom)
            left, bottom, right, top = left - margin, bottom - margin, right + margin, top + margin
            rings.append(np.array([(left, bottom), (left, top), (right, top), (right, bottom)]))
        outline = path.Path.make_compound_path(*(path.Path(_closed(r), closed=True) for r in rings))
        patch = patches.PathPatch(outline, facecolor="0.8", edgecolor="0.5", linewidth=0.5)
        patch.set(**style)
        ax.add_artist(patch)  # add_patch would find the limits in a Python loop over every edge.
        ax.update_datalim([(left, bottom), (right, top)])
        ax.autoscale_view()
        ax.set_aspect(1 / math.cos(math.radians(bottom + top) / 2) if self.crs == DEGREES else 1)
        return ax

    def __repr__(self) -> str:
        vertices = sum(len(ring) for rings in self.polygons for ring in rings)
        kind = "walkable polygon" if self.walkable else "obstacle"
        plural = "" if len(self.polygons) == 1 else "s"
        return f"<Domain: {len(self.polygons):,} {kind}{plural}, {vertices:,} vertices>"


class GeneratedDomain(Domain):
    """A domain of a seeded family, from `generate`."""

    def __init__(self, *spec: Any) -> None:
        super().__init__(_core.Spec(*spec).scene())
        self._spec = spec

    def queries(self, count: int = 1000, kind: str = "uniform") -> tuple[Array, Array]:
        """The sources and targets that `pocketpath generate` writes, in arrays of shape (count, 2).

        All are in free space. `kind` is one of `QUERY_KINDS`.
        """
        return pairs_from_bytes(_core.Spec(*self._spec).pairs(kind, as_count(count, "count")))


def generate(family: str = "field", obstacles: int = 100, vertices: int | None = None, *,
             seed: int = 1, density: float | None = None) -> GeneratedDomain:
    """Makes the domain that `pocketpath generate` writes, the same on every machine.

    Args:
        family: One of `FAMILIES`.
        obstacles: How many rings of walls, or buildings in a city.
        vertices: How many in all. By default 16 for each obstacle, but 32 in caves and 6 in a city.
        seed: Picks the layout and the queries.
        density: The share of its square that a field, or the ellipses round stars, cover.
    """
    return GeneratedDomain(family, as_count(obstacles, "obstacles"),
                           None if vertices is None else as_count(vertices, "vertices"),
                           as_count(seed, "seed"), density)


def pairs_from_bytes(pairs: tuple[bytes, bytes]) -> tuple[Array, Array]:
    return points_from_bytes(pairs[0]).copy(), points_from_bytes(pairs[1]).copy()


def _closed(ring: Array) -> Array:
    return np.concatenate([ring, ring[:1]])

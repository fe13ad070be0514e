"""The answers to queries for paths."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, Optional, overload

import numpy as np

from . import _core
from ._plotting import axes_or_current
from ._points import Array, points_from_bytes


class Path:
    """A path from s to t, as `Oracle.path` gives it: a sequence of points (x, y).

    `shapely.geometry.shape(path)` makes a LineString of it, `numpy.asarray(path)` an array, and
    `path.plot()` draws it.

    Attributes:
        length: In the map's unit; in metres for a map in degrees.
        lower_bound: No path between the two points is shorter than this.
    """

    __slots__ = ("_data", "length", "lower_bound")

    def __init__(self, data: bytes, length: float, lower_bound: float) -> None:
        self._data = data
        self.length = length
        self.lower_bound = lower_bound

    @property
    def vertices(self) -> Array:
        """A read-only array of shape (n, 2), in the map's coordinates. If s = t, n is 2."""
        return points_from_bytes(self._data)

    @property
    def wkt(self) -> str:
        """A LINESTRING, with round-trip digits."""
        return f"LINESTRING ({', '.join(f'{x!r} {y!r}' for x, y in self)})"

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "LineString", "coordinates": tuple(self)}

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws it on matplotlib's axes, by default the current ones, and returns them.

        The keywords go to `Axes.plot`.
        """
        ax = axes_or_current(ax)
        ax.plot(*self.vertices.T, **{"marker": "o", "markevery": [0, -1], **style})
        return ax

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return np.array(self.vertices, dtype) if copy else np.asarray(self.vertices, dtype)

    def __len__(self) -> int:
        return len(self._data) // 16

    def __iter__(self) -> Iterator[tuple[float, float]]:
        rows: Any = self.vertices.tolist()
        return ((x, y) for x, y in rows)

    def __getitem__(self, index: Any) -> Any:
        """A point for a number, a list of them for a slice, and otherwise as `vertices` does."""
        if isinstance(index, slice):
            return list(self)[index]
        picked = self.vertices[index]
        return tuple(picked.tolist()) if isinstance(index, (int, np.integer)) else picked

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Path):
            return NotImplemented
        return (self._data, self.length) == (other._data, other.length)

    def __hash__(self) -> int:
        return hash(self._data)

    def __reduce__(self) -> tuple[Any, ...]:
        return Path, (self._data, self.length, self.lower_bound)

    def __repr__(self) -> str:
        return f"<Path from {self[0]} to {self[-1]}: length {self.length:g}, {len(self)} vertices>"


class Paths(Sequence[Optional[Path]]):
    """What `Oracle.paths` gives: a sequence with a `Path` for each pair, or None if it has none.

    `geopandas.GeoDataFrame.from_features(paths)` makes a table of it, with a row for each pair.
    """

    def __init__(self, found: _core.Paths) -> None:
        self._found = found

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "FeatureCollection", "features": [
            {"type": "Feature", "geometry": path and path.__geo_interface__,
             "properties": {key: getattr(path, key, None) for key in ("length", "lower_bound")}}
            for path in self]}

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws each path, as `Path.plot` does."""
        ax = axes_or_current(ax)
        for path in filter(None, self):
            path.plot(ax, **style)
        return ax

    def __len__(self) -> int:
        return len(self._found)

    @overload
    def __getitem__(self, index: int) -> Path | None: ...

    @overload
    def __getitem__(self, index: slice) -> list[Path | None]: ...

    def __getitem__(self, index: int | slice) -> Path | None | list[Path | None]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        found = self._found.at(range(len(self))[index])
        return None if found is None else Path(*found)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Paths, list)):
            return NotImplemented
        return list(self) == list(other)

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def __repr__(self) -> str:
        return f"<Paths for {len(self):,} pairs>"

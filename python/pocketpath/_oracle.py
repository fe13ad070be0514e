"""The index, and its queries."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, cast

import numpy as np

from . import _core
from ._core import InputError
from ._domain import Domain, pairs_from_bytes
from ._path import Path, Paths
from ._points import Array, as_count, as_points
from ._sources import file_name, source_of

Status = Literal["ok", "inside", "unreachable"]


class MapWarning(UserWarning):
    """Something in the input was skipped or changed, or lengths may not mean what they seem to."""


# Defaults that can be told from the same values given, which a saved index must then have.
_FAST = cast(str, type("Default", (str,), {})("fast"))
_TENTH = cast(float, type("Default", (float,), {})(0.1))

# Notices that only give the unit of length, or repeat what was asked for.
_PLAIN_FACTS = ("projected from degrees to metres", "lengths are in the unit of", "from every wall")
_NO_CRS = "its crs is null"

_TOO_MANY_FOR_CHANCE = 10


class Oracle:
    """An index of polygons that answers shortest-path queries. Threads may share it.

    A path may touch a wall and follow it, but never passes where two walls touch. Bad input raises
    `InputError`, a ValueError with the program's message; its flags are the keywords here. Ctrl-C
    ends a build or a batch.

    Args:
        obstacles: Polygons of any shape, which may touch, overlap and nest. Any of:
            a list or array of polygons, each a list of points, or a list of an outline and holes;
            a shapely geometry, or anything else with `__geo_interface__`, or a list of them;
            a GeoDataFrame or GeoSeries; a `Domain`; a text in WKT or GeoJSON;
            the name of any file that the program reads, a saved index included.
            Geometry in memory is planar unless it has a CRS in degrees.
        method: One of `METHODS`.
        epsilon: A length is at most 1 + epsilon times the shortest. With "fast", 0 is exact.
            Exact methods ignore it.
        walkable: The polygons are the free space, not obstacles.
        within: Polygons to keep paths within, in any form that `obstacles` takes.
        clearance: Paths keep at least this far from every wall.
        walls: Lines are barriers of this width. Otherwise they are skipped, with a warning.
        snap: An endpoint that is not free may move this far to a free point. A query can give its
            own.
        repair: "valid" mends polygons that cross themselves. "hull" makes a different, convex map
            of their merged hulls.
        degrees: Coordinates are longitude and latitude. Lengths are then in metres, as are
            `clearance`, `walls` and `snap`.
        planar: Coordinates are planar, whatever the input says.
        ignore_enclosure: Drop an outer boundary, and keep the obstacles inside it.
        cell: The side of the grid cells of "ehl".
        threads: How many may build; by default one on each core.
        progress: Is called with the build's step, and about what share of that step is done.
    """

    def __init__(
        self, obstacles: Any, method: str = _FAST, epsilon: float = _TENTH, *,
        walkable: bool = False, within: Any = None, clearance: float = 0, walls: float = 0,
        snap: float = 0, repair: Literal["valid", "hull", "none"] | None = None,
        degrees: bool = False, planar: bool = False, ignore_enclosure: bool = False,
        cell: float | None = None, threads: int | None = None,
        progress: Callable[[str, float], object] | None = None,
    ) -> None:
        if not isinstance(walkable, (bool, int, np.bool_)):
            raise InputError("walkable takes True or False; for polygons to stay in, use within")
        if repair not in (None, "none", "valid", "hull"):
            raise InputError(f"unknown repair {repair!r}; the repairs are valid, hull, none")
        if cell is not None and cell <= 0:
            raise InputError("cell takes a size above 0")
        _check_snap(snap)
        source = source_of(obstacles, "obstacles")
        notes: list[str] = []

        def hear(notice: str, depth: int = 3) -> None:
            if _NO_CRS in notice and source.text is not None:
                return
            notes.append(notice)
            if not any(fact in notice for fact in _PLAIN_FACTS):
                warnings.warn(notice.replace("warning: ", "", 1), MapWarning, depth)

        if source.text is None and _core.is_saved(source.name):
            index = _core.load(source.name)
            name = os.fsdecode(source.name)
            _check_saved(index, name, method, epsilon, planar if index.in_degrees else degrees,
                         walkable or within is not None, clearance)
            unheeded = {"repair": repair, "ignore_enclosure": ignore_enclosure, "cell": cell,
                        "walkable": walkable, "within": within is not None, "walls": walls}
            for keyword in filter(unheeded.get, unheeded):
                hear(f"warning: {keyword} does nothing to a saved index")
            for note in index.notes():
                hear(f"{name}: {note}")
        else:
            options = _core.Options()
            options.repair_valid, options.repair_hull = repair == "valid", repair == "hull"
            options.planar, options.degrees = bool(planar), bool(degrees)
            options.walkable, options.ignore_enclosure = bool(walkable), bool(ignore_enclosure)
            options.clearance, options.walls = float(clearance or 0), float(walls or 0)
            options.cell, options.threads = float(cell or 0), _thread_count(threads)
            if within is not None:
                options.confine(*source_of(within, "within"))
            index = _core.build(*source, str(method), float(epsilon), options, hear, progress)
        self._adopt(index, snap, tuple(notes))

    def _adopt(self, index: _core.Index, snap: float, notes: tuple[str, ...]) -> None:
        self._index = self._last_snapping = index.with_snap(snap) if snap else index
        self._notes = notes

    def _snapping(self, snap: float | None) -> _core.Index:
        if snap is None:
            return self._index
        index = self._last_snapping
        if index.snap != snap:
            index = self._last_snapping = self._index.with_snap(snap)
        return index

    def distance(self, s: Any, t: Any, *, raw: bool = True, snap: float | None = None) -> float:
        """The length of a path from s to t: NaN if either is not free, infinity if none joins them.

        A point is two numbers, or a shapely Point. With `raw=False` this is the length of
        `path(s, t)`, which takes longer and may be a little less.
        """
        return (self._index if snap is None else self._snapping(snap)).distance(s, t, raw)

    def path(self, s: Any, t: Any, *, raw: bool = False, snap: float | None = None) -> Path | None:
        """A path from s to t, or None if there is none; `status` says why.

        It is pulled taut, so it bends only round corners. With `raw=True` it is not, and its length
        is exactly `distance(s, t)`. Only "fast" has two forms.
        """
        found = (self._index if snap is None else self._snapping(snap)).path(s, t, raw)
        return None if found is None else Path(*found)

    def status(self, s: Any, t: Any, *, snap: float | None = None) -> Status:
        """Says "ok"; "inside" if s or t is not free; or "unreachable" if no path joins them."""
        return cast(Status, self._snapping(snap).status(s, t))

    def note(self, s: Any, t: Any, *, snap: float | None = None) -> str:
        """The program's `note`: how far s or t was snapped, or why one that looks free is inside.

        It is empty if there is nothing to tell.
        """
        return self._snapping(snap).note(s, t)

    def distances(
        self, sources: Any, targets: Any, *, raw: bool = True, snap: float | None = None,
        threads: int | None = None, progress: Callable[[float], object] | None = None,
    ) -> Array:
        """`distance` from each source to the target at the same place, on all cores.

        Args:
            sources: An array of shape (n, 2), a list of points, a MultiPoint or a GeoSeries.
            targets: As many again. Either may be a single point instead.
            threads: The most to use. The result does not depend on it.
            progress: Is called several times a second with the share that is done.

        Returns:
            n lengths, with NaN for "inside" and infinity for "unreachable".
        """
        starts, ends = self._pairs(sources, targets)
        lengths = np.empty(len(starts))
        self._snapping(snap).distances(starts, ends, lengths, raw, _thread_count(threads), progress)
        self._warn_if_all_inside(lengths)
        return lengths

    def paths(
        self, sources: Any, targets: Any, *, raw: bool = False, snap: float | None = None,
        threads: int | None = None, progress: Callable[[float], object] | None = None,
    ) -> Paths:
        """`path` for each pair, on all cores. The arguments are those of `distances`."""
        starts, ends = self._pairs(sources, targets)
        index = self._snapping(snap)
        return Paths(index.paths(starts, ends, raw, _thread_count(threads), progress))

    def matrix(
        self, points: Any, targets: Any = None, *, snap: float | None = None,
        threads: int | None = None, progress: Callable[[float], object] | None = None,
    ) -> Array:
        """The length from each point (a row) to each target (a column), by default the same points.

        NaN is "inside" and infinity "unreachable". Pairs share work, so this is much quicker than
        `distances`. Each length keeps the method's guarantee, but unless that is exact it may
        differ from `distance`. The arguments are those of `distances`.
        """
        starts = as_points(points, "points", self._index.crs).reshape(-1, 2)
        ends = starts
        if targets is not None:
            ends = as_points(targets, "targets", self._index.crs).reshape(-1, 2)
        lengths = np.empty((len(starts), len(ends)))
        self._snapping(snap).matrix(starts, ends, lengths, True, _thread_count(threads), progress)
        self._warn_if_all_inside(lengths)
        return lengths

    def _warn_if_all_inside(self, lengths: Array) -> None:
        if (lengths.size >= _TOO_MANY_FOR_CHANCE and np.isnan(lengths.flat[0])
                and not self._index.is_enclosed and np.isnan(lengths).all()):
            warnings.warn("every query has an endpoint inside an obstacle; if the polygons are the "
                          "free space, read them with walkable=True", MapWarning, 3)

    def _pairs(self, sources: Any, targets: Any) -> tuple[Array, Array]:
        starts = as_points(sources, "sources", self._index.crs)
        ends = as_points(targets, "targets", self._index.crs)
        if starts.ndim == 1:
            starts = np.tile(starts, (ends.size // 2, 1))
        return starts, np.tile(ends, (len(starts), 1)) if ends.ndim == 1 else ends

    def queries(self, count: int = 1000, kind: str = "uniform", *,
                seed: int = 1) -> tuple[Array, Array]:
        """Seeded sources and targets in free space, in two arrays of shape (count, 2).

        `kind` is one of `QUERY_KINDS`.
        """
        return pairs_from_bytes(
            self._index.random_pairs(kind, as_count(count, "count"), as_count(seed, "seed")))

    @property
    def method(self) -> str:
        """The method that built it."""
        return self._index.method

    @property
    def epsilon(self) -> float:
        """The relative error that was allowed."""
        return self._index.epsilon

    @property
    def clearance(self) -> float:
        """How far paths keep from every wall."""
        return self._index.clearance

    @property
    def snap(self) -> float:
        """How far an endpoint may move, in a query that does not say."""
        return self._index.snap

    @property
    def in_degrees(self) -> bool:
        """Whether points are (longitude, latitude), and lengths metres."""
        return self._index.in_degrees

    @property
    def crs(self) -> str | None:
        """The name of the map's reference system, if it has one. GeoPandas takes it."""
        return self._index.crs or None

    @property
    def nbytes(self) -> int:
        """The size of the index in memory."""
        return self._index.nbytes

    @property
    def notes(self) -> tuple[str, ...]:
        """All that the program would say on reading the map: the warnings, and the unit."""
        return self._notes

    @cached_property
    def domain(self) -> Domain:
        """The polygons that paths go round: after their union, any repair, and the clearance."""
        return Domain(self._index.scene(), self.crs)

    def plot(self, ax: Any = None, **style: Any) -> Any:
        """Draws `domain`, as `Domain.plot` does."""
        return self.domain.plot(ax, **style)

    def save(self, file: str | os.PathLike[str]) -> None:
        """Writes the file that `pocketpath index` would. `Oracle(file)` opens it again.

        "fast" and the paper's methods can be saved, and pickled. Others raise `InputError`.
        """
        self._index.save(file_name(file))

    @classmethod
    def load(cls, file: str | os.PathLike[str], *, snap: float = 0) -> Oracle:
        """As `Oracle(file)`, but takes nothing other than a saved index."""
        name = file_name(file)
        if not _core.is_saved(name):
            _core.load(name)  # It raises, with the cause.
        return cls(name, snap=snap)

    def __getstate__(self) -> tuple[bytes, float, tuple[str, ...]]:
        return self._index.to_bytes(), self.snap, self._notes

    def __setstate__(self, state: tuple[bytes, float, tuple[str, ...]]) -> None:
        self._adopt(_core.from_bytes(state[0]), *state[1:])

    def __copy__(self) -> Oracle:
        return self

    def __deepcopy__(self, memo: Any) -> Oracle:
        return self

    def __repr__(self) -> str:
        index = self._index
        facts = [f"{index.vertex_count:,} vertices"]
        if index.crs:
            facts.append("degrees, lengths in metres" if index.in_degrees else index.crs)
        facts += [f"{name} {getattr(index, name):g}" for name in ("clearance", "snap")
                  if getattr(index, name)]
        facts.append(f"{index.nbytes / 1e6:.3g} MB")
        quality = "exact" if index.is_exact else f"epsilon {index.epsilon:g}"
        return f"<Oracle {index.method}, {quality}: {', '.join(facts)}>"


def _thread_count(threads: int | None) -> int:
    return 0 if threads is None else as_count(threads, "threads", 2**31)


def _check_snap(snap: float) -> None:
    """Before a build, which may be long."""
    if snap and not 0 < snap < np.inf:
        raise InputError(f"snap takes a distance, 0 or more, not {snap}")


def _check_saved(index: _core.Index, name: str, method: str, epsilon: float, other_system: bool,
                 enclosed: bool, clearance: float) -> None:
    """A saved index has its settings; a keyword that asks for others must not pass unheeded."""
    if (method is not _FAST and method != index.method
            or epsilon is not _TENTH and epsilon != index.epsilon
            or other_system
            or enclosed and not index.is_enclosed
            or clearance and clearance != index.clearance):
        raise InputError(
            f"{name} is an index of {index.method} at epsilon {index.epsilon:g}, "
            f"{'in degrees' if index.in_degrees else 'planar'}, with "
            f"{'an' if index.is_enclosed else 'no'} enclosure and a clearance of "
            f"{index.clearance:g}; drop the keywords that ask for another, or build it again")

"""Turns what an Oracle is made from into a file's name or a text, for the program's own readers.

Geometry in memory becomes GeoJSON with round-trip digits, one feature for each item or row. So it
is checked, projected and repaired just as a file is, and a message counts features from 1.
"""

from __future__ import annotations

import json
import os
import re
import reprlib
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from ._core import InputError
from ._crs import crs_name
from ._domain import Domain
from ._points import as_points, geometry_of, is_collection, is_number

_ROLE = "pocketpath"  # The property or column that marks a polygon as walkable.
_KEPT_MEMBERS = ("crs", "pocketpath_centre")
_TEXT = re.compile(
    rb"[\n\0]|\(\s*\(|^\s*([{\[]|SRID=|(MULTI|GEOMETRY)?(POLYGON|LINESTRING|POINT|COLLECTION)"
    rb"[\sZM]*(\(|EMPTY))", re.IGNORECASE)


class Source(NamedTuple):
    """A file's name; or a text, and what messages call it."""

    name: bytes
    text: bytes | None = None


def source_of(given: Any, name: str) -> Source:
    if isinstance(given, os.PathLike):
        return Source(file_name(given))
    if isinstance(given, (str, bytes)):
        data = os.fsencode(given)
        is_file = os.path.exists(data) or data.strip() and not _TEXT.search(data)
        return Source(data) if is_file else Source(name.encode(), data)
    if hasattr(given, "read"):
        text = given.read()
        return Source(name.encode(), text.encode() if isinstance(text, str) else text)
    return Source(name.encode(), _text_of(given, name).encode())


def file_name(given: str | bytes | os.PathLike[Any]) -> bytes:
    name = os.fsencode(given)
    if b"\0" in name:
        raise InputError(f"a file's name cannot hold a null byte: {given!r}")
    return name


def _text_of(given: Any, name: str) -> str:
    crs = crs_name(given)
    members: dict[str, Any] = {"crs": crs}
    if isinstance(given, Domain):
        features = [_feature(given, "walkable" if given.walkable else None)]
    elif hasattr(given, "crs") and hasattr(given, "geometry"):
        roles = given[_ROLE] if _ROLE in getattr(given, "columns", ()) else [None] * len(given)
        features = [_feature(*row) for row in zip(given.geometry, roles)]
    elif (geometry := geometry_of(given)) is not None:
        members.update({key: geometry[key] for key in _KEPT_MEMBERS if key in geometry})
        is_many = geometry.get("type") == "FeatureCollection" and "features" in geometry
        features = [_feature(item) for item in (geometry["features"] if is_many else [geometry])]
    elif is_collection(given):
        items = list(given)
        if items and all(isinstance(item, str) for item in items):
            return "\n".join(" ".join(item.splitlines()) for item in items)
        if items and _is_pair(items[0]):
            items = [items]
        features = [_feature(_shape_of(item, f"{name}[{i}]")) for i, item in enumerate(items)]
    else:
        raise InputError(f"{name}: expected polygons, a text or a file, not {reprlib.repr(given)}")
    if len(features) == 1 and _is_empty(features[0]["geometry"]):
        features = []  # That is how to give no obstacles, so it needs no warning.
    texts = [_dump(feature, f"{name}: feature {i}") for i, feature in enumerate(features, 1)]
    opening = _dump({"type": "FeatureCollection", **members}, name)[:-1]
    return f'{opening}, "features": [{", ".join(texts)}]}}'


def _feature(thing: Any, role: Any = None) -> dict[str, Any]:
    """With no property but the role, since the others need not be JSON."""
    geometry = geometry_of(thing)
    if geometry is not None and geometry.get("type") == "Feature":
        return _feature(geometry.get("geometry"), (geometry.get("properties") or {}).get(_ROLE))
    properties = {_ROLE: role} if isinstance(role, str) else None
    return {"type": "Feature", "properties": properties, "geometry": geometry or thing}


def _is_empty(geometry: Any) -> bool:
    if not isinstance(geometry, Mapping):
        return False
    parts = geometry.get("coordinates", geometry.get("geometries"))
    return isinstance(parts, (list, tuple)) and not parts


def _first(thing: Any) -> Any:
    return next(iter(thing), None) if is_collection(thing) and hasattr(thing, "__len__") else None


def _is_pair(thing: Any) -> bool:
    return not hasattr(thing, "__geo_interface__") and is_number(_first(thing))


def _is_ring(thing: Any) -> bool:
    """Whether its members, if it has any, are points rather than lists of them."""
    first = _first(thing)
    return hasattr(first, "__geo_interface__") or not is_collection(_first(first))


def _shape_of(item: Any, name: str) -> Mapping[str, Any] | None:
    """An item is a geometry, a ring, a list of an outline and its holes, or (outline, holes)."""
    if item is None:
        return None
    if (geometry := geometry_of(item)) is not None:
        return geometry
    if not is_collection(item):
        raise InputError(f"{name}: expected a polygon, not {reprlib.repr(item)}")
    rings = item if hasattr(item, "__len__") else list(item)
    if _is_ring(rings):
        rings = [rings]
    elif len(rings) == 2 and (not _is_ring(rings[1]) or _first(rings[1]) is None):
        rings = [rings[0], *(rings[1] if is_collection(rings[1]) else [])]
    return {"type": "Polygon",
            "coordinates": [as_points(ring, name).reshape(-1, 2) for ring in rings]}


def _plain(thing: Any) -> Any:
    if isinstance(thing, Mapping):
        return dict(thing)
    if is_number(thing):
        return float(thing)
    if isinstance(thing, np.ndarray):
        return thing.tolist()
    if (geometry := geometry_of(thing)) is not None:
        return geometry
    if is_collection(thing):
        return list(thing)
    raise TypeError(f"{reprlib.repr(thing)} is not geometry")


_ENCODER = json.JSONEncoder(allow_nan=False, default=_plain, separators=(",", ":"))


def _dump(thing: Mapping[str, Any], name: str) -> str:
    try:
        return _ENCODER.encode(thing)
    except (TypeError, ValueError) as error:
        cause = "a coordinate is not finite" if "range float" in str(error) else error
        raise InputError(f"{name}: {cause}") from None

"""Points and counts, from whatever a notebook holds them in."""

from __future__ import annotations

import reprlib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._core import InputError
from ._crs import require_crs

Array = NDArray[np.float64]


def geometry_of(thing: Any) -> Mapping[str, Any] | None:
    """The GeoJSON-like mapping that a thing is or offers, if any."""
    try:
        return thing if isinstance(thing, Mapping) else getattr(thing, "__geo_interface__", None)
    except IndexError:  # Shapely 1 raises it for an empty point.
        return {"type": "Point", "coordinates": ()}


def is_collection(thing: Any) -> bool:
    """Whether it holds other things, as text and NumPy's scalars do not."""
    return (isinstance(thing, Iterable) and not isinstance(thing, (str, bytes, bytearray))
            and getattr(thing, "ndim", 1) > 0)


def is_number(thing: Any) -> bool:
    return isinstance(thing, (Real, Decimal))


def as_count(given: Any, name: str, limit: int = 2**64) -> int:
    """A whole number below `limit`. It may be written as 1e6."""
    is_whole = hasattr(given, "__index__") or isinstance(given, float) and given.is_integer()
    count = int(given) if is_whole else -1
    if not 0 <= count < limit:
        raise InputError(f"{name} takes a whole number from 0 to {limit - 1}, not {given!r}")
    return count


def as_point(given: Any, name: str, crs: str = "") -> tuple[float, float]:
    """From two numbers, a Point geometry, or an object with `x` and `y`."""
    numbers = _numbers_of(given)
    if numbers is None:
        require_crs(given, name, crs)
        numbers = _numbers_of_only_member(given)
    if numbers is None:
        raise InputError(f"{name}: expected a point (x, y), not {reprlib.repr(given)}")
    try:
        return float(numbers[0]), float(numbers[1])
    except OverflowError:
        raise InputError(f"{name}: a coordinate is too large") from None


def as_points(given: Any, name: str, crs: str = "") -> Array:
    """An aligned, C-contiguous array of shape (n, 2); or (2,), if a single point was given."""
    require_crs(given, name, crs)
    array = _as_numbers(given)
    if array is None:
        array = np.array(_one_by_one(given, name))
    if array.shape == (0,):
        array = array.reshape(0, 2)
    if array.ndim not in (1, 2) or array.shape[-1] != 2:
        raise InputError(f"{name}: expected points in an array of shape (n, 2), not {array.shape}")
    return np.require(array, np.float64, ["C", "A", "E"])


def points_from_bytes(data: bytes) -> Array:
    """Read-only."""
    return np.frombuffer(data, np.float64).reshape(-1, 2)


def _numbers_of(given: Any) -> list[Any] | None:
    if hasattr(given, "crs") and is_collection(given):
        return None
    geometry = geometry_of(given)
    if geometry is not None:
        if geometry.get("type") == "Feature":
            return _numbers_of(geometry.get("geometry"))
        is_point = geometry.get("type") == "Point"
        numbers = list(geometry.get("coordinates", ()))[:2] if is_point else []
    elif is_collection(given) and hasattr(given, "__getitem__"):
        numbers = list(given)
    else:
        numbers = [getattr(given, "x", None), getattr(given, "y", None)]
    return numbers if len(numbers) == 2 and all(map(is_number, numbers)) else None


def _numbers_of_only_member(given: Any) -> list[Any] | None:
    """For a GeoSeries or a GeoDataFrame of one row, as a filter leaves."""
    if not hasattr(given, "crs") or not is_collection(given) or len(given) != 1:
        return None
    return _numbers_of(next(iter(getattr(given, "geometry", given))))


def _as_numbers(given: Any) -> NDArray[Any] | None:
    """In one step, where NumPy can read the points as real numbers."""
    if isinstance(given, np.ma.MaskedArray) and given.dtype.kind in "iuf":
        return np.ma.filled(given.astype(np.float64), np.nan)
    if hasattr(given, "crs"):
        series = getattr(given, "geometry", given)
        if not (len(series) and np.all(getattr(series, "geom_type", None) == "Point")):
            return None
        return np.column_stack([series.x, series.y])
    # NumPy would take shapely 1's geometries apart, with a warning.
    kinds = set(map(type, given)) if isinstance(given, (list, tuple)) else {type(given)}
    if any(hasattr(kind, "geom_type") for kind in kinds):
        return None
    try:
        array = np.asarray(given)
    except ValueError:  # It is ragged.
        return None
    return array if array.dtype.kind in "iuf" else None


def _one_by_one(given: Any, name: str) -> Any:
    if _numbers_of(given) is not None:
        return as_point(given, name)
    if hasattr(given, "crs"):
        given = getattr(given, "geometry", given)
    elif (geometry := geometry_of(given)) is not None:
        key = {"MultiPoint": "coordinates", "FeatureCollection": "features",
               "GeometryCollection": "geometries"}.get(geometry.get("type", ""))
        if key is None:
            raise InputError(f"{name}: expected points, not {geometry.get('type', 'a mapping')}")
        given = [p[:2] if key == "coordinates" else p for p in geometry[key]]
    elif hasattr(given, "to_numpy"):  # A DataFrame would give its columns' names.
        given = given.to_numpy()
    if not is_collection(given):
        raise InputError(f"{name}: expected points, not {reprlib.repr(given)}")
    return [as_point(point, f"{name}[{i}]") for i, point in enumerate(given)]

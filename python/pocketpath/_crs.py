"""The coordinate reference system (CRS) of a GeoDataFrame, or of anything else with a `crs`."""

from __future__ import annotations

from typing import Any

from ._core import InputError

DEGREES = "OGC:CRS84"
PLANAR = 'LOCAL_CS["planar"]'


def crs_name(holder: Any) -> str | None:
    """The name by which a file would give the holder's CRS, or None if it has none."""
    crs = getattr(holder, "crs", None)
    if not crs or isinstance(crs, str):
        return crs or None
    if not hasattr(crs, "to_authority"):
        return str(crs)
    if getattr(crs, "is_geographic", False) and _is_in_degrees(crs):
        return DEGREES
    authority = crs.to_authority()
    return ":".join(authority) if authority else PLANAR


def require_crs(points: Any, name: str, crs: str) -> None:
    """Refuses points that say they are in another system than the map, whose own is `crs`."""
    given = crs_name(points)
    if not given or not crs or _code(given) == _code(crs):
        return
    if given != PLANAR or crs == DEGREES:
        raise InputError(f"{name}: the points are in {_title(given)}, but the map is in "
                         f"{_title(crs)}; give both in one system, as with to_crs()")


def _is_in_degrees(crs: Any) -> bool:
    return all(axis.unit_name.startswith("degree") for axis in getattr(crs, "axis_info", [])[:2])


def _code(name: str) -> str:
    code = name.replace("/", ":").rpartition(":")[2].upper()
    return "CRS84" if code == "4326" else code


def _title(name: str) -> str:
    return {DEGREES: "degrees", PLANAR: "a planar system"}.get(name, name)

"""Shortest paths between points among polygons.

>>> import pocketpath
>>> oracle = pocketpath.Oracle([[(3, -4), (5, -4), (5, 9), (3, 9)]], epsilon=0)
>>> oracle.distance((0, 0), (8, 0))
12.0
>>> list(oracle.path((0, 0), (8, 0)))
[(0.0, 0.0), (3.0, -4.0), (5.0, -4.0), (8.0, 0.0)]

`Oracle` builds an index and answers queries, and `generate` makes seeded domains. `METHODS`,
`FAMILIES` and `QUERY_KINDS` list the names that they take.
"""

from . import _core
from ._core import InputError, TooLargeError
from ._domain import Domain, GeneratedDomain, generate
from ._oracle import MapWarning, Oracle
from ._path import Path, Paths

__version__: str = _core.version

METHODS: tuple[str, ...] = tuple(_core.method_names())
FAMILIES: tuple[str, ...] = tuple(_core.family_names())
QUERY_KINDS: tuple[str, ...] = tuple(_core.query_kind_names())

__all__ = [
    "FAMILIES", "METHODS", "QUERY_KINDS", "Domain", "GeneratedDomain", "InputError", "MapWarning",
    "Oracle", "Path", "Paths", "TooLargeError", "generate",
]

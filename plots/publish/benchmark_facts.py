"""What was timed apart from the sweeps, in results/benchmarks/."""

from plots.publish.evidence import read_rows
from plots.publish.markers import Facts, code, table
from plots.publish.races import NOT_RUN
from plots.runs.results import MEGABYTE
from plots.tables.wording import about

AUTHORS = {"authors_polyanya_us": "Authors' Polyanya", "polyanya_us": "`polyanya`",
           "authors_ehl_us": "Authors' EHL", "ehl_us": "`ehl`"}
SEARCHES = {"locate_kirkpatrick": "Kirkpatrick's hierarchy",
            "locate_cgal_hierarchy": "CGAL's hierarchy, for comparison",
            "shoot_ray_trapezoidal_map": "A ray in a trapezoidal map",
            "nearest_conical_voronoi": "A conical Voronoi diagram"}
SUCCESSORS = {"successor_van_emde_boas": "van Emde Boas tree",
              "successor_sorted_array": "Sorted array"}
READERS = {"read_wkt": "Convex obstacles in WKT", "read_geojson": "The same in GeoJSON",
           "read_and_repair": "WKT, with a repair that merges the whole map",
           "read_overlapping": "Overlapping polygons", "read_city_in_degrees": "A city in degrees",
           "read_grid": "A grid map", "read_mesh": "A mesh"}


def benchmark_facts() -> Facts:
    tangent, _, fast, taut = _rows("city")
    million, = _rows("million")
    return {
        "authors": table(["Map", *AUTHORS.values()], (
            [row["map"], *(_figure(row[column]) for column in AUTHORS)]
            for row in _rows("authors"))),
        "city": table(["Build", "Index", "Distance", "Taut path", "`tangent`'s distance"], [[
            _figure(fast["build_s"], "s"), _figure(fast["index_bytes"], "MB", MEGABYTE),
            _figure(fast["us"], "µs"), _figure(taut["us"], "µs"),
            _figure(tangent["us"], "µs")]], 0),
        "searches": _timings("paper_structures", "A search, in ns", SEARCHES, "h = {0}", 1),
        "successors": _timings("paper_structures", "A successor, in ns", SUCCESSORS,
                               "{1} keys of {0}", 1),
        "reading": _timings("reading", "Reading and checking, in s", READERS, "n = {0}", 1e3),
        "matrix": table(["Map", "Points", "Matrix", "Pair by pair", "Mean stretch"], (
            [row["map"], row["kind"], _figure(row["matrix_s"], "s"),
             _figure(row["pair_by_pair_s"], "s"), f"{float(row['stretch_mean']):.4f}"]
            for row in _rows("matrix")), 2),
        "loading": table(["Method", "Build", "Load"], (
            [code(row["method"]), _figure(row["build_s"], "s"), _figure(row["load_s"], "s")]
            for row in _rows("loading"))),
        "clearance": table(["Map", "R", "Vertices", "`check`", "`index`", "The index's file"], (
            [row["map"], row["clearance"], f"{int(row['vertices']):,}",
             _figure(row["check_s"], "s"), _figure(row["index_s"], "s"),
             _figure(row["index_bytes"], "MB", MEGABYTE)] for row in _rows("clearance"))),
        "million-time": _figure(million["seconds"], "s"),
        "million-output": _figure(million["output_bytes"], "MB", MEGABYTE),
        "python": table(["Call", "C++", "Python"], (
            [code(row["call"]), _figure(row["cpp_us_each"]), _figure(row["python_us_each"])]
            for row in _rows("python"))),
    }


def _rows(name: str) -> list[dict[str, str]]:
    return read_rows(f"results/benchmarks/{name}.csv")


def _figure(cell: str, unit: str = "", size: float = 1) -> str:
    return f"{about(float(cell) / size)} {unit}".strip() if cell else NOT_RUN


def _timings(file: str, title: str, labels: dict[str, str], heading: str, unit: float) -> str:
    """Google Benchmark's output, whose names are NAME/SIZE or NAME/KEY:SIZE/..."""
    cells: dict[str, dict[str, str]] = {}
    for row in _rows(file):
        name, *sizes = row["name"].split("/")
        if name in labels:
            column = heading.format(*(f"{int(size.rpartition(':')[2]):,}" for size in sizes))
            cells.setdefault(column, {})[name] = about(float(row["real_time"]) / unit)
    return table([title, *cells], ([label, *(column.get(name, "") for column in cells.values())]
                                   for name, label in labels.items()))

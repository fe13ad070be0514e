"""What was timed apart from the sweeps, in results/benchmarks/."""

from plots.publish.evidence import Evidence, median, read_rows
from plots.publish.map_facts import contested
from plots.publish.markers import Facts, code, table
from plots.publish.races import (EXACT, FAST, distance_us, leads, map_name, megabytes, path_us,
                                 races)
from plots.wording import about, span

AUTHORS = {"`authors-polyanya`": "Authors' Polyanya", "`polyanya`": "`polyanya`",
           "`authors-ehl`": "Authors' EHL", "`ehl`": "`ehl`"}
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


def benchmark_facts(evidence: Evidence) -> Facts:
    every = races(evidence.side_by_side, map_name)
    city, = (race for race in every if race.name == "city-100000")
    fast = city.entries[FAST]
    return {
        "warm-maps": str(len(contested(every))),
        "warm-lead": span(leads(contested(every))),
        "warm-exact-lead": span(leads(contested(every), EXACT)),
        "authors": table(["Map", *AUTHORS.values()], (
            [race.name, *(race.cell(column, lambda point: about(distance_us(point)))
                          for column in AUTHORS)]
            for race in every if race.finished("`authors-polyanya`"))),
        "authors-convex": span(float(row["authors_us"]) / float(row["polyanya_us"])
                               for row in read_rows("results/benchmarks/polyanya_authors.csv")),
        "city": table(["Build", "Index", "Distance", "Taut path", "`tangent`'s distance"], [[
            f"{about(median(fast, 'build_s'))} s", f"{about(megabytes(fast))} MB",
            *(f"{about(time)} µs" for time in (distance_us(fast), path_us(fast),
                                               distance_us(city.entries["`tangent`"])))]], 0),
        "searches": _timings("paper_structures", "A search, in ns", SEARCHES, "h = {0}", 1),
        "successors": _timings("paper_structures", "A successor, in ns", SUCCESSORS,
                               "{1} keys of {0}", 1),
        "reading": _timings("reading", "Reading and checking, in s", READERS, "n = {0}", 1e3),
        "matrix": table(["Map", "Points", "Matrix", "Pair by pair", "Mean stretch"], (
            [row["map"], row["kind"], f"{about(float(row['matrix_s']))} s",
             f"{about(float(row['pair_by_pair_s']))} s", f"{float(row['stretch_mean']):.4f}"]
            for row in read_rows("results/benchmarks/matrix.csv")), 2),
        "loading": table(["Method", "Build", "Load"], (
            [code(row["method"]), *(f"{row[column]} s" for column in ("build_s", "load_s"))]
            for row in read_rows("results/benchmarks/loading.csv"))),
    }


def _timings(file: str, title: str, labels: dict[str, str], heading: str, unit: float) -> str:
    """Google Benchmark's output, whose names are NAME/SIZE or NAME/KEY:SIZE/..."""
    cells: dict[str, dict[str, str]] = {}
    for row in read_rows(f"results/benchmarks/{file}.csv"):
        name, *sizes = row["name"].split("/")
        if name in labels:
            column = heading.format(*(f"{int(size.rpartition(':')[2]):,}" for size in sizes))
            cells.setdefault(column, {})[name] = about(float(row["real_time"]) / unit)
    return table([title, *cells], ([label, *(column.get(name, "") for column in cells.values())]
                                   for name, label in labels.items()))

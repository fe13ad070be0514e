"""The verdicts on the paper, and its oracle against `chen` and on real maps."""

from typing import Callable, Optional

from plots.publish.evidence import Evidence, median
from plots.publish.markers import Facts, code, table
from plots.publish.races import distance_us, map_name, megabytes, races, time_table
from plots.runs.results import MISSES_A_LOOK_UP, SEARCHES, USUAL_EPSILON, Point, group_by
from plots.tables.claim_tables import estimate_text, exponent_text
from plots.tables.crossover import crossover_table
from plots.tables.wording import about, span
from plots.verdicts.bounds import INDEPENDENCE, INSTRUCTIONS
from plots.verdicts.claims import ORACLES
from plots.verdicts.findings import CONSISTENT, STAND_IN_EXCESS, TIME_ONLY_EXCESS, Finding

MEASURES = {"build_work": "Build steps", "build_s": "Build time", "index_bytes": "Bytes",
            "intervals": "Routing intervals", "lookups_mean": "Query steps",
            "distance_us_mean": "Query time"}
PROOF_STEPS = {
    ("Sketch size", "sketch_vertices"): "The sketch has O(h/√ε) vertices",
    ("Intervals per vertex", "intervals_per_vertex_max"): "A vertex has O(h + 1/ε) intervals",
    ("Query time's first term, as printed", SEARCHES): "A query starts with O(1/√ε) searches"}
INEQUALITIES = {
    "Additive stretch, measured ℓ": "Theorem: length ≤ (1+ε)d + 13ℓ, with ℓ measured",
    "Additive stretch, printed ℓ": "Theorem: the same, with the printed bound for ℓ",
    "Longest patch ℓ": "Theorem: ℓ ≤ √(2ε) times the largest obstacle's diameter",
    "Multiplicative stretch, outside pockets": "Proof: stretch ≤ 1+ε outside pockets",
    "Multiplicative stretch, same pocket": "Proof: stretch ≤ 1+ε within one pocket"}
SEARCH_NAMES = {"dijkstra": "Dijkstra", "wavefront": "Wavefront"}
VERDICT_WORDS = {STAND_IN_EXCESS: "our stand-in's excess", TIME_ONLY_EXCESS: "excess in time only"}


def theorem_facts(evidence: Evidence) -> Facts:
    findings = evidence.claims.headline
    direct = {claim.name for claim in INDEPENDENCE}
    free = {found.measure: found for found in findings if found.claim in direct}

    def growth(label: str, chosen: Callable[[Finding], bool]) -> list[str]:
        cells = {found.axis: _growth_cell(found) for found in reversed(findings) if chosen(found)}
        return [label, cells.get("h", ""), cells.get("1/ε", "")]

    shares = {(found.claim, found.method): f"{_number(found.share_of_bound)}: {_verdict(found)}"
              for found in findings}
    return {
        "free-of-n": table(
            ["Measure", "Range", "Verdict", "Largest over predicted", "A verdict against it needs"],
            ([label, found.range, _verdict(found), _number(found.share_of_bound, 3),
              found.detects.removesuffix(" times the prediction")]
             for column, label in MEASURES.items() if (found := free.get(column))), 3),
        "growth": table(["Measure", "In h", "In 1/ε"], (
            growth(label, lambda found: found.measure == column)
            for column, label in MEASURES.items()), 3),
        "proof-growth": table(["Step of the proof", "In h", "In 1/ε"], (
            growth(label, lambda found: (found.claim, found.measure) == key)
            for key, label in PROOF_STEPS.items()), 3),
        "inequalities": table(["Claim", *map(code, ORACLES)], (
            [label, *(shares[claim, method] for method in ORACLES)]
            for claim, label in INEQUALITIES.items()), 3),
        "admissible": span(100 * float(run.text["admissible_share"]) for point in evidence.study
                           for run in point.completed if point.config.method == "paper"),
        "chen": _chen(evidence.study),
        **_searches(evidence),
        **_counts(evidence),
        "hull-map-times": time_table("Map", races(evidence.hull_maps, map_name), ["`paper`"]),
        "hull-map-stretch": _stretch_on_maps(evidence.hull_maps),
    }


def _number(value: Optional[float], digits: int = 2) -> str:
    return "untested" if value is None else about(value, digits)


def _verdict(found: Finding) -> str:
    words = ("reached" if found.reached else "above, within the margin" if found.above
             else VERDICT_WORDS.get(found.verdict, found.verdict))
    return f"**{words}**" if found.exceeds else words + ", but steep" * found.steep


def _family(found: Finding) -> str:
    return code(found.series.replace(",", " ").split()[0])


def _exponent_cell(found: Finding, where: str = "") -> str:
    if not found.tail:
        return _verdict(found)
    return (f"{estimate_text(found.tail)} of {exponent_text(found.tail_allowed)}{where}: "
            f"{_verdict(found)}")


def _growth_cell(found: Finding) -> str:
    return _exponent_cell(found, f" on {_family(found)}") if found.tail else _verdict(found)


def search_findings(evidence: Evidence, search: str) -> list[Finding]:
    return [found for found in evidence.search_claims.every_series
            if found.method == f"paper ({search})"]


def _searches(evidence: Evidence) -> Facts:
    rows, costs = [], []
    for search, name in SEARCH_NAMES.items():
        series = group_by(search_findings(evidence, search),
                          lambda found: (found.axis != "h", _family(found), found.range))
        for (_, family, sizes), findings in sorted(series.items()):
            cells = {found.measure: _exponent_cell(found) for found in findings}
            rows.append([name, f"{family}, {sizes}", cells["build_work"], cells["build_s"]])
        ring = {config.h: point for point in evidence.sweeps["searches"].points
                if (config := point.config).method == f"paper ({search})"
                and config.context.family == "ring" and config.n == 32 * config.h}
        costs += [[f"{name}, {label}", *(about(median(point, column) / unit, 3)
                                         for point in ring.values())]
                  for label, column, unit in (("million steps", "build_work", 1e6),
                                              ("seconds", "build_s", 1))]
    return {"search-growth": table(["Search", "Series", "Build steps", "Build time"], rows, 4),
            "build-steps": table(["h", *map(str, ring)], costs)}


def counted_excess(evidence: Evidence) -> list[Finding]:
    """The instructions, on the series in which the query's time exceeds its bound."""
    findings = evidence.claims.every_series
    series = {found.series for found in findings if found.verdict == TIME_ONLY_EXCESS}
    return [found for found in findings
            if found.measure == INSTRUCTIONS.column and found.series in series]


def _counts(evidence: Evidence) -> Facts:
    instructions, = counted_excess(evidence)
    timed = {point.config: point for point in evidence.study}
    rows: dict[str, Callable[[Point], float]] = {
        "Nanoseconds": lambda point: (1000 * distance_us(timed[point.config])
                                      / median(timed[point.config], "lookups_mean")),
        "Instructions": lambda point: (median(point, INSTRUCTIONS.column)
                                       / median(point, "lookups_mean")),
        "Cache misses": lambda point: median(point, MISSES_A_LOOK_UP)}
    return {"instructions-exponent": f"{estimate_text(instructions.exponent)} of "
                                     f"{exponent_text(instructions.allowed)}",
            "instructions-tail": _exponent_cell(instructions).partition(":")[0],
            "look-up-costs": table(
                ["For each step, at h =", *(f"{point.config.h:,}" for point in evidence.counts)],
                ([label, *(_number(cost(point)) for point in evidence.counts)]
                 for label, cost in rows.items()))}


def against_chen(points: list[Point]) -> list[tuple[Point, Point]]:
    """For each h, `paper` and `chen` at the largest n that `chen` finished."""
    by_config = {point.config: point for point in points}
    sizes = group_by((point for point in points
                      if point.config.method == "chen" and point.status == "ok"),
                     lambda point: point.config.h)
    return [(by_config[last.config._replace(method="paper", epsilon=USUAL_EPSILON)], last)
            for *_, last in sizes.values()]


def _chen(points: list[Point]) -> str:
    crossover = crossover_table(points)
    crossings = {row["h"]: row for row in (dict(zip(crossover.columns, cells))
                                           for cells in crossover.rows) if row["against"] == "chen"}
    rows = []
    for oracle, chen in against_chen(points):
        row = crossings[chen.config.h]
        rows.append([str(row["h"]), row["n/h measured"], row["space"], row["build"], row["query"],
                     *(f"{about(distance_us(point))} µs, {about(megabytes(point))} MB"
                       for point in (oracle, chen))])
    return table(["h", "n/h measured", "Space", "Build time", "Query time",
                  "`paper` at the largest", "`chen` at the largest"], rows, 0)


def _stretch_on_maps(points: list[Point]) -> str:
    def cells(point: Point, pair: str) -> list[str]:
        return [f"{median(point, f'{pair}_queries'):.0f}",
                *(about(median(point, f"{pair}_stretch_{figure}"), digits)
                  for figure, digits in (("p50", 4), ("mean", 3), ("max", 2)))]

    figures = ["Median", "Mean", "Worst"]
    return table(["Map", "Blocked pairs", *figures, "Visible pairs", *figures],
                 ([map_name(point), *cells(point, "blocked"), *cells(point, "visible")]
                  for point in points if point.config.method == "paper"))


def keeps_bounds(evidence: Evidence, *columns: str) -> bool:
    return all(found.verdict == CONSISTENT for found in evidence.claims.headline
               if found.measure in columns)

"""The verdicts on the paper, and its oracle against `chen` and on real maps."""

from typing import Callable, Optional

from plots.analysis.fit import slope
from plots.page.wording import about, span
from plots.publish.evidence import USUAL_EPSILON, Evidence, median
from plots.publish.markers import Facts, code, table
from plots.publish.races import distance_us, map_name, megabytes, races, time_table
from plots.runs.results import SEARCHES, Point, group_by
from plots.tables.claim_tables import exponent_text
from plots.tables.crossover import crossover_table
from plots.verdicts.bounds import INDEPENDENCE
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
        **_build_steps(evidence),
        "hull-map-times": time_table("Map", races(evidence.hull_maps, map_name), ["`paper`"]),
        "hull-map-stretch": _stretch_on_maps(evidence.hull_maps),
    }


def _number(value: Optional[float], digits: int = 2) -> str:
    return "untested" if value is None else about(value, digits)


def _verdict(found: Finding) -> str:
    words = "reached" if found.reached else VERDICT_WORDS.get(found.verdict, found.verdict)
    return f"**{words}**" if found.exceeds else words + ", but steep" * found.steep


def _growth_cell(found: Finding) -> str:
    if not found.tail:
        return _verdict(found)
    family = found.series.replace(",", " ").split()[0]
    return (f"{exponent_text(found.tail.value)} of {exponent_text(found.tail_allowed)} on "
            f"{code(family)}: {_verdict(found)}")


def hard_builds(evidence: Evidence, family: str) -> dict[int, Point]:
    """`paper` along h, with 32 vertices an obstacle."""
    return {config.h: point for point in evidence.study
            if (config := point.config).method == "paper"
            and (config.context.family, config.context.query_kind) == (family, "uniform")
            and (config.n, config.epsilon) == (32 * config.h, USUAL_EPSILON)}


def exponent_before_switch(evidence: Evidence) -> float:
    """Of the build's steps on `ring`, over the last sizes at which it uses Dijkstra's algorithm."""
    ring = hard_builds(evidence, "ring")
    sizes = (64, 250)
    return slope(sizes, [median(ring[h], "build_work") for h in sizes])


def _build_steps(evidence: Evidence) -> Facts:
    builds = {family: hard_builds(evidence, family) for family in ("ring", "maze")}
    rows = ([f"{code(family)}, {label}", *(about(median(point, column) / unit, 3)
                                           for point in points.values())]
            for family, points in builds.items()
            for label, column, unit in (("million steps", "build_work", 1e6),
                                        ("seconds", "build_s", 1)))
    return {"build-steps": table(["h", *map(str, builds["ring"])], rows),
            "ring-exponent": about(exponent_before_switch(evidence))}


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

"""The methods on generated domains."""

from typing import Sequence

from plots.analysis.costs import costs, reigns
from plots.publish.evidence import USUAL_H, USUAL_N, Evidence, median
from plots.publish.lead_facts import mean_text
from plots.publish.markers import Facts
from plots.publish.races import (EHL, EXACT, FAST, Race, cost_table, distance_us, family_name,
                                 leads, path_us, races, time_table)
from plots.runs.results import Point, plain_name
from plots.tables.wording import about, listed

PAPER = "`paper`"
TANGENT = "`tangent`"


def usual_size(evidence: Evidence) -> list[Point]:
    return [point for point in evidence.study
            if (point.config.h, point.config.n) == (USUAL_H, USUAL_N)]


def uniform(points: Sequence[Point]) -> list[Point]:
    return [point for point in points if point.config.context.query_kind == "uniform"]


def family_points(evidence: Evidence) -> list[Point]:
    """The races' methods, and the study's others."""
    studied = uniform(usual_size(evidence))
    # The study names the default density, and the races do not.
    contexts = {point.config.context.family: point.config.context for point in studied}
    raced = [Point(point.config._replace(context=contexts[point.config.context.family]), point.runs)
             for point in evidence.scopes["families-uniform"]]
    methods = {plain_name(point.config.method) for point in raced}
    return raced + [point for point in studied if plain_name(point.config.method) not in methods]


def family_races(evidence: Evidence) -> list[Race]:
    return races(family_points(evidence), family_name)


def family_facts(evidence: Evidence) -> Facts:
    families = family_races(evidence)
    kinds = races(usual_size(evidence), lambda point: str(point.config.context))
    against = [race for race in kinds if len(race.finished(PAPER, TANGENT)) == 2]
    ahead = [race for race in against if _paper_is_ahead(race)]
    starts = [start for race in families for start in _cheapest_from(race)]
    larger = races(evidence.scopes["larger-uniform"], family_name)
    field, = (race for race in families if race.name == "`field`")
    return {
        "family-times": time_table("Family", families, [PAPER]),
        "break-even": mean_text(starts),
        "break-even-families": f"{len(starts)} of {len(families)}",
        "family-lead": mean_text(leads(families, EXACT, path_us)),
        "family-least-lead": _least_lead(families),
        "paper-wins": f"{len(ahead)} of {len(against)}",
        "paper-wins-uniform": listed(
            race.name for race in races(uniform(usual_size(evidence)), family_name)
            if _paper_is_ahead(race)) or "no family",
        "paper-mean-stretch": f"{median(field.entries[PAPER], 'stretch_mean'):.4f}",
        "larger-times": time_table("Family", larger),
        "larger-costs": cost_table("Family", larger, (TANGENT, EHL, EXACT, FAST)),
        **_at_largest_n(evidence),
    }


def _paper_is_ahead(race: Race) -> bool:
    times = [distance_us(point) for point in race.finished(PAPER, TANGENT)]
    return len(times) == 2 and times[0] < times[1]


def _cheapest_from(race: Race) -> list[float]:
    """The query count from which `fast` stays the cheapest in total, if there is one."""
    others = [point for point in race.entries.values() if plain_name(point.config.method) != "fast"]
    start, last = reigns(costs(others + race.finished(FAST)))[-1]
    return [start] * (last.method == "fast")


def _least_lead(every: Sequence[Race]) -> str:
    lead, name = min((race.lead(ours, path_us), race.name)
                     for race in every for ours in (EXACT, FAST))
    return f"{about(lead)}, on {name}"


def _at_largest_n(evidence: Evidence) -> Facts:
    return {f"{point.config.method}-us-at-largest-n": about(distance_us(point))
            for point in evidence.study if (point.config.h, point.config.n) == (100, 1_000_000)}

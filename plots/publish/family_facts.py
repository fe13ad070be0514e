"""The methods on generated domains."""

from typing import Sequence

from plots.analysis.costs import costs, reigns
from plots.publish.evidence import USUAL_H, USUAL_N, Evidence, median
from plots.publish.lead_facts import mean_text
from plots.publish.markers import Facts, code
from plots.publish.races import (EHL, EXACT, FAST, Race, cost_table, distance_us, family_name,
                                 leads, path_us, races, time_table)
from plots.runs.results import Point, group_by, plain_name
from plots.tables.wording import about, listed

PAPER = "`paper`"
TANGENT = "`tangent`"
LARGER_H = (1000, 10_000)


def usual_size(evidence: Evidence) -> list[Point]:
    return [point for point in evidence.study
            if (point.config.h, point.config.n) == (USUAL_H, USUAL_N)]


def uniform(points: Sequence[Point]) -> list[Point]:
    return [point for point in points if point.config.context.query_kind == "uniform"]


def family_races(evidence: Evidence) -> list[Race]:
    return races(uniform(usual_size(evidence)), family_name)


def family_facts(evidence: Evidence) -> Facts:
    families = family_races(evidence)
    kinds = races(usual_size(evidence), lambda point: str(point.config.context))
    against = [race for race in kinds if len(race.finished(PAPER, TANGENT)) == 2]
    ahead = [race for race in against if _paper_is_ahead(race)]
    convex = [race for race in families if PAPER in race.entries]
    starts = [start for race in families for start in _cheapest_from(race)]
    larger = _larger(evidence)
    field, = (race for race in families if race.name == "`field`")
    return {
        "family-times": time_table("Family", families, [PAPER], (EXACT, FAST)),
        "break-even": mean_text(starts),
        "break-even-families": f"{len(starts)} of {len(families)}",
        "convex-path-lead": mean_text(leads(convex, time=path_us)),
        "convex-exact-lead": mean_text(leads(convex, EXACT)),
        "paper-wins": f"{len(ahead)} of {len(against)}",
        "paper-wins-uniform": listed(race.name for race in families
                                     if _paper_is_ahead(race)) or "no family",
        "paper-mean-stretch": f"{median(field.entries[PAPER], 'stretch_mean'):.4f}",
        "fast-mean-stretch": f"{median(field.entries[FAST], 'stretch_mean'):.4f}",
        "least-lead": _least_lead(kinds),
        "larger-times": time_table("Domain", larger, ours=(EXACT, FAST)),
        "larger-costs": cost_table("Domain", larger, (TANGENT, EHL, EXACT, FAST)),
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


def _least_lead(kinds: Sequence[Race]) -> str:
    race = min((race for race in kinds if race.lead()), key=Race.lead)
    context = race.entries[FAST].config.context
    return f"{about(race.lead())}, on {code(context.family)} with {context.query_kind} queries"


def _larger(evidence: Evidence) -> list[Race]:
    """Each family at each of the larger h, with the fewest vertices that it ran with."""
    groups = group_by((point for point in uniform(evidence.study) if point.config.h in LARGER_H),
                      lambda point: (point.config.h, family_name(point)))
    return [race for _, members in sorted(groups.items()) for race in races(
        (point for point in members if point.config.n == min(each.config.n for each in members)),
        lambda point: f"{family_name(point)}, h = {point.config.h:,}, n = {point.config.n:,}")]


def _at_largest_n(evidence: Evidence) -> Facts:
    return {f"{point.config.method}-us-at-largest-n": about(distance_us(point))
            for point in evidence.study if (point.config.h, point.config.n) == (100, 1_000_000)}

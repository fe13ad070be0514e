"""`fast` against its rivals, summed up over maps or families by the report's own rules.

Each fact's name starts with its scope: `maps`, `families` or `larger`, and then the kind of query,
as in `maps-file` or `maps-repeated-file`. Evidence.scopes says which runs those are.
"""

from pathlib import Path
from typing import Iterable, Optional, Sequence

from plots.analysis.fit import mean_ratio
from plots.analysis.standings import MEMORY, League, Standing, leagues, outcome
from plots.publish.evidence import Evidence, median
from plots.publish.markers import Facts, code, table
from plots.publish.races import EHL, EXACT, FAST, NOT_RUN, cost_table, races, time_table
from plots.runs.race_rows import DISTANCE, PATH
from plots.runs.results import USUAL_EPSILON, Entrant, Point
from plots.tables.standing_tables import ratio_text
from plots.tables.wording import score

SUBJECTS = {"exact": Entrant("fast (exact)", 0), "fast": Entrant("fast", USUAL_EPSILON)}
CALLS = {"": DISTANCE, "path-": PATH}


def mean_text(values: Iterable[float]) -> str:
    """The geometric mean of a value for each map, with its interval."""
    return ratio_text(mean_ratio(list(values)))


def against(league: League, name: str, column: str) -> Optional[Standing]:
    standing = league.against(league.rival(Entrant(name, 0)), column)
    return standing if standing.duels else None


def path_outcome(evidence: Evidence, subject: str) -> str:
    """Of the mean over the benchmark maps, against `ehl`."""
    standing = against(leagues(evidence.scopes["maps-file"], SUBJECTS[subject])[0], "ehl", PATH)
    return outcome(standing.mean, PATH) if standing and standing.mean else ""


def lead_facts(evidence: Evidence) -> Facts:
    return {f"{scope}-{name}": text for scope, points in evidence.scopes.items()
            for name, text in _scope_facts(points).items()}


def _scope_facts(points: Sequence[Point]) -> Facts:
    found = {name: league for name, subject in SUBJECTS.items()
             for league in leagues(points, subject)}
    every = races(points, lambda point: point.config.context.domains.removesuffix(
        Path(point.config.context.family).suffix))
    facts = {"count": str(len(every)),
             "times": time_table("Map", every),
             "costs": cost_table("Map", every, (EHL, EXACT, FAST)),
             "leads": _table(found.values(), ["ehl"]),
             "search-leads": _table(found.values(), ["polyanya", "tangent"])}
    for name, league in found.items():
        passed = [point for point in map(league.own, league.instances) if point.passed]
        for call, column in CALLS.items():
            if passed:
                facts[f"{name}-{call}us"] = mean_text(median(point, column) for point in passed)
            if standing := against(league, "ehl", column):
                facts[f"{name}-{call}lead"] = ratio_text(standing.mean)
                facts[f"{name}-{call}score"] = score(*standing.tally)
        if standing := against(league, "ehl", MEMORY):
            facts[f"{name}-memory"] = ratio_text(standing.mean)
            facts[f"{name}-both"] = str(sum(duel.lead is not None for duel in standing.duels))
    return facts


def _table(every: Iterable[League], rivals: Sequence[str]) -> str:
    rows = []
    for league in every:
        for rival in rivals:
            distance, path, size = (against(league, rival, column)
                                    for column in (DISTANCE, PATH, MEMORY))
            if distance and path and size:
                rows.append([f"ε = {league.subject.epsilon:g}", code(rival),
                             *(cell for each in (distance, path) for cell in (
                                 ratio_text(each.mean) or NOT_RUN,
                                 " / ".join(map(str, each.tally)))),
                             ratio_text(size.mean) or NOT_RUN,
                             " / ".join(map(str, distance.failures))])
    return table(["`fast` at", "Rival", "Lead, distance", "W / T / L", "Lead, taut path",
                  "W / T / L", "Rival's index over ours", "Failed: ours / rival's"], rows, 2)

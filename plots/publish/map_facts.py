"""`fast` against the exact methods on benchmark maps and real ones."""

from typing import Sequence

from plots.page.wording import listed, span
from plots.publish.evidence import Evidence, median, read_rows
from plots.publish.markers import Facts
from plots.publish.races import (EHL, EXACT, FAST, FINER, Race, cost_table, distance_us, heading,
                                 leads, map_name, megabytes, path_us, races, time_table)
from plots.runs.results import Point

GROUPS = {"for-tuning": "tuned", "after-tuning": "unseen", "by-rule": "unseen", "prepared": "real"}


def contested(every: Sequence[Race]) -> list[Race]:
    """Where both labellings were built. Elsewhere only a search is left to beat."""
    return [race for race in every if race.finished(FAST) and race.finished(EHL)]


def map_facts(evidence: Evidence) -> Facts:
    every = races(evidence.maps, map_name)
    group = {row["file"].partition(".")[0]: GROUPS[row["chosen"]]
             for row in read_rows("experiments/map_files.csv")}
    both = contested(every)
    unseen = [race for race in both if group[race.name] == "unseen"]
    exact = [race for race in both if race.finished(EXACT)]
    fast = [race.entries[FAST] for race in both]
    path_leads = leads(every, time=path_us)
    facts = {
        "maps": str(len(every)),
        "contested-maps": str(len(both)),
        "unseen-maps": str(sum(group[race.name] == "unseen" for race in every)),
        "fast-us": span(map(distance_us, fast)),
        "fast-path-us": span(map(path_us, fast)),
        "fast-lead": span(leads(both)),
        "fast-path-lead": span(leads(both, time=path_us)),
        "fast-raw-lead": span(leads(both, time=lambda point: median(point, "path_us_mean"))),
        "finer-lead": span(leads(both, FINER)),
        "finer-path-lead": span(leads(both, FINER, path_us)),
        "finer-memory": _memory([race for race in both if race.finished(FINER)], FINER),
        "fast-unseen-lead": span(leads(unseen)),
        "fast-memory": _memory(both, FAST),
        "small-ehl-memory": span(megabytes(_smallest_ehl(race)) / megabytes(race.entries[FAST])
                                 for race in both),
        "small-ehl-lead": span(distance_us(_smallest_ehl(race)) / distance_us(race.entries[FAST])
                               for race in both),
        "fast-excess": span(100 * (median(point, "stretch_mean") - 1) for point in fast),
        "exact-lead": span(leads(exact, EXACT)),
        "exact-path-lead": span(leads(exact, EXACT, path_us)),
        "exact-wins": f"{sum(race.lead(EXACT) > 1 for race in exact)} of {len(exact)}",
        "exact-memory": _memory(exact, EXACT),
        "fast-behind": _names([race for race in every if 0 < race.lead() < 1]),
        "fast-path-behind": f"{sum(lead < 1 for lead in path_leads)} of {len(path_leads)}",
        "noise-build": span(median(race.entries[FAST], "build_s") for race in every
                            if race.name.startswith("random512") and race.finished(FAST)),
        "exact-unbuilt": _names([race for race in every if not race.finished(EXACT)]),
        "ehl-unbuilt": _names([race for race in every if not race.finished(EHL)]),
        "map-costs": cost_table("Map", every, (EHL, EXACT, FINER, FAST)),
    }
    for name in dict.fromkeys(GROUPS.values()):
        facts[f"{name}-times"] = time_table("Map", [race for race in every
                                                    if group[race.name] == name])
    return facts


def _memory(every: Sequence[Race], ours: str) -> str:
    """How many times our size the quickest index of `ehl` is."""
    return span(megabytes(race.entries[EHL]) / megabytes(race.entries[ours]) for race in every)


def _smallest_ehl(race: Race) -> Point:
    return min((point for point in race.points if point.status == "ok" and heading(point) == EHL),
               key=megabytes)


def _names(every: Sequence[Race]) -> str:
    return listed(race.name for race in every) or "none of the maps"

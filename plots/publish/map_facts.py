"""`fast` against the exact methods on benchmark maps and real ones."""

from typing import Sequence

from plots.publish.evidence import Evidence, median, read_rows
from plots.publish.lead_facts import mean_text
from plots.publish.markers import Facts
from plots.publish.races import (EHL, EXACT, FAST, FINER, Race, cost_table, distance_us, heading,
                                 leads, map_name, megabytes, races, time_table)
from plots.runs.results import Point
from plots.tables.wording import listed, span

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
    facts = {
        "maps": str(len(every)),
        "unseen-maps": str(sum(group[race.name] == "unseen" for race in every)),
        "fast-raw-lead": mean_text(leads(both, time=lambda point: median(point, "path_us_mean"))),
        "fast-unseen-lead": mean_text(leads(unseen)),
        "small-ehl-memory": mean_text(megabytes(_smallest_ehl(race)) / megabytes(race.entries[FAST])
                                      for race in both),
        "small-ehl-lead": mean_text(
            distance_us(_smallest_ehl(race)) / distance_us(race.entries[FAST]) for race in both),
        "fast-excess": mean_text(100 * (median(race.entries[FAST], "stretch_mean") - 1)
                                 for race in both),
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


def _smallest_ehl(race: Race) -> Point:
    return min((point for point in race.points if point.status == "ok" and heading(point) == EHL),
               key=megabytes)


def _names(every: Sequence[Race]) -> str:
    return listed(race.name for race in every) or "none of the maps"

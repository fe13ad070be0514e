"""`fast` against the exact methods on benchmark maps and real ones."""

from typing import Sequence

from plots.publish.evidence import Evidence, read_rows
from plots.publish.lead_facts import mean_text
from plots.publish.markers import Facts, table
from plots.publish.races import (EHL, EXACT, FAST, Race, leads, map_name, megabytes, path_us, races,
                                 time_table)
from plots.tables.wording import about

SCOPES = {"maps-uniform": "Uniform pairs", "maps-file": "The map's own",
          "maps-repeated-file": "The map's own, repeated"}


def map_races(evidence: Evidence, scope: str) -> list[Race]:
    return races(evidence.scopes[scope], map_name)


def map_facts(evidence: Evidence) -> Facts:
    tuned = {row["file"].partition(".")[0] for row in read_rows("experiments/map_files.csv")
             if row["chosen"] in ("for-tuning", "prepared")}
    own = map_races(evidence, "maps-file")

    def row(scope: str) -> list[str]:
        every = map_races(evidence, scope)
        least = min(every, key=lambda race: race.lead(EXACT, path_us))
        return [SCOPES[scope], str(len(every)), _lead(every),
                _lead([race for race in every if race.name not in tuned]),
                f"{about(least.lead(EXACT, path_us))}, on {least.name}"]

    return {
        "exact-leads": table(["Queries", "Maps", "Lead", "On the maps not tuned on", "The least"],
                             map(row, SCOPES)),
        "map-times": time_table("Map", [Race(race.name + " †" * (race.name in tuned), race.points)
                                        for race in own]),
        "spent-time": mean_text(path_us(race.entries[FAST]) / path_us(race.entries[EXACT])
                                for race in own if len(race.finished(FAST, EXACT, EHL)) == 3),
        "spent-memory": mean_text(megabytes(race.entries[FAST]) / megabytes(race.entries[EXACT])
                                  for race in own if len(race.finished(FAST, EXACT, EHL)) == 3),
    }


def _lead(every: Sequence[Race]) -> str:
    return mean_text(leads(every, EXACT, path_us))

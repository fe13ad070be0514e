"""Tables that sum up many maps: leads, wins and losses, performance profiles and Pareto fronts."""

import math
from typing import Any, Optional, Sequence

from plots.analysis.costs import on_front
from plots.analysis.fit import Estimate
from plots.analysis.profiles import FACTORS, profiles, share_within
from plots.analysis.standings import MEASURES, TIME_TIE, League, Standing
from plots.runs.race_rows import CALLS, DISTANCE, PATH
from plots.runs.results import CONFIG_COLUMNS, MEGABYTE, Point
from plots.runs.series import Group, instances
from plots.tables.method_tables import SETTING_COLUMNS, setting_cells
from plots.tables.table import Table, show
from plots.tables.wording import about

LEAD = "The lead is the rival's cost over that of {subject}, which above 1 is ahead."
TIES = (f"It is a tie if the lead's 95% interval holds 1, or without an interval if the times are "
        f"within {TIME_TIE - 1:.0%}.")
FAILURES = ("To fail a run is to lose there, and if both fail it is a tie; the mean is over the "
            "rest.")
PICKED = ("A rival with variants stands on each instance with its quickest, picked after the "
          "timing, which favours it.")
FRONT = "A point is on the Pareto front if none that passed is both smaller and quicker."
SUMMARY_COLUMNS = ["subject", "queries", "rival", "variants", "measure", "maps", "instances",
                   "lead", "low", "high", "wins", "ties", "losses", "subject_failed",
                   "rival_failed"]
PROFILE_COLUMNS = ["instances", *(f"within_{factor:g}" for factor in FACTORS), "passed"]
FRONT_COLUMNS = CONFIG_COLUMNS + ["index_mb", "distance_us", "path_us", "on_distance_front",
                                  "on_path_front", "status", "timed_by"]


def standing_tables(every: Sequence[League], points: Sequence[Point]) -> list[Table]:
    """Those that have rows."""
    found = [(league, standing) for league in every for column in MEASURES
             for standing in league.standings(column)]
    tables = [_summary(found), _by_map(found)] if found else []
    tables += [_profiles(every),
               fronts_table([group for group in instances(points) if len(group.points) > 1])]
    return [table for table in tables if table.rows]


def ratio_text(ratio: Optional[Estimate]) -> str:
    """'1.93 [1.75, 2.10]', to three digits."""
    def number(value: float) -> str:
        return about(value, 3) if 1e-4 <= value < 1e12 else show(float(value))

    if ratio is None:
        return ""
    value, low, high = ratio
    return number(value) + ("" if low is None or high is None
                            else f" [{number(low)}, {number(high)}]")


def summary_row(league: League, standing: Standing) -> list[Any]:
    """The cells under SUMMARY_COLUMNS."""
    return [str(league.subject), league.queries, standing.rival.name, len(standing.rival.entrants),
            MEASURES[standing.column], standing.maps, len(standing.duels),
            *(standing.mean or [None] * 3), *standing.tally, *standing.failures]


def _summary(found: Sequence[tuple[League, Standing]]) -> Table:
    subject = found[0][0].subject
    caption = (f"{LEAD.format(subject=subject)} Its geometric mean weighs each map or family "
               f"alike, and has a 95% interval over them. Wins, ties and losses count instances. "
               f"{TIES} {FAILURES} {PICKED} Its other costs are those of the variant with the "
               "quickest distance. The quickest other is picked likewise, among the other methods "
               "that are allowed no more error.")
    rows = [[league.queries, standing.rival.label, MEASURES[standing.column],
             ratio_text(standing.mean), *standing.tally, *standing.failures]
            for league, standing in found]
    data = Table("", "", "", SUMMARY_COLUMNS, [summary_row(*each) for each in found])
    return Table("leads", f"The lead of {subject} over each rival", caption,
                 ["queries", "rival", "measure", "lead", *SUMMARY_COLUMNS[-5:]], rows, data=data)


def _by_map(found: Sequence[tuple[League, Standing]]) -> Table:
    subject = found[0][0].subject
    rows = [[*setting_cells(duel.setting)[:-1], standing.rival.name, MEASURES[standing.column],
             str(duel.theirs.config.entrant), *(duel.lead or [None] * 3), duel.outcome,
             duel.ours.status, duel.theirs.status]
            for _, standing in found for duel in standing.duels]
    columns = ["rival", "measure", "variant", "lead", "low", "high", "outcome", "subject_status",
               "rival_status"]
    return Table("leads-by-map", f"The lead of {subject} on each instance",
                 f"{LEAD.format(subject=subject)} The interval is over the seeds, or with one seed "
                 f"is the race's. {TIES} {PICKED}", SETTING_COLUMNS[:-1] + columns, rows)


def profile_cells(factors: Sequence[float]) -> list[Any]:
    """The cells under PROFILE_COLUMNS."""
    return [len(factors), *(share_within(factors, most) for most in (*FACTORS, math.inf))]


def _profiles(every: Sequence[League]) -> Table:
    rows = [[league.queries, call, profile.rival.label, *profile_cells(profile.factors)]
            for league in every for call, column in CALLS.items()
            for profile in profiles(league, column)]
    return Table("profiles", "Performance profiles",
                 "The share of the instances on which a method takes at most so many times as long "
                 f"as the quickest of those listed. One that failed is within no factor. {PICKED}",
                 ["queries", "call", "method", *PROFILE_COLUMNS], rows)


def fronts_table(groups: Sequence[Group]) -> Table:
    rows = []
    for group in groups:
        fronts = [on_front(group.points, column) for column in (DISTANCE, PATH)]
        for index, point in enumerate(group.points):
            size = point.median("index_bytes")
            rows.append([*point.config.cells(), None if size is None else size / MEGABYTE,
                         point.median(DISTANCE), point.median(PATH),
                         *(int(front[index]) for front in fronts), point.status,
                         "race" if point.is_raced else "sweep"])
    return Table("fronts", "Time against memory on each instance",
                 f"Every ε and variant that was run, as medians over seeds. {FRONT}",
                 FRONT_COLUMNS, rows)

"""The sentences that open a report: what ran, whether the theorem held, and what was quickest."""

import math
from collections import Counter
from typing import Iterable, NamedTuple, Optional, Sequence

from plots.analysis.costs import costs, reigns
from plots.analysis.fit import Estimate, mean_over_maps, mean_ratio
from plots.analysis.standings import LOSS, MEMORY, League, Standing, leagues
from plots.analysis.subject import choose_subject, is_users
from plots.runs.race_rows import CALLS, DISTANCE
from plots.runs.results import EXACT_METHODS, Entrant, Point, Results, is_exact, plain_name
from plots.tables.standing_tables import ratio_text
from plots.tables.table import Stretch, show
from plots.tables.wording import counted, listed, score
from plots.verdicts.claims import ORACLES, Claims
from plots.verdicts.findings import (CONSISTENT, CONTRADICTED, INCONCLUSIVE, STAND_IN_EXCESS,
                                     THEOREM, TIME_ONLY_EXCESS)

FAULTS = {"violation": "gave a wrong answer", "timeout": "passed the time limit",
          "out_of_memory": "ran out of memory", "error": "failed"}
VERDICTS = {CONSISTENT: "consistent with the runs", CONTRADICTED: "contradicted",
            STAND_IN_EXCESS: "exceeded only by a stand-in algorithm of ours",
            TIME_ONLY_EXCESS: "exceeded in time but not in steps",
            INCONCLUSIVE: "undecided, for lack of runs or for noise"}
MOST_NAMES = 4
MOST_FACTORS = 2
FAR_BEHIND = 0.5  # A lower lead reads better as its inverse.


class Statement(NamedTuple):
    subject: str
    text: str


class Focus(NamedTuple):
    subject: Entrant
    leagues: list[League]
    comes_first: bool  # Before the theorem, in the sentences and the figures.


def focus_on(points: Sequence[Point], claims: Claims, asked: Optional[str] = None) -> Focus:
    """A subject comes first if it was asked for, or is a user's and the theorem has no verdict."""
    subject = choose_subject(points, asked)
    is_first = asked is not None or (is_users(subject) and set(claims.tally()) == {INCONCLUSIVE})
    return Focus(subject, leagues(points, subject), is_first)


def answer(results: Results, claims: Claims, focus: Optional[Focus] = None) -> list[Statement]:
    focus = focus or focus_on(results.points, claims)
    main = focus.leagues[0]
    statements = [Statement("Query speed", _speed(main)),
                  Statement("Against the others", _against(focus.leagues)),
                  Statement("With the build counted", _total_cost(main)),
                  Statement("The runs", _runs(results))]
    statements.insert(-1 if focus.comes_first else 0,
                      Statement("The paper's theorem", _theorem(results, claims)))
    return [statement for statement in statements if statement.text]


def _runs(results: Results) -> str:
    statuses = Counter(run.status for run in results.runs)
    methods = {plain_name(run.config.method) for run in results.runs}
    text = f"{counted(len(results.runs), 'run')} of {counted(len(methods), 'method')}"
    if queries := sum(run.queries for point in results.points for run in point.swept.completed):
        text += f" answered {counted(queries, 'query', 'queries')}"
    faults = [f"{statuses[status]:,} {FAULTS[status]}" for status in FAULTS if statuses[status]]
    unchecked = sum(run.text.get("ground_truth") not in (None, "", "ok")
                    for point in results.points for run in point.completed)
    faults += [f"{unchecked:,} had no exact distances to be checked against"] * bool(unchecked)
    if raced := [run.race for run in results.runs if run.race]:
        races = counted(len(set(raced)), "race")
        text += (f" took part in {races}" if len(raced) == len(results.runs) else
                 f", besides those of {races}, whose times are preferred")
    return f"{text}. " + (f"Of the runs, {listed(faults)}." if faults else "Every run passed.")


def _theorem(results: Results, claims: Claims) -> str:
    if not any(plain_name(run.config.method) in ORACLES for run in results.runs):
        return ""
    tally = claims.tally()
    if set(tally) == {INCONCLUSIVE}:
        return "These runs are too few to judge it: a verdict needs several sizes and three seeds."
    parts = [f"{tally[verdict]} {'is' if tally[verdict] == 1 else 'are'} {words}"
             for verdict, words in VERDICTS.items() if tally[verdict]]
    broken = listed(f"“{found.claim}: {found.bound}”" for found in claims.headline
                    if (found.part, found.verdict) == (THEOREM, CONTRADICTED))
    return (f"The runs contradict {broken or 'none of its claims'}. "
            f"Of {sum(tally.values())} checks, {listed(parts)}.")


def _speed(league: League) -> str:
    own = [league.own(group) for group in league.instances]
    timed = [(point.config.context.domains, mean_ratio(times)) for point in own if point.passed
             if (times := [time for time in point.by_seed(DISTANCE).values() if time > 0])]
    if len(own) == 1:
        where = str(league.instances[0].setting)
    else:
        where = listed(league.maps, most=MOST_NAMES)
        where += f", in {len(own):,} instances" * (league.unit != "map")
        where += f", with {league.queries}" * bool(league.queries)
    text = f"The method {league.subject} ran on {where}."
    if mean := mean_over_maps(timed):
        text += f" A distance takes {ratio_text(mean)} µs."
        text += _accuracy(league.subject.method, [point for point in own if point.passed])
    if failed := [point for point in own if not point.passed]:
        names = listed((point.config.context.domains for point in failed), most=MOST_NAMES)
        text += f" It failed on {len(failed):,} of {counted(len(own), league.unit)}: {names}."
    return text


def _accuracy(method: str, points: Iterable[Point]) -> str:
    if is_exact(method):
        return " It is exact."
    worst = max(point.worst("stretch_max") or 0 for point in points)
    return f" Its worst path there is {show(Stretch(worst))} times the shortest." if worst else ""


def _against(every: Sequence[League]) -> str:
    """Its strongest rival in full: of those that ran widely, and if any are, as accurate."""
    league = every[0]
    rivals = league.peers or [rival for rival in league.rivals if plain_name(
        rival.entrants[0].method) != plain_name(league.subject.method)]
    found = [standing for rival in rivals
             if (standing := league.against(rival, DISTANCE)).duels]
    if not found:
        return ""
    widest = max(each.maps for each in found)
    strongest, *others = sorted((each for each in found if 2 * each.maps >= widest),
                                key=lambda each: each.strength)
    rival = strongest.rival
    text = f"Its {'strongest ' * bool(others)}rival is {rival.name}"
    text += ", which is exact" * (rival.name in EXACT_METHODS)
    text += (f", with its quickest variant on each {league.unit}, picked after the timing."
             if rival.is_picked else ".")
    for call, column in CALLS.items():
        if (standing := league.against(rival, column)).duels:
            text += f" For a {call} {_score(league, standing)}."
    if size := league.against(rival, MEMORY).mean:
        text += f" The rival's index is {ratio_text(size)} times as large."
    if any(failures := strongest.failures):
        who = listed(f"{name} failed on {count:,}" for name, count in
                     zip((plain_name(league.subject.method), "the rival"), failures) if count)
        text += f" To fail is to lose, and the means leave those out: {who}."
    if rest := [f"{each.rival.label} takes {ratio_text(each.mean)} times as long{_without(each)}"
                for each in others if each.mean]:
        text += f" Next for a distance: {listed(rest[:MOST_FACTORS])}."
    kinds = [f"{ratio_text(standing.mean)} for {other.queries}{_without(standing)}"
             for other in every[1:]
             if (standing := other.against(other.rival(rival.entrants[0]), DISTANCE)).mean]
    if kinds:
        text += f" With other queries, {rival.name}'s factor is {listed(kinds)}."
    lost = [duel.setting.context.domains
            for duel in league.against(league.quickest_other, DISTANCE).duels
            if duel.outcome == LOSS]
    if lost and len(league.maps) > 1:
        text += f" Another method is the quickest on {listed(lost, most=MOST_NAMES)}."
    return text


def _score(league: League, standing: Standing) -> str:
    name = plain_name(league.subject.method)
    mean, tally = standing.mean, score(*standing.tally)
    if mean is None:
        return f"{name} has {tally}"
    if mean.value >= FAR_BEHIND:
        return f"the rival takes {ratio_text(mean)} times as long, and {name} has {tally}"
    inverse = Estimate(1 / mean.value, *(None if end is None else 1 / end if end else math.inf
                                         for end in (mean.high, mean.low)))
    return f"{name} takes {ratio_text(inverse)} times as long as the rival, and has {tally}"


def _without(standing: Standing) -> str:
    failed = sum(duel.lead is None for duel in standing.duels)
    return f" (but for {failed:,} with a failure)" * bool(failed)


def _total_cost(league: League) -> str:
    subject = league.subject
    orders = [(group.setting.context.domains, reigns(rivals)) for group in league.instances
              if len(rivals := costs([point for point in group.points
                                      if point.config.entrant == subject
                                      or (league.is_peer(point.config.entrant)
                                          and point.config.epsilon in (0, subject.epsilon))])) > 1]
    starts = [(name, Estimate(start)) for name, order in orders for start, cost in order
              if cost.method == subject.method]
    mean = mean_over_maps(starts)
    if mean is None:
        return "It is never the cheapest, at any number of queries." * bool(orders)
    where = f"On {len(starts):,} of {counted(len(orders), league.unit)} it"
    where = "It" if len(orders) == 1 else where
    if max(start.value for _, start in starts) <= 1:
        return f"{where} is the cheapest for a single query."
    early = (order[0][1].method for _, order in orders if order[0][1].method != subject.method)
    return (f"{where} becomes the cheapest, after {ratio_text(mean)} queries. For a single "
            f"query, the cheapest is {listed(early, 'or', MOST_NAMES)}.")

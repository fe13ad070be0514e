"""The sentences that open a report: what ran, whether the theorem held, and what was quickest."""

import math
from collections import Counter
from typing import Iterable, NamedTuple, Sequence

from plots.analysis.costs import costs, reigns
from plots.charts.family_plot import of_one_size
from plots.page.wording import counted, listed, span
from plots.runs.results import Point, Results, group_by, is_exact, plain_name
from plots.runs.series import Setting, contests
from plots.tables.method_tables import across_families
from plots.tables.table import Stretch, show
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


class Statement(NamedTuple):
    subject: str
    text: str


def answer(results: Results, claims: Claims) -> list[Statement]:
    statements = [Statement("The paper's theorem", _theorem(results, claims)),
                  *_race(results), Statement("The runs", _runs(results))]
    return [statement for statement in statements if statement.text]


def _runs(results: Results) -> str:
    statuses = Counter(run.status for run in results.runs)
    methods = {plain_name(run.config.method) for run in results.runs}
    text = f"{counted(len(results.runs), 'run')} of {counted(len(methods), 'method')}"
    if queries := sum(run.queries for point in results.points for run in point.completed):
        text += f" answered {counted(queries, 'query', 'queries')}"
    faults = [f"{statuses[status]:,} {FAULTS[status]}" for status in FAULTS if statuses[status]]
    unchecked = sum(run.text.get("ground_truth") not in (None, "", "ok")
                    for point in results.points for run in point.completed)
    faults += [f"{unchecked:,} had no exact distances to be checked against"] * bool(unchecked)
    return f"{text}. " + (f"Of the runs, {listed(faults)}." if faults else "Every run passed.")


def _theorem(results: Results, claims: Claims) -> str:
    if not any(run.config.method in ORACLES for run in results.runs):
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


def _time(point: Point) -> float:
    """Infinite unless every run passed."""
    return point.status == "ok" and point.median("distance_us_mean") or math.inf


def _race(results: Results) -> list[Statement]:
    """On the instances of the figure by family: the method that is quickest most often."""
    points = of_one_size(across_families(contests(results.points)))
    races = {name: sorted(members, key=_time) for name, members in
             group_by(points, lambda point: point.config.context.domains).items()
             if min(map(_time, members)) < math.inf}
    races = {name: race for name, race in races.items() if len(race) > 1} or races
    if not races:
        return []
    (winner, _), = Counter(race[0].config.method for race in races.values()).most_common(1)
    return [Statement("Query speed", _speed(winner, races)),
            Statement("With the build counted", _total_cost(winner, list(races.values())))]


def _speed(winner: str, races: dict[str, list[Point]]) -> str:
    own = {name: point for name, race in races.items() for point in race
           if point.config.method == winner and _time(point) < math.inf}
    settings = {Setting(c.context, c.h, c.n, epsilon=c.epsilon)
                for c in (point.config for point in own.values())}
    where = (str(settings.pop()) if len(settings) == 1 else
             listed(own, most=MOST_NAMES) + _shared_size(settings))
    text = (f"The method {winner} gives a distance in {span(map(_time, own.values()))} µs on "
            f"{where}.{_accuracy(winner, own.values())}")
    rivals = {name: rival for name in own for rival in [
        point for point in races[name] if _time(point) < math.inf
        and plain_name(point.config.method) != plain_name(winner)][:1]}
    if rivals:
        names = listed((point.config.method for point in rivals.values()), "or", MOST_NAMES)
        ratios = span(_time(rivals[name]) / _time(own[name]) for name in rivals)
        text += (f" The quickest other method{' on each' * (len(rivals) > 1)} ({names}) takes "
                 f"{ratios} times as long.")
    if lost := [name for name, race in races.items()
                if plain_name(race[0].config.method) != plain_name(winner)]:
        text += f" Another method is the quickest on {listed(lost, most=MOST_NAMES)}."
    return text


def _shared_size(settings: set[Setting]) -> str:
    sizes = {f"n = {setting.n:,}, h = {setting.h:,}" for setting in settings}
    epsilons = {f"ε = {setting.epsilon:g}" * (setting.epsilon > 0) for setting in settings}
    shared = ", ".join(filter(None, (each.pop() for each in (sizes, epsilons) if len(each) == 1)))
    return f" ({shared})" * bool(shared)


def _accuracy(method: str, points: Iterable[Point]) -> str:
    if is_exact(method):
        return " It is exact."
    worst = max(point.worst("stretch_max") or 0 for point in points)
    return f" Its worst path there is {show(Stretch(worst))} times the shortest." if worst else ""


def _total_cost(winner: str, races: Sequence[list[Point]]) -> str:
    orders = [reigns(rivals) for race in races if len(rivals := costs(race)) > 1]
    starts = [start for order in orders for start, cost in order if cost.method == winner]
    if not starts:
        return ""
    if max(starts) <= 1:
        return f"Where {winner} is the quickest, it is also the cheapest from the first query."
    early = (cost.method for order in orders for _, cost in order[:1] if cost.method != winner)
    return (f"The method {winner} becomes the cheapest after {span(starts)} queries. For a single "
            f"query, the cheapest is {listed(early, 'or', MOST_NAMES)}.")

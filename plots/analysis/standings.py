"""One method, the subject, against each other over many maps. docs/report.md states the rules.

An instance is a map or a family at one size, with one kind of query. The lead on it is a rival's
cost over the subject's, so above 1 the subject is ahead.
"""

import math
import statistics
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import Iterable, NamedTuple, Optional, Sequence

from plots.analysis.fit import Estimate, mean_over_maps, mean_ratio
from plots.runs.race_rows import DISTANCE, PATH, RATIOS
from plots.runs.results import (TIMES, Entrant, Point, Run, group_by, is_exact, method_order,
                                plain_name)
from plots.runs.series import Group, Setting, instances

MEMORY = "index_bytes"
BUILD = "build_s"
MEASURES = {DISTANCE: "distance", PATH: "path", MEMORY: "memory", BUILD: "build",
            "distance_instructions": "instructions of a distance"}
WIN, TIE, LOSS = "win", "tie", "loss"
# Where a ratio has no interval, it is a tie up to these factors. Only times have noise.
TIME_TIE = 1.1
COUNT_TIE = 1.01
ROUNDING = 1e-12
QUICKEST_OTHER = "the quickest other"


def outcome(lead: Estimate, column: str) -> str:
    margin = TIME_TIE if column in (*TIMES, BUILD) else COUNT_TIE
    low = lead.value / margin if lead.low is None else lead.low
    high = lead.value * margin if lead.high is None else lead.high
    return WIN if low > 1 + ROUNDING else LOSS if high < 1 - ROUNDING else TIE


def lead(ours: Point, theirs: Point, column: str) -> Optional[Estimate]:
    """From the races that hold both, if there are any. Else like is set against like, seed by seed.
    The interval is over the seeds, or is the race's own if there is only one."""
    raced = {run.race: run for run in reversed(ours.completed) if run.race}
    pairs = [(run.seed, ratio) for run in theirs.completed if run.race in raced
             if column in TIMES and (ratio := _in_race(raced[run.race], run, column))]
    if pairs:
        seeds = group_by(pairs, lambda pair: pair[0]).values()
        if len(seeds) == 1:
            return pairs[0][1] if len(pairs) == 1 else _pooled([ratio for _, ratio in pairs])
        ratios = [statistics.geometric_mean(ratio.value for _, ratio in each) for each in seeds]
        return _over_seeds(statistics.median(ratios), ratios)
    return _by_seed(ours.swept, theirs.swept, column) or _by_seed(ours, theirs, column)


def _in_race(ours: Run, theirs: Run, column: str) -> Optional[Estimate]:
    """A race gives each time over its first entrant's. Between two others, both errors count."""
    (a, a_low, a_high), (b, b_low, b_high) = (
        [run.values.get(f"{column}_{name}") for name in RATIOS] for run in (ours, theirs))
    if not a or not b:
        a, b = ours.values.get(column), theirs.values.get(column)
        return Estimate(b / a) if a and b else None
    if a_low is None or a_high is None or b_low is None or b_high is None:
        return Estimate(b / a)
    down = math.hypot(_gap(b_low, b), _gap(a, a_high))
    up = math.hypot(_gap(b, b_high), _gap(a_low, a))
    return Estimate(b / a, b / a / math.exp(down), b / a * math.exp(up))


def _gap(low: float, high: float) -> float:
    return math.log(high / low) if low else math.inf


def _pooled(ratios: Sequence[Estimate]) -> Estimate:
    """Several races of one pair on one instance. The interval is the narrower for their number, but
    never so narrow as to leave out one of their results."""
    values = [ratio.value for ratio in ratios]
    mean = statistics.geometric_mean(values)
    gaps = [_gap(low, high) / 2 for _, low, high in ratios if low is not None and high is not None]
    if len(gaps) < len(ratios):
        return mean_ratio(values)
    reach = math.exp(math.hypot(*gaps) / len(gaps))
    return Estimate(mean, min(mean / reach, *values), max(mean * reach, *values))


def _by_seed(ours: Point, theirs: Point, column: str) -> Optional[Estimate]:
    a, b = ({seed: value for seed, value in point.by_seed(column).items() if value > 0}
            for point in (ours, theirs))
    if not a or not b:
        return None
    shared = [seed for seed in a if seed in b]
    below, above = (statistics.median(each[seed] for seed in shared or each) for each in (a, b))
    return _over_seeds(above / below, [b[seed] / a[seed] for seed in shared])


def _over_seeds(value: float, ratios: Sequence[float]) -> Estimate:
    """A ratio of medians, as the tables show them, with the interval of the seeds' own ratios."""
    if len(ratios) < 2:
        return Estimate(value)
    _, low, high = mean_ratio(ratios)
    assert low is not None and high is not None
    return Estimate(value, min(low, value), max(high, value))


class Duel(NamedTuple):
    setting: Setting
    ours: Point
    theirs: Point
    lead: Optional[Estimate]  # None if either failed.
    outcome: str  # For the subject. To fail is to lose, and where both fail it is a tie.


@dataclass
class Rival:
    """A method at one ε, with every variant of it that met the subject; or all other methods."""

    name: str
    entrants: list[Entrant]

    @property
    def is_picked(self) -> bool:
        """Whether the quickest of several stands for it on an instance."""
        return len(self.entrants) > 1

    @property
    def label(self) -> str:
        picked = self.is_picked and self.name != QUICKEST_OTHER
        return self.name + " (quickest variant)" * picked

    def points(self, instance: Group) -> list[Point]:
        return [point for point in instance.points if point.config.entrant in self.entrants]


@dataclass
class Standing:
    rival: Rival
    column: str
    duels: list[Duel]

    @cached_property
    def mean(self) -> Optional[Estimate]:
        """Over the instances that both finished."""
        return mean_over_maps([(duel.setting.context.domains, duel.lead)
                               for duel in self.duels if duel.lead])

    @property
    def strength(self) -> float:
        """The lower, the stronger the rival."""
        return self.mean.value if self.mean else math.inf

    @property
    def maps(self) -> int:
        return len({duel.setting.context.domains for duel in self.duels})

    @property
    def tally(self) -> tuple[int, int, int]:
        counts = Counter(duel.outcome for duel in self.duels)
        return counts[WIN], counts[TIE], counts[LOSS]

    @property
    def failures(self) -> tuple[int, int]:
        """On how many instances the subject failed, and on how many the rival did."""
        return (sum(not duel.ours.passed for duel in self.duels),
                sum(not duel.theirs.passed for duel in self.duels))


def duel(setting: Setting, ours: Point, variants: Sequence[Point], column: str) -> Optional[Duel]:
    """Against the variant that is quickest in this call, or for any other measure, in a
    distance. None if they passed, but the measure is lacking."""
    passed = [point for point in variants if point.passed]
    if not passed or not ours.passed:
        result = WIN if ours.passed else LOSS if passed else TIE
        return Duel(setting, ours, (passed or variants)[0], None, result)

    def time(point: Point) -> float:
        found = lead(ours, point, column if column in TIMES else DISTANCE)
        return found.value if found else math.inf

    theirs = min(passed, key=time) if len(passed) > 1 else passed[0]
    found = lead(ours, theirs, column)
    return Duel(setting, ours, theirs, found, outcome(found, column)) if found else None


@dataclass
class League:
    """The instances of one kind of query on which the subject ran."""

    subject: Entrant
    instances: list[Group]

    @property
    def queries(self) -> str:
        return self.instances[0].setting.context.queries

    @cached_property
    def maps(self) -> list[str]:
        return list(dict.fromkeys(group.setting.context.domains for group in self.instances))

    @property
    def unit(self) -> str:
        """What its instances are called."""
        return "map" if len(self.maps) == len(self.instances) else "instance"

    def own(self, instance: Group) -> Point:
        return next(point for point in instance.points if point.config.entrant == self.subject)

    @cached_property
    def rivals(self) -> list[Rival]:
        others = {point.config.entrant for group in self.instances for point in group.points}
        ordered = sorted(others - {self.subject},
                         key=lambda each: (method_order(each.method), each.epsilon))
        return [Rival(str(members[0]) if len(members) == 1 else
                      "other " * (base == _base(self.subject)) + str(base), members)
                for base, members in group_by(ordered, _base).items()]

    def rival(self, entrant: Entrant) -> Rival:
        """The one with that method and ε. It has no entrants if it never met the subject."""
        return next((rival for rival in self.rivals if _base(rival.entrants[0]) == _base(entrant)),
                    Rival(str(entrant), []))

    def is_peer(self, entrant: Entrant) -> bool:
        """Whether it is another method, and is allowed no more error than the subject."""
        return (plain_name(entrant.method) != plain_name(self.subject.method)
                and entrant.epsilon <= self.subject.epsilon)

    @cached_property
    def peers(self) -> list[Rival]:
        return [rival for rival in self.rivals if self.is_peer(rival.entrants[0])]

    @property
    def quickest_other(self) -> Rival:
        return Rival(QUICKEST_OTHER, [each for rival in self.peers for each in rival.entrants])

    def against(self, rival: Rival, column: str) -> Standing:
        return Standing(rival, column, [
            found for group in self.instances if (variants := rival.points(group))
            if (found := duel(group.setting, self.own(group), variants, column))])

    def standings(self, column: str) -> list[Standing]:
        """None for a measure that the subject never gave, but for a distance: its failures must
        show somewhere."""
        if column != DISTANCE and not any(self.own(each).median(column) for each in self.instances):
            return []
        rivals = self.rivals + [self.quickest_other] * (len(self.peers) > 1)
        return [found for rival in rivals if (found := self.against(rival, column)).duels]


def _base(entrant: Entrant) -> Entrant:
    plain = plain_name(entrant.method)
    return entrant._replace(
        method=plain + " (exact)" * (is_exact(entrant.method) and not is_exact(plain)))


def leagues(points: Iterable[Point], subject: Entrant) -> list[League]:
    """One for each kind of query, the one with the most contested maps first."""
    def merit(league: League) -> tuple[int, bool, int]:
        contested = {group.setting.context.domains for group in league.instances
                     if len(group.points) > 1}
        is_raced = any(run.race for group in league.instances for run in league.own(group).runs)
        return len(contested), is_raced, len(league.instances)

    entered = [group for group in instances(points)
               if any(point.config.entrant == subject for point in group.points)]
    kinds = group_by(entered, lambda group: group.setting.context.query_kind)
    usual_first = sorted(kinds, key=lambda kind: (kind not in ("uniform", "file"), kind))
    return sorted((League(subject, kinds[kind]) for kind in usual_first), key=merit, reverse=True)

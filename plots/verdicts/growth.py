"""Judges a bound's growth along one series, by its log-log slope."""

import math
from typing import Sequence

from plots.analysis.fit import fit_exponent, slope, typical_seeds
from plots.runs.results import MISSES_A_LOOK_UP, Config, Point
from plots.runs.series import Group, position
from plots.verdicts.bounds import INSTRUCTIONS, LOOK_UPS, GrowthClaim
from plots.verdicts.findings import (CONSISTENT, CONTRADICTED, INCONCLUSIVE, LEAST_SEEDS,
                                     TIME_ONLY_EXCESS, Finding, range_text)

LEAST_POINTS = 4
LEAST_TAIL_POINTS = 3
LEAST_SPAN = 4
LEAST_TREND_SPAN = 2
# How far an exponent may pass the bound's. Counts move in steps; times also bend at each cache.
COUNT_MARGIN = 0.1
TIME_MARGIN = 0.2
# The larger sizes alone contradict a bound only if they outgrow it by this factor.
TAIL_EXCESS = 2


def complete_points(points: Sequence[Point], column: str) -> list[Point]:
    """The points fit to be fitted. Where some seeds were cut off, the rest are the easy ones."""
    return [point for point in points
            if not point.censors and min(point.by_seed(column).values(), default=0) > 0]


def is_saturated(config: Config) -> bool:
    """An obstacle with fewer vertices than the sketch has directions is its own sketch, so up to
    there everything grows with n, and breaks no bound by it."""
    return config.n / config.h >= 2 * math.pi / math.sqrt(2 * config.epsilon)


def judge_growth(claim: GrowthClaim, method: str, axis: str, group: Group) -> Finding:
    points = complete_points(group.points, claim.column)
    configs = [point.config for point in points]
    samples = [point.by_seed(claim.column) for point in points]
    xs = [position(config, axis) for config in configs]
    finding = Finding(claim.name, method, claim.bound.text, claim.column, axis, claim.part,
                      series=str(group.setting), points=len(points))
    if len(points) < 2:
        finding.notes.append(f"Fewer than two points have {claim.column}.")
    else:
        finding.range = range_text(axis, xs)
        finding.seeds = typical_seeds(samples)
        finding.allowed = claim.bound.exponent(configs, axis)
        finding.exponent = fit_exponent(xs, samples)
        margin = TIME_MARGIN if claim.timed else COUNT_MARGIN
        start = max(0, min(len(points) // 2, len(points) - LEAST_TAIL_POINTS))
        if len(points) < LEAST_POINTS or finding.seeds < LEAST_SEEDS or xs[-1] < LEAST_SPAN * xs[0]:
            _note_trend(finding, margin, xs[-1] / xs[0])
        else:
            finding.tail_allowed = claim.bound.exponent(configs[start:], axis)
            finding.tail = fit_exponent(xs[start:], samples[start:])
            _decide(finding, margin, xs[-1] / xs[0], xs[-1] / xs[start])
        _mind_saturation(finding, configs[start])
        if claim.walks_routes and axis == "h":
            _mind_candidates(finding, points[start:], margin)
    mind_censoring(finding, claim.limit_status, group)
    if finding.verdict == CONTRADICTED:
        finding.verdict = claim.verdict_on_excess(axis)
        if claim.column == "distance_us_mean" and axis != "n":
            _mind_counts(finding, group)
    finding.notes.append(claim.remark)
    return finding


def _mind_counts(finding: Finding, group: Group) -> None:
    """The theorem counts steps. An excess is in time only if no count of them shares it."""
    look_ups, instructions = (judge_growth(claim, finding.method, finding.axis, group)
                              for claim in (LOOK_UPS, INSTRUCTIONS))
    if instructions.exceeds or instructions.steep:
        finding.notes.append("So do the instructions.")
    elif instructions.verdict == CONSISTENT and not look_ups.exceeds:
        finding.verdict = TIME_ONLY_EXCESS
        finding.notes.append("But the instructions keep it.")
        misses = [each.median for point in group.points
                  if (each := point.spread(MISSES_A_LOOK_UP))]
        if len(misses) > 1:
            finding.notes.append(f"The cache misses for a look-up go from {misses[0]:.2g} to "
                                 f"{misses[-1]:.2g}.")
    elif look_ups.verdict == CONSISTENT:
        finding.verdict = TIME_ONLY_EXCESS
        finding.notes.append("But the look-ups keep it. This rests on them alone: to see whether "
                             "each takes more instructions, run the series with counts = true.")


def _note_trend(finding: Finding, margin: float, span: float) -> None:
    """Too few runs for a verdict may still be too steep to pass over."""
    assert finding.exponent and finding.allowed is not None
    value, low, _ = finding.exponent
    least = value if low is None else low
    finding.steep = span >= LEAST_TREND_SPAN and least > finding.allowed + margin
    if finding.steep:
        finding.notes.append("These few runs grow faster than the bound: extend the series.")
    finding.notes.append(f"A verdict needs {LEAST_POINTS} points over a factor of {LEAST_SPAN}, "
                         f"and {LEAST_SEEDS} seeds.")


def _decide(finding: Finding, margin: float, span: float, tail_span: float) -> None:
    """A bound speaks of large inputs, and a sum's small term can hide the growth of its large one,
    so the larger half of the points is fitted too, and must agree."""
    whole, tail = finding.exponent, finding.tail
    assert whole and whole.low is not None and whole.high is not None and tail
    assert finding.allowed is not None and finding.tail_allowed is not None
    limit, tail_limit = finding.allowed + margin, finding.tail_allowed + margin
    tail_low = -math.inf if tail.low is None else tail.low
    tail_high = math.inf if tail.high is None else tail.high
    # How much steeper the runs would have to be for each of the two ways to contradict.
    whole_slack = max(limit - whole.low, tail_limit - tail.value)
    tail_slack = max(tail_limit, finding.tail_allowed + math.log(TAIL_EXCESS, tail_span)) - tail_low
    if whole_slack < 0:
        verdict, note = CONTRADICTED, "Grows faster than the bound."
    elif tail_slack < 0:
        verdict, note = CONTRADICTED, "The larger half of the points grows faster than the bound."
    elif whole.high <= limit and tail.value <= tail_limit:
        verdict, note = CONSISTENT, ""
    elif tail_high <= tail_limit:
        verdict, note = CONSISTENT, "Within the bound over the larger half of the points."
    elif tail.value > tail_limit:
        verdict, note = INCONCLUSIVE, "The larger half of the points leans above the bound."
        finding.steep = True
    else:
        verdict, note = INCONCLUSIVE, "The interval reaches above the bound."
    finding.verdict = verdict
    finding.notes.append(note)
    # To the two places that are shown.
    if verdict == CONSISTENT and round(tail_low, 2) > round(finding.tail_allowed, 2):
        finding.above = True
        finding.notes.append("The larger half's interval lies wholly above the bound, by less than "
                             f"the margin of {margin:g}.")
    elif verdict == CONSISTENT and finding.tail_allowed > margin:
        finding.reached = tail.value >= finding.tail_allowed - margin
        finding.notes.append(f"The bound is {'' if finding.reached else 'not '}reached.")
    finding.detectable_exponent = margin + whole.value - whole.low
    finding.detectable_factor = span ** min(whole_slack, tail_slack)
    finding.detects = f"an exponent {finding.detectable_exponent:.2f} too high"


def _mind_saturation(finding: Finding, first_of_tail: Config) -> None:
    if finding.axis == "n" and not is_saturated(first_of_tail):
        _excuse(finding, "But obstacles have too few vertices for the sketch to drop any.")


def _mind_candidates(finding: Finding, tail: Sequence[Point], margin: float) -> None:
    """The bound counts a route for each pair of cones. While some cones are empty, more obstacles
    fill them, and the routes grow in number as well as in length."""
    counts = [point.median("candidates_mean") or 0 for point in tail]
    fit = finding.tail or finding.exponent
    allowed = finding.tail_allowed or finding.allowed
    if min(counts) > 0 and fit and allowed:
        filling = 2 * slope([point.config.h for point in tail], counts)
        if filling > 0 and fit.value - filling <= allowed + margin:
            _excuse(finding, "But the excess is in the number of candidates, which stops growing "
                    "once every cone has one.")


def _excuse(finding: Finding, reason: str) -> None:
    if finding.verdict == CONTRADICTED or finding.steep:
        finding.verdict, finding.steep = INCONCLUSIVE, False
        finding.notes.append(reason)


def mind_censoring(finding: Finding, limit_status: str, group: Group) -> None:
    censored = [point for point in group.points if point.censors]
    if not censored:
        return
    statuses = sorted({status for point in censored for status in point.censors})
    xs = [position(point.config, finding.axis) for point in censored]
    finding.notes.append(f"Censored by {', '.join(statuses)} at {range_text(finding.axis, xs)}.")
    if finding.verdict == CONSISTENT and limit_status in statuses:
        finding.overrule(INCONCLUSIVE)
        finding.notes.append("The other points keep the bound, but those could hide faster growth.")

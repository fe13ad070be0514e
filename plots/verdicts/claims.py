"""Judges each of the paper's bounds against the runs. docs/report.md states the rules."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import partial
from typing import Callable, Sequence

from plots.runs.results import Point, group_by, method_order, plain_name
from plots.runs.series import AXES, Group, along
from plots.verdicts.bounds import (GROWTH_CLAIMS, INDEPENDENCE, INEQUALITIES, INSTRUCTIONS,
                                   GrowthClaim, Measured)
from plots.verdicts.findings import CONSISTENT, CONTRADICTED, THEOREM, Finding
from plots.verdicts.growth import LEAST_POINTS, judge_growth
from plots.verdicts.independence import judge_independence
from plots.verdicts.inequalities import judge_inequality
from plots.verdicts.searches import split_by_search

ORACLES = ("paper", "paper-literal")


@dataclass
class Claims:
    headline: list[Finding]  # A row for each bound, measure and axis; the theorem's come first.
    every_series: list[Finding]

    def tally(self) -> Counter[str]:
        """The verdicts on the theorem."""
        return Counter(found.verdict for found in self.headline if found.part == THEOREM)


def judge(points: Sequence[Point]) -> Claims:
    # A race's times and a sweep's are taken differently, so they never share a fit.
    swept = [point.swept for point in points if plain_name(point.config.method) in ORACLES]
    points = [point for point in swept if point.runs] or points
    by_method = {method: [point for point in points
                          if plain_name(point.config.method) == method and point.config.epsilon]
                 for method in ORACLES}
    oracle = next((method for method in ORACLES if by_method[method]), ORACLES[0])
    variants = group_by(by_method[oracle], lambda point: point.config.method) or {oracle: []}
    series = {(variant, axis): along(variants[variant], axis)
              for variant in sorted(variants, key=method_order) for axis in AXES}
    claims = Claims([], [])

    def add(claim: Measured, blank: Finding, judge_one: Callable[[str, Group], Finding]) -> None:
        """A forced search has a row of its own for the build, which is all that it changes."""
        rows: dict[str, list[Finding]] = {}
        for (variant, axis), groups in series.items():
            if axis == blank.axis:
                rows.setdefault(variant if claim.is_of_build else oracle, []).extend(
                    found for group in groups
                    for found in _by_search(claim, axis, group, partial(judge_one, variant)))
        for findings in rows.values():
            claims.every_series += [finding for finding in findings if finding.range]
        blank.notes.insert(0, f"No runs vary {blank.axis} alone.")
        claims.headline += [replace(_headline(findings), method=method)
                            for method, findings in rows.items() if findings] or [blank]

    for test in INDEPENDENCE:
        add(test, Finding(test.name, oracle, test.text, test.column, "n", THEOREM),
            partial(judge_independence, test))
    dependent = {(found.method, found.measure, found.series)
                 for found in claims.every_series if found.exceeds}

    def growth(claim: GrowthClaim, axis: str, method: str, group: Group) -> Finding:
        found = judge_growth(claim, method, axis, group)
        if axis == "n" and (method, found.measure, found.series) in dependent and not found.exceeds:
            found.overrule(CONTRADICTED)
            found.notes = ["The slope hides it, but the direct test of n fails."]
        return found

    is_counted = any(point.median(INSTRUCTIONS.column) for point in by_method[oracle])
    for claim in GROWTH_CLAIMS + (INSTRUCTIONS,) * is_counted:
        for axis in claim.axes:
            add(claim, Finding(claim.name, oracle, claim.bound.text, claim.column, axis, claim.part,
                               notes=[claim.remark]), partial(growth, claim, axis))
    for inequality in INEQUALITIES:
        claims.headline += [judge_inequality(inequality, method, by_method[method])
                            for method in ORACLES]
    claims.headline.sort(key=lambda found: found.part != THEOREM)
    return claims


def _by_search(claim: Measured, axis: str, group: Group,
               judge_one: Callable[[Group], Finding]) -> list[Finding]:
    if not claim.is_of_build:
        return [judge_one(group)]
    pieces, note = split_by_search(group, axis)
    findings = [judge_one(piece) for piece in pieces]
    for found in findings:
        found.notes.insert(0, note)
    return findings


def _headline(findings: list[Finding]) -> Finding:
    """A series that exceeds the bound, or seems to; else the one that is nearest to doing so."""
    def merit(found: Finding) -> tuple[float, ...]:
        is_kept = found.verdict == CONSISTENT
        nearness = 0.0
        if found.reached is False and found.tail and found.tail_allowed:
            nearness = found.tail.value - found.tail_allowed
        return (found.exceeds, found.steep, is_kept, found.above, nearness, found.points,
                found.seeds)

    chosen = max(findings, key=merit)
    verdicts = Counter(found.verdict for found in findings
                       if found.points >= LEAST_POINTS or found.steep)
    if verdicts.total() < 2:
        return chosen
    tally = ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items()))
    return replace(chosen, notes=chosen.notes + [f"All series: {tally}."])

"""Judges each of the paper's bounds against the runs. docs/report.md states the rules."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Sequence

from plots.runs.results import Point
from plots.runs.series import AXES, along
from plots.verdicts.bounds import GROWTH_CLAIMS, INDEPENDENCE, INEQUALITIES
from plots.verdicts.findings import CONSISTENT, CONTRADICTED, THEOREM, Finding
from plots.verdicts.growth import LEAST_POINTS, judge_growth
from plots.verdicts.independence import judge_independence
from plots.verdicts.inequalities import judge_inequality

ORACLES = ("paper", "paper-literal")


@dataclass
class Claims:
    headline: list[Finding]  # A row for each bound, measure and axis; the theorem's come first.
    every_series: list[Finding]

    def tally(self) -> Counter[str]:
        """The verdicts on the theorem."""
        return Counter(found.verdict for found in self.headline if found.part == THEOREM)


def judge(points: Sequence[Point]) -> Claims:
    by_method = {method: [point for point in points
                          if point.config.method == method and point.config.epsilon]
                 for method in ORACLES}
    oracle = next((method for method in ORACLES if by_method[method]), ORACLES[0])
    series = {axis: along(by_method[oracle], axis) for axis in AXES}
    claims = Claims([], [])

    def add(blank: Finding, findings: list[Finding]) -> None:
        claims.every_series += [finding for finding in findings if finding.range]
        blank.notes.insert(0, f"No runs vary {blank.axis} alone.")
        claims.headline.append(_headline(findings) if findings else blank)

    for test in INDEPENDENCE:
        add(Finding(test.name, oracle, test.text, test.column, "n", THEOREM),
            [judge_independence(test, oracle, group) for group in series["n"]])
    dependent = {(found.measure, found.series) for found in claims.every_series if found.exceeds}
    for claim in GROWTH_CLAIMS:
        for axis in claim.axes:
            findings = [judge_growth(claim, oracle, axis, group) for group in series[axis]]
            for found in findings:
                if axis == "n" and (found.measure, found.series) in dependent and not found.exceeds:
                    found.verdict, found.reached = CONTRADICTED, None
                    found.notes = ["The slope hides it, but the direct test of n fails."]
            add(Finding(claim.name, oracle, claim.bound.text, claim.column, axis, claim.part,
                        notes=[claim.remark]), findings)
    for inequality in INEQUALITIES:
        claims.headline += [judge_inequality(inequality, method, by_method[method])
                            for method in ORACLES]
    claims.headline.sort(key=lambda found: found.part != THEOREM)
    return claims


def _headline(findings: list[Finding]) -> Finding:
    """A series that exceeds the bound, or seems to; else one that reaches it, or comes nearest."""
    def merit(found: Finding) -> tuple[float, ...]:
        is_kept = found.verdict == CONSISTENT
        nearness = 0.0
        if found.reached is False and found.tail and found.tail_allowed:
            nearness = found.tail.value - found.tail_allowed
        return (found.exceeds, found.steep, is_kept, nearness, found.points, found.seeds)

    chosen = max(findings, key=merit)
    verdicts = Counter(found.verdict for found in findings
                       if found.points >= LEAST_POINTS or found.steep)
    if verdicts.total() < 2:
        return chosen
    tally = ", ".join(f"{count} {verdict}" for verdict, count in sorted(verdicts.items()))
    return replace(chosen, notes=chosen.notes + [f"All series: {tally}."])

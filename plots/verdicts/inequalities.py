"""Judges the claims that have no hidden constant, run by run."""

import math
from typing import Optional

from plots.analysis.fit import fit_exponent
from plots.runs.results import Point, Run
from plots.runs.series import AXES, along, position
from plots.verdicts.bounds import Inequality
from plots.verdicts.findings import CONSISTENT, CONTRADICTED, LEAST_SEEDS, Finding, range_text

# The share of its allowance by which rounding may put a run over an inequality.
ROUNDING = 1e-6
# With 95% confidence, an event unseen in k trials has a chance under 3/k.
RULE_OF_THREE = 3


def judge_inequality(claim: Inequality, method: str, points: list[Point]) -> Finding:
    finding = Finding(claim.name, method, claim.text, claim.measure, "all", claim.part)
    runs = [run for point in points for run in point.completed]
    shares = [(share, run) for run in runs if (share := _share(claim, run)) is not None]
    undecided = sum(claim.ceiling(run) is not None and claim.allowed(run) is not None
                    and _share(claim, run) is None for run in runs)
    unsplit = (f"{undecided:,} runs pass it, but the split into visible and blocked pairs is "
               "absent from them, and only blocked pairs count.")
    if not shares:
        finding.notes.append(unsplit if undecided else
                             f"No run of {method} has the columns or the queries to test this.")
        return finding
    judged = [run for _, run in shares]
    finding.share_of_bound, worst = max(shares, key=lambda pair: pair[0])
    finding.points = len({run.config for run in judged})
    finding.seeds = len({run.seed for run in judged})
    finding.range = "; ".join(range_text(axis, [position(run.config, axis) for run in judged])
                              for axis in AXES)
    breaches = sum(share > 1 + ROUNDING for share, _ in shares)
    finding.detects = _detects(claim, judged)
    if breaches:
        finding.verdict = CONTRADICTED
        config = worst.config
        finding.notes.append(
            f"Broken in {breaches:,} of {len(shares):,} runs, most on {config.context}, "
            f"n = {config.n:,}, h = {config.h:,}, ε = {config.epsilon:g}"
            + (f", seed {worst.seed}." if worst.seed else "."))
    elif undecided:
        finding.share_of_bound = None
        finding.notes.append(unsplit)
    elif finding.seeds < LEAST_SEEDS:
        finding.notes.append(f"No run breaks it, but a verdict needs {LEAST_SEEDS} seeds.")
    else:
        finding.verdict = CONSISTENT
        finding.notes.append(f"None of {len(shares):,} runs breaks it.")
    if not undecided and (pooled := sum(claim.ceiling(run) is not None for run in judged)):
        finding.notes.append(f"The split is absent from {pooled:,} runs, so all their pairs count.")
    if cut_off := sum(len(point.runs) for point in points) - len(runs):
        finding.notes.append(f"{cut_off:,} more runs did not finish.")
    finding.notes.append(claim.remark)
    _add_trend(finding, claim, points)
    return finding


def _detects(claim: Inequality, runs: list[Run]) -> str:
    if claim.pairs is None:
        return "any breach in these domains"
    pairs = sum(map(claim.pairs, runs))
    if pairs <= RULE_OF_THREE:
        return "a breach by the few pairs asked"
    return f"a breach by 1 in {pairs / RULE_OF_THREE:,.0f} such pairs"


def _share(claim: Inequality, run: Run) -> Optional[float]:
    """The share of its allowance that the run uses, if that can be told."""
    measured, allowed, ceiling = claim.measured(run), claim.allowed(run), claim.ceiling(run)
    if allowed is None:
        return None
    if measured is None and ceiling is not None and ceiling <= allowed * (1 + ROUNDING):
        measured = ceiling
    if measured is None:
        return None
    return 0 if measured <= 0 else measured / allowed if allowed > 0 else math.inf


def _add_trend(finding: Finding, claim: Inequality, points: list[Point]) -> None:
    """Adds the exponent along the longest series in 1/ε. The verdict does not rest on it."""
    if claim.exponent is None:
        return
    longest = 2
    for group in along(points, "1/ε"):
        samples = {position(point.config, "1/ε"): {run.seed: claim.measured(run) or 0
                                                   for run in point.runs}
                   for point in group.points if not point.censors}
        samples = {x: sample for x, sample in samples.items()
                   if all(0 < value < math.inf for value in sample.values())}
        if len(samples) > longest:
            longest = len(samples)
            finding.allowed = claim.exponent
            finding.exponent = fit_exponent(list(samples), list(samples.values()))
            finding.series = f"exponent in 1/ε on {group.setting}"

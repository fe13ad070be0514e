"""The claims as tables: one to read, and a tidy one for its CSV."""

from typing import Any, Optional

from plots.analysis.fit import Estimate
from plots.runs.results import group_by, plain_name
from plots.runs.series import AXES
from plots.tables.table import Table, show
from plots.verdicts.claims import Claims
from plots.verdicts.findings import PROOF, THEOREM, Finding

NOT_CONFIRMED = "Consistent means not contradicted by these runs: a bound is never confirmed."
ABOVE = "above the bound but within the margin"
CAPTION = (
    "A row for each bound of the paper: first the theorem's, then steps of its proof. "
    "Allowed: the steepest log-log slope that the bound permits "
    "over the range measured, log factors included. Fitted: the slope measured, with a 95% "
    "bootstrap interval over seeds. Larger half: the slope over the larger points alone. Used: the "
    "largest share of an inequality that any run took, or the largest n over its prediction. "
    f"Detects: the smallest violation that these runs would have shown. {NOT_CONFIRMED}")
TIDY_COLUMNS = [
    "claim", "method", "bound", "measure", "axis", "verdict", "allowed_exponent", "exponent",
    "exponent_low", "exponent_high", "tail_allowed_exponent", "tail_exponent", "tail_low",
    "tail_high", "share_of_bound", "range", "series", "points", "seeds", "note", "part", "reached",
    "detects", "detectable_exponent", "detectable_factor", "above_bound",
]
COLUMNS = ["Part", "Claim", "Measure", "In", "Verdict", "Allowed", "Fitted", "Larger half", "Used",
           "Detects", "Range measured", "Note"]
WRAPPED = {"Claim": 5.2, "Measure": 3.8, "Detects": 2.8, "Range measured": 5.6, "Note": 6}


def claims_table(claims: Claims) -> Table:
    return _table("claims", "Every claim in full", CAPTION, claims.headline)


def summary_tables(claims: Claims) -> list[Table]:
    return [
        _summary(claims, THEOREM, "claims-summary", "The theorem's claims in short",
                 "The theorem's claims. Stretch is judged on blocked pairs. A stand-in-excess is "
                 "our build's, and a time-only-excess is in the cost of a step, not in their "
                 "number: neither is a verdict on the paper."),
        _summary(claims, PROOF, "claims-proof", "Steps of the proof in short",
                 "Steps of the proof, and errata. None is a claim of the theorem, which may hold "
                 "where a step fails.")]


def _summary(claims: Claims, part: str, name: str, title: str, opening: str) -> Table:
    def cell(finding: Finding) -> str:
        if finding.share_of_bound is not None:
            return f"{finding.verdict} ({show(float(finding.share_of_bound))})"
        if finding.exponent is None:
            return finding.verdict
        fitted, allowed = ((finding.tail, finding.tail_allowed) if finding.tail
                           else (finding.exponent, finding.allowed))
        remark = (", reached" * bool(finding.reached) + f", {ABOVE}" * finding.above
                  + ", too steep" * finding.steep)
        return f"{finding.verdict} ({estimate_text(fitted)} / {exponent_text(allowed)}{remark})"

    rows = []
    for (claim, method, measure), findings in group_by(
            (f for f in claims.headline if f.part == part),
            lambda f: (f.claim, f.method, f.measure)).items():
        cells = {finding.axis: cell(finding) for finding in findings}
        variant = method.removeprefix(plain_name(method))
        rows.append([claim, method if "all" in cells else measure + variant,
                     *(cells.get(axis) for axis in (*AXES, "all"))])
    caption = (f"{opening} In brackets: the fitted exponent with its 95% interval, and the allowed "
               "one, over the larger half of the points; or the largest share of an inequality or "
               f"a prediction that was used. {NOT_CONFIRMED}")
    return Table(name, title, caption,
                 ["Claim", "Of", *(f"In {axis}" for axis in AXES), "In every run"], rows,
                 {f"In {axis}": 5 for axis in AXES})


def series_table(claims: Claims) -> Table:
    caption = "Every series of two or more points. The claims table shows one for each row."
    return _table("claims-by-series", "Claims, series by series", caption, claims.every_series)


def _table(name: str, title: str, caption: str, findings: list[Finding]) -> Table:
    data = Table(name, title, caption, TIDY_COLUMNS, [_tidy(finding) for finding in findings])
    return Table(name, title, caption, COLUMNS, [_readable(finding) for finding in findings],
                 WRAPPED, data)


def _tidy(f: Finding) -> list[Any]:
    def rounded(*values: Optional[float]) -> list[Optional[float]]:
        return [None if value is None else round(value, 4) + 0.0 for value in values]

    nothing = (None, None, None)
    return [f.claim, f.method, f.bound, f.measure, f.axis, f.verdict,
            *rounded(f.allowed, *(f.exponent or nothing), f.tail_allowed, *(f.tail or nothing)),
            f.share_of_bound, f.range, f.series, f.points, f.seeds, _note(f), f.part,
            None if f.reached is None else "yes" if f.reached else "no", f.detects,
            *rounded(f.detectable_exponent, f.detectable_factor), "yes" if f.above else None]


def _readable(f: Finding) -> list[Any]:
    sample = f"{f.points} points, {f.seeds} seed{'s' * (f.seeds != 1)}" if f.seeds else ""
    measured = "; ".join(filter(None, [f.range, sample, f.series]))
    return [f.part, f"{f.claim}: {f.bound}", f"{f.method}: {f.measure}", f.axis, f.verdict,
            exponent_text(f.allowed), estimate_text(f.exponent), estimate_text(f.tail),
            f.share_of_bound, f.detects, measured, _note(f)]


def _note(finding: Finding) -> str:
    return " ".join(filter(None, finding.notes))


def exponent_text(value: Optional[float]) -> str:
    return "" if value is None else f"{round(value, 2) + 0.0:.2f}".replace("-", "−")


def estimate_text(estimate: Optional[Estimate]) -> str:
    if estimate is None:
        return ""
    value, low, high = map(exponent_text, estimate)
    return f"{value} [{low}, {high}]" if low else value

"""A row of the claims table, and the verdicts that it can have."""

from dataclasses import dataclass, field
from typing import Optional, Sequence

from plots.analysis.fit import Estimate

CONSISTENT = "consistent"
CONTRADICTED = "contradicted"
INCONCLUSIVE = "inconclusive"
# Three ways to pass a bound that say nothing against the theorem.
STAND_IN_EXCESS = "stand-in-excess"
TIME_ONLY_EXCESS = "time-only-excess"
ERRATUM = "erratum"

# Where the paper makes a claim.
THEOREM = "theorem"
PROOF = "proof"

LEAST_SEEDS = 3


@dataclass
class Finding:
    claim: str
    method: str
    bound: str
    measure: str
    axis: str
    part: str
    verdict: str = INCONCLUSIVE
    allowed: Optional[float] = None
    exponent: Optional[Estimate] = None
    tail_allowed: Optional[float] = None
    tail: Optional[Estimate] = None
    share_of_bound: Optional[float] = None
    reached: Optional[bool] = None  # Of a bound that is kept, and that lets the measure grow.
    above: bool = False  # Whether it is kept only by the margin: the interval is above the bound.
    steep: bool = False  # Whether runs that reach no verdict lie above the bound.
    # The smallest violation that these runs would have shown: in words, as an exponent above the
    # allowed one, and as a factor on the largest point.
    detects: str = "nothing"
    detectable_exponent: Optional[float] = None
    detectable_factor: Optional[float] = None
    range: str = ""
    series: str = ""
    points: int = 0
    seeds: int = 0
    notes: list[str] = field(default_factory=list)

    @property
    def exceeds(self) -> bool:
        return self.verdict not in (CONSISTENT, INCONCLUSIVE)

    def overrule(self, verdict: str) -> None:
        self.verdict, self.reached, self.above = verdict, None, False


def range_text(axis: str, xs: Sequence[float]) -> str:
    def show(x: float) -> str:
        return f"{x:.3g}" if axis == "1/ε" and x < 100 else f"{x:,.0f}"

    low, high = show(min(xs)), show(max(xs))
    return f"{axis} = {low}" + (f" to {high}" if high != low else "")

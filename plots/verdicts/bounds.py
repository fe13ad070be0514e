"""The paper's bounds, and the column that tests each."""

import math
from dataclasses import dataclass
from typing import Callable, Optional, Sequence

from plots.analysis.fit import slope
from plots.runs.results import SEARCHES, Config, Run
from plots.runs.series import AXES, position
from plots.verdicts.findings import CONTRADICTED, ERRATUM, PROOF, STAND_IN_EXCESS, THEOREM

Term = Callable[[Config], float]

STAND_INS = ("This tests our stand-ins for Hershberger–Suri and Bar-Yehuda–Chazelle: an excess in "
             "h or 1/ε is theirs, not the paper's.")
ADDITIVE_FACTOR = 13


def _sketch(c: Config) -> float:
    return c.h / math.sqrt(c.epsilon)


def _lg(c: Config) -> float:
    """lg(h/√ε), kept from vanishing on tiny inputs."""
    return max(2, math.log2(_sketch(c)))


def _routes(c: Config) -> float:
    return c.h / c.epsilon**2.5 * math.log2(_lg(c))


@dataclass(frozen=True)
class Bound:
    """O(a sum of terms), each with an unknown constant."""

    text: str
    terms: tuple[Term, ...]

    def exponent(self, configs: Sequence[Config], axis: str) -> float:
        """The steepest that the sum can be over these points, whatever its constants.

        That is the slope of its steepest term, with that term's log factors.
        """
        xs = [position(config, axis) for config in configs]
        return max(slope(xs, [term(config) for config in configs]) for term in self.terms)


_TABLES: tuple[Term, ...] = (lambda c: _sketch(c) * c.h, lambda c: _sketch(c) / c.epsilon)

SKETCH = Bound("O(h/√ε)", (_sketch,))
INTERVALS = Bound("O(h + 1/ε)", (lambda c: c.h, lambda c: 1 / c.epsilon))
ALL_INTERVALS = Bound("O((h/√ε)(h + 1/ε))", _TABLES)
SPACE = Bound("O(n + (h/√ε)(h + 1/ε))", (lambda c: c.n, *_TABLES))
PREPROCESSING = Bound("O(n + (h/ε)(h + 1/√ε) lg(h/√ε))", (
    lambda c: c.n, lambda c: c.h**2 / c.epsilon * _lg(c), lambda c: c.h / c.epsilon**1.5 * _lg(c)))
QUERY = Bound("O((1/√ε) lg(h/√ε) + (h/ε^2.5) lg lg(h/√ε))", (
    lambda c: _lg(c) / math.sqrt(c.epsilon), _routes))
CORRECTED_QUERY = Bound("O(lg n + (1/ε) lg(h/√ε) + (h/ε^2.5) lg lg(h/√ε))", (
    lambda c: math.log2(max(2, c.n)), lambda c: _lg(c) / c.epsilon, _routes))
STEPS = Bound("O(1/ε + h/ε^2.5)", (lambda c: 1 / c.epsilon, lambda c: c.h / c.epsilon**2.5))
ROOT = Bound("O(1/√ε) searches", (lambda c: 1 / math.sqrt(c.epsilon),))
LINEAR = Bound("O(1/ε) searches", (lambda c: 1 / c.epsilon,))
CANDIDATES = Bound("O(1/ε)", LINEAR.terms)


@dataclass(frozen=True)
class Measured:
    """A claim about one column."""

    name: str
    column: str

    @property
    def timed(self) -> bool:
        return self.column in ("build_s", "distance_us_mean")

    @property
    def is_of_build(self) -> bool:
        return self.column in ("build_s", "build_work")

    @property
    def limit_status(self) -> str:
        """The status of a run that was stopped because this very measure grew too large."""
        return "timeout" if self.timed else "out_of_memory" if self.column == "index_bytes" else ""


@dataclass(frozen=True)
class GrowthClaim(Measured):
    bound: Bound
    part: str
    axes: tuple[str, ...] = AXES
    remark: str = ""

    @property
    def walks_routes(self) -> bool:
        return self.bound in (QUERY, STEPS)

    def verdict_on_excess(self, axis: str) -> str:
        if self.bound is PREPROCESSING and axis != "n":  # The stand-ins see only the sketch.
            return STAND_IN_EXCESS
        return ERRATUM if self.bound is ROOT else CONTRADICTED


_PER_CONE = "The searches other than routing: an endpoint makes one for each cone."
LOOK_UPS = GrowthClaim("Query look-ups", "lookups_mean", STEPS, THEOREM)
INSTRUCTIONS = GrowthClaim("Query instructions", "distance_instructions", QUERY, THEOREM,
                           ("h", "1/ε"))
GROWTH_CLAIMS = (
    GrowthClaim("Preprocessing", "build_s", PREPROCESSING, THEOREM, remark=STAND_INS),
    GrowthClaim("Preprocessing", "build_work", PREPROCESSING, THEOREM, remark=STAND_INS),
    GrowthClaim("Space", "index_bytes", SPACE, THEOREM),
    GrowthClaim("Space, intervals alone", "intervals", ALL_INTERVALS, THEOREM),
    GrowthClaim("Query time, as printed", "distance_us_mean", QUERY, THEOREM),
    LOOK_UPS,
    GrowthClaim("Sketch size", "sketch_vertices", SKETCH, PROOF),
    GrowthClaim("Intervals per vertex", "intervals_per_vertex_max", INTERVALS, PROOF),
    GrowthClaim("Query candidates", "candidates_mean", CANDIDATES, PROOF, ("1/ε",)),
    GrowthClaim("Query time's first term, as printed", SEARCHES, ROOT, PROOF, ("1/ε",),
                f"{_PER_CONE} The bound's last term is larger, so the theorem is untouched."),
    GrowthClaim("Query time's first term, corrected", SEARCHES, LINEAR, PROOF, ("1/ε",), _PER_CONE),
    GrowthClaim("Query time, corrected", "distance_us_mean", CORRECTED_QUERY, PROOF, ("n", "1/ε")),
)


@dataclass(frozen=True)
class Independence(Measured):
    """With h and ε held, the column is a constant plus so much for each vertex."""

    text: str
    per_vertex: Optional[float]  # None for any one amount.


# Twice what a domain takes: two doubles, and the number of the obstacle.
BYTES_A_VERTEX = 40
INDEPENDENCE = (
    Independence("Query is free of n", "distance_us_mean", "constant", 0),
    Independence("Query is free of n", "lookups_mean", "constant", 0),
    Independence("Space is free of n, but for the input", "index_bytes",
                 f"constant + {BYTES_A_VERTEX}n bytes", BYTES_A_VERTEX),
    Independence("Preprocessing is linear in n", "build_s", "a + bn", None),
    Independence("Preprocessing is linear in n", "build_work", "a + bn", None),
)

Reading = Callable[[Run], Optional[float]]


@dataclass(frozen=True)
class Inequality:
    """measured ≤ allowed in every run, with no hidden constant."""

    name: str
    text: str
    part: str
    measure: str
    measured: Reading
    allowed: Reading
    exponent: Optional[float] = None  # In 1/ε, of the allowed value.
    # At least `measured`, for runs that lack it: enough to pass a run, never to fail one.
    ceiling: Reading = lambda run: None
    pairs: Optional[Callable[[Run], float]] = None  # How many tested it, if it speaks of pairs.
    remark: str = ""


def _value(column: str, scale: float = 1, shift: float = 0) -> Reading:
    return lambda run: scale * run.values[column] + shift if column in run.values else None


def _unsplit(reading: Reading) -> Reading:
    return lambda run: None if run.is_split else reading(run)


def _same_pocket(column: str, shift: float = 0) -> Reading:
    return lambda run: next((case.numbers[column] + shift for case in run.cases
                             if case.text["query_case"] == "same-pocket"
                             and column in case.numbers), None)


def _excess_outside_pockets(run: Run) -> Optional[float]:
    """The overall excess if the file has no such column. An empty cell means only pockets."""
    column = "stretch_max_outside_pockets"
    return _value(column if column in run.text else "stretch_max", shift=-1)(run)


def _epsilon(run: Run) -> float:
    return run.config.epsilon


def _pairs(run: Run) -> float:
    return run.values.get("blocked_queries" if run.is_split else "queries", 0)


def _pairs_outside_pockets(run: Run) -> float:
    if not run.is_split or not run.cases:
        return _pairs(run) * (1 - run.values.get("pocket_share", 0))
    return sum(case.numbers.get("blocked_queries", 0) for case in run.cases
               if "pocket" not in case.text["query_case"])


def _pairs_in_one_pocket(run: Run) -> float:
    return _same_pocket("blocked_queries" if run.is_split else "queries")(run) or 0


def _additive(name: str, text: str, ell: str) -> Inequality:
    return Inequality(name, text, THEOREM, "blocked_additive_max", _value("blocked_additive_max"),
                      _value(ell, ADDITIVE_FACTOR), ceiling=_unsplit(_value("additive_max")),
                      pairs=_pairs)


# The paper answers a visible pair straight, and we route some, so only blocked pairs count.
_A_STEP = "A step of the proof; the theorem also allows 13ℓ there."
INEQUALITIES = (
    _additive("Additive stretch, measured ℓ", "length ≤ (1+ε)d + 13ℓ", "ell"),
    _additive("Additive stretch, printed ℓ", "length ≤ (1+ε)d + 13√(2ε)·diameter",
              "ell_printed_bound"),
    Inequality("Longest patch ℓ", "ℓ ≤ √(2ε)·diameter", THEOREM, "ell", _value("ell"),
               _value("ell_printed_bound"), -0.5,
               remark="Only paper-literal has the sketch angle that this bound is stated for."),
    Inequality("Multiplicative stretch, outside pockets", "length ≤ (1+ε)d", PROOF,
               "blocked_stretch_max_outside_pockets − 1",
               _value("blocked_stretch_max_outside_pockets", shift=-1), _epsilon, -1,
               _unsplit(_excess_outside_pockets), _pairs_outside_pockets, _A_STEP),
    Inequality("Multiplicative stretch, same pocket", "length ≤ (1+ε)d", PROOF,
               "same-pocket blocked_stretch_max − 1", _same_pocket("blocked_stretch_max", -1),
               _epsilon, None, _unsplit(_same_pocket("stretch_max", -1)), _pairs_in_one_pocket,
               _A_STEP),
)

"""How often runs that keep every bound are said to exceed one.

    PYTHONPATH=. python3 tests/plots/honest.py    # the table in docs/report.md
"""

import math
import random

from plots.runs.results import Config, Context, Point, Run
from plots.verdicts.claims import judge

FIELD = Context("field", 0, "uniform", 1)
SIZES = ([(100, n, 0.1) for n in (3200, 10_000, 32_000, 100_000, 320_000, 1_000_000)]
         + [(h, 64 * h, 0.1) for h in (16, 32, 64, 128, 256, 512)]
         + [(50, 12_800, epsilon) for epsilon in (0.5, 0.25, 0.1, 0.05, 0.02, 0.01)])


def at_the_bounds(h: int, n: int, epsilon: float) -> dict[str, float]:
    """Costs that reach the theorem's bounds, where a false alarm is likeliest."""
    sketch = h / math.sqrt(epsilon)
    lg = math.log2(sketch)
    return {"build_s": 1e-7 * (n + h * h / epsilon * lg),
            "index_bytes": 20 * n + 200 * sketch * (h + 1 / epsilon),
            "distance_us_mean": 1e-3 * h / epsilon**2.5 * math.log2(lg)}


def honest_points(rng: random.Random, seeds: int, noise: float) -> list[Point]:
    """Each time has log-normal noise, and one in twenty is also half as long again, as when another
    program interrupts. Each seed's layout has a factor of its own, and bytes a tenth of the noise.
    """
    layouts = [rng.gauss(0, 0.1) for _ in range(seeds)]

    def factor(column: str) -> float:
        if column == "index_bytes":
            return math.exp(rng.gauss(0, noise / 10))
        return math.exp(rng.gauss(0, noise)) * (1.5 if rng.random() < 0.05 else 1)

    points = []
    for h, n, epsilon in SIZES:
        config = Config(FIELD, h, n, epsilon, "paper")
        costs = at_the_bounds(h, n, epsilon).items()
        points.append(Point(config, [
            Run(config, str(seed), "ok",
                {column: value * math.exp(layout) * factor(column) for column, value in costs}, {})
            for seed, layout in enumerate(layouts)]))
    return points


def false_alarms(reports: int, seeds: int, noise: float) -> int:
    """How many of so many reports have any row that exceeds its bound."""
    rng = random.Random(f"{seeds} {noise}")
    return sum(any(found.exceeds for found in judge(honest_points(rng, seeds, noise)).headline)
               for _ in range(reports))


if __name__ == "__main__":
    for seed_count in (3, 5):
        print(seed_count, "seeds:", {noise: false_alarms(500, seed_count, noise)
                                     for noise in (0.05, 0.15, 0.3)}, "of 500", flush=True)

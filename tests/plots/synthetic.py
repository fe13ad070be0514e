"""Made-up sweeps whose exponents are known."""

import csv
import itertools
import math
import random

INTERFACE_COLUMNS = (
    "method family n h epsilon seed query_kind queries threads status build_s index_bytes "
    "peak_rss_bytes distance_us_mean distance_us_p50 distance_us_p99 path_us_mean path_us_p50 "
    "path_us_p99 stretch_mean stretch_p99 stretch_max additive_max violations sketch_vertices ell"
).split()
SIZES = (16, 32, 64, 128, 256, 512)
EPSILONS = (0.4, 0.2, 0.1, 0.05, 0.025, 0.0125)


def run(method="paper", h=64, each=64, epsilon=0.1, seed=1, noise=0.03, **changes):
    """A run that keeps the paper's bounds. A change is a value, or a function of n, h and ε."""
    n = h * each
    exact = method in ("tangent", "visgraph", "polyanya")
    speed = 1 + sum(map(ord, method)) % 13
    rng = random.Random(f"{method} {n} {h} {epsilon} {seed}")
    row = dict(
        method=method, family="field", n=n, h=h, epsilon="" if exact else epsilon, seed=seed,
        query_kind="uniform", queries=500, threads=1, status="ok",
        build_s=1e-8 * speed**2 * (n + h * h / epsilon), index_bytes=16 * n + speed * h * h,
        distance_us_mean=h**0.5 / epsilon / speed, path_us_mean=2 * h**0.5 / epsilon / speed,
        stretch_mean=1 if exact else 1 + epsilon / 50, stretch_max=1 if exact else 1 + epsilon / 5,
        additive_max=0, violations=0, sketch_vertices=4 * h / epsilon**0.5, ell=epsilon**0.5)
    row.update({name: value(n, h, epsilon) if callable(value) else value
                for name, value in changes.items()})
    for name in ("build_s", "distance_us_mean", "path_us_mean"):
        row[name] *= math.exp(rng.gauss(0, noise))
    if row["status"] not in ("ok", "violation"):
        row.update(dict.fromkeys(INTERFACE_COLUMNS[10:], ""))
    return row


def sweep(seeds=5, methods=("paper",), h=(64,), each=(64,), epsilon=(0.1,), **changes):
    return [run(*values, **changes)
            for values in itertools.product(methods, h, each, epsilon, range(1, seeds + 1))]


def race(times, reach=0.02, **changes):
    """The rows of races.csv for one race. `times` maps each entrant, such as "ehl:cell=4", to its
    time for a distance or to how it failed. A path takes twice as long."""
    first = next(iter(times.values()))
    rows = []
    for position, (entrant, time) in enumerate(times.items(), 1):
        method, _, setting = entrant.partition(":")
        cell = setting.removeprefix("cell=") if "=" in setting else ""
        for call, factor in (("distance", 1), ("path", 2)):
            row = dict(
                entrant=entrant, call=call, us="", ratio="", ratio_low="", ratio_high="",
                index_bytes="", build_s="", status=time, regime="stream", position=position,
                method=method, epsilon="" if cell else setting, cell_asked=cell, family="field",
                n=4096, h=64, seed=1, query_kind="uniform", queries=500, threads=1, run_id="r1")
            if not isinstance(time, str):
                row.update(us=factor * time, status="ok", index_bytes=round(1e7 / time), build_s=1)
                if not isinstance(first, str):
                    ratio, spread = time / first, 1 + reach * (position > 1)
                    row.update(ratio=ratio, ratio_low=ratio / spread, ratio_high=ratio * spread)
            rows.append(row | changes)
    return rows


def write(path, rows, columns=None):
    columns = columns or list(dict.fromkeys(name for row in rows for name in row))
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, columns, extrasaction="ignore", lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    return path


def read(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))

"""What calls cost from Python beyond their cost from C++, on one index and the same queries.

After scripts/test:

    PYTHONPATH=build/python python3 experiments/benchmarks/python_overhead.py MAP

The two sides take turns, and each figure is the least of the rounds.
"""

import argparse
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import pocketpath

TWIN = Path(__file__).resolve().parents[2] / "build/benchmarks/bench_public_interface"


def calls_of(oracle: pocketpath.Oracle, pairs: int, points: int) -> dict[str, Callable[[], object]]:
    sources, targets = oracle.queries(pairs)
    tuples = [(tuple(s), tuple(t)) for s, t in zip(sources.tolist(), targets.tolist())]

    def each(call: Callable[..., object]) -> Callable[[], None]:
        def loop() -> None:
            for s, t in tuples:
                call(s, t)
        return loop

    return {"distances": lambda: oracle.distances(sources, targets),
            "matrix": lambda: oracle.matrix(sources[:points]),
            "paths": lambda: oracle.paths(sources, targets),
            "distance": each(oracle.distance),
            "path": each(oracle.path)}


def seconds_here(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def seconds_there(twin: "subprocess.Popen[str]", name: str) -> float:
    assert twin.stdin and twin.stdout
    print(name, file=twin.stdin, flush=True)
    return float(twin.stdout.readline())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("map", type=Path)
    parser.add_argument("--pairs", type=int, default=100_000)
    parser.add_argument("--points", type=int, default=1000, help="of the matrix")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--twin", type=Path, default=TWIN, help="the C++ side")
    options = parser.parse_args()
    points = min(options.points, options.pairs)
    with tempfile.TemporaryDirectory() as folder:
        index = Path(folder, "index.ppi")
        pocketpath.Oracle(options.map).save(index)
        calls = calls_of(pocketpath.Oracle(index), options.pairs, points)
        with subprocess.Popen([options.twin, index, str(options.pairs), str(points)], text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as twin:
            print("call,cpp_us_each,python_us_each,more_us,more_percent")
            for name, call in calls.items():
                rounds = [(seconds_there(twin, name), seconds_here(call))
                          for _ in range(options.rounds)]
                count = points**2 if name == "matrix" else options.pairs
                cpp, python = (1e6 * min(side) / count for side in zip(*rounds))
                print(f"{name},{cpp:.3f},{python:.3f},{python - cpp:.3f},"
                      f"{100 * (python / cpp - 1):.1f}")


if __name__ == "__main__":
    main()

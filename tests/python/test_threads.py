"""Threads, processes and Ctrl-C. No test depends on how long anything takes."""

import _thread
import multiprocessing
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numpy as np
import pytest
from scenes import S, T, WALL

from pocketpath import METHODS, Oracle, _core, generate


@pytest.fixture(autouse=True)
def heed_ctrl_c() -> Iterator[None]:
    """A shell starts its background jobs with SIGINT ignored, and Python leaves it so."""
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, usual)


def is_cut_short(call: Callable[[], Any]) -> bool:
    """Whether a call into the extension heeds a Ctrl-C that came just before it.

    Python looks for signals only between bytecodes, and none runs between these two calls. So if
    the second does not look, its result is in the list before KeyboardInterrupt is raised.
    """
    results: list[Any] = []
    with pytest.raises(KeyboardInterrupt):
        results.extend(map(partial.__call__, [partial(_thread.interrupt_main), partial(call)]))
        for _ in range(1000):
            pass
    return len(results) == 1


def test_ctrl_c_reaches_builds_and_batches() -> None:
    index = Oracle([WALL])._index
    points = np.zeros((9, 2))
    assert not is_cut_short(partial(index.distance, S, T, True))
    assert is_cut_short(partial(index.distances, points, points, np.empty(9), True, 0, None))
    assert is_cut_short(partial(index.matrix, points, points, np.empty(81), True, 0, None))
    assert is_cut_short(partial(index.paths, points, points, True, 0, None))
    text = b"POLYGON ((0 0, 1 0, 0 1))"
    assert is_cut_short(partial(_core.build, b"", text, "fast", 0.1, _core.Options(), print, None))


@pytest.mark.parametrize("method", METHODS)
def test_a_build_ends_at_whichever_report_is_interrupted(method: str) -> None:
    domain = generate("field", 6)
    steps: list[str] = []
    Oracle(domain, method, 0.5, progress=lambda step, share: steps.append(step))
    assert steps[0] == "reading" and "building" in steps
    for last in set(steps):
        def progress(step: str, share: float) -> None:
            assert 0 <= share <= 1
            if step == last:
                _thread.interrupt_main()

        with pytest.raises(KeyboardInterrupt):
            Oracle(domain, method, 0.5, progress=progress)


@pytest.mark.parametrize("batch", ["distances", "paths", "matrix"])
def test_a_batch_reports_progress_and_outlives_an_error_in_it(batch: str) -> None:
    oracle = Oracle([WALL], "tangent")
    run = partial(getattr(oracle, batch), [S] * 50, [T] * 50)
    with pytest.raises(ZeroDivisionError):
        run(progress=lambda share: 1 / 0)
    shares: list[float] = []
    assert len(run(progress=shares.append)) == 50
    assert shares == sorted(shares) and shares[-1] == 1


def test_a_batch_lets_other_threads_run() -> None:
    """With so long a switch interval, a thread gets the GIL only when the holder gives it up."""
    index = Oracle([WALL], "tangent")._index
    points, lengths = np.zeros((20_000, 2)), np.empty(20_000)
    gate, ran = threading.Event(), []
    other = threading.Thread(target=lambda: gate.wait() and ran.append(True))
    other.start()
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        gate.set()
        for _ in range(10_000):
            index.distances(points, points, lengths, True, 1, None)
            if ran:
                break
        assert ran
    finally:
        sys.setswitchinterval(usual)
        other.join()


@pytest.mark.parametrize("method", ["fast", "polyanya"])
def test_threads_share_an_oracle(method: str) -> None:
    domain = generate("stars", 20)
    oracle = Oracle(domain, method)
    sources, targets = domain.queries(300)
    expected = oracle.distances(sources, targets).tolist()

    def work(kind: int) -> list[float]:
        if kind % 3 == 0:
            return [oracle.distance(s, t, snap=kind) for s, t in zip(sources, targets)]
        return (oracle if kind % 3 == 1 else Oracle(domain, method)).distances(
            sources, targets, snap=kind).tolist()

    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(work, range(12))) == [expected] * 12


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_other_processes_take_an_oracle(start: str) -> None:
    domain = generate("field", 20)
    oracle = Oracle(domain)
    pairs = domain.queries(500)
    expected = oracle.distances(*pairs).tolist()
    with multiprocessing.get_context(start).Pool(1) as pool:
        assert pool.apply(oracle.distances, pairs).tolist() == expected

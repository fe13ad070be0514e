"""The verdicts, on made-up data whose exponents are known."""

import math
import random

import pytest
from synthetic import EPSILONS, INTERFACE_COLUMNS, SIZES, run, sweep, write

from plots.analysis.costs import Cost, pareto_front, reigns
from plots.analysis.fit import fit_exponent
from plots.runs.results import read_results
from plots.tables.claim_tables import summary_tables
from plots.verdicts.claims import judge

EACH = (32, 128, 512, 2048, 8192, 32768)


@pytest.fixture
def finding(tmp_path):
    def find(rows, claim, axis="all", method="paper", columns=None):
        write(tmp_path / "results.csv", rows, columns)
        return next(found for found in judge(read_results(tmp_path).points).headline
                    if (found.claim, found.axis, found.method) == (claim, axis, method))

    return find


@pytest.mark.parametrize("claim, column, axis, law, exponent, verdict", [
    ("Sketch size", "sketch_vertices", "h", lambda n, h, e: h, 1, "consistent"),
    ("Sketch size", "sketch_vertices", "h", lambda n, h, e: h**1.3, 1.3, "contradicted"),
    ("Sketch size", "sketch_vertices", "1/ε", lambda n, h, e: e**-0.5, 0.5, "consistent"),
    ("Sketch size", "sketch_vertices", "1/ε", lambda n, h, e: 1 / e, 1, "contradicted"),
    ("Sketch size", "sketch_vertices", "n", lambda n, h, e: n**0.5, 0.5, "contradicted"),
    ("Intervals per vertex", "intervals_per_vertex_max", "h", lambda n, h, e: h * h, 2,
     "contradicted"),
    ("Preprocessing", "build_s", "h", lambda n, h, e: h**2, 2, "consistent"),
    ("Preprocessing", "build_s", "h", lambda n, h, e: h**3, 3, "stand-in-excess"),
    ("Preprocessing", "build_s", "n", lambda n, h, e: n, 1, "consistent"),
    ("Preprocessing", "build_s", "n", lambda n, h, e: n**1.5, 1.5, "contradicted"),
    ("Space", "index_bytes", "1/ε", lambda n, h, e: e**-1.5, 1.5, "consistent"),
    ("Space", "index_bytes", "1/ε", lambda n, h, e: e**-2, 2, "contradicted"),
    ("Query time, as printed", "distance_us_mean", "h", lambda n, h, e: h**2, 2, "contradicted"),
    ("Query time, as printed", "distance_us_mean", "1/ε", lambda n, h, e: e**-2.5, 2.5,
     "consistent"),
])
def test_known_exponents(finding, claim, column, axis, law, exponent, verdict):
    varied = {"h": {"h": SIZES}, "n": {"each": EACH}, "1/ε": {"epsilon": EPSILONS}}[axis]
    found = finding(sweep(**varied, **{column: law}), claim, axis)
    assert found.exponent.value == pytest.approx(exponent, abs=0.03)
    assert found.verdict == verdict


def test_the_first_query_term_is_told_apart_from_routing(finding):
    rows = sweep(epsilon=EPSILONS, hops_mean=lambda n, h, e: e**-2,
                 lookups_mean=lambda n, h, e: 9 / e + e**-2)
    assert finding(rows, "Query time's first term, as printed", "1/ε").verdict == "erratum"
    assert finding(rows, "Query time's first term, corrected", "1/ε").verdict == "consistent"


def test_a_bound_that_is_not_reached_says_so(finding):
    found = finding(sweep(h=SIZES, build_s=lambda n, h, e: h), "Preprocessing", "h")
    assert found.verdict == "consistent"
    assert "not reached" in " ".join(found.notes)
    assert "Hershberger–Suri" in " ".join(found.notes)


def test_a_bound_that_is_reached_is_shown_before_one_that_is_not(finding):
    rows = (sweep(h=SIZES, index_bytes=lambda n, h, e: h)
            + sweep(h=SIZES[:4], family="corridor", index_bytes=lambda n, h, e: h * h))
    found = finding(rows, "Space", "h")
    assert (found.verdict, found.reached) == ("consistent", True) and "corridor" in found.series


def test_two_steep_points_are_not_hidden_by_a_long_series(finding):
    rows = sweep(h=SIZES) + sweep(h=(125, 500), family="ring", build_s=lambda n, h, e: h**2.89)
    found = finding(rows, "Preprocessing", "h")
    assert (found.verdict, found.steep) == ("inconclusive", True) and "ring" in found.series


def test_slower_steps_are_told_from_more_steps(finding):
    for steps, verdict in ((1, "time-only-excess"), (2, "contradicted")):
        rows = sweep(h=SIZES, distance_us_mean=lambda n, h, e: h**2,
                     lookups_mean=lambda n, h, e: h**steps)
        assert finding(rows, "Query time, as printed", "h").verdict == verdict


@pytest.mark.parametrize("power, verdict, note", [
    (1, "time-only-excess", "misses for a look-up go from 0.16 to 5.1"),
    (2, "contradicted", "So do the instructions")])
def test_an_excess_in_time_only_rests_on_the_instructions(finding, power, verdict, note):
    rows = sweep(h=SIZES, distance_us_mean=lambda n, h, e: h**2, lookups_mean=lambda n, h, e: h,
                 distance_instructions=lambda n, h, e: 90 * h**power,
                 distance_cache_misses=lambda n, h, e: h * h / 100)
    found = finding(rows, "Query time, as printed", "h")
    assert found.verdict == verdict and note in " ".join(found.notes)
    assert finding(rows, "Query instructions", "h").exponent.value == pytest.approx(power)


def test_counts_from_two_sources_never_share_a_fit(finding):
    rows = sweep(h=SIZES, distance_instructions=lambda n, h, e: h * (1 if h < 512 else 50),
                 counts_source=lambda n, h, e: "valgrind" if h < 512 else "perf_event")
    found = finding(rows, "Query instructions", "h")
    assert (found.range, found.verdict) == ("h = 16 to 256", "consistent")


def test_an_interval_wholly_above_its_bound_is_not_called_reached(finding, tmp_path):
    for power, reached, above in ((2, True, False), (2.06, None, True)):
        found = finding(sweep(h=SIZES, index_bytes=lambda n, h, e: h**power), "Space", "h")
        assert (found.verdict, found.reached, found.above) == ("consistent", reached, above)
    table = summary_tables(judge(read_results(tmp_path).points))[0]
    assert "(2.06 [2.06, 2.06] / 2.00, above the bound but within the margin)" in table.text()


def switching(at, **more):
    """Cubic steps, until a search with a quadratic number of dearer ones takes over."""
    return sweep(h=SIZES, noise=0, build_work=lambda n, h, e: h**3 if h < at else at * h * h / 8,
                 build_s=lambda n, h, e: 1e-9 * (h**3 if h < at else at * h * h / 2), **more)


@pytest.mark.parametrize("named", [{}, {"used_wavefront": lambda n, h, e: int(h >= 512)}],
                         ids=["older results", "named"])
def test_no_fit_crosses_a_change_of_search(finding, named):
    rows = switching(512, **named)
    found = finding(rows, "Preprocessing", "h")
    assert (found.verdict, found.range) == ("stand-in-excess", "h = 16 to 256")
    assert found.exponent.value == pytest.approx(3) and "h = 256 to 512" in found.notes[0]
    assert finding(rows, "Space", "h").range == "h = 16 to 512"


def test_a_named_search_is_believed_and_a_point_with_both_is_left_out(finding):
    rows = switching(512, used_wavefront=0)
    assert finding(rows, "Preprocessing", "h").range == "h = 16 to 512"
    rows[-1]["used_wavefront"] = 1
    found = finding(rows, "Preprocessing", "h")
    assert found.range == "h = 16 to 256" and "different searches at h = 512" in found.notes[0]


def test_each_forced_search_is_judged_alone(finding):
    rows = (sweep(h=SIZES, search_asked="dijkstra", build_s=lambda n, h, e: h**3)
            + sweep(h=SIZES, search_asked="wavefront", build_s=lambda n, h, e: h**2))
    assert [finding(rows, "Preprocessing", "h", f"paper ({search})").verdict
            for search in ("dijkstra", "wavefront")] == ["stand-in-excess", "consistent"]
    assert finding(rows, "Space", "h").verdict == "consistent"


def test_cones_that_are_still_filling_break_no_bound(finding):
    law = {"h": SIZES, "lookups_mean": lambda n, h, e: h**2}
    for exponent, verdict in ((0.5, "inconclusive"), (0.1, "contradicted")):
        rows = sweep(**law, candidates_mean=lambda n, h, e: h**exponent)
        assert finding(rows, "Query look-ups", "h").verdict == verdict


def test_the_theorem_comes_first_and_every_row_states_its_power(tmp_path):
    write(tmp_path / "results.csv", sweep(h=SIZES) + sweep(each=EACH))
    rows = judge(read_results(tmp_path).points).headline
    assert [row.part for row in rows] == sorted((row.part for row in rows), reverse=True)
    assert {row.part for row in rows if "first term" in row.claim or "pockets" in row.claim} == {
        "proof"}
    assert all(row.detects != "nothing" for row in rows if row.verdict != "inconclusive")


def test_log_factors_are_allowed_for(finding):
    rows = sweep(h=(2, 4, 8, 16, 32), build_s=lambda n, h, e: h * h * math.log2(h / e**0.5))
    found = finding(rows, "Preprocessing", "h")
    assert found.exponent.low > 2.2
    assert found.verdict == "consistent"


def test_a_sum_may_bend_from_one_term_to_the_other(finding):
    found = finding(sweep(each=EACH, index_bytes=lambda n, h, e: n + 1e5), "Space", "n")
    assert found.exponent.value < 0.6 < found.tail.value
    assert found.verdict == "consistent"


def test_a_large_constant_does_not_hide_fast_growth(finding):
    found = finding(sweep(each=EACH, index_bytes=lambda n, h, e: n * n + 3e10), "Space", "n")
    assert found.exponent.high < 1
    assert found.verdict == "contradicted"


def test_a_sketch_that_fills_up_breaks_no_bound(finding):
    law = {"sketch_vertices": lambda n, h, e: min(n, 32 * h)}
    assert finding(sweep(each=(4, 8, 16) + EACH[:4], **law), "Sketch size",
                   "n").verdict == "consistent"
    assert finding(sweep(each=(3, 6, 12, 24), **law), "Sketch size", "n").verdict == "inconclusive"


@pytest.mark.parametrize("thin", [dict(h=SIZES, seeds=2), dict(h=SIZES, seeds=1),
                                  dict(h=SIZES[:3]), dict(h=(100, 110, 120, 130))])
def test_thin_data_is_inconclusive(finding, thin):
    found = finding(sweep(**thin, build_s=lambda n, h, e: h**4), "Preprocessing", "h")
    assert found.verdict == "inconclusive"


def test_repeats_of_one_seed_are_one_seed(finding):
    assert finding(sweep(h=SIZES, seeds=1) * 5, "Space", "h").seeds == 1


def test_noise_is_inconclusive(finding):
    rows = sweep(h=SIZES[:4], seeds=3, noise=1, build_s=lambda n, h, e: h**2.3)
    assert finding(rows, "Preprocessing", "h").verdict == "inconclusive"


@pytest.mark.parametrize("other", [dict(family="maze"), dict(query_kind="far"), dict(threads=2),
                                   dict(density=0.5), dict(epsilon=(0.01,)), dict(each=(999,))])
def test_unlike_runs_are_not_pooled(finding, other):
    rows = sweep(h=SIZES) + sweep(h=SIZES[-2:], sketch_vertices=1e9, **other)
    found = finding(rows, "Sketch size", "h")
    assert (found.verdict, found.exponent.value) == ("consistent", pytest.approx(1))


def test_h_may_vary_at_fixed_n(finding):
    rows = [run(h=h, each=2**16 // h, seed=seed) for h in SIZES for seed in (1, 2, 3)]
    assert "n = 65,536" in finding(rows, "Sketch size", "h").series


def test_one_contradicting_series_decides(finding):
    rows = sweep(h=SIZES) + sweep(h=SIZES[:4], family="ring", index_bytes=lambda n, h, e: h**3)
    found = finding(rows, "Space", "h")
    assert found.verdict == "contradicted" and "ring" in found.series


def test_timeouts_censor(finding):
    rows = sweep(h=SIZES) + [run(h=1024, seed=1, build_s=1e-9), run(h=1024, status="timeout")]
    timed, counted = finding(rows, "Preprocessing", "h"), finding(rows, "Sketch size", "h")
    assert (timed.verdict, counted.verdict) == ("inconclusive", "consistent")
    assert timed.range == "h = 16 to 512"
    assert "Censored by timeout at h = 1,024." in counted.notes


def test_stretch_is_judged_for_each_oracle(finding):
    split = {"blocked_queries": 300, "stretch_max": 9, "stretch_max_outside_pockets": 2}
    rows = (sweep(**split, blocked_stretch_max_outside_pockets=1.1)
            + sweep(methods=["paper-literal"], **split, blocked_stretch_max_outside_pockets=1.15))
    rows += sweep(query_kind="pocket", **split, blocked_stretch_max_outside_pockets="")
    claim = "Multiplicative stretch, outside pockets"
    assert finding(rows, claim).verdict == "consistent"
    literal = finding(rows, claim, method="paper-literal")
    assert (literal.verdict, literal.share_of_bound) == ("contradicted", pytest.approx(1.5))
    assert finding(rows, claim, columns=INTERFACE_COLUMNS).verdict == "inconclusive"
    assert finding(sweep(), claim, columns=INTERFACE_COLUMNS).verdict == "consistent"


def test_one_pocket_is_judged_from_the_blocked_cases(finding, tmp_path):
    claim = "Multiplicative stretch, same pocket"
    for blocked, verdict in ((40, "contradicted"), (1.01, "consistent")):
        write(tmp_path / "cases.csv", [
            dict(run_id=seed, query_case="same-pocket", stretch_max=1e12, blocked_queries=5,
                 blocked_stretch_max=blocked) for seed in (1, 2, 3)])
        rows = [run(seed=seed, run_id=seed, blocked_queries=9) for seed in (1, 2, 3)]
        assert finding(rows, claim).verdict == verdict


def test_results_without_the_split_never_count_against_the_paper(finding):
    found = finding(sweep(ell=1, additive_max=14), "Additive stretch, measured ℓ")
    assert found.verdict == "inconclusive" and "is absent" in " ".join(found.notes)


def test_the_printed_and_the_measured_patch_length(finding):
    rows = sweep(ell=100, ell_printed_bound=10, blocked_queries=9, blocked_additive_max=159)
    assert finding(rows, "Longest patch ℓ").verdict == "contradicted"
    assert finding(rows, "Additive stretch, printed ℓ").verdict == "contradicted"
    assert finding(rows, "Additive stretch, measured ℓ").verdict == "consistent"
    rows = sweep(epsilon=EPSILONS, ell_printed_bound=lambda n, h, e: (2 * e) ** 0.5)
    found = finding(rows, "Longest patch ℓ")
    assert (found.verdict, found.exponent.value) == ("consistent", pytest.approx(-0.5))


@pytest.mark.parametrize("seeds", [(3,) * 6, (5,) * 6, (5, 5, 5, 5, 2, 1)])
def test_intervals_cover_the_true_exponent(seeds):
    rng = random.Random(1)
    fits = [fit_exponent(SIZES, [{str(seed): x**2 * math.exp(rng.gauss(0, 0.2))
                                  for seed in range(count)} for x, count in zip(SIZES, seeds)])
            for _ in range(300)]
    assert sum(fit.low <= 2 <= fit.high for fit in fits) >= 0.92 * len(fits)
    assert sorted(fit.high - fit.low for fit in fits)[150] < 0.45


def test_the_cheapest_method_changes_where_totals_cross():
    rivals = [Cost(0, 1, "none"), Cost(90, 0.1, "small"), Cost(500, 0.5, "poor"),
              Cost(990, 0.01, "large")]
    assert [(round(start), cost.method) for start, cost in reigns(rivals)] == [
        (1, "none"), (100, "small"), (10_000, "large")]
    assert rivals[2].pays_after(rivals[1]) == math.inf


def test_pareto_front():
    assert pareto_front([(1, 5), (2, 5), (1, 7), (3, 1), (4, 2)]) == [(1, 5), (3, 1)]

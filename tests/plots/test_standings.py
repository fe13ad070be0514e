"""Summaries of many maps, on made-up sweeps and races whose answers are known."""

import csv
import math
import random

import pytest
from synthetic import race, sweep, write

from plots.analysis.fit import Estimate, mean_over_maps
from plots.analysis.profiles import profiles
from plots.analysis.standings import MEMORY, leagues
from plots.analysis.subject import choose_subject
from plots.compare import compare
from plots.page.answer import answer
from plots.runs.race_rows import DISTANCE, PATH
from plots.runs.results import is_exact, read_results
from plots.runs.sheet import InputError
from plots.tables.standing_tables import standing_tables
from plots.verdicts.claims import judge


def timed(family, seeds=1, more={}, **times):
    """A time may be a status instead."""
    return [row for method, time in times.items() for row in sweep(
        seeds, [method], family=family, noise=0,
        **{"status" if isinstance(time, str) else "distance_us_mean": time}, **more)]


@pytest.fixture
def load(tmp_path):
    def read(swept=(), raced=(), folder="."):
        for name, rows in (("results.csv", swept), ("races.csv", raced)):
            if rows:
                write(tmp_path / folder / name, rows)
        return read_results(tmp_path / folder)

    return read


def league_of(results, subject=None):
    return leagues(results.points, choose_subject(results.points, subject))[0]


def standing(results, rival, column=DISTANCE, subject=None):
    found, = (each for each in league_of(results, subject).standings(column)
              if each.rival.name == rival)
    return found


def test_the_mean_is_geometric_with_students_interval(load):
    found = standing(load(timed("a", fast=1, tangent=2) + timed("b", fast=3, tangent=12)
                          + timed("c", fast=1, tangent=8)), "tangent")
    reach = 2 ** (4.302653 / math.sqrt(3))
    assert found.mean == pytest.approx((4, 4 / reach, 4 * reach))


def test_the_sizes_of_one_family_weigh_as_one_map(load):
    rows = timed("a", more={"h": (8, 16, 32, 64)}, fast=1, tangent=9)
    rows += timed("b", fast=1, tangent=1)
    found = standing(load(rows), "tangent")
    assert (found.mean.value, found.tally) == (pytest.approx(3), (4, 1, 0))


def test_the_interval_over_maps_covers_the_truth():
    rng = random.Random(1)
    means = [mean_over_maps([(name, Estimate(2 * math.exp(shift + rng.gauss(0, 0.1))))
                             for name in "abcdef" for shift in [rng.gauss(0, 0.5)] * 4])
             for _ in range(400)]
    assert 0.92 <= sum(mean.low <= 2 <= mean.high for mean in means) / len(means) <= 0.98


def test_an_interval_decides_a_tie_and_a_margin_only_if_there_is_none(load):
    noisy = timed("noisy", 3, fast=1, tangent=1.5)
    noisy[-1]["distance_us_mean"] = 0.7
    rows = (noisy + timed("steady", 3, fast=1, tangent=1.03) + timed("near", fast=1, tangent=1.08)
            + timed("far", fast=1, tangent=0.8))
    races = (race({"fast:0.1": 1, "tangent": 1.03}, family="narrow")
             + race({"fast:0.1": 1, "tangent": 1.3}, reach=0.4, family="wide"))
    assert {duel.setting.context.family: duel.outcome
            for duel in standing(load(rows, races), "tangent").duels} == dict(
        noisy="tie", steady="win", near="tie", far="loss", narrow="win", wide="tie")


def test_a_failure_is_a_loss_and_is_in_no_mean(load):
    rows = (timed("a", fast=1, tangent=2) + timed("b", fast="timeout", tangent=900)
            + timed("c", fast=1, tangent="error") + timed("d", fast="error", tangent="timeout")
            + timed("e", fast="violation", tangent=900) + timed("not run", fast=1))
    rows[2]["n"] = ""
    results = load(rows)
    found = standing(results, "tangent")
    assert (found.mean.value, found.tally, found.failures) == (2, (2, 1, 2), (3, 2))
    assert [each.factors for each in profiles(league_of(results), DISTANCE)] == [
        [1, math.inf, 1, math.inf, math.inf], [2, 1, math.inf, math.inf, 1]]
    text = dict(answer(results, judge(results.points)))
    assert "failed on 3 of 6 maps: b, d and e" in text["Query speed"]
    assert "fast failed on 3 and the rival failed on 2" in text["Against the others"]


def test_a_profile_keeps_the_strongest_rival_though_it_ran_at_fewer_sizes(load):
    rows = [row for family in "ab" for row in timed(family, ehl=2)
            + timed(family, more={"h": (8, 16, 32, 64)}, fast=1, tangent=9)]
    assert [(each.rival.name, each.factors) for each in profiles(league_of(load(rows)), DISTANCE)
            ] == [("fast at ε = 0.1", [1, 1]), ("tangent", [9, 9]), ("ehl", [2, 2])]


def test_one_failed_seed_fails_the_instance(load):
    rows = timed("a", 3, fast=1, tangent=9)
    rows[0].update(status="timeout", distance_us_mean="")
    assert standing(load(rows), "tangent").tally == (0, 0, 1)


def test_a_rival_stands_with_its_quickest_variant_and_that_is_said(load):
    results = load(raced=race({"fast:0.1": 1, "ehl:cell=1": 2, "ehl:cell=4": 5}, family="a")
                   + race({"fast:0.1": 1, "ehl:cell=1": "timeout", "ehl:cell=4": 8}, family="b"))
    found = standing(results, "ehl")
    assert (found.mean.value, found.rival.label) == (pytest.approx(4), "ehl (quickest variant)")
    assert standing(results, "ehl", MEMORY).mean.value == pytest.approx(1 / 4)
    assert "its quickest variant on" in dict(answer(results, judge([])))["Against the others"]


def test_the_quickest_other_is_allowed_no_more_error(load):
    rows = timed("a", fast=1, tangent=4, polyanya=6) + timed("a", more={"epsilon": [0.5]}, paper=2)
    results = load(rows)
    assert standing(results, "the quickest other").mean.value == 4
    assert standing(results, "paper at ε = 0.5").mean.value == 2


def test_a_race_is_preferred_and_its_time_is_not_set_against_a_sweeps(load):
    results = load(timed("field", fast=10, tangent=50, polyanya=70),
                   race({"fast:0.1": 1, "tangent": 2}))
    assert standing(results, "tangent").mean == pytest.approx((2, 2 / 1.02, 2 * 1.02))
    assert standing(results, "polyanya").mean.value == 7
    fast = results.points[-1]
    assert (fast.median(DISTANCE), fast.median(PATH), fast.median("taut_us_mean")) == (1, 2, 2)
    assert "only some methods were raced" in " ".join(results.warnings)


def test_a_ratio_of_two_entrants_needs_neither_to_be_first(load):
    reach = math.exp(math.hypot(math.log(1.02), math.log(1.02)))
    results = load(raced=race({"polyanya": 9, "fast:0.1": 1, "tangent": 3}))
    assert standing(results, "tangent").mean == pytest.approx((3, 3 / reach, 3 * reach))
    results = load(raced=race({"polyanya": "error", "fast:0.1": 1, "tangent": 3}))
    assert standing(results, "tangent").mean == (3, None, None)


def test_instructions_are_summed_up_where_they_were_counted(load):
    rows = race({"fast:0.1": 1, "tangent": 2}) + race({"fast:0.1": 1, "tangent": "error"}, h=9)
    assert league_of(load(raced=rows)).standings("distance_instructions") == []
    for row, count in zip(rows, (100, 7, 300, 7)):
        row["instructions"] = count
    assert standing(load(raced=rows), "tangent", "distance_instructions").mean.value == 3


def test_regimes_and_kinds_of_query_are_summed_up_apart(load):
    results = load(raced=race({"fast:0.1": 1, "tangent": 2})
                   + race({"fast:0.1": 1, "tangent": 3}, regime="repeat")
                   + race({"fast:0.1": 1, "tangent": 5}, query_kind="file", run_id="r2"))
    assert {league.queries: league.standings(DISTANCE)[0].mean.value
            for league in leagues(results.points, choose_subject(results.points))} == {
        "uniform queries": 2, "repeated uniform queries": 3, "queries from files": 5}


@pytest.mark.parametrize("change, cause", [
    ({"call": "walk"}, "neither distance nor path"), ({"regime": "warm"}, "neither stream nor"),
    ({"us": -1}, "us '-1' is negative"), ({"ratio_low": 7}, "outside its own interval"),
    ({"us": "quick"}, "not a number"), ({"status": "won"}, "status 'won'")])
def test_a_spoiled_race_is_refused_with_its_line(load, change, cause):
    rows = race({"fast:0.1": 1, "tangent": 2})
    rows[2].update(change)
    with pytest.raises(InputError, match=f"races.csv:4: .*{cause}"):
        load(raced=rows)


@pytest.mark.parametrize("column", ["entrant", "call", "us"])
def test_a_race_that_lacks_a_column_is_not_taken_for_a_sweep(tmp_path, column):
    rows = race({"fast:0.1": 1, "tangent": 2})
    write(tmp_path / "races.csv", rows, [name for name in rows[0] if name != column])
    with pytest.raises(InputError, match=f"needs the column {column}"):
        read_results(tmp_path)


def test_the_front_spans_every_setting_and_holds_no_failure(load):
    def fast(time, size, epsilon=0.1, **more):
        return sweep(1, ["fast"], epsilon=[epsilon], noise=0, distance_us_mean=time,
                     index_bytes=size, **more)

    rows = (fast(1, 9e6) + fast(2, 5e6, memory=5_000_000) + fast(3, 6e6, 0.01)
            + fast(4, 1e6, memory="1MB") + fast(0.1, 1, 0.5, status="violation")
            + [row | {"epsilon": 0} for row in fast(5, 5e5, memory="1MB", depth_asked=2)])
    results = load(rows)
    table, = standing_tables([], results.points)
    front = [row[0] for row in table.rows if row[table.columns.index("on_distance_front")]]
    assert len(table.rows) == 6 and is_exact(front[0])
    assert front == ["fast (exact, depth 2, memory 1MB)", "fast", "fast (memory 1MB)",
                     "fast (memory 5MB)"]


def test_the_subject_is_a_users_solver_or_fast_unless_one_is_asked_for(load):
    rows = sweep(1, ["fast"], epsilon=(0.5, 0.1, 0.01)) + timed("field", tangent=1e-3)
    rows += [rows[0] | {"epsilon": 0}]
    points = load(rows).points
    assert [str(choose_subject(points, asked)) for asked in (None, "fast:0.5", "fast:0", "tangent")
            ] == ["fast at ε = 0.1", "fast at ε = 0.5", "fast (exact)", "tangent"]
    assert choose_subject(load(rows + timed("field", mine="error")).points).method == "mine"
    for asked in ("fast:0.2", "fast:x", "mine", ""):
        with pytest.raises(InputError, match="no such method ran"):
            choose_subject(points, asked)


def compared(tmp_path, table):
    return list(csv.DictReader(compare(tmp_path / "a", tmp_path / "b", True, table).splitlines()))


def test_compare_sums_up_maps_and_counts_failures(load, tmp_path):
    for folder, times in (("a", [4, 4, 4, 4]), ("b", [1, 4.1, 8, "timeout"])):
        load([row for family, time in zip("wxyz", times) for row in timed(family, fast=time)],
             folder=folder)
    row, = (row for row in compared(tmp_path, "summary") if row["measure"] == DISTANCE)
    assert float(row["ratio"]) == pytest.approx((4.1 * 8 / 64) ** (1 / 3))
    assert [row[name] for name in ("b_wins", "ties", "b_losses", "failed_b")] == list("1121")
    assert [(row["within_1"], row["within_2"], row["passed"])
            for row in compared(tmp_path, "profiles") if row["call"] == "distance"] == [
        ("0.75", "0.75", "1"), ("0.25", "0.75", "0.75")]
    assert [row["family"] + row["side"] for row in compared(tmp_path, "fronts")
            if row["on_joint_front"] == "1"] == ["wB", "xA", "yA", "zA"]
    assert [(row["runs"], row["failed_b"]) for row in compared(tmp_path, "ratios")
            if row["family"] == "z"] == [("0", "1")]


def test_compare_prefers_races_and_never_sets_one_against_a_sweep(load, tmp_path):
    load(timed("field", fast=5), folder="a")
    load(raced=race({"fast:0.1": 3, "tangent": 9}), folder="b")
    with pytest.raises(InputError, match="do not compare with a sweep's"):
        compared(tmp_path, None)
    load(raced=race({"fast:0.1": 1, "tangent": 9}), folder="a")
    load(timed("field", fast=5), folder="b")
    assert [row["ratio"] for row in compared(tmp_path, "summary")
            if row["measure"] == DISTANCE] == ["3", "1"]

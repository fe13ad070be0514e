"""The tables that compare stretch, and the crossover."""

import pytest
from synthetic import sweep, write

from plots.runs.results import read_results
from plots.tables.crossover import crossover_table
from plots.tables.method_tables import method_tables
from plots.tables.stretch_tables import stretch_tables


def results_of(tmp_path, rows):
    return read_results(write(tmp_path / "results.csv", rows))


def rows_of(tables, name):
    table, = (table for table in tables if table.name == name)
    return [dict(zip(table.columns, row)) for row in table.rows]


def test_visible_and_blocked_pairs_are_apart(tmp_path):
    results = results_of(tmp_path, sweep(
        visible_queries=300, visible_stretch_mean=9, blocked_queries=100, blocked_stretch_mean=1.4,
        blocked_stretch_p50=1.02))
    row, = rows_of(stretch_tables(results), "stretch-by-pair")
    assert (row["visible_mean"], row["blocked_median"]) == (9, 1.02)
    assert row["mean_if_straight"] == pytest.approx(1.1)
    assert not results.warnings


def test_older_results_say_that_the_split_is_absent(tmp_path):
    results = results_of(tmp_path, sweep())
    assert "is absent" in results.warnings[0]
    assert "is absent" in stretch_tables(results)[1].caption


def test_worst_stretch_is_compared_at_equal_query_counts(tmp_path):
    rows = [row for kind in ("uniform", "far") for row in
            sweep(methods=["paper", "fast"], query_kind=kind, stretch_max=1.05)
            + sweep(methods=["fast"], query_kind=kind, queries=20_000, stretch_max=1.1,
                    distance_us_mean=7, noise=0)
            + sweep(methods=["clarkson", "tangent"], query_kind=kind, queries=100)]
    tables = method_tables(results_of(tmp_path, rows))
    row = rows_of(tables, "stretch-by-query-kind")[0]
    assert [row[name] for name in ("paper", "fast", "clarkson", "tangent")] == [1.05, 1.05, None, 1]
    assert rows_of(tables, "time-by-query-kind")[0]["fast"] == 7


def test_the_crossover_is_where_the_oracle_stays_ahead(tmp_path):
    each = (4, 8, 16, 32)
    rows = (sweep(each=each, index_bytes=100, build_s=1, distance_us_mean=9)
            + sweep(methods=["chen"], each=each, index_bytes=lambda n, h, e: (n / h) ** 2,
                    build_s=2, distance_us_mean=lambda n, h, e: 99 if n == 8 * h else 1))
    row, = rows_of([crossover_table(results_of(tmp_path, rows).points)], "crossover")
    assert (row["space"], row["build"], row["query"]) == ("8 to 16", "throughout", "not by 32")

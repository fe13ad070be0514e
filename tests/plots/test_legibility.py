"""No figure has text that overlaps, is clipped or is too small, at either width."""

from itertools import combinations
from pathlib import Path

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from synthetic import race, sweep, write

from plots.charts.family_plot import family_plots
from plots.charts.plot import WIDTHS_IN, file_stems, laid_out
from plots.charts.scaling_plots import scaling_plots
from plots.charts.style import looks_for
from plots.publish.evidence import Evidence
from plots.publish.figures import published_looks, published_plots
from plots.report import all_plots
from plots.runs.results import read_results

STUDY = Path(__file__).resolve().parents[2] / "results/study"
LEAST_POINTS = 6
SLACK_PIXELS = 1
LEAST_GAP_PIXELS = 2.5  # Side by side: any nearer, and two labels read as one.


def faults(figure: Figure) -> list[str]:
    """Looks at the text that is really drawn, as unused ticks have labels too."""
    canvas = FigureCanvasAgg(figure)
    renderer, drawn = canvas.get_renderer(), {}

    def note(gc, x, y, line, font, angle, ismath=False, mtext=None):
        width, height, descent = renderer.get_text_width_height_descent(line, font, ismath)
        y = figure.bbox.height - y
        box = ((x - height + descent, y, x + descent, y + width) if angle
               else (x, y - descent, x + width, y + height - descent))
        assert angle in (0, 90), f"{line!r} is slanted"
        drawn[line, box] = font.get_size_in_points()

    renderer.draw_text = note
    figure.draw(renderer)
    found = [f"{line!r} is too small" for (line, _), size in drawn.items() if size < LEAST_POINTS]
    found += [f"{line!r} is clipped" for line, (left, low, right, high) in drawn
              if min(left, low, figure.bbox.width - right, figure.bbox.height - high)
              < -SLACK_PIXELS]
    return found + [f"{one!r} overlaps {other!r}" for (one, a), (other, b) in combinations(drawn, 2)
                    if max(b[0] - a[2], a[0] - b[2]) < LEAST_GAP_PIXELS
                    and min(a[3] - b[1], b[3] - a[1]) > SLACK_PIXELS]


def faults_of(folder: Path) -> dict[str, list[str]]:
    points = read_results(folder).points
    plots, looks = all_plots(points), looks_for(point.config.method for point in points)
    return faults_in(dict(zip(file_stems(plots), plots, strict=True)), looks)


def faults_in(plots, looks) -> dict[str, list[str]]:
    assert len(plots) > 2
    found = {}
    for stem, plot in plots.items():
        for width in WIDTHS_IN:
            with laid_out(plot, looks, width) as figure:
                found[f"{stem}-{width}"] = faults(figure)
    return {name: each for name, each in found.items() if each}


@pytest.mark.parametrize("x, style, fault", [
    (0.15, {}, "overlaps"), (0.12, {"rotation": 90}, "overlaps"), (0.95, {}, "clipped"),
    (0.6, {"fontsize": 5}, "too small"), (0.6, {}, None)])
def test_the_check_sees_each_fault(x, style, fault):
    figure = Figure(figsize=(3, 3))
    figure.text(0.1, 0.5, "first")
    figure.text(x, 0.5, "second", **style)
    assert [fault in each for each in faults(figure)] == [True] * bool(fault)


def test_the_check_sees_ticks_that_collide(tmp_path, monkeypatch):
    write(tmp_path / "results.csv", sweep(1, ["paper", "tangent"], h=(4, 40), stretch_max=1e9))
    assert faults_of(tmp_path) == {}
    monkeypatch.setattr("plots.charts.plot.thin_ticks", lambda axes: None)
    assert "'0' overlaps '10⁻⁴'" in str(faults_of(tmp_path))


def test_the_figures_of_the_study():
    assert faults_of(STUDY) == {}


def test_the_published_figures():
    evidence = Evidence()
    assert faults_in(published_plots(evidence), published_looks(evidence)) == {}


def test_many_maps_long_names_failures_and_wide_ranges(tmp_path):
    methods = ("paper", "fast", "tangent", "a solver of my own, with a long name")
    rows = sweep(1, methods, h=(4, 400, 40_000), index_bytes=lambda n, h, e: h**3,
                 stretch_max=lambda n, h, e: h)
    rows += sweep(1, methods[:2], h=(80_000,), status="timeout")
    for number in range(20):
        name = f"the_streets_of_a_town_with_a_long_name_{number}.geojson"
        rows += sweep(1, methods[:2], h=(number + 5,), family=name, query_kind="file")
        rows += sweep(1, methods[2:], h=(number + 5,), family=name, query_kind="file",
                      status="out_of_memory" if number % 3 else "ok")
    write(tmp_path / "results.csv", rows)
    assert faults_of(tmp_path) == {}


def test_a_users_solver_among_many_variants(tmp_path):
    rows = [row for number in range(5) for row in race(
        {"a solver of my own, with a long name": 1 + number, "fast:0.1": 2, "fast:0": "timeout",
         "ehl:cell=1": 3, "ehl:cell=16": "error" if number else 9, "polyanya": 10**number},
        family=f"the_streets_of_a_town_with_a_long_name_{number}.geojson", run_id=number)]
    write(tmp_path / "races.csv", rows)
    assert faults_of(tmp_path) == {}


def test_families_are_set_side_by_side_at_one_size(tmp_path):
    rows = [row for family, h in (("field", 125), ("maze", 125), ("ring", 1000), ("town.wkt", 7))
            for row in sweep(1, h=(h,), family=family)]
    plot, = family_plots(read_results(write(tmp_path / "results.csv", rows)).points)
    assert [row[1] for row in plot.data.rows] == ["field", "maze", "town.wkt"]
    assert "other sizes: ring" in plot.data.caption


def test_a_forced_search_keeps_the_claimed_slope(tmp_path):
    rows = sweep(1, h=(4, 16, 64), search_asked="wavefront")
    plot, = scaling_plots(read_results(write(tmp_path / "results.csv", rows)).points)
    assert [row[-1] for row in plot.data.rows if "index_bytes" in row] == [pytest.approx(2)] * 3


def test_figures_of_one_family_get_different_names(tmp_path):
    rows = [row for each in (8, 64) for row in sweep(1, h=(4, 16, 64), each=(each,))]
    stems = file_stems(all_plots(read_results(write(tmp_path / "results.csv", rows)).points))
    assert [stem for stem in stems if "against-h" in stem] == [
        "scaling/costs-against-h-on-field", "scaling/costs-against-h-on-field-vertices-each-64"]

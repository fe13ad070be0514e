"""Figures of the methods on one set of instances: trade-offs, and break-even."""

import math
from functools import partial
from typing import Optional, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from plots.analysis.costs import costs, pareto_front, reigns
from plots.charts.plot import Plot
from plots.charts.scales import excess_scale, log_scale
from plots.charts.style import FRONT_STYLE, GREY, QUERY_LABEL, Canvas, draw_front, label
from plots.runs.results import CONFIG_COLUMNS, MEGABYTE, PAIRS, USUAL_EPSILON, Point
from plots.runs.series import Group, at_equal_counts, contests, instances, most_telling, numbered
from plots.tables.method_tables import EQUAL_COUNTS
from plots.tables.table import Table

MOST_FIGURES = 2


def contest_plots(points: Sequence[Point], method: str = "") -> list[Plot]:
    timed = [group for group in instances(points)
             if any(point.median("distance_us_mean") for point in group.points)]
    plots = [_trade_off(name, group) for name, group in
             numbered("trade-off", most_telling(timed, _merit, MOST_FIGURES, method))]
    rivalled = [group for group in contests(points) if len(costs(group.points)) > 1]
    largest = sorted(rivalled, key=lambda group: (group.setting.h, _merit(group)))[-1:]
    chosen = most_telling(rivalled, _merit, MOST_FIGURES, method) + largest
    plots += [break_even_plot(name, group) for name, group in numbered("break-even", chosen)]
    return plots


def _merit(group: Group) -> tuple[float, ...]:
    setting = group.setting
    return (len(group.points), setting.h, setting.context.query_kind == "uniform", setting.n,
            -abs(setting.epsilon - USUAL_EPSILON))


def _worst(group: Group, point: Point, column: str = "stretch_max") -> Optional[float]:
    return next(part.worst(column) for part in at_equal_counts(group.points)
                if part.config == point.config)


def _stretch_column(group: Group) -> str:
    is_split = all(run.is_split for point in group.points for run in point.completed)
    return "blocked_stretch_max" if is_split else "stretch_max"


def _place(group: Group, point: Point, column: str) -> Optional[tuple[float, float]]:
    """A point's megabytes or worst stretch − 1, and its query time."""
    time = point.median("distance_us_mean")
    if column == "index_bytes":
        size = point.median(column)
        return (size / MEGABYTE, time) if size and time else None
    stretch = _worst(group, point, _stretch_column(group))
    # Rounded, so that exact methods tie.
    return (max(0, round(stretch - 1, 9)), time) if stretch and time else None


def _front(group: Group, column: str) -> list[tuple[float, float]]:
    return pareto_front([place for point in group.points
                         if point.status == "ok" and (place := _place(group, point, column))])


def _trade_off(name: str, group: Group) -> Plot:
    fronts = {column: _front(group, column) for column in ("index_bytes", "stretch_max")}
    rows = [[*point.config.cells(), point.median("distance_us_mean"), point.median("index_bytes"),
             _worst(group, point),
             *(int(_place(group, point, column) in front) for column, front in fronts.items()),
             point.status, *(_worst(group, point, f"{pair}_stretch_max") for pair in PAIRS)]
            for point in group.points]
    columns = ["distance_us_mean", "index_bytes", "stretch_max", "on_space_front",
               "on_stretch_front", "status", "visible_stretch_max", "blocked_stretch_max"]
    caption = ("Medians over seeds; bars span the seeds. A line joins one method's values of ε. "
               "Nothing beats a point of the Pareto front in both measures. The legend names the "
               f"methods with failed runs. {EQUAL_COUNTS}")
    return Plot(Table(name, f"Query time against space and stretch: {group.setting}", caption,
                      CONFIG_COLUMNS + columns, rows), partial(_draw_trade_off, group=group),
                "comparison", "time-against-space-and-stretch", group.setting)


def _draw_trade_off(canvas: Canvas, group: Group) -> None:
    space, stretch = canvas.panels(2, 2.5 if canvas.wide else 2.0, sharey=True)
    for axes, column in ((space, "index_bytes"), (stretch, "stretch_max")):
        xs, times = _scatter(canvas, axes, group, column)
        if axes is space:
            log_scale(axes, "x", xs)
        else:
            excess_scale(axes, "x", xs)
        if times:
            log_scale(axes, "y", times)
        draw_front(axes, _front(group, column))
    space.set(xlabel="space (MB)", ylabel=QUERY_LABEL)
    pairs = ", blocked pairs" * (_stretch_column(group) != "stretch_max")
    stretch.set(xlabel=f"worst stretch − 1{pairs}", ylabel="" if canvas.wide else QUERY_LABEL)
    keys = []
    for method, points in group.by_method().items():
        epsilons = sorted(point.config.epsilon for point in points)
        text = label(Point(points[0].config, [run for point in points for run in point.runs]))
        if epsilons[-1]:
            text += f", ε = {epsilons[0]:g}" + (f"–{epsilons[-1]:g}" if len(points) > 1 else "")
        keys.append((canvas.key(method)[0], text))
    canvas.head(str(group.setting), keys + [(Line2D([], [], **FRONT_STYLE), "Pareto front")])


def _scatter(
    canvas: Canvas, axes: Axes, group: Group, column: str
) -> tuple[list[float], list[float]]:
    every_x: list[float] = []
    times: list[float] = []
    for method, points in group.by_method().items():
        rows = [(*place, spread.low, spread.high) for point in points
                if (place := _place(group, point, column))
                and (spread := point.spread("distance_us_mean"))]
        if rows:
            xs, medians, lows, highs = zip(*rows)
            look = canvas.looks[method]
            axes.vlines(xs, lows, highs, color=look.color, linewidth=0.7)
            axes.plot(xs, medians, linewidth=0.6, **look._asdict())
            every_x += xs
            times += lows + highs
    return every_x, times


def break_even_plot(name: str, group: Group) -> Plot:
    rivals = {cost.method: cost for cost in costs(group.points)}
    quickest = min(rivals.values())
    rows = []
    for method, (point,) in group.by_method().items():
        cost = rivals.get(method)
        cells = (cost.build_s, cost.query_s, cost.pays_after(quickest)) if cost else (None,) * 3
        rows.append([*point.config.cells(), *cells, quickest.method, point.status])
    caption = (f"Build time plus distance queries, from medians over seeds. A ring marks the query "
               f"count at which an index has paid for its build, against {quickest.method}, which "
               "builds quickest.")
    columns = ["build_s", "query_s", "pays_after_queries", "against", "status"]
    return Plot(Table(name, f"When an index pays for its build: {group.setting}", caption,
                      CONFIG_COLUMNS + columns, rows), partial(_draw_break_even, group=group),
                "comparison", "break-even", group.setting)


def _draw_break_even(canvas: Canvas, group: Group) -> None:
    axes, = canvas.panels(1, 2.8 if canvas.wide else 2.3)
    rivals = costs(group.points)
    quickest = min(rivals)
    pays = {cost.method: cost.pays_after(quickest) for cost in rivals}
    last = max([100, reigns(rivals)[-1][0], *filter(math.isfinite, pays.values())])
    counts = np.geomspace(1, 30 * last, 200).tolist()
    axes.plot(counts, [min(cost.total(count) for cost in rivals) for count in counts],
              **FRONT_STYLE)
    texts = {point.config.method: label(point) for point in group.points}
    for index, cost in enumerate(rivals):
        look, count = canvas.looks[cost.method], pays[cost.method]
        axes.plot(counts, [cost.total(x) for x in counts], markevery=(5 * index % 40, 40),
                  **look._asdict())
        if count < math.inf:
            axes.plot(max(1, count), cost.total(max(1, count)), "o", color=look.color,
                      markersize=8, fillstyle="none")
        if cost != quickest:
            texts[cost.method] += f": from {math.ceil(count):,}" if count < math.inf else ": never"
    log_scale(axes, "x", counts)
    log_scale(axes, "y", [cost.total(x) for cost in rivals for x in (1, counts[-1])])
    axes.set(xlabel="queries", ylabel="build and queries (s)")
    keys = [(canvas.key(method)[0], texts[method]) for method in group.by_method()]
    keys += [(Line2D([], [], marker="o", color=GREY, linestyle="", markersize=8, fillstyle="none"),
              "break-even"), (Line2D([], [], **FRONT_STYLE), "cheapest")]
    canvas.head(str(group.setting), keys,
                f"Queries to beat {quickest.method}, the quickest to build:")

"""Figures from inside a method: stretch by query case, and cost by structure."""

import statistics
from functools import partial
from typing import NamedTuple, Sequence

from matplotlib.lines import Line2D

from plots.charts.plot import Plot
from plots.charts.scales import excess_scale, log_scale
from plots.charts.scaling_plots import BOUND_STYLE
from plots.charts.style import Canvas, label
from plots.runs.results import (CONFIG_COLUMNS, MEGABYTE, QUANTILES, Point, Spread, case_parts,
                                group_by, method_order)
from plots.runs.series import Group, Setting, at_equal_counts, contests, numbered
from plots.tables.stretch_tables import ABSENT
from plots.tables.table import Table, show

DETAILED_METHODS = ("paper", "fast")
PAPER_CASES = {"visible": "visible", "both-free": "(i) both free", "one-pocket": "(ii) one pocket",
               "same-pocket": "(iii) same pocket", "two-pockets": "(iv) two pockets"}


class Box(NamedTuple):
    point: Point
    case: str
    pairs: str
    queries: int
    quantiles: list[float]


class Part(NamedTuple):
    name: str
    seconds: Spread
    size: Spread


def detail_plots(points: Sequence[Point]) -> list[Plot]:
    boxed = [(group, boxes) for group in contests(points) if (boxes := _boxes(group))]
    # Queries that fill the pockets leave few outside them, so each kind gets its own figure.
    richest = [max(boxed, key=lambda pair: _richness(pair[1], case))[0]
               for case in ("same-pocket", "both-free") if boxed]
    plots = [_cases(name, group) for name, group in numbered("stretch-by-case", richest)]
    largest = largest_with_structures(points)
    detailed = [point for point in largest if point.config.method in DETAILED_METHODS]
    plots += [structures_plot(f"structures-{point.config.method}", point) for point in detailed]
    if largest and not detailed:
        plots.append(structures_plot("structures", largest[0]))
    return plots


def largest_with_structures(points: Sequence[Point]) -> list[Point]:
    """For each method, its point with the most obstacles that has structures."""
    methods = group_by((point for point in points
                        if any(run.structures for run in point.completed)),
                       lambda point: point.config.method)
    return [max(methods[method], key=lambda p: (p.config.h, p.config.n, len(p.runs)))
            for method in sorted(methods, key=method_order)]


def structures_table(points: Sequence[Point]) -> Table:
    rows = [[*point.config.cells(), part.name, part.seconds.median, round(part.size.median)]
            for point in points for part in _parts(point)]
    return Table("structures", "Time and bytes by structure",
                 "Each method at its largest size. Medians over seeds.",
                 CONFIG_COLUMNS + ["structure", "build_s", "bytes"], rows)


def _boxes(group: Group) -> list[Box]:
    boxes = []
    for point in at_equal_counts([points[0] for points in group.by_method().values()]):
        parts = [(case.text["query_case"], pairs, figures) for run in point.completed
                 for case in run.cases for pairs, figures in case_parts(case)
                 if point.config.epsilon and set(QUANTILES) <= set(figures)]
        cases = group_by(parts, lambda part: part[0])
        for name in [*PAPER_CASES, *sorted(set(cases) - set(PAPER_CASES))]:
            for pairs, members in group_by(cases.get(name, []), lambda part: part[1]).items():
                least, *middle, most = ([part[2][column] for part in members]
                                        for column in QUANTILES)
                queries = int(sum(part[2].get("queries", 0) for part in members))
                quartiles = [statistics.median(values) for values in middle]
                boxes.append(Box(point, name, pairs, queries, [min(least), *quartiles, max(most)]))
    return boxes


def _richness(boxes: list[Box], case: str) -> tuple[int, int, int]:
    """Ranks settings for showing one case: by the methods that have it, and then its queries."""
    chosen = [box for box in boxes if box.case == case]
    return len({box.point.config for box in chosen}), sum(box.queries for box in chosen), len(boxes)


def _cases(name: str, group: Group) -> Plot:
    rows = [[*box.point.config.cells(), box.case, box.queries, *box.quantiles, box.point.status,
             box.pairs] for box in _boxes(group)]
    caption = ("A box spans the quartiles and its marker is the median, each the median over "
               "seeds; whiskers reach the best and worst query of any seed. With an end in a "
               "pocket, the paper's oracle is also allowed 13ℓ.")
    if any(row[-1] == "all" for row in rows):
        caption += ABSENT
    return Plot(Table(name, f"Stretch by query case: {group.setting}", caption,
                      CONFIG_COLUMNS + ["query_case", "queries", *QUANTILES, "status", "pairs"],
                      rows),
                partial(_draw_cases, group=group), "detail", "stretch-by-case", group.setting)


def _draw_cases(canvas: Canvas, group: Group) -> None:
    boxes = _boxes(group)
    axes, = canvas.panels(1, 0.6 + (0.17 if canvas.wide else 0.25) * len(boxes))
    for row, box in enumerate(boxes):
        look = canvas.looks[box.point.config.method]
        least, lower, median, upper, most = (max(0, value - 1) for value in box.quantiles)
        axes.plot([least, most], [row, row], color=look.color, linewidth=0.7, marker="|")
        axes.barh(row, upper - lower, 0.6, lower, color="white", edgecolor=look.color,
                  linewidth=0.7, zorder=2)
        axes.plot(median, row, **look._asdict(), zorder=3)
    axes.axvline(group.setting.epsilon, **BOUND_STYLE)
    excess_scale(axes, "x", [group.setting.epsilon, *(box.quantiles[-1] - 1 for box in boxes)])
    axes.set_yticks(range(len(boxes)), [
        show(PAPER_CASES.get(box.case, box.case)) + (": " if canvas.wide else "\n")
        + " ".join([f"{box.queries:,}", *{box.pairs} - {"all", box.case},
                    "pair" + "s" * (box.queries != 1)]) for box in boxes])
    axes.set(xlabel="stretch − 1", ylim=(len(boxes) - 0.4, -0.6))
    axes.grid(False, axis="y")
    boxed = {box.point.config.method for box in boxes}
    keys = [(canvas.key(method)[0], label(point)) for method, (point,) in group.by_method().items()
            if method in boxed or (point.config.epsilon and point.censors)]
    canvas.head(str(group.setting), keys + [(Line2D([], [], **BOUND_STYLE), "bound ε")])


def _parts(point: Point) -> list[Part]:
    groups = group_by((row for run in point.completed for row in run.structures),
                      lambda row: row.text["structure"])
    return [Part(name, *(Spread.of(row.numbers.get(column, 0) for row in rows)
                         for column in ("build_s", "bytes"))) for name, rows in groups.items()]


def structures_plot(name: str, point: Point) -> Plot:
    config = point.config
    title = f"{label(point)}: {Setting(config.context, config.h, config.n, epsilon=config.epsilon)}"
    rows = [[*config.cells(), part.name, *part.seconds, *part.size] for part in _parts(point)]
    columns = ["structure", "build_s", "build_s_low", "build_s_high", "bytes", "bytes_low",
               "bytes_high"]
    caption = ("The method's largest size. Medians over seeds, with each structure's share of the "
               "total; bars span the seeds. A step that leaves nothing behind has no bytes.")
    return Plot(Table(name, f"Time and bytes by structure, {title}", caption,
                      CONFIG_COLUMNS + columns, rows),
                partial(_draw_structures, point=point, title=title), "detail",
                f"time-and-bytes-of-{config.method}")


def _draw_structures(canvas: Canvas, point: Point, title: str) -> None:
    parts = _parts(point)
    panels = canvas.panels(2, 0.55 + 0.16 * len(parts), sharey=True)
    look = canvas.looks[point.config.method]
    measures = (([part.seconds for part in parts], 1, "build time (s)"),
                ([part.size for part in parts], MEGABYTE, "space (MB)"))
    for axes, (spreads, unit, text) in zip(panels, measures):
        total = sum(spread.median for spread in spreads)
        shown = {row: spread for row, spread in enumerate(spreads) if spread.median > 0}
        for row, spread in shown.items():
            axes.hlines(row, spread.low / unit, spread.high / unit, color=look.color, linewidth=0.7)
            axes.plot(spread.median / unit, row, **look._asdict())
            share = spread.median / total
            axes.annotate(f"{share:.0%}" if share >= 0.01 else "<1%", (spread.high / unit, row),
                          (5, 0), textcoords="offset points", va="center", fontsize=6)
        values = [value / unit for spread in shown.values() for value in spread if value > 0] or [1]
        log_scale(axes, "x", values, headroom=1.3 * (max(values) / min(values)) ** 0.14)
        axes.set(xlabel=text, ylim=(len(parts) - 0.4, -0.6))
        axes.set_yticks(range(len(parts)), [show(part.name) for part in parts])
    canvas.head(title)

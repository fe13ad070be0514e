"""The figure of each method's query time on each family or map."""

from collections import Counter
from functools import partial
from typing import Sequence

from plots.charts.pictures import family_pictures
from plots.charts.plot import Plot
from plots.charts.scales import log_scale
from plots.charts.style import QUERY_LABEL, Canvas, wrapped
from plots.runs.results import CONFIG_COLUMNS, Point, group_by, method_order
from plots.runs.series import contests
from plots.tables.method_tables import across_families
from plots.tables.table import Table

LINE_IN = 0.125
LEAST_ROW_IN = 0.22


def family_plots(points: Sequence[Point]) -> list[Plot]:
    """One plot, or none if there is one family."""
    every = across_families(contests(points))
    shown = of_one_size(every)
    if len(rows := _rows(shown)) < 2:
        return []
    caption = "Medians over seeds; bars span the seeds."
    if others := [name for name in _rows(every) if name not in rows]:
        caption += f" Left out, as they ran at other sizes: {', '.join(others)}."
    noun = "family" if any(map(_is_generated, shown)) else "map"
    data = Table("families", f"Query time by {noun}", caption,
                 CONFIG_COLUMNS + ["distance_us_mean", "low", "high", "status"],
                 [[*point.config.cells(), *(point.spread("distance_us_mean") or [None] * 3),
                   point.status] for point in shown])
    return [Plot(data, partial(_draw, points=shown), "comparison", f"query-time-by-{noun}")]


def of_one_size(points: Sequence[Point]) -> list[Point]:
    """If most generated families share a size, leaves out the others. Maps have their own."""
    sizes = Counter((first.config.h, first.config.n) for first, *_ in _rows(points).values()
                    if _is_generated(first))
    shared = [size for size, count in sizes.items() if 2 * count > sum(sizes.values())]
    return [point for point in points if not shared or not _is_generated(point)
            or (point.config.h, point.config.n) in shared]


def _is_generated(point: Point) -> bool:
    return point.config.context.family in family_pictures()


def _rows(points: Sequence[Point]) -> dict[str, list[Point]]:
    rows = group_by(points, lambda point: point.config.context.domains)
    return {name: rows[name] for name in sorted(rows, key=str.casefold)}


def _setting(members: Sequence[Point]) -> list[str]:
    config = max((point.config for point in members), key=lambda config: config.epsilon)
    size = [f"n = {config.n:,}, h = {config.h:,}"] * _is_generated(members[0])
    return [config.context.queries, *size, f"ε = {config.epsilon:g}" if config.epsilon else ""]


def _draw(canvas: Canvas, points: list[Point]) -> None:
    rows = _rows(points)
    settings = [list(filter(None, _setting(members))) for members in rows.values()]
    # What all rows share goes in the title, and the rest under each name.
    shared = [part for part in settings[0] if all(part in setting for setting in settings)]
    names = ["\n".join([wrapped(name, 40 if canvas.wide else 20),
                        *(part for part in setting if part not in shared)])
             for name, setting in zip(rows, settings)]
    row_in = max(LEAST_ROW_IN, LINE_IN * max(name.count("\n") + 1 for name in names))
    axes, = canvas.panels(1, 0.55 + row_in * len(rows))
    methods = sorted({point.config.method for point in points}, key=method_order)
    times: list[float] = []
    for row, members in enumerate(rows.values()):
        for point in members:
            y = row + 0.7 * ((methods.index(point.config.method) + 0.5) / len(methods) - 0.5)
            if spread := point.spread("distance_us_mean"):
                look = canvas.looks[point.config.method]
                axes.hlines(y, spread.low, spread.high, color=look.color, linewidth=0.7)
                axes.plot(spread.median, y, markersize=4 if canvas.wide else 3, **look._asdict())
                times += spread
        if row % 2:
            axes.axhspan(row - 0.5, row + 0.5, color="#f4f4f4", zorder=0, linewidth=0)
    axes.set_yticks(range(len(names)), names)
    axes.set(ylim=(len(names) - 0.5, -0.5), xlabel=QUERY_LABEL)
    axes.grid(False, axis="y")
    log_scale(axes, "x", times)
    canvas.mark_failures(axes, [(row, point) for row, members in enumerate(rows.values())
                                for point in members], in_rows=True)
    canvas.head(", ".join(shared), [canvas.key(method, linestyle="") for method in methods])

"""The four measures against n, h and ε."""

from functools import partial
from typing import Any, NamedTuple, Optional, Sequence

from matplotlib.axes import Axes

from plots.charts.plot import Plot
from plots.charts.scales import excess_scale, log_scale
from plots.charts.style import GREY, QUERY_LABEL, Canvas
from plots.runs.results import CONFIG_COLUMNS, PAIRS, Point, Spread, plain_name
from plots.runs.series import AXES, Group, along, at_equal_counts, most_telling, numbered, position
from plots.tables.claim_tables import exponent_text
from plots.tables.method_tables import EQUAL_COUNTS
from plots.tables.stretch_tables import ABSENT
from plots.tables.table import Table
from plots.verdicts.bounds import PREPROCESSING, QUERY, SPACE, Bound
from plots.verdicts.claims import ORACLES
from plots.verdicts.growth import complete_points

MOST_FIGURES_AN_AXIS = 3
AXIS_NAMES = {"n": "n", "h": "h", "1/ε": "epsilon"}
AXIS_LABELS = {"n": "vertices n", "h": "obstacles h", "1/ε": "1/ε"}
BOUND_STYLE: dict[str, Any] = {"color": GREY, "linestyle": "--", "linewidth": 0.8}
CAPTION = (
    "Medians over seeds; bars span the seeds. The dashed line is the steepest slope that the "
    "paper's bound allows, drawn from the oracle's first point; for stretch it is 1+ε, which "
    "the oracle may exceed from a pocket. ")


class Panel(NamedTuple):
    column: str
    label: str
    unit: float
    bound: Bound


COST_PANELS = (Panel("build_s", "preprocessing (s)", 1, PREPROCESSING),
               Panel("index_bytes", "space (MB)", 1e6, SPACE),
               Panel("distance_us_mean", QUERY_LABEL, 1, QUERY))
COLUMNS = [panel.column for panel in COST_PANELS] + ["stretch_mean", "stretch_max"]
SPLIT_COLUMNS = [f"{pair}_stretch_{figure}" for pair in PAIRS for figure in ("p50", "mean", "max")]


def scaling_plots(points: Sequence[Point], method: str = "") -> list[Plot]:
    plots = []
    for axis in AXES:
        groups = along(points, axis)
        # Sweeps that cross make two-point series by chance.
        groups = [group for group in groups if len(group.positions(axis)) > 2] or groups
        chosen = most_telling(groups, lambda group: (len(group.points), group.setting.h),
                              MOST_FIGURES_AN_AXIS, method)
        remark = (f" The data has {len(groups)} such series; the {len(chosen)} fullest are drawn, "
                  "and tables/points.csv holds them all.") * (len(groups) > len(chosen))
        plots += [scaling_plot(name, group, axis, remark)
                  for name, group in numbered(f"scaling-{AXIS_NAMES[axis]}", chosen)]
    return plots


def scaling_plot(name: str, whole: Group, axis: str, remark: str = "") -> Plot:
    group = _without_strays(whole, axis)
    pairs = " The figure's stretch is of blocked pairs." if _is_split(group) else ABSENT
    caption = f"{CAPTION}{EQUAL_COUNTS}{pairs}{remark}"
    return Plot(_data(name, f"Costs against {axis}: {group.setting}", caption, group, axis),
                partial(_draw, group=group, axis=axis), "scaling",
                f"costs-against-{AXIS_NAMES[axis]}", group.setting)


def _without_strays(group: Group, axis: str) -> Group:
    """Leaves out the methods that only cross the series at one point, unless they failed there."""
    return Group(group.setting, [
        point for points in group.by_method().values() for point in points
        if len(points) > 1 or point.status != "ok" or not position(point.config, axis)])


def _is_split(group: Group) -> bool:
    runs = [run for point in group.points for run in point.completed]
    return bool(runs) and all(run.is_split for run in runs)


def _comparable(group: Group, column: str) -> Group:
    return Group(group.setting, at_equal_counts(group.points)) if column.endswith("_max") else group


def _data(name: str, title: str, caption: str, group: Group, axis: str) -> Table:
    slopes = {panel.column: claimed[1] for panel in COST_PANELS
              if (claimed := _claimed(group, axis, panel))}
    measures = COLUMNS + SPLIT_COLUMNS * _is_split(group)
    parts = {column: {point.config: point for point in _comparable(group, column).points}
             for column in measures}
    rows = [[*point.config.cells(), column, *(part.spread(column) or [None] * 3),
             len(part.by_seed(column)), point.status,
             slopes.get(column) if plain_name(method) in ORACLES else None]
            for method, points in group.by_method().items() for point in points
            for column in measures for part in [parts[column][point.config]]]
    columns = ["measure", "median", "low", "high", "seeds", "status", "claimed_slope"]
    return Table(name, title, caption, CONFIG_COLUMNS + columns, rows)


def _claimed(group: Group, axis: str, panel: Panel) -> Optional[tuple[Point, float]]:
    """The oracle's first point, and the slope that the bound allows from there."""
    for method, members in group.by_method().items():
        points = [point for point in complete_points(members, panel.column) if point.config.epsilon]
        if plain_name(method) in ORACLES and len(points) > 1:
            return points[0], panel.bound.exponent([point.config for point in points], axis)
    return None


def _draw(canvas: Canvas, group: Group, axis: str) -> None:
    panels = canvas.panels(4, 2.0 if canvas.wide else 1.6, sharex=True)
    xs = group.positions(axis)
    for axes in panels:
        log_scale(axes, "x", xs)
        room = canvas.mark_failures(axes, [(position(point.config, axis) or xs[0], point)
                                           for point in group.points])
    heading = {"loc": "left", "fontsize": 6, "color": GREY, "pad": 3 + room, "y": 1}
    for axes, panel in zip(panels, COST_PANELS):
        values = _curves(canvas, axes, group, axis, panel.column, panel.unit)
        log_scale(axes, "y", values, headroom=2)
        axes.set_ylabel(panel.label)
        if claimed := _claimed(group, axis, panel):
            first, exponent = claimed
            x, y = position(first.config, axis), (first.median(panel.column) or 0) / panel.unit
            axes.plot([x, xs[-1]], [y, y * (xs[-1] / x) ** exponent], **BOUND_STYLE)
            axes.set_title(f"dashed: the paper's claimed slope, {exponent_text(exponent)}",
                           **heading)
    panels[-1].set_title(_draw_stretch(canvas, panels[-1], group, axis), **heading)
    for axes in panels[-2 if canvas.wide else -1:]:
        axes.set_xlabel(AXIS_LABELS[axis])
    canvas.head(str(group.setting), [canvas.key(method) for method in group.by_method()])


def _draw_stretch(canvas: Canvas, axes: Axes, group: Group, axis: str) -> str:
    """Returns what its lines mean."""
    xs = group.positions(axis)
    is_split = _is_split(group)
    usual, worst = (("blocked_stretch_p50", "blocked_stretch_max") if is_split
                    else ("stretch_mean", "stretch_max"))
    values = _curves(canvas, axes, group, axis, usual, shift=1)
    values += _curves(canvas, axes, _comparable(group, worst), axis, worst, shift=1, linestyle=":",
                      markerfacecolor="white")
    key = ("blocked pairs; solid: median" if is_split else "solid: mean") + ", dotted: worst"
    if group.setting.epsilon:
        epsilons = [1 / x if axis == "1/ε" else group.setting.epsilon for x in xs]
        axes.plot(xs, epsilons, **BOUND_STYLE)
        values += epsilons
        key += ", dashed: ε"
    excess_scale(axes, "y", values)
    axes.set_ylabel("stretch − 1")
    return key


def _curves(canvas: Canvas, axes: Axes, group: Group, axis: str, column: str, unit: float = 1,
            shift: float = 0, **style: Any) -> list[float]:
    """Draws a curve a method, and returns the values drawn."""
    drawn: list[float] = []
    every_x = group.positions(axis)
    for method, points in group.by_method().items():
        spreads = {position(point.config, axis): Spread(*(max(0, value - shift) / unit
                                                          for value in spread))
                   for point in points if (spread := point.spread(column))}
        if 0 in spreads:  # A method that takes no ε is the same at every one.
            spreads = dict.fromkeys([every_x[0], every_x[-1]], spreads[0])
        if spreads:
            medians, lows, highs = zip(*spreads.values())
            look = canvas.looks[method]
            axes.vlines(list(spreads), lows, highs, color=look.color, linewidth=0.7)
            axes.plot(list(spreads), medians, **look._asdict(), **style)
            drawn += lows + highs
    return drawn

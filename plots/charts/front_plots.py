"""The Pareto front of time against memory on each map, over every ε and variant that was run."""

from functools import partial
from typing import Sequence

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from plots.analysis.costs import on_front, size_and_time
from plots.charts.plot import Plot
from plots.charts.scales import log_scale
from plots.charts.style import FRONT_STYLE, QUERY_LABEL, Canvas, Look, draw_front, wrapped
from plots.runs.race_rows import DISTANCE
from plots.runs.results import Entrant, Point, group_by, method_order, plain_name
from plots.runs.series import Group, Setting, instances, telling_kinds
from plots.tables.standing_tables import FRONT, fronts_table
from plots.tables.table import Table

MOST_PANELS = 12
MARKERS = "os^vDP<>X*hdp"


def front_plots(points: Sequence[Point], subject: Entrant) -> list[Plot]:
    """A panel for each map, and for each family at its size with the most methods."""
    contested = [group for group in instances(points) if len(group.points) > 1
                 and any(size_and_time(point, DISTANCE) for point in group.points)]
    by_kind = group_by(contested, lambda group: group.setting.context.queries)
    kinds = [[max(sizes, key=_fullness)
              for sizes in group_by(groups, lambda group: group.setting.context.domains).values()]
             for groups in by_kind.values()]
    kinds.sort(key=lambda groups: -len(groups))
    pages = []
    for groups in telling_kinds(kinds, lambda groups: groups):
        groups.sort(key=lambda group: group.setting.context.domains.casefold())
        count = -(-len(groups) // MOST_PANELS)
        size = -(-len(groups) // count)
        pages += [groups[start:start + size] for start in range(0, len(groups), size)]
    caption = (f"Medians over seeds, for every ε and variant that was run. {FRONT} Stretch is not "
               f"weighed. A ring marks {subject}. Those that failed are hollow, in a row at the "
               "top, and one that gave no size is a dotted line. A family is shown at its size "
               "with the most methods; tables/fronts.csv has every size, and paths too.")
    plots = []
    for number, groups in enumerate(pages, 1):
        data = fronts_table(groups)
        plots.append(Plot(
            Table("fronts" + f"-{number}" * (number > 1), "Time against memory on each map",
                  caption, data.columns, data.rows),
            partial(_draw, groups=groups, subject=subject), "comparison", "time-against-memory"))
    return plots


def _fullness(group: Group) -> tuple[int, int, Setting]:
    return len(set(map(plain_name, group.by_method()))), len(group.points), group.setting


def _looks(canvas: Canvas, groups: Sequence[Group]) -> dict[Entrant, Look]:
    """A colour for each method, and a marker for each of its variants."""
    entrants = sorted({point.config.entrant for group in groups for point in group.points},
                      key=lambda each: (method_order(each.method), -each.epsilon))
    looks = {}
    for members in group_by(entrants, lambda each: plain_name(each.method)).values():
        color, first = canvas.looks[members[0].method]
        markers = first + MARKERS.replace(first, "")
        looks.update({each: Look(color, markers[index % len(markers)])
                      for index, each in enumerate(members)})
    return looks


def _draw(canvas: Canvas, groups: list[Group], subject: Entrant) -> None:
    columns = min(len(groups), 3 if canvas.wide else 2)
    rows = -(-len(groups) // columns)
    canvas.figure.set_figheight(rows * (2.4 if columns == 1 else 1.6 if canvas.wide else 1.45))
    looks = _looks(canvas, groups)
    for index, group in enumerate(groups):
        axes = canvas.figure.add_subplot(rows, columns, index + 1)
        _draw_panel(axes, group, looks, subject)
        setting = group.setting
        axes.set_title(wrapped(setting.context.domains, (90 if canvas.wide else 44) // columns)
                       + f"\nn = {setting.n:,}, h = {setting.h:,}", fontsize=6)
        axes.set(xlabel="space (MB)" * (index + columns >= len(groups)),
                 ylabel=QUERY_LABEL * (index % columns == 0))
    keys = [(Line2D([], [], linestyle="", **look._asdict()), str(entrant))
            for entrant, look in looks.items()]
    has_failures = any(not point.passed for group in groups for point in group.points)
    canvas.head(groups[0].setting.context.queries,
                keys + [(Line2D([], [], **FRONT_STYLE), "Pareto front")],
                "; ".join([f"ringed: {subject}"] * (subject in looks)
                          + ["hollow, at the top: failed"] * has_failures))


def _draw_panel(axes: Axes, group: Group, looks: dict[Entrant, Look], subject: Entrant) -> None:
    failed = [point for point in group.points if not point.passed]
    for index, point in enumerate(failed):
        axes.plot((index + 1) / max(10, len(failed) + 1), 0.95, transform=axes.transAxes,
                  fillstyle="none", **looks[point.config.entrant]._asdict())
    sizes, times = [], []
    for point in group.points:
        look = looks[point.config.entrant]
        if place := size_and_time(point, DISTANCE):
            axes.plot(*place, markersize=3.5, **look._asdict())
            if point.config.entrant == subject:
                axes.plot(*place, "o", color=look.color, markersize=8, fillstyle="none",
                          clip_on=False)
            sizes.append(place[0])
            times.append(place[1])
        elif point.passed and (time := point.median(DISTANCE)):
            axes.axhline(time, linestyle=":", markersize=3.5, **look._asdict())
            times.append(time)
    log_scale(axes, "x", sizes)
    log_scale(axes, "y", times, headroom=(2 * max(times) / min(times)) ** 0.2 if failed else 1)
    draw_front(axes, sorted(place for point, is_on in
                            zip(group.points, on_front(group.points, DISTANCE))
                            if is_on and (place := size_and_time(point, DISTANCE))))

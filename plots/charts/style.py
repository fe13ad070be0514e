"""How figures look."""

import textwrap
from dataclasses import dataclass, field
from typing import Any, Iterable, NamedTuple, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import offset_copy

from plots.runs.results import METHODS, Point, plain_name
from plots.tables.table import show

GREY = "#555555"
QUERY_LABEL = "distance query (µs)"
RC = {
    "font.family": "DejaVu Sans", "font.size": 7, "axes.titlesize": 7, "axes.linewidth": 0.6,
    "axes.spines.top": False, "axes.spines.right": False, "axes.grid": True, "axes.axisbelow": True,
    "grid.color": "#e8e8e8", "grid.linewidth": 0.5, "lines.linewidth": 1, "lines.markersize": 4,
    "lines.markeredgewidth": 0.8, "legend.frameon": False, "xtick.major.width": 0.6,
    "ytick.major.width": 0.6, "pdf.fonttype": 42, "svg.fonttype": "path",
    "svg.hashsalt": "pocketpath", "text.parse_math": False,
}
FRONT_STYLE: dict[str, Any] = {"color": "#d4d4d4", "linewidth": 3.5, "zorder": 1.5}
FAILURES = {"timeout": ("T", "time limit"), "out_of_memory": ("M", "memory limit"),
            "error": ("E", "error"), "violation": ("V", "wrong answer")}


class Look(NamedTuple):
    color: str
    marker: str


# Okabe and Ito's palette, which colour-blind readers can tell apart; the markers do so in grey.
KNOWN_LOOKS = dict(zip(METHODS, [
    Look("#D55E00", "o"), Look("#E69F00", "D"), Look("#0072B2", "s"), Look("#CC79A7", "v"),
    Look("#000000", "P"), Look("#009E73", "^"), Look("#56B4E9", "X"),
    Look("#8C510A", "H"), Look("#6A3D9A", "8")]))
OTHER_COLORS = ("#332288", "#882255", "#999933", "#777777", "#117733")
OTHER_MARKERS = ("<", "*", ">", "p", "h", "d")


def looks_for(methods: Iterable[str]) -> dict[str, Look]:
    """A variant, such as "fast (exact)", has its method's colour and another marker."""
    looks = dict(KNOWN_LOOKS)
    for index, method in enumerate(sorted(set(methods) - set(KNOWN_LOOKS))):
        plain = KNOWN_LOOKS.get(plain_name(method))
        looks[method] = Look(plain.color if plain else OTHER_COLORS[index % len(OTHER_COLORS)],
                             OTHER_MARKERS[index % len(OTHER_MARKERS)])
    return looks


@dataclass
class Canvas:
    figure: Figure
    wide: bool
    looks: dict[str, Look]
    marked: set[str] = field(default_factory=set)  # The statuses whose letters the head explains.

    def panels(self, count: int, height_in: float, **sharing: Any) -> list[Axes]:
        """Panels of this height each: two abreast when wide, else one above another."""
        columns = min(count, 2) if self.wide else 1
        rows = -(-count // columns)
        self.figure.set_figheight(rows * height_in)
        return list(self.figure.subplots(rows, columns, squeeze=False, **sharing).flat)

    def key(self, method: str, **style: Any) -> tuple[Line2D, str]:
        return Line2D([], [], **self.looks[method]._asdict(), **style), method

    def head(self, title: str, keys: Sequence[tuple[Any, str]] = (), note: str = "") -> None:
        """Adds room above the panels, for a title, a note under it and a legend."""
        figure = self.figure
        note = note or ", ".join(": ".join(FAILURES[status]) for status in sorted(self.marked))
        title = "\n".join(textwrap.fill(show(line).replace(" = ", "\xa0=\xa0"),
                                        110 if self.wide else 52) for line in (title, note) if line)
        for rows in range(1, len(keys) + 2):
            legend = figure.legend([handle for handle, _ in keys], ["-"] * len(keys),
                                   ncol=max(1, -(-len(keys) // rows)), loc="upper center",
                                   title=title, borderaxespad=0.1, columnspacing=1.2,
                                   handletextpad=0.5, handlelength=1.7)
            legend.get_title().set_multialignment("center")
            # Set afterwards, because a legend drops labels that begin with an underscore.
            for text, (_, name) in zip(legend.get_texts(), keys):
                text.set_text(textwrap.fill(show(name), 48))
            extent = legend.get_window_extent()
            if extent.width <= figure.bbox.width or rows >= len(keys):
                break
            legend.remove()
        room = extent.height / figure.dpi + 0.03
        height = figure.get_figheight() + room
        figure.set_figheight(height)
        figure.set_layout_engine("constrained", rect=(0, 0, 1, 1 - room / height))

    def mark_failures(self, axes: Axes, marks: Sequence[tuple[float, Point]],
                      in_rows: bool = False) -> float:
        """Marks the points that have runs that are not ok: above the panel at each x, or to the
        right of each row. Returns the room that this takes, in points."""
        levels: dict[str, int] = {}
        edge = axes.get_yaxis_transform() if in_rows else axes.get_xaxis_transform()
        room = 0
        for at, point in marks:
            statuses = sorted({run.status for run in point.runs} - {"ok"})
            if not statuses:
                continue
            self.marked.update(statuses)
            method = point.config.method
            away = 5 + (16 if in_rows else 8) * levels.setdefault(method, len(levels))
            room = max(room, away + 4)
            (x, y), (right, up) = ((1, at), (away, 0)) if in_rows else ((at, 1), (0, away))
            axes.add_artist(Line2D(
                [x], [y], transform=offset_copy(edge, self.figure, right, up, "points"),
                clip_on=False, fillstyle="none", **self.looks[method]._asdict()))
            axes.annotate("".join(FAILURES[status][0] for status in statuses), (x, y),
                          (right + 3.5, up), edge, "offset points", va="center", fontsize=6,
                          annotation_clip=False)
        return room


def draw_front(axes: Axes, front: Sequence[tuple[float, float]]) -> None:
    """Steps from the top of the panel to its right edge. Its scales must be set."""
    if front:
        corners = [(front[0][0], axes.get_ylim()[1]), *front, (axes.get_xlim()[1], front[-1][1])]
        axes.step(*zip(*corners), where="post", **FRONT_STYLE)


def wrapped(name: str, width: int) -> str:
    """A user's name on at most two lines, so that it leaves room for the panel."""
    lines = textwrap.wrap(show(name), width)
    return "\n".join(lines if len(lines) <= 2 else [lines[0], "…" + show(name)[1 - width:]])


def label(point: Point) -> str:
    """A point's method, with what went wrong."""
    return point.config.method + ("" if point.status == "ok" else f" ({point.status})")

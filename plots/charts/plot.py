"""A figure before it is drawn, its files, and their names."""

import io
import re
import unicodedata
import warnings
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from typing import Callable, Iterator, Optional, Sequence

import matplotlib
from matplotlib.figure import Figure

from plots.charts.scales import thin_ticks
from plots.charts.style import RC, Canvas, Look
from plots.runs.series import Setting
from plots.tables.table import Table

WIDTHS_IN = {"1col": 3.35, "2col": 7.0}
PNG_DPI = 300
# No dates, so that the same results give the same bytes.
METADATA: dict[str, dict[str, None]] = {
    "pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}
LONGEST_NAME = 100


@dataclass
class Plot:
    data: Table  # Its title and caption are the figure's, and its name is the figure's short one.
    draw: Callable[[Canvas], None]
    topic: str
    subject: str
    setting: Optional[Setting] = None


def file_stems(plots: Sequence[Plot]) -> list[str]:
    """TOPIC/SUBJECT-on-FAMILY for each plot. A second of that name adds how its setting differs."""
    taken: dict[str, list[str]] = {}
    for plot in plots:
        family = f"-on-{plot.setting.context.family}" if plot.setting else ""
        details = str(plot.setting).split(", ")
        stem = f"{plot.topic}/{_slug(plot.subject + family)}"
        if stem in taken:
            differences = [part for part in details if part not in taken[stem]]
            stem = f"{plot.topic}/{_slug(' '.join([plot.subject + family, *differences]))}"
        numbered = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        taken[next(name for name in numbered if name not in taken)] = details
    return list(taken)


def _slug(text: str) -> str:
    """Lower-case letters, digits and hyphens, which are safe in LaTeX and on any file system."""
    text = text.replace("ε", "epsilon").replace("n/h", "vertices each").replace(",", "")
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return "-".join(re.findall("[a-z0-9]+", plain[:LONGEST_NAME]))


@contextmanager
def laid_out(plot: Plot, looks: dict[str, Look], width: str) -> Iterator[Figure]:
    """The finished figure, with our style in force."""
    with matplotlib.rc_context(), warnings.catch_warnings():
        matplotlib.rcdefaults()
        matplotlib.rcParams.update(RC)
        warnings.filterwarnings("ignore", "Glyph .* missing|.*constrained_layout not applied")
        figure = Figure(figsize=(WIDTHS_IN[width],) * 2)
        plot.draw(Canvas(figure, width == "2col", looks))
        # Laid out once, not again for each format.
        figure.get_layout_engine().execute(figure)
        figure.set_layout_engine(None)
        for axes in figure.axes:
            thin_ticks(axes)
        yield figure


def render(plot: Plot, looks: dict[str, Look]) -> dict[str, bytes]:
    """The figure's files by the ends of their names: each format at each width, and its data."""
    files = {".csv": plot.data.csv().encode()}
    for width in WIDTHS_IN:
        with laid_out(plot, looks, width) as figure:
            for suffix, metadata in METADATA.items():
                out = io.BytesIO()
                figure.savefig(out, format=suffix, dpi=PNG_DPI, metadata=metadata)
                files[f"-{width}.{suffix}"] = out.getvalue()
    return files

"""The report as one HTML page that needs no other file."""

import base64
import re
from pathlib import Path
from typing import Any, Iterator, NamedTuple, Sequence

import jinja2

from plots.charts.pictures import family_pictures
from plots.charts.plot import Plot
from plots.page.answer import VERDICTS, Statement
from plots.runs.results import Results, group_by
from plots.tables.table import Table
from plots.verdicts.findings import ERRATUM

MOST_ROWS = 400  # Of a table other than the claims and the failed runs.
TOPICS = {"scaling": "How costs grow", "comparison": "The methods side by side",
          "detail": "Inside a method"}
# A table that needs more than the page's width shows each row as a card. These are the widths, in
# pixels, at which tables change over, and what a character and a cell's padding take at most.
TABLE_WIDTHS = (300, 500, 700, 900, 1100, 1200, 1400)
CHARACTER_WIDTH = 8
CELL_PADDING = 12
LONGEST_WORD = 16  # A longer one may break anywhere.
PROSE_CHARACTERS = 18


class Shown(NamedTuple):
    plot: Plot
    stem: str
    wide_svg: bytes
    narrow_svg: bytes


def page(results: Results, answer: Sequence[Statement], verdict_tables: Sequence[Table],
         failures: Table, figures: Sequence[Shown], tables: Sequence[Table],
         subject_first: bool) -> str:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "templates"), autoescape=True,
        undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(base64=lambda data: base64.b64encode(data).decode(),
                               layout=_layout, pieces=_pieces)
    families = {run.config.context.family for run in results.runs}
    leads = [each for each in figures if subject_first and each.plot.data.name == "leads"]
    main = max(leads or figures, key=_weight, default=None)
    return environment.get_template("index.html").render(
        name=results.folder.resolve().name, answer=answer, warnings=results.warnings, main=main,
        topics=group_by((each for each in figures if each is not main),
                        lambda each: TOPICS[each.plot.topic]),
        pictures={name: picture for name, picture in family_pictures().items() if name in families},
        verdicts={*VERDICTS, ERRATUM}, claims=verdict_tables, failures=failures, tables=tables,
        most_rows=MOST_ROWS, table_widths=TABLE_WIDTHS,
        provenance=list(_facts(results.provenance, "")))


def _weight(shown: Shown) -> tuple[bool, bool, int]:
    """The main figure is the fullest of those that span many instances: sizes, or families."""
    plot = shown.plot
    configurations = len({tuple(row[:7]) for row in plot.data.rows})
    spans = plot.topic == "scaling" or plot.data.name == "families"
    return spans, plot.topic != "detail", configurations * spans


def _pieces(text: str) -> list[str]:
    """A column's name, in the parts between which a line may break."""
    return re.split("(?<=_)", text)


def _layout(table: Table) -> tuple[str, list[str]]:
    """The CSS class of a table, by the width that it needs, and that of each column."""
    rows = table.shown()
    needed, classes = 0, []
    for index, name in enumerate(table.columns):
        words = [*(word for piece in _pieces(name) for word in piece.split()),
                 *(word for row in rows for word in row[index].split())]
        longest = max(map(len, words), default=0)
        is_prose = name in table.wrapped or longest > LONGEST_WORD
        classes.append("prose" if is_prose else "number" if table.is_numeric(index) else "")
        needed += CELL_PADDING + CHARACTER_WIDTH * (PROSE_CHARACTERS if is_prose else longest)
    return next((f"needs-{width}" for width in TABLE_WIDTHS if needed <= width), "cards"), classes


def _facts(value: Any, name: str) -> Iterator[tuple[str, str]]:
    """Flattens JSON to named lines. Instances are counted, as there can be thousands."""
    if name == "instances" and isinstance(value, (list, dict)):
        yield name, f"{len(value):,}, each with its hash in provenance.json"
    elif isinstance(value, (dict, list)):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value, 1):
            yield from _facts(item, f"{name} › {key}" if name else str(key))
    elif value is not None:
        yield name, str(value).lower() if isinstance(value, bool) else str(value)

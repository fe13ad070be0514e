"""The places in the docs that hold a measured fact, which readers of the rendered page do not see:

    A query takes <!--fast-us-->0.24 to 1.4<!--/--> µs.

A table goes on the lines between its two comments. A line of prose must not start with one, as
Markdown would then take the whole line for HTML.
"""

import re
from pathlib import Path
from typing import Iterable, Sequence

from plots.publish.evidence import ROOT

MARKED = re.compile(r"<!--([a-z0-9-]+)-->(.*?)<!--/-->", re.DOTALL)

Facts = dict[str, str]


def pages() -> list[Path]:
    return [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def filled(page: Path, facts: Facts) -> str:
    """The page's text, with each marked place holding its fact."""
    text = page.read_text("utf-8")

    def fill(found: re.Match[str]) -> str:
        name, before = found[1], text[:found.start()].split("\n")
        place = f"{page}:{len(before)}: {name}"
        if name not in facts:
            raise ValueError(f"{place} is no fact that plots/publish knows")
        if "<!--" in found[2]:
            raise ValueError(f"{place} has no <!--/--> of its own")
        if "\n" not in facts[name] and not before[-1].strip(" -"):
            raise ValueError(f"{place} starts a line, which Markdown then takes for HTML")
        return f"<!--{name}-->{facts[name]}<!--/-->"

    return MARKED.sub(fill, text)


def table(header: Sequence[str], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    """A Markdown table. The columns after the first `text_columns` are aligned as numbers."""
    rule = "|" + "".join("---|" if column < text_columns else "--:|"
                         for column in range(len(header)))
    head, *body = ("| " + " | ".join(row) + " |" for row in [header, *rows])
    return "\n".join(["", "", head, rule, *body, "", ""])


def code(name: str) -> str:
    return f"`{name}`"

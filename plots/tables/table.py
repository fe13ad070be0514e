"""A table, and its forms: CSV, Markdown, LaTeX and aligned text. Users' text stays text in each."""

import csv
import io
import math
import re
import unicodedata
from dataclasses import dataclass, field
from typing import Any, Optional, Sequence

from plots.runs.sheet import GUARDED

LATEX_ROWS_A_PAGE = 36
LATEX_WRAPPED_ROWS_A_PAGE = 12
LATEX = {
    "$": r"{\char36}",  # \$ comes from a font that a plain TeX install has only as bitmaps.
    "\\": r"\textbackslash{}", "&": r"\&", "%": r"\%", "#": r"\#", "_": r"\_",
    "{": r"\{", "}": r"\}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\texttt{\char34}",
    "'": "{'}", "`": r"\texttt{\char18}", "[": "{[}", "]": "{]}", "*": "{*}",
    "-": "-{}", "–": "--", "−": "$-$", "·": r"$\cdot$", "×": r"$\times$", "≤": r"$\le$",
    "ε": r"$\varepsilon$", "ℓ": r"$\ell$", "µ": r"$\mu$", "√": r"$\surd$", "ß": r"\ss{}",
    "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}", "Æ": r"\AE{}", "ł": r"\l{}", "Ł": r"\L{}",
}
LATEX_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0308": '"',
                 "\u030a": "r", "\u030c": "v", "\u0327": "c"}
LATEX_PHRASES = {"ε^2.5": r"$\varepsilon^{2.5}$", "√ε": r"$\sqrt{\varepsilon}$",
                 "√(2ε)": r"$\sqrt{2\varepsilon}$"}


@dataclass
class Table:
    name: str
    title: str
    caption: str
    columns: list[str]
    rows: list[list[Any]]  # A cell is text, a number or None.
    wrapped: dict[str, float] = field(default_factory=dict)  # LaTeX widths of prose columns, in cm.
    data: Optional["Table"] = None  # What the CSV holds, where that is more than readers are shown.

    def is_numeric(self, column: int) -> bool:
        return any(isinstance(row[column], (int, float)) for row in self.rows)

    def shown(self) -> list[list[str]]:
        return [[show(cell) for cell in row] for row in self.rows]

    def csv(self) -> str:
        if self.data:
            return self.data.csv()
        out = io.StringIO()
        csv.writer(out, lineterminator="\n").writerows(
            map(_csv_cell, row) for row in [self.columns, *self.rows])
        return out.getvalue()

    def text(self) -> str:
        rows = [self.columns, *self.shown()]
        layout = [(max(len(row[column]) for row in rows), self.is_numeric(column))
                  for column in range(len(self.columns))]
        return "".join(
            "  ".join(cell.rjust(width) if numeric else cell.ljust(width)
                      for cell, (width, numeric) in zip(row, layout)).rstrip() + "\n"
            for row in rows)

    def markdown(self) -> str:
        rule = ["--:" if self.is_numeric(column) else "---" for column in range(len(self.columns))]
        header, *body = ([_markdown(cell) for cell in row] for row in [self.columns, *self.shown()])
        lines = ["| " + " | ".join(row) + " |\n" for row in [header, rule, *body]]
        return f"{_markdown(self.caption)}\n\n" + "".join(lines)

    def latex_pages(self) -> list[str]:
        """A tabular for each page's worth of rows. They need no package but booktabs."""
        layout = "".join(f"p{{{self.wrapped[name]}cm}}" if name in self.wrapped
                         else "r" if self.is_numeric(column) else "l"
                         for column, name in enumerate(self.columns))
        header, *body = (
            " & ".join((r"\raggedright " if name in self.wrapped else "") + latex(cell)
                       for name, cell in zip(self.columns, row)) + " \\tabularnewline\n"
            for row in [self.columns, *self.shown()])
        step = LATEX_WRAPPED_ROWS_A_PAGE if self.wrapped else LATEX_ROWS_A_PAGE
        return [f"\\begin{{tabular}}{{{layout}}}\n\\toprule\n{header}\\midrule\n"
                f"{''.join(body[start:start + step])}\\bottomrule\n\\end{{tabular}}\n"
                for start in range(0, max(1, len(body)), step)]


def show(cell: Any) -> str:
    """A cell for readers: a float to three digits, and text on one line."""
    if cell is None:
        return ""
    if isinstance(cell, str):
        return re.sub(r"[\x00-\x1f\x7f-\x9f]+", " ", cell)
    if isinstance(cell, int):
        return f"{cell:,}"
    if isinstance(cell, Stretch):
        return f"{cell:.4f}" if cell < 10 else show(float(cell))
    return f"{cell:,.0f}" if 999.5 <= abs(cell) < 1e15 else f"{cell:.3g}"


class Stretch(float):
    """A number whose digits after 1.0 matter."""


def latex(text: str) -> str:
    phrases = "|".join(map(re.escape, LATEX_PHRASES))
    return re.sub(f"{phrases}|[^A-Za-z0-9 .,:;()/=+]",
                  lambda found: LATEX_PHRASES.get(found[0]) or _latex_character(found[0]), text)


def latex_document(tables: Sequence[Table]) -> str:
    """A document of all the tables, each scaled down if it is wider than the page."""
    pages = [f"\\section*{{{latex(table.title)}}}\n{latex(table.caption)}\n\n\\medskip\n"
             + "\n".join(f"\\fitted{{%\n{page}}}\n" for page in table.latex_pages())
             + "\\clearpage\n" for table in tables]
    return (r"""\documentclass{article}
\usepackage[a4paper,landscape,margin=12mm]{geometry}
\usepackage{booktabs,graphicx}
\pagestyle{empty}
\setlength{\parindent}{0pt}
\newcommand{\fitted}[1]{%
  \resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{\footnotesize #1}}
\begin{document}
""" + "".join(pages) + "\\end{document}\n")


def _latex_character(character: str) -> str:
    if character in LATEX or character.isascii():
        return LATEX.get(character, character)
    base, *marks = list(unicodedata.normalize("NFD", character))
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in LATEX_ACCENTS:
        return f"\\{LATEX_ACCENTS[marks[0]]}{{{base}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"  # pdflatex has no glyph for it.


def _markdown(text: str) -> str:
    text = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    return re.sub(r"[\\`*|~$]|\](?=[(\[])|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)


def _csv_cell(cell: Any) -> Any:
    if isinstance(cell, str):
        return "'" + cell if cell.startswith(GUARDED) else cell
    if isinstance(cell, float):
        return "" if math.isnan(cell) else f"{cell:.10g}"
    return cell

"""Reads a CSV as the runner wrote it or as a spreadsheet saved it, and never guesses a number."""

import codecs
import csv
import io
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Collection, Iterator, NoReturn, Sequence

SEPARATORS = ",;\t|"
MOST_TITLE_LINES = 50
# A spreadsheet takes text that starts with one of these for a formula, so it is written after a '.
GUARDED = ("=", "+", "-", "@", "'", "\t", "\r")
MISSING = {"", "nan", "-nan", "na", "n/a", "#n/a", "null"}
MARKED_ENCODINGS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
PLAIN = re.compile(r"[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity)", re.IGNORECASE)
# 1,234 or 1.234: a decimal fraction in one country, over a thousand in another.
AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
ONE_MARK = re.compile(r"[+-]?\d*([.,])\d+(e[+-]?\d+)?", re.IGNORECASE)
GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}([, \xa0\u202f'’]\d{3})+(\.\d+)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}([. \xa0\u202f'’]\d{3})+(,\d+)?"),
}


class InputError(Exception):
    """Bad input. The message names the file, the place and the cause."""


@dataclass
class Row:
    place: str
    text: dict[str, str]
    numbers: dict[str, float]  # Empty cells are absent.

    def refuse(self, cause: str) -> NoReturn:
        raise InputError(f"{self.place}: {cause}")


def read_text(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    if data.startswith(b"PK\x03\x04"):
        raise InputError(f"{path}: this is a workbook; save it as CSV")
    encoding = next((name for mark, name in MARKED_ENCODINGS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8").lstrip("\ufeff").rstrip("\x1a")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}:{line}: not UTF-8 or UTF-16; save it as CSV UTF-8") from error


def read_sheet(path: Path, required: Sequence[str], numeric: Collection[str]) -> list[Row]:
    """The rows under the first line that names every required column."""
    lines = io.StringIO(read_text(path), newline=None).readlines()
    start, separator, header = _find_header(path, lines, required)
    rows = list(_rows(path, lines, start + 1, separator, header))
    columns = [name for name in header if name in numeric]
    mark = _decimal_mark(rows, columns, separator)
    for row in rows:
        for column in columns:
            if row.text[column].lower() not in MISSING:
                row.numbers[column] = _number(row, column, mark)
    return rows


def _column_name(cell: str) -> str:
    return re.sub(r"[\s-]+", "_", cell.strip().lstrip("\ufeff").lower())


def _find_header(
    path: Path, lines: list[str], required: Sequence[str]
) -> tuple[int, str, list[str]]:
    fewest_missing = list(required)
    for index, line in enumerate(lines[:MOST_TITLE_LINES]):
        for separator in SEPARATORS:
            header = [_column_name(cell.strip().strip('"')) for cell in line.split(separator)]
            missing = [name for name in required if name not in header]
            if not missing:
                for name in header:
                    if name and header.count(name) > 1:
                        raise InputError(f"{path}:{index + 1}: two columns are named '{name}'")
                return index, separator, header
            fewest_missing = min(fewest_missing, missing, key=len)
    raise InputError(f"{path}: no header with the columns {', '.join(fewest_missing)}")


def _rows(
    path: Path, lines: list[str], start: int, separator: str, header: list[str]
) -> Iterator[Row]:
    reader = csv.reader(lines[start:], delimiter=separator, skipinitialspace=True)
    width = max(index for index, name in enumerate(header) if name) + 1
    try:
        for raw in reader:
            cells = [cell.strip() for cell in raw]
            is_comment = sum(map(bool, cells)) == 1 and cells[0].startswith("#")
            if not any(cells) or is_comment or _repeats(cells, header):
                continue
            row = Row(f"{path}:{start + reader.line_num}", {}, {})
            if len(cells) < width or any(cells[len(header):]):
                row.refuse(f"{len(cells)} cells where the header has {width}")
            row.text = {name: _unguard(cell) for name, cell in zip(header, cells) if name}
            yield row
    except csv.Error as error:
        raise InputError(f"{path}:{start + reader.line_num}: {error}") from error


def _repeats(cells: list[str], header: list[str]) -> bool:
    return all(_column_name(cell) == name for cell, name in zip(cells, header))


def _unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].startswith(GUARDED) else cell


def _decimal_mark(rows: list[Row], columns: list[str], separator: str) -> str:
    doubt = None
    for row in rows:
        for column in columns:
            cell = row.text[column]
            if AMBIGUOUS.fullmatch(cell):
                if separator != "," or "," in cell:
                    doubt = doubt or (row, column)
            elif found := ONE_MARK.fullmatch(cell):
                return found[1]
    if doubt:
        row, column = doubt
        row.refuse(f"{column} '{row.text[column]}' may or may not be over a thousand; "
                   "save the file with commas between cells and no thousands separators")
    return "."


def _number(row: Row, column: str, mark: str) -> float:
    cell = row.text[column].replace("\u2212", "-")
    if PLAIN.fullmatch(cell.replace(mark, ".")) and (mark == "." or "." not in cell):
        value = float(cell.replace(mark, "."))
    elif GROUPED[mark].fullmatch(cell):
        value = float(re.sub(rf"[^\d+\-{mark}]", "", cell).replace(mark, "."))
    else:
        value = math.nan
    if math.isnan(value):
        row.refuse(f"{column} '{row.text[column]}' is not a number with the decimal mark '{mark}'")
    return value

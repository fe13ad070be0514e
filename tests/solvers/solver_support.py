"""Builds libraries, and measures them."""

import csv
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ENTRIES = Path(__file__).with_name("entries")
EMPTY = "MULTIPOLYGON EMPTY\n"


def build_library(source, output, *options):
    compiler = ["cc", "-std=gnu11"] if source.suffix == ".c" else ["c++", "-std=c++20"]
    subprocess.run(
        [*compiler, "-O1", "-Wall", "-Wextra", "-Werror", "-ffp-contract=off", "-shared", "-fPIC",
         f"-I{ROOT / 'include'}", source, "-o", output, "-lm", *options], check=True
    )
    return output


def printed_rows(done):
    rows = list(csv.DictReader(done.stdout.splitlines(), strict=True))
    assert all(None not in row and None not in row.values() for row in rows)
    return rows


def only_row(done):
    (row,) = printed_rows(done)
    return row

"""Turns the rows of races.csv, one for each entrant and call, into one row for each entrant that
reads like a row of results.csv."""

import math
from collections import Counter
from typing import Sequence

from plots.runs.sheet import Row

DISTANCE = "distance_us_mean"
PATH = "given_path_us"  # Of the path that `query` gives: the taut one, if the method pulls it.
CALLS = {"distance": DISTANCE, "path": PATH}
# The time over that of the race's first entrant. Each becomes a column such as f"{PATH}_ratio".
RATIOS = ("ratio", "ratio_low", "ratio_high")
COUNTED = ("instructions", "cache_misses")
RACE_NUMBERS = ("us", *RATIOS, *COUNTED)
PULLS_TAUT = ("fast",)
REPEATED = "repeated "  # Before the kind of query: such times never mix with a stream's.


def is_race(row: Row) -> bool:
    return "entrant" in row.text or "call" in row.text


def entrant_rows(rows: Sequence[Row]) -> list[Row]:
    """Each has the column `race`, which is the same for those that were timed side by side."""
    merged: dict[tuple[str, str], Row] = {}
    seen: Counter[tuple[str, ...]] = Counter()
    for row in rows:
        text = row.text
        for column in sorted({"entrant", "call", "us"} - text.keys()):
            row.refuse(f"a race needs the column {column}")
        call, regime = text["call"].lower(), text.get("regime", "").lower()
        if call not in CALLS:
            row.refuse(f"call '{text['call']}' is neither distance nor path")
        if regime not in ("", "stream", "repeat"):
            row.refuse(f"regime '{text['regime']}' is neither stream nor repeat")
        _check_numbers(row)
        # Files that were joined can hold one race several times.
        name = repr([regime, *map(text.get, ("run_id", "instance_hash", "family", "seed"))])
        position = text.get("position") or text["entrant"]
        seen[name, position, call] += 1
        race = f"{name} {seen[name, position, call]}"
        kind = REPEATED * (regime == "repeat") + text.get("query_kind", "")
        entrant = merged.setdefault((race, position), Row(
            row.place, text | {"race": race, "query_kind": kind}, dict(row.numbers)))
        if entrant.text["status"].lower() == "ok":
            entrant.text.update(status=text["status"], message=text.get("message", ""))
        columns = {"us": [CALLS[call]], **{each: [f"{CALLS[call]}_{each}"] for each in RATIOS}}
        if call == "distance":
            columns |= {each: [f"distance_{each}"] for each in COUNTED}
        else:
            columns["us"].append("taut_us_mean" if text["method"] in PULLS_TAUT else "path_us_mean")
        entrant.numbers.update({column: row.numbers[source] for source, names in columns.items()
                                for column in names if source in row.numbers})
    return list(merged.values())


def _check_numbers(row: Row) -> None:
    for column in ("us", "ratio", "ratio_low"):
        if not 0 <= row.numbers.get(column, 0) < math.inf:
            row.refuse(f"{column} '{row.text[column]}' is negative or infinite")
    ratio, low, high = map(row.numbers.get, RATIOS)
    if ratio is not None and not (low or 0) <= ratio <= (math.inf if high is None else high):
        row.refuse(f"ratio '{row.text['ratio']}' is outside its own interval")

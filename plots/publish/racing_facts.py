"""How `race` did on ratios that are known, from results/benchmarks/racing.csv."""

from statistics import median
from typing import Callable

from plots.publish.evidence import read_rows
from plots.publish.markers import Facts, code, table
from plots.runs.results import group_by
from plots.tables.wording import listed

Row = dict[str, str]

LOADS = {"idle": "Idle", "busy": "Other core busy"}
CALLS = ("distance", "path")
# What the C interface may cost: either of these.
INTERFACE_SHARE = 0.05
INTERFACE_US = 0.03


def racing_facts() -> Facts:
    rows = [row for row in read_rows("results/benchmarks/racing.csv") if _is_same_work(row)]

    def line(label: str, trial: str, sum_up: Callable[[list[Row]], str]) -> list[str]:
        return [label, *(sum_up([row for row in rows if (row["trial"], row["load"], row["call"])
                                 == (trial, load, call)]) for load in LOADS for call in CALLS)]

    header = ["", *(f"{name}, {call}" for name in LOADS.values() for call in CALLS)]
    return {
        "racing-maps": listed(code(row["map"]) for row in rows),
        "racing-commit": listed(row["commit"] for row in rows),
        "racing-trials": table(header, [
            line("Against itself: the interval holds 1", "self", _count(_is_tie)),
            line("On the worst map and method", "self", _worst_ties),
            line("The median half-width", "self", _half_width),
            line("Slowed by 5%: the interval is above 1", "slowed", _count(_is_slower)),
            line("The median ratio found", "slowed",
                 lambda found: f"{median(float(row['ratio']) for row in found):.3f}"),
            line("Through the C interface: within 5% or 30 ns", "interface", _count(_is_close)),
        ]),
    }


def _is_same_work(row: Row) -> bool:
    """A race times the taut path of `fast`, and methods.so gives the raw one."""
    return not (row["trial"] == "interface" and row["call"] == "path" and "fast" in row["entrant"])


def _worst_ties(rows: list[Row]) -> str:
    groups = group_by(rows, lambda row: (row["map"], row["entrant"])).values()
    return _count(_is_tie)(min(groups, key=lambda group: sum(map(_is_tie, group))))


def _count(holds: Callable[[Row], bool]) -> Callable[[list[Row]], str]:
    return lambda rows: f"{sum(map(holds, rows))} of {len(rows)}"


def _half_width(rows: list[Row]) -> str:
    return f"{median(float(row['ratio_high']) - float(row['ratio_low']) for row in rows) / 2:.1%}"


def _is_tie(row: Row) -> bool:
    return float(row["ratio_low"]) <= 1 <= float(row["ratio_high"])


def _is_slower(row: Row) -> bool:
    return float(row["ratio_low"]) > 1


def _is_close(row: Row) -> bool:
    us, ratio = float(row["us"]), float(row["ratio"])
    return abs(ratio - 1) <= INTERFACE_SHARE or abs(us - us / ratio) <= INTERFACE_US

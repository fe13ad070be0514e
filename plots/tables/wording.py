"""Numbers and lists inside sentences. Each number is rounded here, once."""

from typing import Iterable


def about(value: float, digits: int = 2) -> str:
    """So many significant digits, zeros included, and at least three from 100 on."""
    if float(f"{abs(value):.{digits}g}") >= 100:
        digits = max(digits, 3)
    text = f"{value:.{digits - 1}e}"
    return f"{float(text):,.{max(0, digits - 1 - int(text.partition('e')[2] or 0))}f}"


def span(values: Iterable[float], digits: int = 2) -> str:
    """'3.1 to 40', or one number if both ends read alike."""
    ordered = sorted(values)
    return " to ".join(dict.fromkeys(about(value, digits) for value in (ordered[0], ordered[-1])))


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def score(wins: int, ties: int, losses: int) -> str:
    return f"{counted(wins, 'win')}, {counted(ties, 'tie')} and {counted(losses, 'loss', 'losses')}"


def listed(items: Iterable[str], last: str = "and", most: int = 0) -> str:
    """'a, b and c', each once. With `most`, the rest are only counted."""
    names = list(dict.fromkeys(items))
    if 0 < most < len(names):
        names[most - 1:] = [f"{len(names) - most + 1} more"]
    return f" {last} ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))

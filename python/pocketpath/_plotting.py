"""What the plot() methods share. matplotlib is imported only when one is called."""

from __future__ import annotations

from typing import Any


def axes_or_current(ax: Any) -> Any:
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.gca()

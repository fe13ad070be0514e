"""The scales of a figure's axes, and their ticks."""

from typing import Any, Iterable, Iterator, Sequence

import matplotlib
import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# Stretch − 1 is drawn on a log scale above this, and a linear one down to 0.
LEAST_EXCESS = 1e-4
NEAR_ONE = 0.3  # Up to about this logarithm, the scale of factors is logarithmic.
LEAST_GAP_PT = 3  # Between the labels of two ticks.
POINTS_AN_INCH = 72


def tick_text(value: float, _position: Any = None) -> str:
    if value == 0 or 1e-3 <= abs(value) < 1e5:
        return f"{value:,.5g}"
    mantissa, exponent = f"{value:.2e}".split("e")
    power = "10" + str(int(exponent)).translate(SUPERSCRIPTS)
    return power if float(mantissa) == 1 else f"{float(mantissa):g}×{power}"


def log_scale(axes: Axes, side: str, values: Iterable[float], headroom: float = 1) -> None:
    """A log scale on side 'x' or 'y' that spans the values, and always shows several ticks."""
    shown = [value for value in values if 0 < value < float("inf")] or [1]
    low, high = min(shown), max(shown) * headroom
    pad = max((high / low) ** 0.06, (4 * low / high) ** 0.5)
    axes.set(**{f"{side}scale": "log"})
    axes.set(**{f"{side}lim": (low / pad, high * pad)})
    steps = (1, 2, 5) if high / low < 120 else (1,)
    _ticks(axes, side, ticker.LogLocator(subs=steps, numticks=10))


def excess_scale(axes: Axes, side: str, values: Iterable[float]) -> None:
    """A scale for stretch − 1, which has room for an exact answer's 0."""
    high = max([10 * LEAST_EXCESS, *(value for value in values if value < float("inf"))])
    getattr(axes, f"set_{side}scale")("symlog", linthresh=LEAST_EXCESS, linscale=0.6)
    axes.set(**{f"{side}lim": (-LEAST_EXCESS / 3, 2.5 * high)})
    powers = [10.0**power for power in range(-4, 20) if 10.0**power <= 2.5 * high]
    _ticks(axes, side, ticker.FixedLocator([0, *powers[::1 + len(powers) // 7]]))


def factor_scale(axes: Axes, most: float) -> None:
    """A scale on side 'x' for factors from 1 on. It is stretched near 1, for close rivals."""
    axes.set_xscale("function", functions=(
        lambda x: np.arcsinh(np.log(np.maximum(x, 1e-9)) / NEAR_ONE),
        lambda x: np.exp(np.sinh(x) * NEAR_ONE)))
    axes.set_xlim(0.98, most)
    _ticks(axes, "x", ticker.FixedLocator(
        [1, 1.1, 1.25, 1.5, 2, 3] if most < 4 else [1, 1.25, 2, 4, 10, 100, 1e4]))


def thin_ticks(axes: Axes) -> None:
    """Drops ticks of the scales above until their labels have room. The layout must be done."""
    for side, axis in enumerate((axes.xaxis, axes.yaxis)):
        if axis.get_scale() == "linear":
            continue
        low, high = axis.get_view_interval()
        ticks = [tick for tick in axis.get_majorticklocs() if low <= tick <= high]
        roomy = next((some for some in _thinner(ticks) if _have_room(axes, side, some)), ticks[:1])
        axis.set_major_locator(ticker.FixedLocator(roomy))


def _thinner(ticks: list[float]) -> Iterator[list[float]]:
    """The ticks, and then ever fewer at even steps. An exact answer's 0 stays."""
    yield ticks
    if 0 in ticks:  # Its neighbour is the nearest of all.
        yield ticks[:1] + ticks[2:]
    powers = [tick for tick in ticks if f"{tick:e}".startswith("1.00")]
    others = powers if len(powers) > 1 else [tick for tick in ticks if tick]
    for step in range(1, len(others) + 1):
        for start in range(step):
            yield [0.0] * (0 in ticks) + others[start::step]


def _have_room(axes: Axes, side: int, ticks: Sequence[float]) -> bool:
    font = FontProperties(size=matplotlib.rcParams["font.size"])
    transform = axes.get_yaxis_transform() if side else axes.get_xaxis_transform()
    spans = []
    for tick in ticks:
        middle = transform.transform((tick, tick))[side] * POINTS_AN_INCH / axes.figure.dpi
        size = text_to_path.get_text_width_height_descent(tick_text(tick), font, False)[side]
        spans.append((middle - size / 2, middle + size / 2))
    return all(start - end >= LEAST_GAP_PT for (_, end), (start, _) in zip(spans, spans[1:]))


def _ticks(axes: Axes, side: str, locator: ticker.Locator) -> None:
    axis = getattr(axes, f"{side}axis")
    axis.set_major_locator(locator)
    axis.set_major_formatter(ticker.FuncFormatter(tick_text))
    axis.set_minor_locator(ticker.NullLocator())

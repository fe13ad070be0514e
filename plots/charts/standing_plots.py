"""Figures of the subject against its rivals over many maps: leads, and performance profiles."""

import math
import re
from functools import partial
from typing import Sequence

from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from plots.analysis.profiles import Profile, profiles, share_within
from plots.analysis.standings import QUICKEST_OTHER, League, Rival, Standing
from plots.charts.plot import Plot
from plots.charts.scales import factor_scale, log_scale
from plots.charts.style import GREY, Canvas, Look, wrapped
from plots.runs.race_rows import CALLS
from plots.tables.standing_tables import FAILURES, LEAD, PICKED, SUMMARY_COLUMNS, TIES, summary_row
from plots.tables.table import Table
from plots.tables.wording import counted, listed

MOST_RIVALS = 10
ROW_IN = 0.3
LINE_STYLES = ("-", "--", ":", "-.")


def standing_plots(every: Sequence[League]) -> list[Plot]:
    plots = []
    for number, league in enumerate(every):
        short, kind = (f"-{number + 1}", f" with {league.queries}") if number else ("", "")
        plots += [*_lead_plots(f"leads{short}", f"leads{kind}", league),
                  *profile_plots(f"profiles{short}", f"performance-profiles{kind}", league)]
    return plots


def _look(canvas: Canvas, rival: Rival) -> Look:
    if rival.name == QUICKEST_OTHER:
        return Look(GREY, "o")
    return canvas.looks[rival.entrants[0].method]


def _name(canvas: Canvas, rival: Rival) -> str:
    unbroken = re.sub(r"at ε = |\(quickest ", lambda found: found[0].replace(" ", "\xa0"),
                      rival.label)
    return wrapped(unbroken, 24 if canvas.wide else 18)


def _heading(league: League, count: int) -> str:
    return ", ".join(filter(None, [counted(count, league.unit), league.queries]))


def _lead_plots(name: str, stem: str, league: League) -> list[Plot]:
    """One plot, or none if the subject met no rival."""
    calls = {call: found for call, column in CALLS.items() if (found := league.standings(column))}
    if not calls:
        return []
    first = next(iter(calls.values()))
    widest = sorted(first, key=lambda standing: -len(standing.duels))[:MOST_RIVALS]
    rivals = [standing.rival for standing in first if standing in widest]
    caption = (f"{LEAD.format(subject=league.subject)} A small dot is one {league.unit}. The large "
               "mark is the geometric mean, with its 95% interval over maps. On the right are "
               f"wins, ties and losses. {TIES} {FAILURES}"
               + f" {PICKED}" * any(rival.is_picked for rival in rivals)
               + " The rivals that ran least are only in the data." * (len(first) > len(rivals)))
    data = Table(name, f"The lead of {league.subject} over each rival", caption, SUMMARY_COLUMNS,
                 [summary_row(league, standing) for found in calls.values() for standing in found])
    return [Plot(data, partial(_draw_leads, league=league, calls=calls, rivals=rivals),
                 "comparison", stem)]


def _draw_leads(canvas: Canvas, league: League, calls: dict[str, list[Standing]],
                rivals: list[Rival]) -> None:
    panels = canvas.panels(len(calls), 0.65 + ROW_IN * len(rivals), sharey=True)
    every = [standing for found in calls.values() for standing in found if standing.rival in rivals]
    leads = [duel.lead.value for standing in every for duel in standing.duels if duel.lead]
    # Few maps can give an interval so wide that it would squeeze all else.
    least, most = min([1, *leads]) / 2, max([1, *leads]) * 2
    ends = [min(most, max(least, end)) for standing in every for end in standing.mean or () if end]
    for axes, (call, standings) in zip(panels, calls.items()):
        log_scale(axes, "x", [1, *leads, *ends])
        axes.axvline(1, color=GREY, linewidth=0.7)
        for standing in standings:
            if standing.rival in rivals:
                _draw_standing(canvas, axes, rivals.index(standing.rival), standing)
        axes.set_yticks(range(len(rivals)), [_name(canvas, rival) for rival in rivals])
        axes.set(ylim=(len(rivals) - 0.5, -0.5), xlabel=f"lead for a {call}")
        axes.grid(False, axis="y")
        axes.annotate("W / T / L", (1, 1), (4, 1), "axes fraction", "offset points", va="bottom",
                      fontsize=6, color=GREY)
    canvas.head(f"{league.subject}: {_heading(league, len(league.instances))}",
                [(Line2D([], [], marker=".", color=GREY, linestyle="", alpha=0.5), league.unit),
                 (Line2D([], [], marker="o", color=GREY), "geometric mean, 95% interval")],
                "Right of 1, it is quicker than the rival. W / T / L: its wins, ties and losses")


def _draw_standing(canvas: Canvas, axes: Axes, row: int, standing: Standing) -> None:
    look = _look(canvas, standing.rival)
    leads = [duel.lead.value for duel in standing.duels if duel.lead]
    axes.plot(leads, [row + 0.22] * len(leads), ".", color=look.color, alpha=0.45, markersize=3.5,
              markeredgewidth=0)
    if mean := standing.mean:
        if mean.low is not None and mean.high is not None:
            left, right = axes.get_xlim()
            axes.plot([max(left / 2, mean.low), min(right * 2, mean.high)], [row - 0.08] * 2, "|-",
                      color=look.color, markersize=7)
        axes.plot(mean.value, row - 0.08, markersize=3, **look._asdict())
    failed = len(standing.duels) - len(leads)
    axes.annotate(" / ".join(map(str, standing.tally)) + f"\n{failed} by failure" * bool(failed),
                  (1, row), (4, 0), axes.get_yaxis_transform(), "offset points", va="center",
                  fontsize=6)


def profile_plots(name: str, stem: str, league: League) -> list[Plot]:
    """One plot, or none if there are too few instances."""
    calls = {call: found for call, column in CALLS.items() if (found := profiles(league, column))}
    if not calls:
        return []
    shown = [profile.rival for found in calls.values() for profile in found]
    left_out = listed((rival.name for rival in league.rivals if rival not in shown), most=6)
    caption = (f"A curve gives the share of the {league.unit}s on which a method takes at most so "
               "many times as long as the quickest of those drawn. So it starts at the share on "
               "which it is the quickest, and ends below 1 if it failed on some. Only those on "
               "which all were run count. The scale is stretched near 1."
               + f" {PICKED}" * any(rival.is_picked for rival in shown)
               + f" Left out, as they ran on too few: {left_out}." * bool(left_out))
    rows = [[call, profile.rival.label, factor, share_within(profile.factors, factor)]
            for call, found in calls.items() for profile in found
            for factor in sorted({1.0, *profile.factors} - {math.inf})]
    data = Table(name, "Performance profiles", caption, ["call", "method", "factor", "share"], rows)
    return [Plot(data, partial(_draw_profiles, league=league, calls=calls), "comparison", stem)]


def _draw_profiles(canvas: Canvas, league: League, calls: dict[str, list[Profile]]) -> None:
    panels = canvas.panels(len(calls), 2.2 if canvas.wide else 1.8, sharey=True)
    keys: dict[str, Line2D] = {}
    colors: dict[str, list[str]] = {}
    for axes, (call, found) in zip(panels, calls.items()):
        most = max([2.0, *(factor for profile in found for factor in profile.factors
                           if factor < math.inf)]) ** 1.1
        factor_scale(axes, most)
        for index, (rival, factors) in enumerate(found):
            look = _look(canvas, rival)
            alike = colors.setdefault(look.color, [])
            alike += [rival.label] * (rival.label not in alike)
            xs = sorted({1.0, most, *factors} - {math.inf})
            # The marks tell the curves apart in grey, and where one covers another.
            marks = [most ** (((step + (index + 1) / (len(found) + 1)) / 3) ** 2)
                     for step in range(3)]
            style = {"linestyle": LINE_STYLES[alike.index(rival.label) % len(LINE_STYLES)],
                     "linewidth": 1 if index else 2}
            axes.step(xs, [share_within(factors, x) for x in xs], where="post", color=look.color,
                      **style)
            axes.plot(marks, [share_within(factors, x) for x in marks], linestyle="",
                      **look._asdict())
            keys[rival.label] = Line2D([], [], **look._asdict(), **style)
        axes.set(ylim=(-0.03, 1.03), xlabel=f"time for a {call}, over the quickest")
        if axes is panels[0] or not canvas.wide:
            axes.set_ylabel(f"share of the {league.unit}s")
    count = len(next(iter(calls.values()))[0].factors)
    canvas.head(_heading(league, count), [(line, label) for label, line in keys.items()])

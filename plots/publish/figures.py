"""The figures that the docs use, and the whole claims table."""

from plots.analysis.standings import leagues
from plots.charts.contest_plots import break_even_plot
from plots.charts.detail_plots import largest_with_structures, structures_plot
from plots.charts.family_plot import family_plots
from plots.charts.plot import Plot, file_stems, render
from plots.charts.scaling_plots import scaling_plot
from plots.charts.standing_plots import profile_plots
from plots.charts.style import Look, looks_for
from plots.publish.evidence import ROOT, Evidence
from plots.publish.family_facts import family_points, uniform
from plots.publish.lead_facts import SUBJECTS
from plots.publish.map_facts import map_races
from plots.publish.races import EHL
from plots.runs.results import USUAL_EPSILON, Point
from plots.runs.series import along, contests
from plots.tables.claim_tables import claims_table
from plots.verdicts.claims import Claims

FOLDER = ROOT / "plots/figures"
DRAWN = ("-2col.png", "-2col.pdf", "-1col.pdf")


def published_plots(evidence: Evidence) -> dict[str, Plot]:
    def on_field(points: list[Point]) -> list[Point]:
        return [point for point in uniform(points) if point.config.context.family == "field"
                and point.config.epsilon in (0, USUAL_EPSILON)]

    usual = family_points(evidence)
    plots = [scaling_plot("", max(along(on_field(evidence.study), axis),
                                  key=lambda group: len(group.points)), axis) for axis in "nh"]
    plots += [*family_plots(usual), *family_plots(_on_benchmark_maps(evidence)),
              break_even_plot("", contests(on_field(usual))[0])]
    plots += [structures_plot("", point) for point in
              largest_with_structures(on_field(evidence.study)) if point.config.method == "paper"]
    plots += profile_plots("", "performance-profiles",
                           leagues(evidence.scopes["maps-file"], SUBJECTS["exact"])[0])
    return dict(zip(file_stems(plots), plots))


def _on_benchmark_maps(evidence: Evidence) -> list[Point]:
    """The tables' columns, so `ehl` with its quickest cell size on each map."""
    return [Point(point.config._replace(context=point.config.context._replace(family=race.name),
                                        method="ehl" if name == EHL else point.config.method),
                  point.runs)
            for race in map_races(evidence, "maps-file")
            for name, point in race.entries.items()]


def published_looks(evidence: Evidence) -> dict[str, Look]:
    return (looks_for(point.config.method for point in evidence.scopes["maps-file"])
            | looks_for(point.config.method for point in evidence.study))


def published_texts(evidence: Evidence) -> dict[str, str]:
    """The files of FOLDER that need no drawing."""
    claims = Claims(evidence.claims.headline + evidence.search_claims.headline, [])
    return {"claims.md": claims_table(claims).markdown(),
            **{f"{stem}.csv": plot.data.csv() for stem, plot in published_plots(evidence).items()}}


def published_files(evidence: Evidence) -> dict[str, bytes]:
    files = {name: text.encode() for name, text in published_texts(evidence).items()}
    for stem, plot in published_plots(evidence).items():
        drawn = render(plot, published_looks(evidence))
        files |= {stem + ending: drawn[ending] for ending in DRAWN}
    return files

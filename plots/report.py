"""Puts a report together and writes it."""

import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path
from typing import Optional

from plots.charts.contest_plots import contest_plots
from plots.charts.detail_plots import detail_plots, largest_with_structures, structures_table
from plots.charts.family_plot import family_plots
from plots.charts.front_plots import front_plots
from plots.charts.plot import Plot, file_stems, render
from plots.charts.scaling_plots import scaling_plots
from plots.charts.standing_plots import standing_plots
from plots.charts.style import looks_for
from plots.page.answer import Focus, answer, focus_on
from plots.page.page import Shown, page
from plots.runs.results import Point, Results, read_results
from plots.runs.series import telling_kinds
from plots.tables.claim_tables import claims_table, series_table, summary_tables
from plots.tables.crossover import crossover_table
from plots.tables.method_tables import all_points, failed_runs, method_tables
from plots.tables.standing_tables import standing_tables
from plots.tables.stretch_tables import stretch_tables
from plots.tables.table import latex_document
from plots.verdicts.claims import Claims, judge

MOST_WORKERS = 8
# Lists the files of the last report, so that the next removes its stale ones and nothing else.
MANIFEST = ".files"


def write_report(source: Path, out: Optional[Path], subject: Optional[str] = None) -> Path:
    """Returns the path of the page."""
    results = read_results(source)
    claims = judge(results.points)
    focus = focus_on(results.points, claims, subject)
    out = out or results.folder / "report"
    out.mkdir(parents=True, exist_ok=True)
    _replace_files(out, _report_files(results, claims, focus))
    return out / "index.html"


def all_plots(points: list[Point], focus: Optional[Focus] = None) -> list[Plot]:
    focus = focus or focus_on(points, judge(points))
    method = focus.subject.method * focus.comes_first
    return [*scaling_plots(points, method), *family_plots(points),
            *standing_plots(telling_kinds(focus.leagues, lambda league: league.instances)),
            *front_plots(points, focus.subject), *contest_plots(points, method),
            *detail_plots(points)]


def _report_files(results: Results, claims: Claims, focus: Focus) -> dict[str, bytes]:
    points = results.points
    plots = all_plots(points, focus)
    files, figures = {}, []
    for plot, stem, drawn in zip(plots, file_stems(plots), _render_all(results, plots)):
        for ending, data in drawn.items():
            # The second is the name that release 0.1 gave it, which users' documents include.
            files[f"plots/{stem}{ending}"] = files[f"figures/{plot.data.name}{ending}"] = data
        figures.append(Shown(plot, stem, drawn["-2col.svg"], drawn["-1col.svg"]))

    verdict_tables = [*summary_tables(claims), claims_table(claims)]
    failures = failed_runs(results)
    standings = standing_tables(focus.leagues, points)
    summaries = [table for table in standings if table.name in ("leads", "profiles")]
    compact = [*summaries, *method_tables(results), crossover_table(points),
               *stretch_tables(results), structures_table(largest_with_structures(points))]
    compact = [table for table in compact if table.rows]
    long = [table for table in (series_table(claims), all_points(results)) if table.rows]
    long += [table for table in standings if table not in summaries]
    for_print = [*verdict_tables, *compact, failures]
    texts = {f"tables/{table.name}.csv": table.csv() for table in for_print + long}
    for table in for_print:
        texts[f"tables/{table.name}.md"] = table.markdown()
        texts[f"tables/{table.name}.tex"] = "\n".join(table.latex_pages())
    texts["tables/all.tex"] = latex_document(for_print)
    texts["index.html"] = page(results, answer(results, claims, focus), verdict_tables, failures,
                               figures, compact + long, focus.comes_first)

    verdicts = sorted(claims.tally().items())
    print(f"Runs: {len(results.runs):,}, of which {len(failures.rows):,} failed. "
          f"Figures: {len(plots)}. "
          f"The theorem's claims: {', '.join(f'{count} {name}' for name, count in verdicts)}.",
          file=sys.stderr)
    return files | {name: text.encode(errors="replace") for name, text in texts.items()}


def _render_all(results: Results, plots: list[Plot]) -> list[dict[str, bytes]]:
    looks = looks_for(run.config.method for run in results.runs)
    with ProcessPoolExecutor(min(MOST_WORKERS, len(os.sched_getaffinity(0)))) as pool:
        return list(pool.map(render, plots, repeat(looks)))


def _replace_files(out: Path, files: dict[str, bytes]) -> None:
    """Writes everything before replacing anything, so a full disk leaves the last report whole."""
    manifest = out / MANIFEST
    before = set(manifest.read_text().splitlines()) if manifest.exists() else set()
    files = files | {MANIFEST: "".join(f"{name}\n" for name in files).encode()}
    with tempfile.TemporaryDirectory(dir=out, prefix=".new-") as scratch:
        staged = {name: Path(scratch, str(index)) for index, name in enumerate(files)}
        for name, path in staged.items():
            path.write_bytes(files[name])
        for folder in ("plots", "figures", "tables"):
            (out / folder).mkdir(exist_ok=True)
            for path in list((out / folder).rglob("*")):
                if (name := path.relative_to(out).as_posix()) in before and name not in files:
                    path.unlink()
        for name, path in staged.items():
            (out / name).parent.mkdir(exist_ok=True)
            path.replace(out / name)

"""`report` and `compare`, run as users run them."""

import base64
import json
import os
import re
import shutil
import struct
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest
from browser import LAPTOP, PHONE, inspect
from synthetic import INTERFACE_COLUMNS, race, read, run, sweep, write

ROOT = Path(__file__).resolve().parents[2]
ODD_METHOD = "_a&b <script>x</script> $1$ 50%"
ODD_FAMILY = "=1+1 \"it's\" {#~^\\|[é]} 港"


def need(program):
    return shutil.which(program) or pytest.skip(f"{program} is not installed")


@pytest.fixture(scope="module")
def report(pocketpath, tmp_path_factory):
    """The report of a sweep with every kind of figure, odd names and failures."""
    folder = tmp_path_factory.mktemp("sweep")
    methods = ("paper", "tangent", ODD_METHOD)
    rows = (sweep(3, methods, h=(16, 32, 64, 128), family="'" + ODD_FAMILY)
            + sweep(3, methods, h=(128,), family="'" + ODD_FAMILY, query_kind="short")
            + sweep(3, methods, h=(128,), family="caves")
            + sweep(3, ["paper"], h=(256,), family="'" + ODD_FAMILY, status="timeout",
                    message="[<b>late</b>]"))
    for index, row in enumerate(rows):
        row["run_id"] = f"r{index}"
    write(folder / "results.csv", rows)
    done = [row["run_id"] for row in rows if row["method"] == "paper" and row["status"] == "ok"]
    write(folder / "structures.csv", [dict(run_id=run_id, structure=name, build_s=0.5, bytes=size)
                                      for run_id in done for name, size in (("a", 0), ("b", 9))])
    write(folder / "cases.csv", [
        dict(run_id=run_id, query_case="same-pocket", queries=7, stretch_min=1, stretch_p25=1.01,
             stretch_p50=1.02, stretch_p75=1.3, stretch_max=9) for run_id in done])
    (folder / "provenance.json").write_text(json.dumps({"machines": {"m": {"cpu": "<i>Z80</i>"}}}))
    assert pocketpath("report", folder).stdout == f"{folder}/report/index.html\n"
    return folder / "report"


def test_each_figure_has_every_format_width_and_its_data(report):
    for name in ("scaling-h", "trade-off", "break-even", "stretch-by-case", "structures-paper"):
        assert read(report / f"figures/{name}.csv")
        for width, pixels in (("1col", 1005), ("2col", 2100)):
            stem = report / f"figures/{name}-{width}"
            assert stem.with_suffix(".pdf").read_bytes().startswith(b"%PDF")
            assert ElementTree.parse(stem.with_suffix(".svg")).getroot().tag.endswith("svg")
            assert struct.unpack(">I", stem.with_suffix(".png").read_bytes()[16:20]) == (pixels,)


def test_figures_are_named_by_what_they_show_and_keep_their_released_names(report):
    for released, stem in {"scaling-h": "scaling/costs-against-h-on-1-1-it-s-e",
                           "families": "comparison/query-time-by-family",
                           "break-even-2": "comparison/break-even-on-caves",
                           "structures-paper": "detail/time-and-bytes-of-paper"}.items():
        for ending in (".csv", "-1col.pdf", "-2col.png"):
            assert ((report / f"plots/{stem}{ending}").read_bytes()
                    == (report / f"figures/{released}{ending}").read_bytes())
    assert len(list(report.glob("plots/*/*"))) == len(list(report.glob("figures/*")))


def test_fonts_are_embedded_and_not_type_3(report):
    for path in report.glob("figures/*.pdf"):
        fonts = subprocess.check_output([need("pdffonts"), path], text=True).splitlines()[2:]
        assert fonts and all("TrueType" in font and font.split()[-5] == "yes" for font in fonts)


def test_figures_keep_names_and_mark_timeouts(report):
    text = subprocess.check_output([need("pdftotext"), report / "figures/scaling-h-2col.pdf", "-"],
                                   encoding="utf-8")
    assert ODD_METHOD in text and "=1+1 \"it's\"" in text and "claimed slope" in text
    assert text.split().count("T") == 4 and "T: time limit" in text
    assert {row["status"] for row in read(report / "figures/scaling-h.csv")
            if row["h"] == "256"} == {"timeout 3/3"}


def test_tables_keep_names_as_text(report):
    failed = read(report / "tables/failed-runs.csv")
    assert [row["family"] for row in failed] == ["'" + ODD_FAMILY] * 3
    assert r"\_a&amp;b &lt;script&gt;" in (report / "tables/by-family.md").read_text("utf-8")


def test_the_cheapest_method_is_the_one_with_the_least_total(report):
    points = [row for row in read(report / "tables/points.csv") if row["h"] == "16"]
    cheapest, = (row for row in read(report / "tables/cheapest.csv") if row["h"] == "16")
    for count in (1, 1_000_000):
        best = min(points, key=lambda row: float(row["build_s"])
                   + count * 1e-6 * float(row["distance_us"]))
        assert cheapest[f"best_for_{count}"] == best["method"]
    assert cheapest["best_for_1"] != cheapest["best_for_1000000"]


def test_tables_compile(report, tmp_path):
    tables = shutil.copytree(report / "tables", tmp_path / "tables")
    inputs = "\n\n".join(f"\\input{{{path.name}}}" for path in tables.glob("*.tex")
                         if path.name != "all.tex")
    (tables / "bare.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{booktabs}}\\begin{{document}}\n{inputs}\n"
        "\\end{document}\n")
    for name in ("bare.tex", "all.tex"):
        done = subprocess.run([need("pdflatex"), "-interaction=nonstopmode", name], cwd=tables,
                              capture_output=True, text=True, errors="replace")
        assert done.returncode == 0, done.stdout
    assert b"Type 3" not in subprocess.check_output([need("pdffonts"), tables / "all.pdf"])
    text = subprocess.check_output([need("pdftotext"), tables / "all.pdf", "-"], encoding="utf-8")
    assert "a&b <script>x</script> $1$ 50%" in text


@pytest.fixture(scope="module")
def seen(report, tmp_path_factory):
    """What Chromium makes of a lone copy of the page, on each screen."""
    return inspect(need("chromium"), report / "index.html", tmp_path_factory.mktemp("browser"))


def test_the_page_stands_alone_in_chromium(report, seen):
    page = seen[LAPTOP]
    assert page["figures"] == len(list(report.glob("figures/*.csv"))) and page["broken"] == 0
    assert page["injected"] == 0
    assert page["sections"] == ["Families", "Claims", "More figures", "Tables", "Failed runs",
                                "Provenance", "Terms"]
    for text in (ODD_METHOD, ODD_FAMILY, "[<b>late</b>]", "<i>Z80</i>", "contradicted",
                 "caves: chambers"):
        assert text in page["text"]


def test_the_page_opens_with_the_answer_and_a_figure(seen):
    for page in seen.values():
        assert page["opening"].startswith("The paper's theorem. ") and page["unfolded"] == 0
    assert seen[LAPTOP]["figure_top"] < LAPTOP[1] / 4
    assert seen[PHONE]["figure_top"] < 2 * PHONE[1]
    assert seen[LAPTOP]["figure_is_wide"] and not seen[PHONE]["figure_is_wide"]


def test_nothing_on_the_page_is_cut_off(seen):
    for page in seen.values():
        assert page["tables"] > 10 and page["cut_off"] == []


def test_the_page_refers_to_no_other_file(report):
    page = (report / "index.html").read_text("utf-8")
    assert all(target.startswith(("data:", "#"))
               for target in re.findall(r'(?:src|srcset|href)="([^"]*)"', page))
    first = re.search(r'src="data:image/svg\+xml;base64,([^"]*)', page)[1]
    assert base64.b64decode(first) == (report / "figures/scaling-h-2col.svg").read_bytes()


def test_redraw_gives_the_same_bytes(report, tmp_path):
    subprocess.run([ROOT / "scripts/redraw", report.parent, "drawn"], cwd=tmp_path, check=True,
                   env=os.environ | {"PYTHONHASHSEED": "7", "SOURCE_DATE_EPOCH": "7"})
    drawn = [path.relative_to(tmp_path / "drawn") for path in tmp_path.rglob("*.*")]
    assert Path("scaling-h-1col.pdf") in drawn and Path("tables/claims.tex") in drawn
    for path in drawn:
        original = report / path if path.parent.name else report / "figures" / path
        assert (tmp_path / "drawn" / path).read_bytes() == original.read_bytes()


@pytest.mark.parametrize("rows", [
    [run()],
    [run(h=0, sketch_vertices=0, ell=0, build_s=0)],
    sweep(1, h=(16, 32), status="out_of_memory") + [run(status="error", n="")],
    sweep(1, ["mine", "yours"], h=(16, 32), stretch_max="", stretch_mean="", index_bytes=""),
], ids=["one row", "no obstacles", "only failures", "own methods"])
def test_scant_results_get_a_report_and_no_verdict(pocketpath, tmp_path, rows):
    write(tmp_path / "results.csv", rows, INTERFACE_COLUMNS)
    assert "Warning" not in pocketpath("report", tmp_path).stderr
    tables = tmp_path / "report/tables"
    assert {row["verdict"] for row in read(tables / "claims.csv")} == {"inconclusive"}
    assert len(read(tables / "failed-runs.csv")) == sum(row["status"] != "ok" for row in rows)


def test_a_new_report_removes_only_its_own_stale_files(pocketpath, report, tmp_path):
    figures = shutil.copytree(report, tmp_path / "report") / "figures"
    (figures / "mine.pdf").write_text("mine")
    write(tmp_path / "results.csv", [run(status="error")])
    pocketpath("report", tmp_path)
    assert [path.name for path in figures.iterdir()] == ["mine.pdf"]
    assert not list(figures.parent.glob("plots/*/*"))


def test_a_folder_without_results_is_refused(pocketpath, tmp_path):
    assert "results.csv: No such file" in pocketpath("report", tmp_path, status=2).stderr
    assert not list(tmp_path.iterdir())


def test_an_unfit_python_and_the_working_folder_are_passed_over(pocketpath, tmp_path):
    unfit = tmp_path / "python3"
    unfit.write_text("#!/bin/sh\nexit 1\n")
    unfit.chmod(0o755)
    (tmp_path / "numpy.py").write_text("raise SystemExit(9)")
    write(tmp_path / "-a/results.csv", [run()])
    arguments = ("compare", "--", "-a", "-a")
    pocketpath(*arguments, cwd=tmp_path,
               env=os.environ | {"PATH": f"{tmp_path}:{os.environ['PATH']}"})
    refused = pocketpath(*arguments, status=1, env=os.environ | {"POCKETPATH_PYTHON": str(unfit)})
    assert "python3-matplotlib" in refused.stderr


def test_compare_gives_ratios_over_shared_runs(pocketpath, tmp_path):
    write(tmp_path / "a/results.csv", sweep(h=(16, 32), build_s=1, noise=0))
    write(tmp_path / "b/results.csv", sweep(4, h=(32, 64), build_s=2)
          + [run(h=32, seed=5, status="timeout")])
    done = pocketpath("compare", "a", "b", "--csv", cwd=tmp_path)
    assert "5 runs in both, 5 only in A, 4 only in B" in done.stderr
    assert "ok in A, timeout in B" in done.stderr
    (tmp_path / "out.csv").write_text(done.stdout)
    rows = [row for row in read(tmp_path / "out.csv") if row["measure"] == "build_s"]
    assert [(row["h"], row["runs"]) for row in rows] == [("32", "4"), ("", "4")]
    assert 1.8 < float(rows[0]["low"]) < 2 < float(rows[0]["high"]) < 2.2
    assert "1.000 [1.000, 1.000]" in pocketpath("compare", "a", "b", cwd=tmp_path).stdout

    write(tmp_path / "b/results.csv", sweep(family="maze"))
    assert "no run in common" in pocketpath("compare", "a", "b", status=2, cwd=tmp_path).stderr


def test_a_folder_of_races_alone_gets_a_report_about_the_subject(pocketpath, tmp_path):
    write(tmp_path / "results.csv", [], INTERFACE_COLUMNS)
    write(tmp_path / "races.csv", [
        row for family, time in (("a.wkt", 2), ("b.wkt", 8), ("c.wkt", "timeout"))
        for row in race({"fast:0.1": 1, "mine": time}, family=family, run_id=family)])
    assert "arning" not in pocketpath("report", tmp_path).stderr
    page = (tmp_path / "report/index.html").read_text("utf-8")
    assert re.search("<p><b>(.*?)</p>", page)[1].startswith("Query speed.</b> The method mine")
    assert "failed on 1 of 3 maps: c.wkt" in page and "mine takes 4.00 [" in page
    assert re.search('<figure id="(.*?)"', page)[1] == "figure-leads"
    for name in ("leads", "performance-profiles", "time-against-memory"):
        assert (tmp_path / f"report/plots/comparison/{name}-1col.pdf").exists()
    lead = read(tmp_path / "report/tables/leads.csv")[0]
    assert [lead[name] for name in ("subject", "lead", "losses", "subject_failed")] == [
        "mine", "0.25", "3", "1"]

    refused = pocketpath("report", tmp_path, "--subject", "yours", status=2).stderr
    assert "--subject yours: no such method ran; these did: fast:0.1; mine" in refused
    pocketpath("report", tmp_path, "--subject", "fast")
    assert read(tmp_path / "report/tables/leads.csv")[0]["lead"] == "4"


def test_compare_prints_the_table_that_is_asked_for(pocketpath, tmp_path):
    write(tmp_path / "results.csv", sweep(2))
    arguments = ("compare", tmp_path, tmp_path, "--table")
    assert "on_joint_front" in pocketpath(*arguments, "fronts", "--csv").stdout
    assert "the tables are ratios" in pocketpath(*arguments, "other", status=2).stderr


def test_exact_runs_and_cell_sizes_are_kept_apart(pocketpath, tmp_path):
    rows = (sweep(2, ["fast"], taut_us_mean=3, taut_stretch_mean=1.01)
            + [{**row, "epsilon": 0} for row in sweep(2, ["fast"], stretch_max=1)]
            + [{**row, "epsilon": "", "cell_asked": cell} for cell in ("", 2, 4)
               for row in sweep(2, ["ehl"])])
    write(tmp_path / "results.csv", rows)
    pocketpath("report", tmp_path)
    points = read(tmp_path / "report/tables/points.csv")
    assert [point["method"] for point in points] == [
        "fast (exact)", "ehl", "ehl (cell 2)", "ehl (cell 4)", "fast"]
    assert [row["taut_us"] for row in read(tmp_path / "report/tables/taut-paths.csv")] == ["3"]

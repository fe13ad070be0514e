"""The docs and plots/figures/ say what results/ holds. scripts/redraw mends most failures here."""

import re

import pytest

from plots.publish.evidence import ROOT, Evidence
from plots.publish.facts import all_facts, failed_statements
from plots.publish.figures import FOLDER, published_texts
from plots.publish.markers import MARKED, filled, pages


@pytest.fixture(scope="module")
def evidence():
    return Evidence()


def test_the_numbers_in_the_docs_are_the_results(evidence):
    facts = all_facts(evidence)
    for page in pages():
        assert page.read_text("utf-8") == filled(page, facts), page
    assert MARKED.search((ROOT / "README.md").read_text("utf-8"))


def test_the_results_bear_out_the_words(evidence):
    assert failed_statements(evidence) == []


@pytest.mark.parametrize("name", ["findings", "benchmarks"])
def test_no_measurement_is_typed_in(name):
    prose = MARKED.sub("", (ROOT / f"docs/{name}.md").read_text("utf-8"))
    assert re.findall(r"\d\s(?:[nµm]?s|[MG]B|times)\b", prose) == []


def cells(text: str) -> list[float | str]:
    return [float(cell) if re.fullmatch(r"-?\d+(\.\d+)?(e[-+]\d+)?", cell) else cell
            for cell in re.split("[,\n]", text)]


def test_the_figures_are_current_and_are_those_that_the_docs_use(evidence):
    texts = published_texts(evidence)
    for name, text in texts.items():
        # The last digits of a fit depend on NumPy's version and on the processor.
        published = cells((FOLDER / name).read_text("utf-8"))
        assert published == pytest.approx(cells(text), rel=1e-8, abs=1e-12), name
    used = {name for page in pages()
            for name in re.findall(r"plots/figures/([\w/-]+\.\w+)", page.read_text("utf-8"))}
    assert used == {name.replace(".csv", "-2col.png") for name in texts}
    assert all((FOLDER / name).exists() for name in used)


def test_a_stale_number_is_replaced(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("It takes <!--time-->1.3<!--/--> µs.")
    assert filled(page, {"time": "1.2"}) == "It takes <!--time-->1.2<!--/--> µs."


@pytest.mark.parametrize("text, fault", [
    ("a <!--other-->1<!--/-->", "no fact"), ("- <!--time-->1<!--/-->", "starts a line"),
    ("a <!--time-->1 and <!--time-->2<!--/-->", "of its own")])
def test_a_misplaced_marker_is_refused(tmp_path, text, fault):
    page = tmp_path / "page.md"
    page.write_text(f"A title\n{text}")
    with pytest.raises(ValueError, match=f"page.md:2: .*{fault}"):
        filled(page, {"time": "1.2"})

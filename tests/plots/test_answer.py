"""The sentences that open a report."""

import re

import pytest
from synthetic import SIZES, sweep, write

from plots.charts.pictures import family_pictures
from plots.page.answer import answer
from plots.runs.results import read_results
from plots.tables.wording import about, listed, span
from plots.verdicts.claims import judge


def said(tmp_path, rows):
    results = read_results(write(tmp_path / "results.csv", rows))
    return dict(answer(results, judge(results.points)))


def race(family, **times):
    return [row for method, time in times.items() for row in sweep(
        3, [method], family=family, noise=0, distance_us_mean=time, build_s=int(method == "fast"))]


def test_the_quickest_method_is_set_against_its_strongest_rival(tmp_path):
    text = said(tmp_path, race("field", fast=1, tangent=11, polyanya=900)
                + race("maze", fast=2, tangent=800, polyanya=102)
                + race("ring", fast=4, tangent=50, polyanya=2))
    assert "The paper's theorem" not in text
    for part in ("fast at ε = 0.1 ran on field, maze and ring", "takes 2.00 [0.357, 11.2] µs",
                 "1.0200 times the shortest"):
        assert part in text["Query speed"]
    # The cube roots of 900 × 51 × 0.5, and of 11 × 400 × 12.5.
    for part in ("strongest rival is polyanya", "takes 28.4 [", "2 wins, 0 ties and 1 loss",
                 "tangent takes 38.0 [", "Another method is the quickest on ring"):
        assert part in text["Against the others"]
    assert re.match("On 2 of 3 maps it .* after 31,600 ", text["With the build counted"])
    assert text["The runs"] == "27 runs of 3 methods answered 13,500 queries. Every run passed."


def test_a_wrong_method_cannot_win(tmp_path):
    text = said(tmp_path, race("field", tangent=9)
                + sweep(2, ["fast"], distance_us_mean=1, status="violation"))
    assert re.fullmatch("The method tangent ran .* It is exact.", text["Query speed"])
    assert "2 gave a wrong answer" in text["The runs"]


def test_a_method_is_not_its_own_rival(tmp_path):
    assert "Against the others" not in said(tmp_path, sweep(1, ["fast"], epsilon=(0.5, 0.1)))


def test_a_contradicted_claim_is_named(tmp_path):
    kept, broken = (said(tmp_path, sweep(h=SIZES, index_bytes=lambda n, h, e: h**power))
                    ["The paper's theorem"] for power in (2, 3))
    assert "contradict none" in kept and "contradict “Space: O(n + " in broken
    assert "too few" in said(tmp_path, sweep(1))["The paper's theorem"]


@pytest.mark.parametrize("value, text", [
    (1.249, "1.2"), (0.1, "0.10"), (9.96, "10"), (99.4, "99"), (99.7, "99.7"), (178.49, "178"),
    (1234.5, "1,230"), (0.00123, "0.0012"), (0, "0.0")])
def test_a_number_is_rounded_once(value, text):
    assert about(value) == text


def test_spans_and_lists():
    assert (span([3.04, 2.96]), span([40, 3.1, 7])) == ("3.0", "3.1 to 40")
    assert (listed("aba"), listed("abcde", most=3)) == ("a and b", "a, b and 3 more")


def test_every_family_has_its_picture(pocketpath):
    families = pocketpath("generate", "--help").stdout.partition("--obstacles H  ")[0]
    assert ({name: picture.caption.removesuffix(" (drawn much taller than it is)")
             for name, picture in family_pictures().items()}
            == dict(re.findall(r"^ {20,}([a-z-]+): (.*\S)", families, re.MULTILINE)))

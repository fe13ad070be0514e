"""The manual's links lead somewhere, and its tutorial runs."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def prose(page):
    return BLOCK.sub("", page.read_text())


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    found = re.findall(r'\]\(([^)\s]+)\)|src="([^"]+)"', prose(page))
    return [a or b for a, b in found if "://" not in a]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for link in links(page):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_readme_lists_every_page():
    assert {f"docs/{page.name}" for page in PAGES[1:]} <= set(links(PAGES[0]))


def test_the_tutorial_runs_and_prints_what_it_shows(program, tmp_path):
    shutil.copytree(ROOT / "examples" / "tutorial", tmp_path / "examples" / "tutorial")
    (tmp_path / "build").mkdir()
    (tmp_path / "build" / "pocketpath").symlink_to(program)
    blocks = BLOCK.findall((ROOT / "docs" / "tutorial.md").read_text())
    script = "".join(text for kind, text in blocks if kind == "sh")
    done = subprocess.run(["bash", "-ec", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    shown = [line for kind, text in blocks if kind == "text" for line in text.splitlines()]
    assert shown and set(shown) <= set(done.stdout.splitlines())
    drawn = (tmp_path / "build" / "tutorial" / "path.svg").read_text()
    assert drawn == (ROOT / "docs" / "pictures" / "campus.svg").read_text()

"""What each generated family looks like. scripts/exhibits makes the pictures, with `draw`."""

from functools import cache
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree


class Picture(NamedTuple):
    caption: str
    svg: bytes


@cache
def family_pictures() -> dict[str, Picture]:
    svgs = {path.stem: path.read_bytes()
            for path in sorted(Path(__file__).parent.with_name("families").glob("*.svg"))}
    return {family: Picture(ElementTree.fromstring(svg).findtext("{*}title", ""), svg)
            for family, svg in svgs.items()}

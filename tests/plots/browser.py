"""Measures a report's page in Chromium, in a frame of each screen's size."""

import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import Any

LAPTOP = (1280, 720)
TABLET = (820, 1180)
PHONE = (360, 740)
SCREENS = (LAPTOP, TABLET, PHONE)
PROBE = """<pre id="out"></pre><script>
function inspect(frame) {
  const page = frame.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const figure = page.querySelector('#answer img').getBoundingClientRect();
  const folded = {
    opening: page.querySelector('p').textContent, unfolded: all('details[open]').length,
    figure_top: figure.top, figure_is_wide: figure.width > figure.height};
  all('details').forEach(details => details.open = true);
  const edge = page.documentElement.clientWidth;
  const isCut = each => each.getBoundingClientRect().right > edge
                        || (each.clientWidth && each.scrollWidth > each.clientWidth + 1);
  return {...folded, figures: all('picture').length, tables: all('table').length,
    broken: all('img').filter(image => !image.naturalWidth).length,
    cut_off: all('table, td, img, p, dd, figcaption').filter(isCut).slice(0, 9)
             .map(each => each.closest('[id]').id + ': ' + each.tagName),
    injected: all('script, td b, td i, dd i').length,
    sections: all('h2').map(heading => heading.textContent), text: page.body.textContent};
}
onload = () => out.textContent =
  JSON.stringify([...document.querySelectorAll('iframe')].map(inspect));
</script>"""


def inspect(chromium: str, page: Path, scratch: Path) -> dict[tuple[int, int], dict[str, Any]]:
    shutil.copy(page, scratch / "index.html")
    frame = scratch / "frame.html"
    frame.write_text(PROBE + "".join(
        f'<iframe src="index.html" width="{width}" height="{height}"></iframe>'
        for width, height in SCREENS))
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
             "--disable-background-networking", "--disable-component-update",
             "--host-resolver-rules=MAP * ~NOTFOUND", "--allow-file-access-from-files",
             f"--user-data-dir={scratch / 'profile'}"] + ["--no-sandbox"] * (os.geteuid() == 0)
    dom = subprocess.run([chromium, *flags, "--dump-dom", frame.as_uri()], capture_output=True,
                         encoding="utf-8", timeout=600, check=True).stdout
    text = re.findall(r'<pre id="out">(.*?)</pre>', dom, re.DOTALL)[0]
    return dict(zip(SCREENS, json.loads(html.unescape(text)), strict=True))

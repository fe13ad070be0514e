"""Rewrites plots/figures/ and the marked numbers of the docs."""

import shutil
import sys

from plots.publish.evidence import ROOT, Evidence
from plots.publish.facts import all_facts, failed_statements
from plots.publish.figures import FOLDER, published_files
from plots.publish.markers import filled, pages


def main() -> int:
    evidence = Evidence()
    facts = all_facts(evidence)
    texts = {page: filled(page, facts) for page in pages()}
    files = published_files(evidence)
    # All is made before anything is replaced.
    shutil.rmtree(FOLDER, ignore_errors=True)
    for name, data in files.items():
        (FOLDER / name).parent.mkdir(parents=True, exist_ok=True)
        (FOLDER / name).write_bytes(data)
    for page, text in texts.items():
        if text != page.read_text("utf-8"):
            page.write_text(text, "utf-8")
            print(f"Updated {page.relative_to(ROOT)}", file=sys.stderr)
    failed = failed_statements(evidence)
    for statement in failed:
        print(f"The results no longer show that {statement}: rewrite the docs there, and "
              "plots/publish/facts.py.", file=sys.stderr)
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())

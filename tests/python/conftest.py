"""Makes `import pocketpath` find the package that was built beside the program under test."""

import os
import sys
from pathlib import Path

BUILD = Path(os.environ.get("POCKETPATH", Path(__file__).parents[2] / "build/pocketpath"))
PACKAGES = str(BUILD.resolve().parent / "python")

sys.path.insert(0, PACKAGES)
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [PACKAGES, os.environ.get("PYTHONPATH")]))

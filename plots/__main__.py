"""The entry point of `pocketpath report` and `pocketpath compare`."""

import argparse
import os
import sys
from pathlib import Path

from plots.compare import compare
from plots.runs.sheet import InputError

FAILED = 1
BAD_INPUT = 2
INTERRUPTED = 130


def parse(words: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m plots")
    commands = parser.add_subparsers(dest="command", required=True)
    report = commands.add_parser("report")
    report.add_argument("folder", type=Path)
    report.add_argument("--out", type=Path)
    report.add_argument("--subject")
    comparison = commands.add_parser("compare")
    comparison.add_argument("folders", type=Path, nargs=2)
    comparison.add_argument("--csv", action="store_true")
    comparison.add_argument("--table")
    return parser.parse_args(words)


def main(words: list[str]) -> int:
    arguments = parse(words)
    try:
        if arguments.command == "compare":
            a, b = arguments.folders
            print(compare(a, b, arguments.csv, arguments.table), end="")
        else:
            from plots.report import write_report  # Spares `compare` matplotlib's start-up.

            print(write_report(arguments.folder, arguments.out, arguments.subject))
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (InputError, OSError) as error:
        print(f"pocketpath: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

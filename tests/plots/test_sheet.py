"""A results.csv that a spreadsheet saved gives the clean file's runs, or a message."""

import re

import pytest
from synthetic import sweep, write

from plots.runs.results import read_runs
from plots.runs.sheet import InputError

HEADER = "method,family,n,h,epsilon,seed,status,build_s\n"


def european(text):
    return text.replace(",", ";").replace(".", ",")


def with_header(text, change):
    header, rest = text.split("\n", 1)
    return f"{change(header)}\n{rest}"


VARIANTS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace(",", "\t").encode("utf-16"),
    "unmarked utf-16": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "decimal commas": lambda text: european(text).encode(),
    "semicolons": lambda text: text.replace(",", ";").encode(),
    "title": lambda text: f'sep=,\n"Runs, 12" wide\n\n{text}'.encode(),
    "blank rows": lambda text: text.replace("\n", "\n,,,\n\n").encode(),
    "header case": lambda text: with_header(text, lambda h: h.upper().replace("_", " ")).encode(),
    "quoted": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text).encode(),
    "padded": lambda text: text.replace(",", " , ").encode(),
    "thousands": lambda text: european(text).replace(";4096;", ";4.096;").encode(),
    "spare columns": lambda text: text.replace("\n", ",,\n").encode(),
    "second header": lambda text: (text + text.split("\n")[0]).encode(),
}


def summary(folder):
    return [(run.config, run.seed, run.status, run.values) for run in read_runs(folder).runs]


@pytest.mark.parametrize("variant", VARIANTS)
def test_variants_read_as_the_clean_file(tmp_path, variant):
    path = write(tmp_path / "results.csv", sweep(methods=("paper", "tangent"), family="Tromsø"))
    clean = summary(tmp_path)
    path.write_bytes(VARIANTS[variant](path.read_text(encoding="utf-8")))
    assert summary(tmp_path) == clean and len(clean) == 10


@pytest.mark.parametrize("text, message", [
    ("", "no header"),
    (HEADER, "no runs"),
    (HEADER.replace("status", "state"), "columns status"),
    (HEADER.replace("build_s", "n"), ":1: two columns are named 'n'"),
    (HEADER + "paper,field,64,4,0.1,1,ok,soon\n", ":2: build_s 'soon' is not a number"),
    (HEADER + "paper,field,64,4,0.1,1,ok,-1\n", ":2: build_s '-1' is negative"),
    (HEADER + "paper,field,64,4,0,1,1,ok,2\n", ":2: 9 cells where the header has 8"),
    (HEADER + "paper,field,64,4,0.1,1,o", ":2: 7 cells"),
    (HEADER + "paper,field,64,4,0.1,1,fine,2\n", ":2: status 'fine'"),
    (HEADER + "paper,field,64,4,,1,ok,2\n", ":2: epsilon is empty"),
    (HEADER + "paper,field,6.4,4,0.1,1,ok,2\n", ":2: n '6.4' is not a whole number"),
    (HEADER + "paper,Troms\xf8,64,4,0.1,1,ok,2\n", ":2: not UTF-8"),
    (european(HEADER) + "tangent;field;64;4;;1;ok;1,234\n", ":2: build_s '1,234' may or may not"),
    (european(HEADER) + "paper;field;64;4;0,1;1;ok;1.5\n", ":2: build_s '1.5' is not a number"),
    (european(HEADER) + "paper;field;64;4;0.1;1;ok;1.234.567\n", "'1.234.567' is not a number"),
])
def test_bad_files_are_refused_with_place_and_cause(tmp_path, text, message):
    (tmp_path / "results.csv").write_bytes(text.encode("latin-1"))
    with pytest.raises(InputError, match=f"results.csv.*{re.escape(message)}"):
        read_runs(tmp_path)

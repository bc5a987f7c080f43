"""The Python blocks of each page run in order, in an empty folder. `EXPRESSION  # == VALUE` must hold."""

import re
from fractions import Fraction
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BLOCK = re.compile(r"^```python[^\n]*\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))] if BLOCK.search(page.read_text("utf-8"))
]


def test_the_pages_are_found():
    assert {"python.md", "pepit.md"} <= {page.name for page in PAGES}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_blocks_of_a_page_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"Fraction": Fraction}
    for block in BLOCK.findall(page.read_text("utf-8")):
        checked = re.sub(r"^(.+?) +# == (.+)$", r"assert (\1) == (\2), (\1)", block, flags=re.MULTILINE)
        exec(compile(checked, str(page), "exec"), names)

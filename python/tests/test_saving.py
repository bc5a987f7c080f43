"""No result is saved over a file that it came from, and a sweep's folder keeps the answer to each question."""

import os
import pickle
from fractions import Fraction
from pathlib import Path

import pepcert
import pytest


@pytest.fixture
def deep(tmp_path, monkeypatch):
    """A file that `top.pep` imports through `middle.pep`."""
    monkeypatch.chdir(tmp_path)
    Path("parts").mkdir()
    Path("parts/deep.pep").write_text(pepcert.load("gd-schedule").text)
    Path("middle.pep").write_text('method middle\nimport "parts/deep.pep"\n')
    Path("top.pep").write_text('method top\nimport "middle.pep"\ntheorem t: norm(x[0])^2 >= 0 by auto\n')
    return tmp_path / "parts" / "deep.pep"


RESULTS = {
    "bound": lambda: pepcert.bound("top.pep", 1),
    "pickled": lambda: pickle.loads(pickle.dumps(pepcert.bound(pepcert.load("top.pep"), 1).certificate)),
    "design": lambda: pepcert.design("top.pep", 1, local=True),
    "verify": lambda: pepcert.verify("top.pep").certificate,
    "explain": lambda: pepcert.explain("top.pep"),
    "explained bound": lambda: pepcert.explain(pepcert.bound("top.pep", 1).certificate),
    "sweep": lambda: pepcert.sweep("top.pep", 1, workers=1)[0],
}


@pytest.mark.parametrize("make", RESULTS.values(), ids=RESULTS)
def test_a_result_is_not_saved_over_an_import(deep, make):
    result, text = make(), deep.read_text()
    os.symlink(deep, "parts/soft.json")
    os.link(deep, "parts/hard.json")
    os.chdir("parts")
    for path in [deep, "deep.pep", "../parts/deep.pep", "soft.json", "hard.json", "../top.pep"]:
        with pytest.raises(pepcert.Error, match="which is an input"):
            result.save(path)
    assert deep.read_text() == text and result.save("new.json").stat().st_size > 0


def test_a_certificate_or_a_checkpoint_does_not_replace_an_input(deep):
    path = pepcert.bound("gd", 1).save("gd.json")
    with pytest.raises(pepcert.Error, match="which is an input"):
        pepcert.explain(path).save(path)
    with pytest.raises(pepcert.Error, match="which is an input"):
        pepcert.design("top.pep", 1, checkpoint=deep)
    assert pepcert.check(path)


def test_a_fault_of_the_file_system_is_an_os_error(tmp_path):
    result = pepcert.bound("gd", 1)
    with pytest.raises(FileNotFoundError, match=r"Errno 2.*absent"):
        result.save(tmp_path / "absent" / "gd.json")
    with pytest.raises(IsADirectoryError):
        result.save(tmp_path)


def test_sweeps_of_other_questions_share_a_folder(tmp_path):
    gd = pepcert.load("gd").text
    namesake = gd.replace("param L = 1", "param L = 3")
    questions = [(gd, {}, Fraction(1, 6)), (gd, {"L": 2}, Fraction(1, 3)), (namesake, {}, Fraction(1, 2))]
    for resumed in (0, 1):
        for method, values, upper in questions:
            swept = pepcert.sweep(method, 1, set=values, out=tmp_path, workers=1)
            assert (swept.resumed, swept[0].upper) == (resumed, upper)

"""verify, bound, design, discover and structure, their results, and the command line."""

import doctest
import json
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from fractions import Fraction
from pathlib import Path

import numpy as np
import pepcert
import pytest

GD = """method mine
param L = 1 where L > 0
param h = 1 where h > 0
function f: smooth_convex(L)
point xs = minimizer(f)
point x[0]
for k = 0 to N-1 {
    x[k+1] = x[k] - h/L * grad(f, x[k])
}
output x[N]
measure gap: f(x[N]) - f(xs) per norm(x[0] - xs)^2
"""
HARD = "theorem t# if N >= 1: f(x[N]) - f(xs) <= L/(4*N + 2 + 1/#) * norm(x[0] - xs)^2 by auto\n"


def test_the_front_page_example_holds():
    outcome = doctest.testmod(pepcert)
    assert outcome.attempted and not outcome.failed


def test_a_method_is_a_name_a_path_or_text(tmp_path):
    (tmp_path / "mine.pep").write_text(GD)
    for source in ["gd", GD, tmp_path / "mine.pep", str(tmp_path / "mine.pep"), pepcert.load(GD)]:
        assert pepcert.bound(source, 5).upper == Fraction(1, 22)
    assert "fista" in pepcert.catalogue()


def test_a_loaded_method_carries_its_imports(tmp_path):
    (tmp_path / "base.pep").write_text(GD)
    (tmp_path / "top.pep").write_text("method top\nimport base\n")
    method = pickle.loads(pickle.dumps(pepcert.load(tmp_path / "top.pep")))
    (tmp_path / "base.pep").unlink()
    assert pepcert.bound(method, 1).upper == Fraction(1, 6)


@pytest.mark.parametrize("value", [0.1, "1/10", "1e-1", Fraction(1, 10), np.float32(0.1), np.array(0.1)])
def test_parameters_are_exact(value):
    result = pepcert.bound(GD, np.int64(1), L=value)
    assert (result.settings, result.upper) == ({"L": Fraction(1, 10)}, Fraction(1, 60))


def test_a_bound_has_both_ends_a_proof_and_an_instance(tmp_path):
    result = pepcert.bound("gd", 2, instance=True)
    assert result.certified and result.lower <= Fraction(1, 10) == result.upper
    assert result.multipliers and all(weight > 0 for weight in result.multipliers.values())
    points, samples = result.instance.points, result.instance.members["f"]
    values = dict(zip(samples.names, samples.values, strict=True))
    assert (values["x[2]"] - values["xs"]) / np.sum((points["x[0]"] - points["xs"]) ** 2) == pytest.approx(0.1)
    path = result.save(tmp_path / "gd.json")
    assert pepcert.check(path) and pepcert.verify(path) and pepcert.verify(result.certificate)
    forged = json.loads(path.read_text())
    forged["evidence"]["upper"]["value"] = "1/11"
    assert not pepcert.check(json.dumps(forged))


def test_an_unbounded_problem_has_nothing_to_save(tmp_path):
    result = pepcert.bound(GD.replace("per norm(x[0] - xs)^2", "per norm(grad(f, x[0]))^2"), 1)
    assert (result.status, result.upper) == ("unbounded", None) and not result
    with pytest.raises(pepcert.Error, match="nothing is certified"):
        result.save(tmp_path / "none.json")


def test_verify_tells_true_from_false():
    proved = pepcert.verify("fgm")
    assert proved and proved["rate"].status == "verified" and pepcert.check(proved.certificate)
    false = pepcert.verify(GD + "theorem fast: f(x[N]) - f(xs) <= L/(9*N + 2) * norm(x[0] - xs)^2 by auto\n")
    assert not false and false["fast"].status == "refuted" and false.certificate is None
    assert pepcert.check(false["fast"].counterexample).results[0].status == "refuted"
    assert not pepcert.verify(GD)


def test_design_and_discover():
    design = pepcert.design("gd-schedule", 1)
    assert design.tunables == {"h[0]": Fraction(3, 2)} and design.upper == Fraction(1, 8) < design.start
    assert pepcert.bound("gd-schedule", 1, h=design.steps).upper == design.upper
    found = pepcert.discover("gd-sc", mu="1/10")
    assert found.status == "verified" and Fraction(81, 100) <= found.rate < Fraction(82, 100)
    assert found and pepcert.verify(found.text)
    assert not pepcert.discover("gd-sc", mu="1/10", time=1e-9)


def test_proved_rates_and_progress():
    reports = []
    result = pepcert.bound("fgm", 3, proved_rate=True, progress=lambda *_: reports.append(threading.get_ident()))
    assert result.upper < result.proved_rate <= 2 / 9 + 1e-12 and set(reports) == {threading.get_ident()}
    assert pepcert.bound("fgm", 3).proved_rate is None
    with pytest.raises(ZeroDivisionError):
        pepcert.design("gd-schedule", 40, progress=lambda *_: 1 / 0)


def test_discover_over_a_range():
    inside, outside = pepcert.discover("gd-sc", history=0, ranges={"mu": (0.5, 2, 2)})
    assert inside and inside.settings == {"mu": Fraction(1, 2)} and 0.25 <= inside.rate < 0.26
    assert not outside and outside.settings == {"mu": 2} and "mu" in outside.reason
    with pytest.raises(pepcert.Error, match="must rise"):
        pepcert.discover("gd-sc", ranges={"mu": (0.5, 0.1)})
    with pytest.raises(TypeError, match="low, high"):
        pepcert.discover("gd-sc", ranges={"mu": 0.5})


def test_structure_and_show():
    found = pepcert.structure("ogm", 6)
    assert found and (found.kind, found.N) == ("parallel", 6) and "verified for every N" in str(found)
    assert pepcert.verify(found.claim) and found.iterations["reach"].shape == found.iterations["k"].shape
    assert pickle.loads(pickle.dumps(found)) == found and "parallel" in found._repr_markdown_()
    none = pepcert.structure("heavy-ball")
    assert not none and (none.kind, none.step) == ("neither", None) and none.reason
    assert pepcert.show(GD) == GD and "import" not in pepcert.show("method top\nimport gd\n", flat=True)


def test_an_error_has_a_kind_and_a_span():
    text = GD.replace("grad(", "gradd(")
    with pytest.raises(pepcert.Error) as raised:
        pepcert.load(text)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.kind, error.span.file, error.span.line, error.span.column) == ("method", "<text>", 8, 27)
    assert text.encode()[error.span.range.start :].startswith(b"gradd") and not str(error).startswith("error")
    for work, kind in [
        (lambda: pepcert.load("fsita"), "file"),
        (lambda: pepcert.check("{}"), "certificate"),
        (lambda: pepcert.bound("gd", 1, engine="mosek"), "request"),
        (lambda: pepcert.bound("gd", -1), "request"),
        (lambda: pepcert.run("gd", 1, data="no-such-data.csv"), "data"),
        (lambda: pepcert.structure("ogm", time=1e-9), "stopped"),
    ]:
        with pytest.raises(pepcert.Error) as raised:
            work()
        assert (raised.value.kind, raised.value.span) == (kind, None)


def test_results_pickle_and_display_as_mathematics():
    results = [pepcert.bound("gd", 5), pepcert.verify("fgm"), pepcert.design("gd-schedule", 1)]
    for result, formula in zip(
        results, [r"\frac{1}{22}", r"\frac{2\,L}{{N}^{2}}", r"h_{0} = \frac{3}{2}"], strict=True
    ):
        assert pickle.loads(pickle.dumps(result)) == result
        assert formula in result._repr_markdown_()


def test_errors_name_the_cause():
    with pytest.raises(pepcert.Error, match=r"(?s)gradd.*\^\^\^") as raised:
        pepcert.bound(GD.replace("grad(", "gradd("), 1)
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)
    for arguments, message in [
        ({"method": "fsita"}, "did you mean `fista`"),
        ({"N": -1}, "N must be from 0"),
        ({"L": float("nan")}, "not a finite number"),
        ({"L": -1}, "L > 0"),
        ({"Lipschitz": 1}, "Lipschitz"),
        ({"measure": "speed"}, "no measure `speed`"),
        ({"engine": "mosek"}, "no engine `mosek`"),
        ({"time": 0}, "time must be"),
        ({"L": 1, "set": {"L": 2}}, "L is given twice"),
        ({"L": []}, "empty list"),
        ({"method": "\ud800"}, "not valid Unicode"),
    ]:
        with pytest.raises(pepcert.Error, match=message):
            pepcert.bound(**{"method": "gd", "N": 1} | arguments)
    for arguments, message in [
        ({"N": 1.5}, "N must be an integer"),
        ({"set": [1]}, "dict by name"),
        ({"measure": 1}, "measure must be a name"),
        ({"time": "1"}, "number of seconds"),
    ]:
        with pytest.raises(TypeError, match=message):
            pepcert.bound(**{"method": "gd", "N": 1} | arguments)
    with pytest.raises(TypeError, match=r"\.certificate"):
        pepcert.verify(pepcert.bound("gd", 1))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_as_an_editor_saves_it(tmp_path, encoding):
    (tmp_path / "gd.json").write_text(pepcert.bound("gd", 1).certificate.json, encoding=encoding, newline="\r\n")
    assert pepcert.check(tmp_path / "gd.json")


def test_only_what_the_checker_accepts_is_explained(tmp_path):
    proof = pepcert.explain("fgm")
    assert proof.verification and "V[k+1] <= V[k]" in str(proof) and "&lt;math" in proof._repr_html_()
    for name, mark in [("a.tex", r"\begin{document}"), ("a.html", "<math"), ("a.txt", "V[k+1] <= V[k]")]:
        assert mark in proof.save(tmp_path / name).read_text(encoding="utf-8")
    certificate = pepcert.bound("gd", 2).certificate
    assert "1/10" in pepcert.explain(certificate).text
    with pytest.raises(pepcert.Error, match="no proof to explain"):
        pepcert.explain(certificate.json.replace('"1/10"', '"1/11"'))


@pytest.mark.parametrize(
    "work",
    [
        lambda: pepcert.design("gd-schedule", 40),
        lambda: pepcert.run("gd", 10**5, A=np.tri(999, 99), b=np.arange(999)),
        lambda: pepcert.verify(GD + "".join(HARD.replace("#", str(at)) for at in range(1, 900))),
    ],
    ids=["design", "run", "verify"],
)
def test_another_thread_can_run_and_send_ctrl_c(work):
    """Each would take long. The timer runs only if the GIL is free."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT))
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    for _ in range(300):  # The work ends too.
        before = time.process_time()
        time.sleep(0.2)
        if time.process_time() - before < 0.005:
            return
    pytest.fail("the work goes on")


def test_the_command_line_works_in_an_empty_folder(tmp_path):
    def command(*words, stdout=subprocess.PIPE):
        program = Path(sys.executable).with_name("pepcert")
        return subprocess.run([program, *words], cwd=tmp_path, stdout=stdout, stderr=subprocess.PIPE, text=True)

    done = command("bound", "gd", "-N", "5", "--json")
    assert (done.returncode, json.loads(done.stdout)["upper"]) == (0, "1/22")
    assert command("show", "gd").stdout.strip() == pepcert.load("gd").text.strip()
    assert command("show", "nothing").returncode == 2
    reader, writer = os.pipe()
    os.close(reader)
    unread = command("list", stdout=writer)
    os.close(writer)
    assert (unread.returncode, unread.stderr) == (0, "")

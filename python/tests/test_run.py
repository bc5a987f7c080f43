"""Runs on NumPy and SciPy matrices, and on callables."""

import pickle

import numpy as np
import pepcert
import pytest
import scipy.sparse

RANDOM = np.random.default_rng(0)
A = RANDOM.normal(size=(30, 8)) * (RANDOM.random((30, 8)) < 0.6)
B = RANDOM.normal(size=30)
L = np.linalg.norm(A, 2) ** 2
SQUARES = {"f": lambda x: np.sum((A @ x - B) ** 2) / 2, "grad": lambda x: A.T @ (A @ x - B), "x0": np.zeros(8), "L": L}
L1 = {"g": lambda x: np.abs(x).sum(), "prox": lambda x, step: np.sign(x) * np.maximum(np.abs(x) - step, 0)}


@pytest.mark.parametrize(
    "layout", [np.array, np.asfortranarray, np.ndarray.tolist, scipy.sparse.csc_matrix, scipy.sparse.csr_array]
)
def test_each_layout_of_a_matrix_solves_least_squares(layout):
    run = pepcert.run("gd", 5000, A=layout(A), b=B, tolerance=1e-10)
    assert run.status == "converged" and run.iterations < 5000
    assert run.x == pytest.approx(np.linalg.lstsq(A, B, rcond=None)[0])


def test_callables_take_the_same_steps_as_matrices():
    start = np.ones(8)
    native = pepcert.run("fista", 20, problem="lasso", A=A, b=B, lam=1, L=L, x0=start)
    own = pepcert.run("fista", 20, **SQUARES | L1 | {"x0": start})
    assert own.x == pytest.approx(native.x) and own.objectives == pytest.approx(native.objectives)
    assert len(own.objectives) == 21 and own.calls["gradients"] == 20
    assert pickle.loads(pickle.dumps(own)).objective == own.objectives[-1]


def test_a_step_is_the_one_written():
    run = pepcert.run(pepcert.load("gd").text, 1, **SQUARES)
    assert run.x == pytest.approx(A.T @ B / L)


def test_a_projection_keeps_the_shape_of_the_start():
    target = np.array([[1.0, -2.0], [-3.0, 4.0]])
    oracles = {"f": lambda x: np.sum((x - target) ** 2) / 2, "grad": lambda x: x - target}
    run = pepcert.run("fista", 5, **oracles, project=lambda x: np.maximum(x, 0), x0=-np.ones((2, 2)), L=1)
    assert run.x == pytest.approx(np.maximum(target, 0))


def test_an_operator_has_no_objective():
    run = pepcert.run("halpern", 200, operator=lambda x: x / 2 - 1, cocoercive=1, x0=[0.0])
    assert run.objective is None and run.objectives.size == 0 and run.residual <= 2 / 201


def test_divergence_is_a_status():
    assert pepcert.run("gd", 500, **SQUARES | {"L": L / 10}).status == "diverged"


@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_in_a_callable_comes_through(kind):
    def failing(x):
        raise kind("mine")

    with pytest.raises(kind, match="mine"):
        pepcert.run("gd", 5, **SQUARES | {"grad": failing})


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "give one of"),
        ({"A": A}, "right-hand side"),
        ({"A": A, "b": B[1:]}, "30 rows"),
        ({"A": A * np.nan, "b": B}, "NaN"),
        ({"A": A * 1j, "b": B}, "real numbers"),
        ({"A": B, "b": B}, "must be a matrix"),
        ({"A": A, "b": B, "x0": B}, "30 entries"),
        ({"A": A, "b": B, "problem": "lasso"} | L1, "penalty of its own"),
        ({"A": [[1, 2], [3]], "b": B}, "differ in length"),
        ({"A": A, "b": B, "box": (0, 1)}, "takes no box$"),
        ({"A": A, "b": B, "problem": "box", "box": (0, 1, 2)}, "two numbers"),
        ({"A": A, "b": B, "h": "1e999"}, "too large"),
        (SQUARES | {"L": None}, "; L=VALUE runs it"),
        ({"problem": "lass"}, "the problems are"),
        (SQUARES | {"grad": lambda x: x[1:]}, r"shape \(7,\)"),
        (SQUARES | {"grad": lambda x: None}, "real numbers"),
        (SQUARES | {"x0": None}, "x0"),
        (SQUARES | {"L": -1}, "positive"),
        (SQUARES | {"lam": 1}, "takes no lam"),
        (SQUARES | {"stepp": 1}, "no parameter `stepp`"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(pepcert.Error, match=message):
        pepcert.run("gd", 5, **arguments)

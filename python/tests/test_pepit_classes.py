"""Each class of PEPit's that is one of ours: the same value as Clarabel's, and dual values that add up to a proof."""

import runpy
from pathlib import Path

import pepcert
import pytest
from PEPit import PEP, Expression, Point, functions, operators
from PEPit.primitive_steps import proximal_step

errors = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "pepit_examples.py"))["errors"]


def solved(problem, declared, hypotheses=False):
    reference = problem.solve(solver="CLARABEL", verbose=0)
    value = problem.solve(wrapper="pepcert", verbose=0)
    result = pepcert.pepit.result(problem)
    assert result.certified and pepcert.check(result.certificate)
    assert value == pytest.approx(reference, rel=1e-4) == float(result.upper)
    text = result.certificate.text
    assert declared in text and ("assume class_" in text or "assume matrix_" in text) == hypotheses
    assert max(errors(problem)) < 1e-5
    return result


def steps(kind, step, metric, is_proximal=False, **parameters):
    problem = PEP()
    f = problem.declare_function(kind, **parameters)
    xs, x = f.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((x - xs) ** 2 <= 1)
    for _ in range(2):
        before, x = x, proximal_step(x, f, step)[0] if is_proximal else x - step * f.gradient(x)
    measures = {"gap": lambda: f(x) - f(xs), "distance": lambda: (x - xs) ** 2, "move": lambda: (x - before) ** 2}
    problem.set_performance_metric(measures[metric]())
    return problem


@pytest.mark.parametrize(
    ("declared", "kind", "step", "metric", "parameters"),
    [
        ("smooth_convex_lipschitz(2, 0.1)", functions.SmoothConvexLipschitzFunction, 0.5, "gap", {"L": 2, "M": 0.1}),
        ("support(2)", functions.ConvexSupportFunction, 0.25, "gap", {"M": 2}),
        ("support ", functions.ConvexSupportFunction, 0.25, "gap", {"is_proximal": True}),
        ("quadratic_growth(2)", functions.ConvexQGFunction, 0.1, "gap", {"L": 2}),
        ("restricted_secant(1, 2)", functions.RsiEbFunction, 0.25, "distance", {"mu": 1, "L": 2}),
        (
            "smooth_lojasiewicz(1, 3)",
            functions.SmoothQuadraticLojasiewiczFunctionCheap,
            0.25,
            "gap",
            {"mu": 1, "L": 3},
        ),
        ("nonexpansive ", operators.NonexpansiveOperator, 0.5, "distance", {}),
        (
            "negatively_comonotone(0.1)",
            operators.NegativelyComonotoneOperator,
            1,
            "move",
            {"rho": 0.1, "is_proximal": True},
        ),
        (
            "strongly_monotone_cocoercive(0.1, 2)",
            operators.CocoerciveStronglyMonotoneOperatorCheap,
            1.5,
            "move",
            {"mu": 0.1, "beta": 2},
        ),
        (
            "strongly_monotone_lipschitz(1, 2)",
            operators.LipschitzStronglyMonotoneOperatorCheap,
            0.25,
            "distance",
            {"mu": 1, "L": 2},
        ),
    ],
)
def test_a_class_is_derived_again(declared, kind, step, metric, parameters):
    solved(steps(kind, step, metric, **parameters), declared)


@pytest.mark.parametrize(
    ("declared", "kind", "parameters"),
    [
        (": linear(2)", operators.LinearOperator, {"L": 2}),
        ("symmetric_linear(-1, 2)", operators.SymmetricLinearOperator, {"mu": -1, "L": 2}),
        ("skew_linear(2)", operators.SkewSymmetricLinearOperator, {"L": 2}),
    ],
)
def test_a_linear_operator_is_derived_again(declared, kind, parameters):
    problem = PEP()
    A, x = problem.declare_function(kind, **parameters), problem.set_initial_point()
    problem.set_initial_condition(x**2 <= 1)
    sign = -1 if kind is operators.SkewSymmetricLinearOperator else 1
    for _ in range(2):
        x = x - sign / 4 * getattr(A, "T", A).gradient(A.gradient(x))
    problem.set_performance_metric(A.gradient(x) ** 2)
    assert float(solved(problem, declared).upper) == pytest.approx(4 / 5 * (4 / 5) ** 4, rel=1e-6)


def coordinate_descent(count):
    problem = PEP()
    partition, kind = problem.declare_block_partition(d=2), functions.BlockSmoothConvexFunctionCheap
    f, *others = (problem.declare_function(kind, L=[1, 3], partition=partition) for _ in range(count))
    xs, x = f.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((x - xs) ** 2 <= 1)
    for other in others:
        problem.add_constraint(other.gradient(x) ** 2 + other.gradient(xs) ** 2 <= 1)
    for block, L in enumerate([1, 3]):
        x = x - partition.get_block(f.gradient(x), block) / L
    problem.set_performance_metric(f(x) - f(xs))
    return problem, partition


def test_a_block_smooth_function_takes_its_partition_along():
    assert "assume script" not in solved(coordinate_descent(1)[0], "block_smooth_convex(1, 3)").certificate.text


def test_a_second_function_on_a_partition_keeps_its_own_inequalities():
    problem, _ = coordinate_descent(2)
    problem.solve(wrapper="pepcert", verbose=0)
    assert problem.wrapper.prob.count("block_smooth_convex(") == 1 and "assume class_f1" in problem.wrapper.prob


def test_blocks_that_need_not_be_orthogonal_are_not_ours():
    problem, partition = coordinate_descent(1)
    problem.solve(wrapper="pepcert", verbose=0)
    partition.list_of_constraints[-1].deactivate()
    reference = problem.solve(solver="CLARABEL", verbose=0)
    assert problem.solve(wrapper="pepcert", verbose=0) == pytest.approx(reference, rel=1e-4)
    assert "block_smooth_convex" not in problem.wrapper.prob


def test_a_stationary_point_that_is_no_leaf_is_a_minimizer_too():
    problem = PEP()
    f, x, y = problem.declare_function(functions.ConvexQGFunction, L=2), Point(), Point()
    xs = (x + y) / 2
    f.add_point((xs, 0 * x, fs := Expression()))
    problem.set_initial_condition((x - xs) ** 2 <= 1)
    problem.set_performance_metric(f(x) - fs)
    assert float(solved(problem, "minimizer(f0)").upper) == pytest.approx(1)


def test_two_gradients_at_one_point_are_not_those_of_a_differentiable_function():
    problem = PEP()
    f = problem.declare_function(functions.RsiEbFunction, mu=3, L=5)
    xs, x = f.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((x - xs) ** 2 <= 1)
    problem.set_performance_metric((f.gradient(x) - f.gradient(x)) ** 2)
    assert float(solved(problem, "class_f0", hypotheses=True).upper) == pytest.approx(64)


def test_the_restricted_secant_inequality_says_nothing_of_values():
    problem = steps(functions.RsiEbFunction, 0.25, "gap", mu=1, L=2)
    problem.list_of_performance_metrics[0] *= -1
    with pytest.warns(RuntimeWarning, match="may still be finite"):
        assert problem.solve(wrapper="pepcert", verbose=0) is None
    assert pepcert.pepit.result(problem).status == "unknown"

"""The PEPit back end. `benchmarks/pepit_examples.py` runs all of PEPit's examples; this has a sample."""

import runpy
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pepcert
import pytest
from PEPit import PEP, Expression, Point
from PEPit.functions import ConvexFunction, SmoothConvexFunction, SmoothStronglyConvexFunction

HARNESS = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "pepit_examples.py"))


def descent(n, L=1, kind=SmoothConvexFunction, step=1, **parameters):
    problem = PEP()
    f = problem.declare_function(kind, L=L, **parameters)
    xs, x0 = f.stationary_point(), problem.set_initial_point()
    problem.set_initial_condition((x0 - xs) ** 2 <= 1)
    x = x0
    for _ in range(n):
        x = x - step / L * f.gradient(x)
    problem.set_performance_metric(f(x) - f(xs))
    return problem, f, xs, x0, x


def solve(problem, **options):
    value = problem.solve(wrapper="pepcert", verbose=0, **options)
    assert problem.wrapper_name == "pepcert"
    return value, pepcert.pepit.result(problem)


@pytest.mark.parametrize(
    "order", ["import pepcert; assert 'PEPit' not in sys.modules; import PEPit", "import PEPit, pepcert"]
)
def test_the_order_of_the_imports_does_not_matter(order):
    subprocess.run([sys.executable, "-c", f"import sys; {order}; PEPit.wrappers.WRAPPERS['pepcert']()"], check=True)


def test_values_duals_and_the_certificate(tmp_path):
    problem, f, xs, x0, x = descent(5, L=3)
    value, result = solve(problem, solver="MOSEK", out=tmp_path / "gd.json")
    assert result.upper == Fraction(3, 22) and value == pytest.approx(3 / 22, rel=1e-12)
    assert (f(x) - f(xs)).eval() == pytest.approx(value) and np.linalg.norm((x0 - xs).eval()) == pytest.approx(1)
    assert problem.list_of_constraints[0].eval_dual() == pytest.approx(value)
    assert f.get_class_constraints_duals()["smoothness_convexity"].to_numpy().max() > 0
    assert max(HARNESS["errors"](problem)) < 1e-8
    checked = pepcert.check(tmp_path / "gd.json")
    assert checked and checked.results[0].statement.endswith("<= 3/22 given norm(p1 - p0)^2 <= 1")
    text = " ".join(result.certificate.text.replace("#", "").split())
    assert "function f0: smooth_convex(3)" in text
    assert "as Python computed them" in text and "hypotheses: given (1 " in text


def test_a_large_problem_has_all_its_values():
    problem, *_ = descent(32)
    assert solve(problem)[0] == pytest.approx(1 / 130) and max(HARNESS["errors"](problem)) < 1e-8
    assert "check_feasibility" not in vars(problem)


@pytest.mark.parametrize("L", [1e-20, 1e-6, 1e6, 1e20])
def test_a_small_coefficient_is_not_taken_for_rounding(L):
    assert float(solve(descent(3, L)[0])[1].upper) == pytest.approx(L / 14, rel=1e-6, abs=0)


def test_weights_that_add_up_to_one_only_before_rounding():
    problem = PEP()
    f = problem.declare_function(SmoothConvexFunction, L=1)
    xs, starts = f.stationary_point(), [problem.set_initial_point() for _ in range(3)]
    weights = [2**-0.5, np.pi / 17, 1 - 2**-0.5 - np.pi / 17 + 2e-16]
    for start in starts:
        problem.add_constraint((start - xs) ** 2 <= 1)
    x = weights[0] * starts[0] + weights[1] * starts[1] + weights[2] * starts[2]
    problem.set_performance_metric(f(x - f.gradient(x)) - f(xs))
    assert float(solve(problem)[1].upper) == pytest.approx(1 / 6)


def test_a_term_that_is_small_but_no_rounding_error_counts():
    problem, f, xs, x0, x = descent(1)
    problem.list_of_performance_metrics[0] = f.gradient(x) ** 2 + 1e-9 * Point() ** 2
    try:
        assert not solve(problem)[1].certified
    except pepcert.Error:
        assert not pepcert.pepit.result(problem).certified


def test_a_constraint_that_is_switched_off_is_not_derived_again():
    problem, f, *_ = descent(2)
    assert solve(problem)[0] == pytest.approx(1 / 10)
    f.tables_of_constraints["smoothness_convexity"].iloc[0, 3].deactivate()
    value, result = solve(problem)
    assert "smooth_convex" not in result.certificate.text and value > 0.1001
    assert value == pytest.approx(problem.solve(solver="CLARABEL", verbose=0), rel=1e-5)


def test_a_subclass_keeps_its_own_inequalities():
    class Steeper(SmoothConvexFunction):
        def set_smoothness_convexity_constraint_i_j(self, xi, gi, fi, xj, gj, fj):
            return fi - fj >= gj * (xi - xj) + (gi - gj) ** 2 / (4 * self.L)

    assert float(solve(descent(2, kind=Steeper, step=0.5)[0])[1].upper) == pytest.approx(2 / 10)


def test_two_subgradients_at_one_point_may_differ():
    problem = PEP()
    f, x = problem.declare_function(ConvexFunction), problem.set_initial_point()
    one, other = f.subgradient(x), f.subgradient(x)
    problem.add_constraint(one**2 <= 1)
    problem.add_constraint(other**2 <= 1)
    problem.set_performance_metric((one - other) ** 2)
    assert float(solve(problem)[1].upper) == pytest.approx(4)


def test_a_matrix_inequality_with_a_free_scalar():
    problem, f, xs, x0, x = descent(2, kind=SmoothStronglyConvexFunction, mu=0.1)
    root = Expression()
    matrix = problem.add_psd_matrix([[(x - xs) ** 2, root], [root, 1]])
    problem.list_of_performance_metrics[0] = root
    value, result = solve(problem)
    assert result.certified and value == pytest.approx(0.9**2) == root.eval()
    assert matrix.eval_dual().shape == (2, 2) and max(HARNESS["errors"](problem)) < 1e-6


def test_no_bound_is_none():
    problem, *_ = descent(1)
    problem.list_of_constraints.clear()
    value, result = solve(problem)
    assert (value, result.status) == (None, "unbounded")
    with pytest.raises(pepcert.Error, match="not last solved"):
        pepcert.pepit.result(PEP())


def test_dimension_reduction():
    problem, *_ = descent(3)
    assert solve(problem, dimension_reduction_heuristic="logdet2")[0] == pytest.approx(1 / 14)
    *others, largest = np.linalg.eigvalsh(problem.G_value)
    assert max(others) < 1e-6 * largest and problem.objective.eval() == pytest.approx(1 / 14, abs=1.1e-4)


@pytest.mark.parametrize(
    "name",
    [
        "composite_convex_minimization.accelerated_proximal_gradient",
        "composite_convex_minimization.bregman_proximal_point",
        "composite_convex_minimization.douglas_rachford_splitting_contraction",
        "composite_convex_minimization.proximal_gradient_quadratics",
        "fixed_point_problems.krasnoselskii_mann_increasing_step_sizes",
        "monotone_inclusions_variational_inequalities.past_extragradient",
        "monotone_inclusions_variational_inequalities.optimistic_gradient",
        "nonconvex_optimization.difference_of_convex_algorithm",
        "online_learning.online_gradient_descent",
        "potential_functions.gradient_descent_lyapunov_1",
        "stochastic_and_randomized_convex_minimization.point_saga",
        "stochastic_and_randomized_convex_minimization.saga",
        "stochastic_and_randomized_convex_minimization.sgd",
        "unconstrained_convex_minimization.conjugate_gradient",
        "unconstrained_convex_minimization.epsilon_subgradient_method",
        "unconstrained_convex_minimization.gradient_descent_qg_convex",
        "unconstrained_convex_minimization.gradient_descent_quadratics",
        "unconstrained_convex_minimization.optimized_gradient",
    ],
)
def test_an_example_of_pepit_agrees_with_clarabel(name):
    path = HARNESS["examples"]()[name]
    _, reference = HARNESS["solve"](path, wrapper="cvxpy", solver="CLARABEL")
    problem, value = HARNESS["solve"](path, wrapper="pepcert")
    result = pepcert.pepit.result(problem)
    assert result.certified and pepcert.check(result.certificate)
    assert HARNESS["verdict"](result, value, reference) == "agrees" and max(HARNESS["errors"](problem)) < 1e-5

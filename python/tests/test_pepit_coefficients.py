"""A certificate is about the script's coefficients, however tiny or huge. Any other value comes with a warning."""

import math
import random
from fractions import Fraction

import pepcert
import pytest
from PEPit import PEP, Expression, Point
from PEPit.functions import ConvexLipschitzFunction, SmoothConvexFunction, SmoothStronglyConvexFunction
from PEPit.operators import LipschitzOperator

pytestmark = pytest.mark.filterwarnings("error:pepcert")


def certified(problem):
    problem.solve(wrapper="pepcert", verbose=0)
    result = pepcert.pepit.result(problem)
    assert result.certified and pepcert.check(result.certificate)
    return result


def assert_worst_case(problem, truth):
    assert truth * (1 - 1e-11) <= certified(problem).upper <= truth * (1 + 1e-5)


def ball(problem, radius=1):
    point = Point()
    problem.add_constraint(point**2 <= radius**2)
    return point


@pytest.mark.parametrize(("n", "L", "t"), [(3, 1e-6, 1e-5), (5, 1e-3, 1e-3), (1, 1e-16, 1e-15), (2, 1e-9, 1e-8)])
def test_a_tiny_weight_in_a_point(n, L, t):
    """The start has the weight t^n in the last point, and T(x) = L*x attains the worst case."""
    problem = PEP()
    T = problem.declare_function(LipschitzOperator, L=L)
    xs, x = T.fixed_point()[0], problem.set_initial_point()
    problem.set_initial_condition((x - xs) ** 2 <= 1)
    for _ in range(n):
        x = t * x + (1 - t) * T.gradient(x)
    problem.set_performance_metric((x - xs) ** 2)
    assert_worst_case(problem, (t + (1 - t) * L) ** (2 * n))


@pytest.mark.parametrize("weight", [1e-15, 1e-20, 1e15])
def test_a_weight_far_from_the_others_in_a_sampled_point(weight):
    problem = PEP()
    T, x, y = problem.declare_function(LipschitzOperator, L=1), ball(problem), ball(problem)
    T.gradient(x)
    problem.set_performance_metric((T.gradient(y + weight * x) - T.gradient(y)) ** 2)
    # At these scales the solver's bound is loose.
    assert certified(problem).upper >= weight**2 * (1 - 1e-11)


def test_a_tiny_weight_in_a_gradient():
    problem = PEP()
    f, g = problem.declare_function(ConvexLipschitzFunction, M=1e-15), Point()
    problem.declare_function(SmoothConvexFunction, L=1).add_point((Point(), g, Expression()))
    f.add_point((Point(), 1e-15 * g, Expression()))
    problem.set_performance_metric(g**2)
    assert_worst_case(problem, 1)


def test_a_tiny_weight_on_a_function_value():
    problem = PEP()
    f = problem.declare_function(SmoothConvexFunction, L=1)
    x, y = Point(), Point()
    problem.add_constraint(f(x) <= 1)
    problem.add_constraint(f(y) <= 1e15)
    problem.set_performance_metric(f(x) + 1e-15 * f(y))
    # The weights do not add up to zero, so no repair can hide the second.
    assert_worst_case(problem, 2)


def test_a_tiny_term_in_the_metric():
    problem = PEP()
    x, y = ball(problem), ball(problem)
    problem.set_performance_metric(1e-16 * y**2 - x**2)
    assert_worst_case(problem, 1e-16)


@pytest.mark.parametrize("is_first", [True, False])
def test_a_tiny_term_where_large_ones_cancel(is_first):
    problem = PEP()
    x, y, z = ball(problem, 2**25), ball(problem, 2**-25), ball(problem, 2**-25)
    tiny, large, opposite = 2**-50 * x**2, (x - y) ** 2, -((x - z) ** 2)
    problem.set_performance_metric(tiny + large + opposite if is_first else large + opposite + tiny)
    assert_worst_case(problem, 5)


def test_a_tiny_term_in_a_constraint():
    problem = PEP()
    x, y = Point(), ball(problem, 1e8)
    problem.set_initial_condition(x**2 - 1e-16 * y**2 <= 1)
    problem.set_performance_metric(x**2)
    assert_worst_case(problem, 2)


def test_a_huge_term_in_a_constraint():
    problem = PEP()
    x, y = Point(), Point()
    problem.set_initial_condition(1e16 * x**2 + y**2 <= 1)
    problem.set_performance_metric(y**2)
    assert_worst_case(problem, 1)


def test_a_tiny_term_in_a_matrix():
    problem = PEP()
    x, y, root = ball(problem), ball(problem, 1e8), Expression()
    problem.add_psd_matrix([[3 * x**2 + 1e-16 * y**2, root], [root, 1]])
    problem.set_performance_metric(root)
    assert_worst_case(problem, 2)


@pytest.mark.parametrize(
    ("mu", "L", "declared"), [(1e-20, 1, "(1e-20, 1)"), (1, 1e15, "(1, 1e+15)"), (1 - 2**-50, 1, "")]
)
def test_class_parameters_stay_apart_from_zero_and_from_each_other(mu, L, declared):
    problem = PEP()
    f, x = problem.declare_function(SmoothStronglyConvexFunction, mu=mu, L=L), Point()
    problem.set_initial_condition((x - f.stationary_point()) ** 2 <= 1)
    problem.set_performance_metric(f.gradient(x) ** 2)
    assert certified(problem).upper >= L**2
    assert f"smooth_strongly_convex{declared or f'({Fraction(mu)}, 1)'}" in problem.wrapper.prob


def descent_with(extra):
    problem = PEP()
    f = problem.declare_function(SmoothConvexFunction, L=1)
    xs, x, free = f.stationary_point(), Point(), Point()
    problem.set_initial_condition((x - xs) ** 2 <= 1)
    problem.set_performance_metric(f(x - f.gradient(x)) - f(xs) + extra(f, free))
    return problem


UNBOUNDED = {"square": lambda f, free: free**2, "value": lambda f, free: f(free)}


@pytest.mark.parametrize("term", UNBOUNDED.values(), ids=UNBOUNDED)
def test_a_residue_is_told_from_the_same_number_in_the_script(term, tmp_path):
    """A multiple of the term makes the worst case infinite, unless it is only left of a cancellation."""
    result = certified(descent_with(lambda *own: 0.1 * term(*own) + 0.2 * term(*own) - 0.3 * term(*own)))
    assert result.upper == Fraction(1, 6) and "residues of cancellation" in " ".join(result.notes)

    problem = descent_with(lambda *own: (0.1 + 0.2 - 0.3) * term(*own))
    with pytest.warns(RuntimeWarning, match="not certified"):
        value = problem.solve(wrapper="pepcert", verbose=0, out=tmp_path / "none.json")
    result = pepcert.pepit.result(problem)
    assert value == pytest.approx(1 / 6) and not list(tmp_path.iterdir())
    assert (result.status, result.upper) == ("numeric", None)


def test_the_value_of_a_changed_problem_has_no_ends_and_no_certificate():
    problem = PEP()
    T, x, free = problem.declare_function(LipschitzOperator, L=1), ball(problem), Point()
    T.gradient(free)
    problem.set_performance_metric((T.gradient(x + 1e-20 * free) - T.gradient(0 * x)) ** 2)
    with pytest.warns(RuntimeWarning, match="not certified: the problem as Python computed it is unbounded"):
        assert problem.solve(wrapper="pepcert", verbose=0) == pytest.approx(1)
    result = pepcert.pepit.result(problem)
    assert (result.status, result.upper, result.lower, result.certificate) == ("numeric", None, None, None)


@pytest.mark.parametrize("weight", [math.nan, math.inf])
def test_a_weight_that_is_not_finite_is_refused(weight):
    problem = descent_with(lambda f, free: f(weight * free))
    with pytest.raises(pepcert.Error, match=f"a coefficient of the problem is {weight}"):
        problem.solve(wrapper="pepcert", verbose=0)


@pytest.mark.parametrize("seed", range(10))
def test_weights_of_any_size_on_separate_squares(seed):
    """Each term reaches 1, so the worst case counts the terms that the certificate has."""
    generator, problem = random.Random(seed), PEP()
    weights = [math.pi * 10.0 ** generator.randint(-20, 20) for _ in range(3)]
    problem.set_performance_metric(sum(weight * ball(problem, weight**-0.5) ** 2 for weight in weights))
    assert_worst_case(problem, 3)

"""Writes the rows of expected.tsv for the methods that are modelled here, without using pepcert. Other rows stay.

    pip install PEPit cvxpy clarabel
    python reference.py

Each method is modelled again in PEPit. Where a closed form is known it is the value written, and PEPit must agree.
"""

import sys
from collections.abc import Callable
from fractions import Fraction
from math import acosh, cosh, sqrt
from pathlib import Path
from typing import Any

from PEPit import PEP, Point
from PEPit import functions as fn
from PEPit import operators as op
from PEPit.primitive_steps import proximal_step

AGREEMENT = 1e-5

# A model states the constraints and returns the objective, or a list of them to take the least of.
Model = Callable[..., Any]
CASES: list[tuple[str, str, list[str], Model, Model | None]] = []


def case(name: str, measure: str, rows: str, closed: Model | None = None) -> Callable[[Model], Model]:
    """Registers a model. `rows` holds N and the settings of each row; `closed` takes N and the settings."""

    def register(model: Model) -> Model:
        CASES.append((name, measure, rows.split(", "), model, closed))
        return model

    return register


def prox(function: Any, step: float, point: Any) -> Any:
    return proximal_step(point, function, step)[0]


def near(pep: Any, centre: Any, radius: float = 1) -> Any:
    """A new point within `radius` of `centre`."""
    point = pep.set_initial_point()
    pep.add_constraint((point - centre) ** 2 <= radius**2)
    return point


def start(pep: Any, function: Any, radius: float = 1) -> tuple[Any, Any]:
    """A solution, and a starting point near it."""
    solution = function.stationary_point()
    return solution, near(pep, solution, radius)


def contraction(pep: Any, n: int, step: Callable[[Any], Any]) -> Any:
    x = pep.set_initial_point()
    y = near(pep, x)
    for _ in range(n):
        x, y = step(x), step(y)
    return (x - y) ** 2


def trajectory(x: Any, n: int, step: Callable[[Any], Any]) -> list[Any]:
    points = [x]
    for _ in range(n):
        points.append(step(points[-1]))
    return points


def mean(points: list[Any]) -> Any:
    return sum(points[1:], points[0]) / len(points)


def ogm_thetas(n: int) -> list[float]:
    theta = [1.0]
    for k in range(1, n + 1):
        theta.append((1 + sqrt(1 + (8 if k == n else 4) * theta[-1] ** 2)) / 2)
    return theta


def item_weights(n: int, q: float) -> list[float]:
    return trajectory(0.0, n, lambda a: ((1 + q) * a + 2 + 2 * sqrt((1 + a) * (1 + q * a))) / (1 - q) ** 2)


def firmly_nonexpansive_rate(n: int, **_: float) -> float:
    """The largest squared length of step number n of a firmly nonexpansive map."""
    return float((1 - 1 / n) ** (n - 1) / n)


def gradient_step_rate(n: int, L: float = 1, mu: float = 0.1, step: float = 1) -> float:
    return max(abs(1 - step * mu), abs(1 - step * L)) ** (2 * n)


def resolvent_rate(n: int, mu: float = 0.5, step: float = 1) -> float:
    return (1 + step * mu) ** (-2 * n)


def subgradient_rate(n: int, M: float = 1, R: float = 1) -> float:
    return M * R / sqrt(n + 1)


# Proximal methods


@case("proximal-point", "gap", "1, 6 step=3", lambda n, step=1: 1 / (4 * n * step))
def proximal_point(pep: Any, n: int, step: float = 1) -> Any:
    f = pep.declare_function(fn.ConvexFunction)
    xs, x = start(pep, f)
    return f(trajectory(x, n, lambda x: prox(f, step, x))[-1]) - f(xs)


@case("proximal-point", "subgradient", "4 step=1/2", lambda n, step: 1 / (n * step) ** 2)
def proximal_point_subgradient(pep: Any, n: int, step: float) -> Any:
    f = pep.declare_function(fn.ConvexFunction)
    x = trajectory(start(pep, f)[1], n, lambda x: prox(f, step, x))
    return ((x[-2] - x[-1]) / step) ** 2


@case("proximal-point-strongly-convex", "distance", "0, 4", resolvent_rate)
def proximal_point_strongly_convex(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.StronglyConvexFunction, mu=0.5)
    xs, x = start(pep, f)
    return (trajectory(x, n, lambda x: prox(f, 1, x))[-1] - xs) ** 2


@case("proximal-point-on-sum", "distance", "3", resolvent_rate)
def proximal_point_on_sum(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothConvexFunction, L=1) + pep.declare_function(fn.StronglyConvexFunction, mu=0.5)
    xs, x = start(pep, f)
    return (trajectory(x, n, lambda x: prox(f, 1, x))[-1] - xs) ** 2


@case("guler", "gap", "5")
def guler(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.ConvexFunction)
    xs, x = start(pep, f)
    y, t = x, ogm_thetas(n + 1)
    for k in range(n):
        x, old = prox(f, 1, y), x
        y = x + (t[k] - 1) / t[k + 1] * (x - old)
    return f(x) - f(xs)


def forward_backward_run(pep: Any, n: int, f: Any, g: Any, step: float) -> tuple[Any, list[Any]]:
    xs, x = start(pep, f + g)
    return xs, trajectory(x, n, lambda x: prox(g, step, x - step * f.gradient(x)))


@case("proximal-gradient", "gap", "1, 5 L=2", lambda n, L=1: L / (4 * n))
@case("proximal-gradient", "gap", "4 h=7/4")
def proximal_gradient(pep: Any, n: int, L: float = 1, h: float = 1) -> Any:
    f, g = pep.declare_function(fn.SmoothConvexFunction, L=L), pep.declare_function(fn.ConvexFunction)
    xs, x = forward_backward_run(pep, n, f, g, h / L)
    return f(x[n]) + g(x[n]) - f(xs) - g(xs)


@case("proximal-gradient", "mapping", "4")
def proximal_gradient_mapping(pep: Any, n: int) -> Any:
    f, g = pep.declare_function(fn.SmoothConvexFunction, L=1), pep.declare_function(fn.ConvexFunction)
    x = forward_backward_run(pep, n, f, g, 1)[1]
    return (x[n - 1] - x[n]) ** 2


@case("proximal-gradient-contraction", "contraction", "1, 3 step=19/10", gradient_step_rate)
def proximal_gradient_contraction(pep: Any, n: int, step: float = 1) -> Any:
    f, g = pep.declare_function(fn.SmoothStronglyConvexFunction, mu=0.1, L=1), pep.declare_function(fn.ConvexFunction)
    return contraction(pep, n, lambda x: prox(g, step, x - step * f.gradient(x)))


@case("pogm", "gap", "1, 5")
def pogm(pep: Any, n: int) -> Any:
    f, g = pep.declare_function(fn.SmoothConvexFunction, L=1), pep.declare_function(fn.ConvexFunction)
    xs, x = start(pep, f + g)
    y, z, gamma, theta = x, x, 1.0, ogm_thetas(n)
    for k in range(n):
        y, old = x - f.gradient(x), y
        z = y + ((theta[k] - 1) * (y - old + (z - x) / gamma) + theta[k] * (y - x)) / theta[k + 1]
        gamma = (2 * theta[k] + theta[k + 1] - 1) / theta[k + 1]
        x = prox(g, gamma, z)
    return f(x) + g(x) - f(xs) - g(xs)


@case("projected-gradient", "gap", "1, 5 L=3", lambda n, L=1: L / (4 * n))
def projected_gradient(pep: Any, n: int, L: float = 1) -> Any:
    f, c = pep.declare_function(fn.SmoothConvexFunction, L=L), pep.declare_function(fn.ConvexIndicatorFunction)
    xs, x = forward_backward_run(pep, n, f, c, 1 / L)
    return f(x[n]) - f(xs)


@case("projected-gradient-bounded", "gap", "3, 2 D=3", lambda n, D=1: min(D, 2) ** 2 / (4 * n))
def projected_gradient_bounded(pep: Any, n: int, D: float = 1) -> Any:
    f, c = pep.declare_function(fn.SmoothConvexFunction, L=1), pep.declare_function(fn.ConvexIndicatorFunction, D=D)
    xs, x = start(pep, f + c, 2)
    return f(trajectory(prox(c, 1, x), n, lambda x: prox(c, 1, x - f.gradient(x)))[-1]) - f(xs)


@case("alternating-projections", "distance", "1, 4", lambda n: firmly_nonexpansive_rate(2 * n))
def alternating_projections(pep: Any, n: int) -> Any:
    a, b = pep.declare_function(fn.ConvexIndicatorFunction), pep.declare_function(fn.ConvexIndicatorFunction)
    x = trajectory(start(pep, a + b)[1], n, lambda x: prox(b, 1, prox(a, 1, x)))[-1]
    return (prox(a, 1, x) - x) ** 2


# Smooth convex functions


@case("gd-contraction", "contraction", "0, 5, 2 L=4 mu=1 step=3/5", gradient_step_rate)
def gd_contraction(pep: Any, n: int, L: float = 1, mu: float = 0.1, step: float = 1) -> Any:
    f = pep.declare_function(fn.SmoothStronglyConvexFunction, mu=mu, L=L)
    return contraction(pep, n, lambda x: x - step * f.gradient(x))


@case("gd-averaged", "gap", "0, 5", lambda n: 1 / (2 * n + 2))
def gd_averaged(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothConvexFunction, L=1)
    xs, x = start(pep, f)
    return f(mean(trajectory(x, n, lambda x: x - f.gradient(x)))) - f(xs)


@case("gd-long-steps", "gap", "1, 4")
def gd_long_steps(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothConvexFunction, L=1)
    xs, x = start(pep, f)
    for h in [2.9, 1.5] * n:
        x = x - h * f.gradient(x)
    return f(x) - f(xs)


@case("gd-quadratic-any-step", "distance", "3, 2 step=19/10", gradient_step_rate)
def gd_quadratic(pep: Any, n: int, step: float = 1) -> Any:
    f = pep.declare_function(fn.SmoothStronglyConvexQuadraticFunction, mu=0.1, L=1)
    xs, x = start(pep, f)
    return (trajectory(x, n, lambda x: x - step * f.gradient(x))[-1] - xs) ** 2


@case("gd-quadratic-any-step", "gap", "0, 3 mu=0", lambda n, **_: firmly_nonexpansive_rate(2 * n + 1) / 2)
def gd_quadratic_gap(pep: Any, n: int, mu: float = 0.1) -> Any:
    f = pep.declare_function(fn.SmoothStronglyConvexQuadraticFunction, mu=mu, L=1)
    xs, x = start(pep, f)
    return f(trajectory(x, n, lambda x: x - f.gradient(x))[-1]) - f(xs)


@case("chebyshev", "distance", "1, 4", lambda n: cosh(n * acosh(11 / 9)) ** -2)
def chebyshev(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothStronglyConvexQuadraticFunction, mu=0.1, L=1)
    xs, old = start(pep, f)
    x, delta = old - 2 / 1.1 * f.gradient(old), 9 / 11
    for _ in range(n - 1):
        delta = 1 / (22 / 9 - delta)
        x, old = x - 4 * delta / 0.9 * f.gradient(x) + (1 - 22 / 9 * delta) * (old - x), x
    return (x - xs) ** 2


@case("heavy-ball-any-coefficients", "gap", "0", lambda n: 1)
@case("heavy-ball-any-coefficients", "gap", "5, 4 alpha=2 beta=1/4")
def heavy_ball(pep: Any, n: int, alpha: float = 0.5, beta: float = 0.5) -> Any:
    f = pep.declare_function(fn.SmoothStronglyConvexFunction, mu=0.1, L=1)
    xs = f.stationary_point()
    x = old = pep.set_initial_point()
    pep.add_constraint(f(x) - f(xs) <= 1)
    for _ in range(n):
        x, old = x - alpha * f.gradient(x) + beta * (x - old), x
    return f(x) - f(xs)


@case("heavy-ball-convex", "gap", "6", lambda n: 1 / (2 * n + 2))
def heavy_ball_convex(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothConvexFunction, L=1)
    xs, x = start(pep, f)
    old = x
    for k in range(n):
        x, old = x + (k * (x - old) - f.gradient(x)) / (k + 2), x
    return f(x) - f(xs)


@case("triple-momentum", "distance", "4")
def triple_momentum(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothStronglyConvexFunction, mu=0.1, L=1)
    xs, x = start(pep, f)
    z, s = x, sqrt(0.1)
    for _ in range(n):
        y = ((1 - s) * x + 2 * s * z) / (1 + s)
        x, z = y - f.gradient(y), (1 - s) * z + s * (y - 10 * f.gradient(y))
    return (z - xs) ** 2


@case("item", "distance", "1, 5", lambda n: 1 / (1 + item_weights(n, 0.1)[n] / 10))
def item(pep: Any, n: int) -> Any:
    q = 0.1
    f = pep.declare_function(fn.SmoothStronglyConvexFunction, mu=q, L=1)
    xs, x = start(pep, f)
    z, a = x, item_weights(n, q)
    for k in range(n):
        delta = ((1 - q) ** 2 * a[k + 1] - (1 + q) * a[k]) / (2 * (1 + q + q * a[k]))
        y = z + a[k] / ((1 - q) * a[k + 1]) * (x - z)
        x, z = y - f.gradient(y), z + delta * (q * (y - z) - f.gradient(y))
    return (z - xs) ** 2


@case("exact-line-search", "gap", "1, 3", lambda n: (9 / 11) ** (2 * n))
def exact_line_search(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothStronglyConvexFunction, mu=0.1, L=1)
    xs, x = f.stationary_point(), [Point() for _ in range(n + 1)]
    pep.add_constraint(f(x[0]) - f(xs) <= 1)
    for k in range(n):
        pep.add_constraint(f.gradient(x[k + 1]) * (x[k + 1] - x[k]) == 0)
        pep.add_constraint(f.gradient(x[k + 1]) * f.gradient(x[k]) == 0)
    return f(x[n]) - f(xs)


@case("conjugate-gradient", "gap", "3", lambda n: 1 / (2 * ogm_thetas(n)[n] ** 2))
def conjugate_gradient(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothConvexFunction, L=1)
    xs, first = start(pep, f)
    x = [first] + [Point() for _ in range(n)]
    for k in range(1, n + 1):
        for j in range(k):
            pep.add_constraint(f.gradient(x[k]) * f.gradient(x[j]) == 0)
            pep.add_constraint(f.gradient(x[k]) * (x[j + 1] - first) == 0)
    return f(x[n]) - f(xs)


@case("gd-absolute-error", "gap", "3, 2 eps=1/2 R=2")
def gd_absolute_error(pep: Any, n: int, eps: float = 0.1, R: float = 1) -> Any:
    f = pep.declare_function(fn.SmoothConvexFunction, L=1)
    xs, x = start(pep, f, R)
    return f(trajectory(x, n, lambda x: near(pep, x - f.gradient(x), eps))[-1]) - f(xs)


@case("incremental-gradient", "distance", "3")
def incremental_gradient(pep: Any, n: int) -> Any:
    f1, f2 = (pep.declare_function(fn.SmoothStronglyConvexFunction, mu=0.1, L=1) for _ in range(2))
    xs, x = start(pep, f1 + f2)
    pep.add_constraint(f1.gradient(xs) ** 2 <= 0.25)
    for f in [f1, f2] * n:
        x = x - f.gradient(x) / 2
    return (x - xs) ** 2


# Functions that are not convex


@case("nonconvex-descent", "gradient", "1, 5 L=2", lambda n, L=1: 4 * L / (3 * n))
def nonconvex_descent(pep: Any, n: int, L: float = 1) -> Any:
    f = pep.declare_function(fn.SmoothFunction, L=L)
    x = trajectory(Point(), n, lambda x: x - f.gradient(x) / L)
    pep.add_constraint(f(x[0]) - f(x[n]) <= 1)
    return [f.gradient(point) ** 2 for point in x]


@case("nonconvex-descent-to-minimum", "gradient", "0, 4", lambda n: 4 / (3 * n + 2))
def nonconvex_descent_to_minimum(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.SmoothFunction, L=1)
    xs, x = f.stationary_point(), trajectory(Point(), n, lambda x: x - f.gradient(x))
    pep.add_constraint(f(x[0]) - f(xs) <= 1)
    for point in x:  # The minimum is global, so a gradient step cannot go below it.
        pep.add_constraint(f(point) - f.gradient(point) ** 2 / 2 >= f(xs))
    return [f.gradient(point) ** 2 for point in x]


@case("nonconvex-proximal-gradient", "mapping", "3")
def nonconvex_proximal_gradient(pep: Any, n: int) -> Any:
    f, g = pep.declare_function(fn.SmoothFunction, L=1), pep.declare_function(fn.ConvexFunction)
    x = trajectory(Point(), n, lambda x: prox(g, 1, x - f.gradient(x)))
    pep.add_constraint(f(x[0]) + g(x[0]) - f(x[n]) - g(x[n]) <= 1)
    return [(x[k + 1] - x[k]) ** 2 for k in range(n)]


# Subgradient methods


@case("subgradient-averaged", "gap", "0, 3, 4 M=2 R=3", subgradient_rate)
def subgradient_averaged(pep: Any, n: int, M: float = 1, R: float = 1) -> Any:
    f, c = pep.declare_function(fn.ConvexLipschitzFunction, M=M), pep.declare_function(fn.ConvexIndicatorFunction)
    xs, x = start(pep, f + c, R)
    points = trajectory(prox(c, 1, x), n, lambda x: prox(c, 1, x - R / (M * sqrt(n + 1)) * f.gradient(x)))
    return f(mean(points)) - f(xs)


@case("subgradient-last-iterate", "gap", "0, 3, 5 M=3", subgradient_rate)
def subgradient_last_iterate(pep: Any, n: int, M: float = 1) -> Any:
    f = pep.declare_function(fn.ConvexLipschitzFunction, M=M)
    xs, x = start(pep, f)
    for k in range(n):
        x = x - (n - k) / (M * (n + 1) ** 1.5) * f.gradient(x)
    return f(x) - f(xs)


@case("subgradient-double-averaging", "gap", "6", subgradient_rate)
def subgradient_double_averaging(pep: Any, n: int) -> Any:
    f = pep.declare_function(fn.ConvexLipschitzFunction, M=1)
    xs, x = start(pep, f)
    z = x
    for k in range(1, n + 1):
        z = z - f.gradient(x) / sqrt(n + 1)
        x = (k * x + z) / (k + 1)
    return f(x) - f(xs)


# Splitting methods


def splitting_step(first: Any, second: Any, step: float, theta: float = 1, smooth: Any = None) -> Callable[[Any], Any]:
    """One step of Douglas-Rachford splitting or, with a smooth term, of Davis and Yin's."""

    def advance(w: Any) -> Any:
        x = prox(first, step, w)
        reflected = 2 * x - w if smooth is None else 2 * x - w - step * smooth.gradient(x)
        return w + theta * (prox(second, step, reflected) - x)

    return advance


def splitting_residual(pep: Any, n: int, first: Any, total: Any, step: float, advance: Callable[[Any], Any]) -> Any:
    xs = total.stationary_point()
    supplied = first.list_of_points[-1][1]  # The element of first(xs) that makes xs a solution.
    w = trajectory(near(pep, xs + step * supplied), n, advance)
    return (w[n] - w[n - 1]) ** 2


@case(
    "douglas-rachford-contraction",
    "contraction",
    "1, 2 step=5",
    lambda n, step=3: max(1 / (1 + step / 10), step / (1 + step)) ** (2 * n),
)
def douglas_rachford_contraction(pep: Any, n: int, step: float = 3) -> Any:
    f, g = pep.declare_function(fn.SmoothStronglyConvexFunction, mu=0.1, L=1), pep.declare_function(fn.ConvexFunction)
    return contraction(pep, n, splitting_step(g, f, step))


@case("douglas-rachford", "residual", "1, 4 step=2", firmly_nonexpansive_rate)
def douglas_rachford(pep: Any, n: int, step: float = 1) -> Any:
    a, b = pep.declare_function(op.MonotoneOperator), pep.declare_function(op.MonotoneOperator)
    return splitting_residual(pep, n, b, a + b, step, splitting_step(b, a, step))


@case("douglas-rachford-operators", "contraction", "1, 2 mu=2 theta=1")
def douglas_rachford_operators(pep: Any, n: int, mu: float = 0.5, theta: float = 1.5) -> Any:
    a, b = pep.declare_function(op.StronglyMonotoneOperator, mu=mu), pep.declare_function(op.CocoerciveOperator, beta=1)
    return contraction(pep, n, splitting_step(b, a, 1, theta))


@case("davis-yin", "residual", "1, 3")
def davis_yin(pep: Any, n: int) -> Any:
    f, g = pep.declare_function(fn.ConvexFunction), pep.declare_function(fn.ConvexFunction)
    h = pep.declare_function(fn.SmoothConvexFunction, L=1)
    return splitting_residual(pep, n, g, f + g + h, 1, splitting_step(g, f, 1, smooth=h))


@case("davis-yin-contraction", "contraction", "1, 2")
def davis_yin_contraction(pep: Any, n: int) -> Any:
    a = pep.declare_function(op.StronglyMonotoneOperator, mu=1)
    b, c = (pep.declare_function(op.CocoerciveOperator, beta=1) for _ in range(2))
    return contraction(pep, n, splitting_step(b, a, 0.9, smooth=c))


@case("forward-backward", "residual", "4, 3 step=3/2")
def forward_backward(pep: Any, n: int, step: float = 1) -> Any:
    a, b = pep.declare_function(op.MonotoneOperator), pep.declare_function(op.CocoerciveOperator, beta=1)
    x = forward_backward_run(pep, n, b, a, step)[1]
    return (x[n] - x[n - 1]) ** 2


@case("tseng", "best", "3")
def tseng(pep: Any, n: int) -> Any:
    a, b = pep.declare_function(op.MonotoneOperator), monotone_lipschitz(pep)
    x, residuals = start(pep, a + b)[1], []
    for _ in range(n):
        y = prox(a, 1 / 2, x - b.gradient(x) / 2)
        residuals.append((y - x) ** 2)
        x = y - (b.gradient(y) - b.gradient(x)) / 2
    return residuals


# One operator


@case("resolvent-iteration", "residual", "1, 5 step=2", firmly_nonexpansive_rate)
def resolvent_iteration(pep: Any, n: int, step: float = 1) -> Any:
    a = pep.declare_function(op.MonotoneOperator)
    x = trajectory(start(pep, a)[1], n, lambda x: prox(a, step, x))
    return (x[n] - x[n - 1]) ** 2


@case("resolvent-strongly-monotone", "distance", "0, 3 step=2", resolvent_rate)
def resolvent_strongly_monotone(pep: Any, n: int, step: float = 1) -> Any:
    a = pep.declare_function(op.StronglyMonotoneOperator, mu=0.5)
    xs, x = start(pep, a)
    return (trajectory(x, n, lambda x: prox(a, step, x))[-1] - xs) ** 2


@case("accelerated-resolvent", "residual", "2, 8", lambda n: 1 / n**2)
def accelerated_resolvent(pep: Any, n: int) -> Any:
    a = pep.declare_function(op.MonotoneOperator)
    x = y = before = start(pep, a)[1]
    for k in range(n):
        x, old = prox(a, 1, y), x
        y, before = x + k / (k + 2) * (x - 2 * old + before), y
    return (x - before) ** 2


@case("forward-step", "residual", "0, 4 beta=1/2", lambda n, beta=1: firmly_nonexpansive_rate(n + 1) / beta**2)
def forward_step(pep: Any, n: int, beta: float = 1) -> Any:
    t = pep.declare_function(op.CocoerciveOperator, beta=beta)
    return t.gradient(trajectory(start(pep, t)[1], n, lambda x: x - beta * t.gradient(x))[-1]) ** 2


@case("picard", "contraction", "0, 3, 2 L=3/2", lambda n, L=0.9: L ** (2 * n))
def picard(pep: Any, n: int, L: float = 0.9) -> Any:
    return contraction(pep, n, pep.declare_function(op.LipschitzOperator, L=L).gradient)


@case("halpern-lipschitz", "residual", "0, 6", lambda n: 4 / (n + 1) ** 2)
def halpern_nonexpansive(pep: Any, n: int) -> Any:
    t = pep.declare_function(op.LipschitzOperator, L=1)
    x = anchor = near(pep, t.fixed_point()[0])
    for k in range(n):
        x = (anchor + (k + 1) * t.gradient(x)) / (k + 2)
    return (x - t.gradient(x)) ** 2


def monotone_lipschitz(pep: Any, L: float = 1) -> Any:
    """Monotone and Lipschitz at each pair of points, which is necessary and not sufficient."""
    return pep.declare_function(op.LipschitzStronglyMonotoneOperatorCheap, mu=0, L=L)


@case("extragradient", "best", "3")
def extragradient_residuals(pep: Any, n: int, L: float = 1, h: float = 0.5) -> Any:
    t = monotone_lipschitz(pep, L)
    x = trajectory(start(pep, t)[1], n, lambda x: x - h / L * t.gradient(x - h / L * t.gradient(x)))
    return [t.gradient(point) ** 2 for point in x]


@case("extragradient", "residual", "0 L=2", lambda n, L: L**2)
@case("extragradient", "residual", "5, 3 L=2 h=7/10")
def extragradient(pep: Any, n: int, **settings: float) -> Any:
    return extragradient_residuals(pep, n, **settings)[n]


@case("past-extragradient", "residual", "4")
def past_extragradient(pep: Any, n: int) -> Any:
    t = monotone_lipschitz(pep)
    x = y = start(pep, t)[1]
    for _ in range(n):
        x = x - t.gradient(y) / 3
        y = x - t.gradient(y) / 3
    return t.gradient(x) ** 2


@case("fast-extragradient", "residual", "1, 5")
def fast_extragradient(pep: Any, n: int) -> Any:
    t = monotone_lipschitz(pep)
    anchor = start(pep, t)[1]
    x = anchor - t.gradient(anchor)
    for k in range(1, n):
        anchored = x + (anchor - x) / (k + 1)
        x = anchored - t.gradient(anchored - k / (k + 1) * t.gradient(x))
    return t.gradient(x) ** 2


def solve(model: Model, n: int, settings: dict[str, float]) -> float:
    pep = PEP()
    objective = model(pep, n, **settings)
    for part in objective if isinstance(objective, list) else [objective]:
        pep.set_performance_metric(part)
    return float(pep.solve(solver="CLARABEL", verbose=0, tol_gap_abs=1e-10, tol_gap_rel=1e-10, tol_feas=1e-10))


def main() -> None:
    table = Path(__file__).with_name("expected.tsv")
    header, *lines = table.read_text().splitlines()
    # A row is known by its method, N, measure and settings.
    known = {tuple(line.split("\t")[:4]): line.split("\t")[4:] for line in lines}
    disagreements = []
    for name, measure, rows, model, closed in CASES:
        for row in rows:
            horizon, *words = row.split()
            settings = {key: float(Fraction(value)) for key, value in (word.split("=") for word in words)}
            solved = solve(model, int(horizon), settings)
            value, basis = f"{solved:.8g}", "PEPit"
            if closed is not None:
                exact = closed(int(horizon), **settings)
                value, basis = f"{exact:.12g}", "closed form"
                if abs(solved - exact) > AGREEMENT * exact:
                    disagreements.append(f"{name} {measure} {row}: closed form {exact}, PEPit {solved}")
            method = f"{name}.pep" if table.with_name(f"{name}.pep").exists() else name
            key = (method, horizon, measure, " ".join(words) or "-")
            lower = known[key][-1] if key in known else "meets"
            known[key] = [value, basis, lower]
    if disagreements:
        sys.exit("\n".join(disagreements))
    lines = sorted("\t".join([*key, *rest]) for key, rest in known.items())
    table.write_text("\n".join([header, *lines]) + "\n")


if __name__ == "__main__":
    main()

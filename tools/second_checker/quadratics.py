"""Polynomials of degree two, as sums of products of affine functions. Variable 0 is the number 1."""

from itertools import combinations_with_replacement
from typing import Any

from .reals import ONE, ZERO, sign
from .run import Form, Vector

Quadratic = list[tuple[Any, Vector, Vector]]
UNIT = Vector({0: ONE})


def variable(index: int, coordinate: int = 0) -> Vector:
    """A vector of the plane that has this variable as one coordinate."""
    return Vector({2 * index + coordinate: ONE})


def products(form: Form) -> Quadratic:
    """The inner products in a form of such vectors."""

    def part(x: Vector, coordinate: int) -> Vector:
        return Vector({key // 2: c for key, c in x.terms.items() if key % 2 == coordinate})

    pairs = [(c, *key) for key, c in form.terms.items() if key != "constant"]
    return [(c, part(u, coordinate), part(v, coordinate)) for c, u, v in pairs for coordinate in (0, 1)]


def at(x: Vector, t: int) -> Any:
    return x.terms.get(t, ZERO)


def variables(p: Quadratic) -> set[int]:
    return {t for _, u, v in p for t in [*u.terms, *v.terms]}


def vanishes(p: Quadratic) -> bool:
    pairs = combinations_with_replacement(variables(p), 2)
    return not any(sum((c * (at(u, s) * at(v, t) + at(u, t) * at(v, s)) for c, u, v in p), ZERO) for s, t in pairs)


def put(x: Vector, t: int, value: Vector) -> Vector:
    return Vector({s: c for s, c in x.terms.items() if s != t}) + at(x, t) * value


def is_nonnegative(p: Quadratic, region: list[Vector]) -> bool:
    """Where each affine function of the region is at least zero.

    In its last variable t, p is `a*t^2 + b*t + c`. Unless that falls without end, it is least at its vertex or at an
    edge of the region. Each of those is affine in the other variables, and is put for t.
    """
    t = max({0, *variables(p)}.union(*(edge.terms for edge in region)))
    if not t:
        is_empty = any(sign(at(edge, 0)) < 0 for edge in region)
        return is_empty or sign(sum((c * at(u, 0) * at(v, 0) for c, u, v in p), ZERO)) >= 0
    origin = Vector({})
    a = sum((c * at(u, t) * at(v, t) for c, u, v in p), ZERO)
    b = put(sum((c * (at(u, t) * v + at(v, t) * u) for c, u, v in p), origin), t, origin)
    places = [-put(edge, t, origin) / at(edge, t) for edge in region if t in edge.terms]
    if sign(a) > 0:
        places.append(-b / (2 * a))
    else:
        others = [edge for edge in region if t not in edge.terms]
        for side in (ONE, -ONE):
            is_endless = all(sign(side * at(edge, t)) >= 0 for edge in region)
            if is_endless and not is_nonnegative([(a, UNIT, UNIT) if a else (side, b, UNIT)], others):
                return False
    return all(
        is_nonnegative([(c, put(u, t, x), put(v, t, x)) for c, u, v in p], [put(edge, t, x) for edge in region])
        for x in places or [origin]
    )

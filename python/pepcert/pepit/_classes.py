"""Which of PEPit's classes are, or lie in, a class of ours."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

#: The most blocks of `block_smooth_convex`.
MOST_BLOCKS = 9


@dataclass(frozen=True)
class Class:
    name: str
    parameters: tuple[float, ...] = ()
    #: For each of our axioms, PEPit's table of the same inequality.
    tables: dict[str, str] = field(default_factory=dict)
    #: Tables that follow from the class and that no one axiom stands for.
    implied: tuple[str, ...] = ()
    #: Tables that take their two points in the other order than our axiom does.
    transposed: tuple[str, ...] = ()
    operator: bool = False
    #: A proximal step longer than this has a result.
    least_step: float = 0.0
    #: For a class whose axioms start from a solution, the word that declares one.
    solution: str | None = None
    #: It has a matrix inequality.
    spectral: bool = False
    #: It is declared along with another member, as an adjoint or a block is.
    companion: bool = False


ADJOINT = Class("adjoint", operator=True, least_step=math.inf, spectral=True, companion=True)
BLOCK = Class("block", operator=True, least_step=math.inf, companion=True)


def _function(name: str, table: str, *parameters: float) -> Class:
    return Class(name, parameters, {"interpolation": table})


def _operator(name: str, table: str, *parameters: float, least_step: float = 0.0) -> Class:
    return Class(name, parameters, {"interpolation": table}, operator=True, least_step=least_step)


def _curved(table: str, mu: float, L: float) -> Class | None:
    if not 0 <= mu < L:
        return None
    if L == math.inf:
        return _function("strongly_convex", table, mu) if mu else _function("convex", table)
    return _function("smooth_strongly_convex", table, mu, L) if mu else _function("smooth_convex", table, L)


def _lipschitz(table: str, L: float, M: float) -> Class | None:
    if M == math.inf or not L > 0:
        return _curved(table, 0, L)
    name, parameters = ("lipschitz_convex", (M,)) if L == math.inf else ("smooth_convex_lipschitz", (L, M))
    return Class(name, parameters, {"interpolation": table, "bounded": "lipschitz_continuity"})


def _smooth(f: Any) -> Class | None:
    return Class("smooth", (f.L,), {"interpolation": "smoothness"}, least_step=math.inf) if f.L > 0 else None


def _indicator(f: Any) -> Class:
    if f.D == math.inf:
        return Class("indicator", (), {"interpolation": "convexity"}, ("value",))
    return Class("indicator", (f.D,), {"interpolation": "convexity", "diameter": "diameter"}, ("value",))


def _support(f: Any) -> Class:
    tables = {"interpolation": "convexity", "homogeneous": "fenchel_value"}
    if f.M == math.inf:
        return Class("support", (), tables, transposed=("convexity",))
    return Class("support", (f.M,), tables | {"bounded": "lipschitz_continuity"}, transposed=("convexity",))


def _quadratic(f: Any) -> Class | None:
    return Class("quadratic", (f.mu, f.L), {}, ("value", "symmetry"), spectral=True) if f.mu < f.L else None


def _growth(f: Any) -> Class:
    if not 0 < f.L < math.inf:
        return _function("convex", "convexity")
    tables = {"interpolation": "convexity", "growth": "qg_convexity"}
    return Class("quadratic_growth", (f.L,), tables, solution="minimizer")


def _secant(f: Any) -> Class | None:
    """Our members are differentiable, while PEPit's may give two gradients at one point."""
    places = {frozenset(sample[0].decomposition_dict.items()) for sample in f.list_of_points}
    if not 0 < f.mu <= f.L or len(places) < len(f.list_of_points):
        return None
    # `minimizer` would add f(u) >= f(xs), and PEPit says nothing of the values.
    tables = {"secant": "rsi", "error_bound": "eb"}
    return Class("restricted_secant", (f.mu, f.L), tables, least_step=math.inf, solution="zero")


def _lojasiewicz(f: Any) -> Class | None:
    if not 0 < f.mu <= f.L:
        return _smooth(f)
    anchored = {"lojasiewicz": "quadratic_lojasiewicz", "minimum": "upper_quadratic_lojasiewicz"}
    return Class(
        "smooth_lojasiewicz",
        (f.mu, f.L),
        {"interpolation": "smoothness"} | anchored,
        transposed=tuple(anchored.values()),
        least_step=math.inf,
        solution="minimizer",
    )


def _block_smooth(f: Any) -> Class | None:
    is_ours = 2 <= f.partition.get_nb_blocks() <= MOST_BLOCKS and min(f.L) > 0
    return Class("block_smooth_convex", tuple(f.L)) if is_ours else None


def _monotone_lipschitz(T: Any) -> Class:
    if not T.mu <= T.L < math.inf:
        return _operator("strongly_monotone", "strong_monotonicity", T.mu)
    name, parameters = ("strongly_monotone_lipschitz", (T.mu, T.L)) if T.mu else ("monotone_lipschitz", (T.L,))
    tables = {"interpolation": "strong_monotonicity", "lipschitz": "lipschitz_continuity"}
    return Class(name, parameters, tables, operator=True)


def _cocoercive(T: Any) -> Class | None:
    return _operator("cocoercive", "cocoercivity", T.beta) if T.beta > 0 else None


def _monotone_cocoercive(T: Any) -> Class | None:
    # At mu*beta = 1, rounding would decide whether the class has a member.
    if not (T.beta > 0 and T.mu * T.beta < 1 - 1e-9):
        return _cocoercive(T)
    tables = {"interpolation": "strong_monotonicity", "cocoercive": "cocoercivity"}
    return Class("strongly_monotone_cocoercive", (T.mu, T.beta), tables, operator=True)


def _linear(name: str, tables: dict[str, str], *parameters: float) -> Class:
    return Class(name, parameters, tables, operator=True, least_step=math.inf, spectral=True)


def _symmetric(A: Any) -> Class | None:
    return _linear("symmetric_linear", {"symmetric": "symmetric_linearity"}, A.mu, A.L) if A.mu < A.L else None


_CLASSES: dict[str, Callable[[Any], Class | None]] = {
    "BlockSmoothConvexFunctionCheap": _block_smooth,
    "ConvexFunction": lambda f: _function("convex", "convexity"),
    "ConvexIndicatorFunction": _indicator,
    "ConvexLipschitzFunction": lambda f: _lipschitz("convexity", math.inf, f.M),
    "ConvexQGFunction": _growth,
    "ConvexSupportFunction": _support,
    "RsiEbFunction": _secant,
    "SmoothConvexFunction": lambda f: _curved("smoothness_convexity", 0, f.L),
    "SmoothConvexLipschitzFunction": lambda f: _lipschitz("smoothness_convexity", f.L, f.M),
    "SmoothFunction": _smooth,
    "SmoothQuadraticLojasiewiczFunctionCheap": _lojasiewicz,
    "SmoothStronglyConvexFunction": lambda f: _curved("smoothness_strong_convexity", f.mu, f.L),
    "SmoothStronglyConvexQuadraticFunction": _quadratic,
    "StronglyConvexFunction": lambda f: _curved("strong_convexity", f.mu, math.inf),
    "CocoerciveOperator": _cocoercive,
    "CocoerciveStronglyMonotoneOperatorCheap": _monotone_cocoercive,
    "LinearOperator": lambda A: _linear("linear", {}, A.L),
    "LipschitzOperator": lambda T: _operator("lipschitz", "lipschitz_continuity", T.L, least_step=math.inf),
    "LipschitzStronglyMonotoneOperatorCheap": _monotone_lipschitz,
    "MonotoneOperator": lambda T: _operator("monotone", "monotonicity"),
    "NegativelyComonotoneOperator": lambda T: _operator(
        "negatively_comonotone", "negative_comonotonicity", T.rho, least_step=T.rho * (1 + 1e-9)
    ),
    "NonexpansiveOperator": lambda T: _operator("nonexpansive", "nonexpansiveness", least_step=math.inf),
    "SkewSymmetricLinearOperator": lambda A: _linear(
        "skew_linear", {"skew": "antisymmetric_linearity", "isotropic": "diagonal_linearity"}, A.L
    ),
    "StronglyMonotoneOperator": lambda T: _operator("strongly_monotone", "strong_monotonicity", T.mu),
    "SymmetricLinearOperator": _symmetric,
}


def our_class(function: Any) -> Class | None:
    """None for a user's own class, and for parameters outside our range."""
    kind = type(function)
    is_stock = kind.__module__.startswith("PEPit.") and not any(map(callable, _own_methods(function)))
    found = _CLASSES[kind.__name__](function) if is_stock and kind.__name__ in _CLASSES else None
    if found is None or not all(map(math.isfinite, found.parameters)):
        return None
    return found if found.name == "symmetric_linear" or min(found.parameters, default=0) >= 0 else None


def _own_methods(function: Any) -> list[object]:
    """What the object has put in place of its class's attributes."""
    return [value for name, value in vars(function).items() if hasattr(type(function), name)]

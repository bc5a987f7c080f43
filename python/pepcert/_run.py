"""Running a method on matrices, or on oracles written in Python."""

import json
import math
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _display, _native
from ._bridge import Array, Error, Json, Value, count, encoded, name_of, nearest, settings
from ._method import Source, is_text, load

_KEYWORDS = {
    r"--set ": "",
    r"--problem ([\w-]+)": r'problem="\1"',
    r"--lower or --upper": "box",
    r"--lambda": "lam",
    r"--target FILE": "b=FILE",
    r"--(ridge|data)\b": r"\1",
    r"--shape ROWSxCOLUMNS": "the shape of x0",
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    """How a run ended. Divergence is a status, not an exception."""

    method: str
    status: Literal["finished", "converged", "diverged", "failed"]
    message: str | None
    iterations: int
    x: Array = field(repr=False)
    #: f + g at `x`; None for an operator.
    objective: float | None
    #: The norm of the gradient mapping at `x`.
    residual: float
    #: At the start and after each iteration; empty without `trace`.
    objectives: Array = field(repr=False)
    residuals: Array = field(repr=False)
    #: The method's own calls: "gradients", "proxes" and "values".
    calls: dict[str, int]
    seconds: float
    #: The constants of the problem, the weights of its penalty and the parameters of the method.
    parameters: dict[str, float] = field(repr=False)
    notes: tuple[str, ...]

    def _repr_markdown_(self) -> str:
        heading = f"{self.method}: **{self.status}** after {self.iterations} iterations"
        figures = {f"F(x_{{{self.iterations}}})": self.objective, r"\text{residual}": self.residual}
        shown = (f"${name} = {_display.number(value)}$" for name, value in figures.items() if value is not None)
        return _display.card(heading, None, (), [", ".join(shown), self.message, *self.notes])


def _floats(name: str, value: object) -> Array:
    try:
        array = np.asarray(value)
    except ValueError:
        raise Error(f"the rows of {name} differ in length") from None
    if array.dtype.kind not in "biufO" or value is None or np.ma.is_masked(value):
        raise Error(f"{name} must hold real numbers, none missing, but it is {type(value).__name__} of {array.dtype}")
    try:
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as cause:
        raise Error(f"{name} must hold real numbers: {cause}") from None


def _matrix(A: Any, b: ArrayLike | None) -> tuple[tuple[int, ...], dict[str, Array]]:
    if hasattr(A, "tocoo"):
        A = A.tocoo()
        arrays = {"A": _floats("A", A.data), "rows": _floats("A", A.row), "columns": _floats("A", A.col)}
    else:
        A = _floats("A", A)
        arrays = {"A": A}
    if len(A.shape) != 2:
        raise Error(f"A must be a matrix, but its shape is {A.shape}")
    if b is None:
        raise Error("A needs its right-hand side or labels, b")
    target = _floats("b", b)
    if target.shape not in [A.shape[:1], (A.shape[0], 1), (1, A.shape[0])]:
        raise Error(f"A has {A.shape[0]} rows, but the shape of b is {target.shape}")
    if not np.isfinite(target).all():
        raise Error("b has NaN or infinity")
    return tuple(map(int, A.shape)), arrays | {"b": target}


def _asker(oracles: Mapping[str, Callable[..., Any]], shape: tuple[int, ...]) -> Callable[[str, bytes, float], bytes]:
    def ask(name: str, point: bytes, step: float) -> bytes:
        if name not in oracles:  # The value of a constraint, at a point that its projection has made.
            return np.zeros(1).tobytes()
        x = np.frombuffer(point).reshape(shape).copy()
        answer = oracles[name](x, step) if name in ("prox", "resolvent") else oracles[name](x)
        array = _floats(f"the result of {name}", answer)
        if array.size != (1 if name in ("f", "g") else x.size):
            wanted = "one number" if name in ("f", "g") else f"the shape {x.shape}"
            raise Error(f"{name} returned the shape {array.shape}, and must return {wanted}")
        return array.tobytes()

    return ask


def _oracles(given: Mapping[str, Any], has_problem: bool, has_start: bool) -> dict[str, Callable[..., Any]]:
    oracles = {name: oracle for name, oracle in given.items() if oracle is not None}
    for name, oracle in oracles.items():
        if not callable(oracle):
            raise TypeError(f"{name} must be callable, not {type(oracle).__name__}")
    for one, needed in [("f", "grad"), ("grad", "f"), ("prox", "g"), ("g", "prox"), ("resolvent", "operator")]:
        if one in oracles and needed not in oracles:
            raise Error(f"{one} needs {needed} too")
    if has_problem + ("f" in oracles) + ("operator" in oracles) != 1:
        raise Error("give one of: a problem or a matrix A; the functions f and grad; an operator")
    if not (has_problem or has_start):
        raise Error("a problem made of callables needs the starting point x0")
    if project := oracles.get("project"):
        if "prox" in oracles:
            raise Error("give prox or project, not both")
        oracles["prox"] = lambda x, _: project(x)
    return oracles


def _positive(name: str, value: float, or_zero: bool = False) -> float:
    number = nearest(name, value)
    if number < 0 or (number == 0 and not or_zero):
        raise Error(f"{name} must be {'at least 0' if or_zero else 'positive'}, but it is {value}")
    return number


def run(
    method: Source,
    N: int,
    *,
    problem: str | None = None,
    A: Any = None,
    b: ArrayLike | os.PathLike[str] | None = None,
    data: str | os.PathLike[str] | None = None,
    lam: float | None = None,
    ridge: float | None = None,
    box: tuple[float, float] | None = None,
    seed: int = 0,
    f: Callable[[Array], Any] | None = None,
    grad: Callable[[Array], ArrayLike] | None = None,
    operator: Callable[[Array], ArrayLike] | None = None,
    resolvent: Callable[[Array, float], ArrayLike] | None = None,
    g: Callable[[Array], Any] | None = None,
    prox: Callable[[Array, float], ArrayLike] | None = None,
    project: Callable[[Array], ArrayLike] | None = None,
    x0: ArrayLike | None = None,
    L: float | None = None,
    mu: float | None = None,
    M: float | None = None,
    cocoercive: float | None = None,
    quadratic: bool = False,
    tolerance: float | None = None,
    trace: bool = True,
    set: Mapping[str, Value] | None = None,
    **parameters: Value,
) -> Run:
    """Runs N iterations of a method, or fewer if the residual reaches `tolerance`.

    The problem is a built-in one such as "lasso", on a NumPy or SciPy matrix `A` and a vector `b`, on a `data` file or
    on seeded data. Or it is `f` with its `grad`, or a monotone `operator`, from `x0` and with the constants `L`, `mu`,
    `M` and `cocoercive`. A penalty is `g` with `prox(x, step)`, and a constraint is its projection `project`.
    Beside a `data` file, `b` may name the file of the target.
    """
    if problem is None and (A is not None or data is not None):
        problem = "least-squares"
    callables = {"f": f, "grad": grad, "operator": operator, "resolvent": resolvent, "g": g, "prox": prox}
    oracles = _oracles(callables | {"project": project}, problem is not None, x0 is not None)
    values = {name: nearest(name, value) for name, value in settings(set, parameters).items()}
    stated = {"L": L, "mu": mu, "M": M, "beta": cocoercive}
    constants = {name: _positive(name, value, name == "mu") for name, value in stated.items() if value is not None}
    target = None
    if isinstance(b, str | os.PathLike):
        if data is None:
            raise Error("b may name a file only if data does")
        target = os.fspath(b)
        b = None
    misplaced: dict[str, object] = {"b without A": None if A is not None else b}
    if problem is None:
        misplaced |= {"lam": lam, "ridge": ridge, "box": box}
        constants |= {name: _positive(name, values[name], name == "mu") for name in ("L", "mu") if name in values}
        if constants.get("mu", 0) > constants.get("L", math.inf):
            raise Error(f"mu must be at most L = {constants['L']}, but it is {constants['mu']}")
        if f is not None and "L" in constants:
            constants.setdefault("beta", 1 / constants["L"])
        elif "beta" in constants:
            constants.setdefault("L", 1 / constants["beta"])
    else:
        misplaced |= {"M": M, "cocoercive": cocoercive, "quadratic": quadratic or None}
        misplaced["data with A"] = None if A is None else data
        values |= constants
    if unused := [name for name, value in misplaced.items() if value is not None]:
        raise Error(f"this kind of problem takes no {unused[0]}")

    size, arrays = (None, {}) if A is None else _matrix(A, b)
    arrays |= {name: _floats(name, value) for name, value in {"x0": x0, "box": box}.items() if value is not None}
    if "box" in arrays and arrays["box"].shape != (2,):
        raise Error(f"box is two numbers, (lower, upper), but its shape is {arrays['box'].shape}")
    shape = arrays["x0"].shape if "x0" in arrays else (-1,)
    recipe = {
        "problem": name_of("problem", problem),
        "data": None if data is None else os.fspath(data),
        "target": target,
        "size": size,
        "shape": shape if problem == "nuclear" and len(shape) == 2 else None,
        "seed": count("seed", seed, 2**64 - 1),
        "lambda": None if lam is None else _positive("lam", lam, or_zero=True),
        "ridge": None if ridge is None else _positive("ridge", ridge, or_zero=True),
    }
    request: Json = {
        "horizon": count("N", N, 2**53),
        "set": values,
        "tolerance": None if tolerance is None else _positive("tolerance", tolerance, or_zero=True),
        "trace": bool(trace),
        "recipe": None if problem is None else recipe,
        "oracles": {
            "names": list(oracles),
            "constants": constants,
            "quadratic": bool(quadratic),
            "constraint": project is not None,
        },
    }
    if not isinstance(method, str | os.PathLike) or is_text(method):
        loaded = load(method)
        name = loaded.name
        request["method"] = {"sources": loaded._json()}
    else:
        name = os.fspath(method)
        request["method"] = {"name": name}
    if project is not None and "x0" in arrays:
        arrays["x0"] = np.frombuffer(_asker(oracles, shape)("project", arrays["x0"].tobytes(), 0))
    raw = {key: array.tobytes() for key, array in arrays.items()}
    try:
        reply = _native.run(encoded(request), raw, _asker(oracles, shape))
    except Error as refusal:
        refusal.args = (_with_keywords(str(refusal)),)
        raise
    return _result(name, reply, shape)


def _with_keywords(message: str) -> str:
    """The library names the options of the command line."""
    first, newline, excerpt = message.partition("\n")
    for option, keyword in _KEYWORDS.items():
        first = re.sub(option, keyword, first)
    if re.search(r" --[a-z]", first):
        first += " (that is an option of the command `pepcert run`; from Python, read the file and pass A and b)"
    return first + newline + excerpt


def _result(name: str, reply: Json, shape: tuple[int, ...]) -> Run:
    answer = json.loads(reply["run"])
    # The trace and then the output, each as its objective and its residual.
    measured = np.frombuffer(reply["measured"]).reshape(-1, 2)
    return Run(
        method=name,
        x=np.frombuffer(reply["solution"]).reshape(shape).copy(),
        objective=float(measured[-1, 0]) if reply["has_objective"] else None,
        residual=float(measured[-1, 1]),
        objectives=measured[: -1 if reply["has_objective"] else 0, 0].copy(),
        residuals=measured[:-1, 1].copy(),
        parameters=dict(reply["constants"]) | answer["parameters"],
        notes=(*reply["notes"], *answer["notes"]),
        **{key: answer[key] for key in ("status", "message", "iterations", "calls", "seconds")},
    )

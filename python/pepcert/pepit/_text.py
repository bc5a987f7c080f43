"""A PEPit problem as a `.pep` text."""

import math
import textwrap
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np

from .._bridge import Array, Error
from ._classes import BLOCK
from ._forms import Form, form
from ._matrices import Matrices
from ._numbers import NOISE, Numbers, combination, written
from ._problem import Problem
from ._products import Products
from ._space import Space
from ._steps import Steps
from ._values import Terms, Values, name


class Translation:
    def __init__(self, problem: Problem) -> None:
        if not problem.metrics:
            raise Error("the problem has no performance metric")
        self.problem, self._numbers = problem, Numbers(problem.reading.is_lenient)
        reading = problem.reading
        members = problem.without_tiny_terms(self._numbers) if reading.is_lenient else problem.members
        declarations = self._declarations()
        space = Space([own for own in members if own.kind is not BLOCK], problem.points, self._numbers)
        self.steps = Steps(members, space)
        mentioned = [metric for _, metric in problem.metrics]
        groups = {
            label: [form(own.expression, reading) for own in group] for label, group in problem.hypotheses.items()
        }
        matrices = [
            [[form(entry, reading) for entry in row] for row in own.matrix_of_expressions] for own in problem.matrices
        ]
        forms = list(chain(mentioned, *groups.values(), *chain(*matrices)))
        limits = [own.kind for own in problem.members if own.kind and {"bounded", "diameter"} & own.kind.tables.keys()]
        #: Whether a multiple of a run is a run.
        self.is_homogeneous = not limits and not any(own.constant for own in forms)
        for leaf in sorted({leaf for own in forms for leaf in own.leaves}):
            self.steps.write({leaf: Fraction(1)})
        self.values = Values(problem.members, self.steps.samples, self._numbers)
        self._products = Products(space, self.steps.named, self.steps.write)
        #: PEPit's constraint for each row of the text that is no class inequality.
        self.rows: dict[str, Any] = {}
        self.matrices = Matrices(self.values, self._sum)
        for source, matrix in zip(problem.matrices, matrices, strict=True):
            self.matrices.add(source, matrix, _comment(source.get_name() or "A matrix"))
        conditions = {label: self._conditions(label, forms) for label, forms in groups.items()}
        self._given = conditions.pop("given", "") or "0 <= 1"
        hypotheses = [f"assume {label}:\n{text}" for label, text in conditions.items() if text]
        for at, (value, known) in enumerate(self.values.ties):
            hypotheses.append(f"assume value_{at}: {self._comparison(value, '==', known)}")
        hypotheses += self.matrices.hypotheses
        metrics = [self._sum(metric) for metric in mentioned]
        self._objective = metrics[0] if len(metrics) == 1 else f"min(k = 0 to {len(metrics) - 1}, metric[k])"
        hypotheses += [f"metric[{at}] = {metric}" for at, metric in enumerate(metrics) if len(metrics) > 1]
        self.rows |= {f"min#0#{at}": constraint for at, (constraint, _) in enumerate(problem.metrics)}
        unknowns = [
            line
            for leaf in sorted(self.values.unknowns - self.matrices.slacks.keys())
            for line in self._unknown(name(leaf))
        ]
        parts = [
            self._preamble(),
            ["method pepit"],
            declarations,
            self.steps.lines,
            self.matrices.factors,
            unknowns,
            hypotheses,
        ]
        self._body = "".join("\n".join(part) + "\n\n" for part in parts if part)
        self.text = f"{self._body}measure metric: {self._objective} given {self._given}\n"

    @property
    def altered(self) -> int:
        """How many coefficients of the text are not near to the script's."""
        return self._numbers.altered

    def _declarations(self) -> list[str]:
        lines = []
        for member in self.problem.members:
            if (kind := member.kind) and not kind.companion:
                parameters = ", ".join(map(written, self._numbers.apart(kind.parameters)))
                declared = f"{'operator' if kind.operator else 'function'} {member.name}: {kind.name}"
                lines.append(declared + (f"({parameters})" if parameters else "") + f"  # {_title(member.source)}")
        return lines

    def _unknown(self, scalar: str) -> list[str]:
        point = f"at_{scalar}"
        return [
            f"function free_{scalar}: convex",
            f"{point} = {self.steps.origin()}",
            f"assume flat_{scalar}: grad(free_{scalar}, {point}) == 0",
            f"{scalar} = free_{scalar}({point})",
        ]

    def _terms(self, own: Form, less: Terms | None = None) -> str:
        return combination([*self.values.of(own.scalars, less), *self._products.of(own)])

    def _sum(self, own: Form) -> str:
        constant = self._numbers.read(own.constant)
        return self._terms(own) + (f" {'+' if constant > 0 else '-'} {written(abs(constant))}" if constant else "")

    def _comparison(self, own: Form, relation: str, less: Terms | None = None) -> str:
        return f"{self._terms(own, less)} {relation} {written(self._numbers.read(-own.constant))}"

    def _conditions(self, label: str, forms: list[Form]) -> str:
        lines: list[str] = []
        for constraint, own in zip(self.problem.hypotheses[label], forms, strict=True):
            relation = "==" if constraint.equality_or_inequality == "equality" else "<="
            if relation == "<=" and own.constant == -math.inf:
                continue
            self.rows[f"{label}#{len(lines)}" if lines or label == "given" else label] = constraint
            heading = "" if label == "given" else f"  # {_comment(constraint.get_name())}\n  "
            lines.append(heading + self._comparison(own, relation))
        return ",\n".join(lines)

    def _preamble(self) -> list[str]:
        members = [member for member in self.problem.members if len(member.points) and member.kind is not BLOCK]
        derived = ", ".join(member.name for member in members if member.kind) or "no function"
        origins = {f"class_{member.label}": f"of the class of {_title(member.source)}" for member in members}
        origins["given"] = "set as the initial condition"
        carried = [
            f"{label} ({len(group)} {origins.get(label, 'from the script and its steps')})"
            for label, group in self.problem.hypotheses.items()
        ]
        carried += [f"matrix_{at} (a matrix inequality)" for at in range(len(self.problem.matrices))]
        numbers, left_out = self._numbers, self.problem.left_out
        dropped = self.problem.reading.dropped
        sentences = [
            f"A PEPit problem. The checker derives the class inequalities of {derived} from the sampled points.",
            f"Constraints carried as hypotheses: {', '.join(carried) or 'none'}.",
            "The bound covers the coefficients as Python computed them, not the formulas of the script: they are the",
            f"numbers below, which differ from Python's floats by at most {numbers.moved:.1e} of their size, where",
            "that restores a simple fraction or an identity that rounding broke. Inner products are collected into",
            f"factors, which give PEPit's expanded coefficients to {NOISE:.0e} of their size.",
            f"Samples and hypotheses that the proof does without: {left_out}." if left_out else "",
            f"Terms that were seen to be residues of cancellation, and left out: {dropped}." if dropped else "",
            f"But {numbers.altered} coefficients were changed by more, so this is another problem."
            if numbers.altered
            else "",
        ]
        self.preamble = " ".join(filter(None, sentences))
        return textwrap.wrap(self.preamble, 120, initial_indent="# ", subsequent_indent="# ")

    def vectors(self) -> list[str]:
        return [*self.steps.leaves.values(), *self.matrices.vectors]

    def within_unit_ball(self) -> str:
        size = combination((Fraction(1), f"norm({leaf})^2") for leaf in self.steps.leaves.values())
        return f"{self._body}measure metric: {self._objective} given {self._given}, {size} <= 1\n"

    def flattened(self, least: float, weight: Array) -> str:
        """The text that minimises the trace of `weight` times the Gram matrix, among runs that reach `least`."""
        leaves = sorted(self.steps.leaves)
        values, vectors = np.linalg.eigh(weight[np.ix_(leaves, leaves)])
        squares = []
        for value, vector in zip(values, vectors.T, strict=True):
            terms = (
                (Fraction(repr(float(part))), self.steps.leaves[at]) for at, part in zip(leaves, vector, strict=True)
            )
            squares.append((Fraction(repr(-float(value))), f"norm({combination(terms)})^2"))
        given = f"{self._given}, {self._objective} >= {float(least)!r}"
        return f"{self._body}measure flat: {combination(squares)} given {given}\n"


def _comment(text: object) -> str:
    return " ".join(str(text).split())


def _title(function: Any) -> str:
    return type(function).__name__ + (f" {_comment(function.get_name())}" if function.get_name() else "")

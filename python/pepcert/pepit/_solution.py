"""The way back: PEPit's Gram matrix, scalars and dual values, from what is known of the text."""

import json
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np
from PEPit import Constraint

from .._bridge import Array, Json
from .._results import Bound, Instance
from ._forms import form
from ._matrices import Entry
from ._residues import Reading
from ._rows import Rows, Terms
from ._text import Translation
from ._values import name


def of_instance(instance: Instance) -> Json:
    """In the shape of the native library's floating-point solution."""
    scalars = {
        f"{member}({point})": value
        for member, samples in instance.members.items()
        if samples.values is not None
        for point, value in zip(samples.names, samples.values, strict=True)
    }
    return {"vectors": instance.points, "scalars": scalars}


def primal(translation: Translation, solution: Json) -> tuple[Array, Array]:
    """A leaf that the text does not mention is zero."""
    problem, leaves = translation.problem, translation.steps.leaves
    gram = np.zeros((problem.points, problem.points))
    if leaves:
        vectors = np.array([solution["vectors"][name] for name in leaves.values()], dtype=float)
        gram[np.ix_(list(leaves), list(leaves))] = vectors @ vectors.T

    def value(atom: int | str) -> float:
        if isinstance(atom, int) and atom in translation.matrices.slacks:
            factor, u, v = translation.matrices.slacks[atom]
            return float(factor * np.dot(solution["vectors"][u], solution["vectors"][v]))
        key = atom if isinstance(atom, str) else f"free_{name(atom)}(at_{name(atom)})"
        return float(solution["scalars"].get(key, 0.0))

    resolved = (translation.values.resolved({leaf: 1.0}) for leaf in range(problem.scalars))
    return gram, np.array([sum(factor * value(atom) for atom, factor in own.items()) for own in resolved], dtype=float)


class Duals:
    """The weights with which `objective - sum(weight * constraint) + inner(residual, Gram)` is constant."""

    def __init__(
        self, translation: Translation, multipliers: Mapping[str, Fraction | float], result: Bound | None = None
    ) -> None:
        problem = translation.problem
        self._weights: dict[int, tuple[Any, Any]] = {}
        rows = Rows(problem.members, translation.steps.samples)
        if len(problem.metrics) == 1:
            self._add(problem.metrics[0][0], 1.0)
        for row, weight in multipliers.items():
            if row in translation.rows:
                # The row of `A <= B` is B - A, and that of `A == B` is A - B.
                is_equality = translation.rows[row].equality_or_inequality == "equality"
                self._add(translation.rows[row], -float(weight) if is_equality else float(weight))
            elif row in translation.matrices.rows:
                self._add_entry(translation.matrices.rows[row], -float(weight))
            elif row.endswith(")"):
                self._add_terms(rows.terms(row), float(weight))
        if result is not None and result.certificate is not None and result.certified:
            proof = json.loads(result.certificate.json)["evidence"]["upper"]["proof"]
            for spectrum in proof.get("sum", {}).get("spectra", ()):
                self._add_terms(rows.spectrum(spectrum["function"], spectrum["weights"]), 1.0)
        self._settle_scalars(translation)
        self.residual = np.zeros((problem.points, problem.points))
        #: The bound that the weights give.
        self.bound = 0.0
        for expression, weight in self._terms():
            own = form(expression, Reading())
            self.residual[np.ix_(own.leaves, own.leaves)] += weight * own.matrix
            self.bound -= weight * own.constant

    def of(self, item: Any) -> Any:
        zero = 0.0 if isinstance(item, Constraint) else np.zeros(item.shape)
        return self._weights.get(id(item), (item, zero))[1]

    def _add(self, item: Any, weight: Any) -> None:
        self._weights[id(item)] = (item, self.of(item) + weight)

    def _terms(self) -> list[tuple[Any, float]]:
        """Each expression with its weight; a matrix is at least zero, and a constraint at most zero."""
        terms = []
        for item, weight in self._weights.values():
            if isinstance(item, Constraint):
                terms.append((item.expression, weight))
            else:
                terms += zip(item.matrix_of_expressions.flat, -weight.ravel(), strict=True)
        return [term for term in terms if term[1]]

    def _add_terms(self, terms: Terms, weight: float) -> None:
        for item, factor in terms:
            if not isinstance(item, int):
                self._add(item, weight * factor)

    def _add_entry(self, entry: Entry, weight: float) -> None:
        """The weight of `entry - inner(w_i, w_j) == 0`, shared with the mirrored entry if that is the same."""
        dual = np.zeros(entry.matrix.shape)
        dual[entry.places] = -weight / len(entry.places[0])
        self._add(entry.matrix, dual)

    def _settle_scalars(self, translation: Translation) -> None:
        """The equations that the text has solved for a scalar, such as an indicator's value, take up what is left."""
        members, entries = translation.problem.members, translation.matrices.definitions
        values = [own for member in members if "value" in member.tables for own in member.tables["value"].diagonal()]
        expressions = [own.expression for own in values] + [own.expression for own in entries]
        if not expressions:
            return
        left = np.zeros(translation.problem.scalars)
        columns = np.zeros((len(left), len(expressions)))
        for expression, weight in self._terms():
            for leaf, factor in form(expression, Reading()).scalars.items():
                left[leaf] -= weight * factor
        for column, expression in zip(columns.T, expressions, strict=True):
            for leaf, factor in form(expression, Reading()).scalars.items():
                column[leaf] = factor
        weights = np.linalg.lstsq(columns, left, rcond=None)[0].tolist()
        for equation, weight in zip(values, weights[: len(values)], strict=True):
            self._add(equation, weight)
        for entry, weight in zip(entries, weights[len(values) :], strict=True):
            self._add_entry(entry, weight)

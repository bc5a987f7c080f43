"""Writes a matrix on the leaves as a few inner products of the problem's own vectors.

PEPit multiplies `norm(x - xs)^2` out. Finding the factors again makes the hypothesis readable and the solver fast, and
lets it cancel exactly against the class inequalities.
"""

from collections.abc import Callable
from fractions import Fraction
from itertools import groupby

import numpy as np

from .._bridge import Array
from ._forms import Form
from ._numbers import NOISE
from ._space import Space, Vector, echelon

#: How near a vector must be to the range of the matrix to be tried. The result is then tested to `NOISE`.
NEAR = 1e-9


class Products:
    def __init__(self, space: Space, named: dict[str, Vector], write: Callable[[Vector], str]) -> None:
        self._space, self._write, self._names = space, write, list(named)
        self._table = np.zeros((len(named), len(space.units)))
        for row, vector in zip(self._table, named.values(), strict=True):
            row[list(vector)] = [float(part) for part in vector.values()]
        self._probe = np.random.default_rng(0).uniform(1, 2, len(space.units)) * space.units

    def of(self, form: Form) -> list[tuple[Fraction, str]]:
        if not form.matrix.any():
            return []
        matrix, leaves, numbers = form.matrix, form.leaves, self._space.numbers
        if not np.isfinite(matrix).all():
            numbers.read(float(np.abs(matrix).max()))
        units = np.outer(self._space.units[leaves], self._space.units[leaves])
        # An entry is put down to cancellation only if it is tiny both as it stands and in the natural units.
        floor = np.minimum(np.abs(matrix).max(), np.abs(matrix * units).max() / units) / 10
        sizes = np.maximum(np.abs(matrix), floor)
        pivots, reduced = echelon(matrix, sizes, units)
        rows = np.zeros((len(pivots), len(self._probe)))
        rows[:, leaves] = reduced
        core, columns = np.ix_(pivots, pivots), [leaves[pivot] for pivot in pivots]
        plain = [(None, row) for row in rows]
        for basis in (self._independent([*self._in_range(columns, rows), *plain], columns), plain):
            vectors = np.array([vector for _, vector in basis])
            inverse = np.linalg.pinv(vectors[:, columns]) if len(basis) < len(pivots) else _inverse(vectors[:, columns])
            weights = inverse.T @ matrix[core] @ inverse
            weights[np.abs(weights) <= NOISE * (np.abs(inverse.T) @ sizes[core] @ np.abs(inverse))] = 0
            own = vectors[:, leaves]
            allowed = NOISE * np.maximum(sizes, np.abs(own.T) @ np.abs(weights) @ np.abs(own))
            if np.all(np.abs(own.T @ weights @ own - matrix) <= allowed) and not np.delete(vectors, leaves, 1).any():
                numbers.dropped += int(np.sum(np.triu(matrix != 0) & (np.abs(matrix) <= NOISE * floor)))
                return self._terms([name or self._write(self._space.exact(row)) for name, row in basis], weights)
        return self._terms([self._write({leaf: Fraction(1)}) for leaf in leaves], matrix)

    def _in_range(self, columns: list[int], rows: Array) -> list[tuple[str | None, Array]]:
        """The named vectors, and then their differences, that are combinations of the rows."""
        table, names = self._table, self._names
        # Two vectors differ by such a combination if what is left of them looks the same from a random direction.
        looks = table @ self._probe - table[:, columns] @ (rows @ self._probe)
        slack = NEAR * (np.abs(table) @ self._probe)
        found: list[tuple[str | None, Array]] = [(names[at], table[at]) for at in np.flatnonzero(abs(looks) <= slack)]
        order = [at for at in np.argsort(looks, kind="stable") if abs(looks[at]) > slack[at]]
        starts = np.cumsum(np.diff(looks[order], prepend=-np.inf) > slack[order])
        for _, group in groupby(zip(starts, order, strict=True), key=lambda pair: pair[0]):
            first, *others = sorted(at for _, at in group)
            for at in others:
                difference = table[at] - table[first]
                found.append((f"{names[at]} - {names[first]}", difference))
        return found

    def _independent(
        self, candidates: list[tuple[str | None, Array]], columns: list[int]
    ) -> list[tuple[str | None, Array]]:
        chosen: list[tuple[str | None, Array]] = []
        axes = np.zeros((0, len(columns)))
        for name, vector in candidates:
            own = vector[columns] * self._space.units[columns]
            rest = own - axes.T @ (axes @ own)
            if len(chosen) < len(columns) and np.linalg.norm(rest) > 1e-3 * np.linalg.norm(own):
                chosen.append((name, vector))
                axes = np.vstack([axes, rest / np.linalg.norm(rest)])
        return chosen

    def _terms(self, names: list[str], weights: Array) -> list[tuple[Fraction, str]]:
        read = self._space.numbers.read
        return [
            (read(weights[i, i]), f"norm({names[i]})^2")
            if i == j
            else (read(2 * weights[i, j]), f"inner({names[i]}, {names[j]})")
            for i, j in zip(*np.nonzero(np.triu(weights)), strict=True)
        ]


def _inverse(matrix: Array) -> Array:
    inverse: Array = np.asarray(np.linalg.inv(matrix), dtype=float)
    return inverse

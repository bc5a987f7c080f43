"""Writes a matrix on the leaves as a few inner products of the problem's own vectors.

PEPit multiplies `norm(x - xs)^2` out. Finding the factors again makes the hypothesis readable and the solver fast, and
lets it cancel exactly against the class inequalities.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

import numpy as np

from .._bridge import Array
from ._expansion import Expansion, Weights, table
from ._forms import Form
from ._numbers import NOISE, finite
from ._repair import Vector, add
from ._space import Space, echelon

#: How near a vector must be to the range of the matrix to be tried. The result is then tested to `NOISE`.
NEAR = 1e-9


@dataclass
class _Factor:
    """A vector of which the matrix may be made."""

    coordinates: Array
    #: The named vector that it is, or the two whose difference it is. Empty for any other.
    names: tuple[str, ...] = ()


@dataclass
class _Candidate:
    basis: list[_Factor]
    expansion: Expansion
    #: The entries at which the expansion is not near to PEPit's.
    misses: list[tuple[int, int]]


class Products:
    def __init__(self, space: Space, named: dict[str, Vector], write: Callable[[Vector], str]) -> None:
        self._space, self._write, self._names = space, write, list(named)
        self._named = dict(named)
        self._table = table(list(named.values()), len(space.units))
        self._probe = np.random.default_rng(0).uniform(1, 2, len(space.units)) * space.units

    def of(self, form: Form) -> list[tuple[Fraction, str]]:
        if not form.matrix.any():
            return []
        finite(np.abs(form.matrix).max())
        tried = []
        for basis, floats in self._factorings(form):
            tried.append(self._candidate(form, basis, floats))
            if not tried[-1].misses or self._space.numbers.is_lenient:
                break
        return self._terms(min(tried, key=lambda candidate: len(candidate.misses)))

    def _factorings(self, form: Form) -> Iterator[tuple[list[_Factor], Array]]:
        """Vectors, with the weights of their products, that give the matrix in floats; the most readable first."""
        matrix, leaves = form.matrix, form.leaves
        units = np.outer(self._space.units[leaves], self._space.units[leaves])
        # At first, entries that are tiny both as they stand and in the natural units do not count toward the rank.
        floor = np.minimum(np.abs(matrix).max(), np.abs(matrix * units).max() / units) / 10
        is_found = False
        for sizes in (np.maximum(np.abs(matrix), floor), np.abs(matrix)):
            pivots, reduced = echelon(matrix, sizes, units)
            rows = np.zeros((len(pivots), len(self._probe)))
            rows[:, leaves] = reduced
            columns = [leaves[pivot] for pivot in pivots]
            plain = [_Factor(row) for row in rows]
            for basis in (self._independent([*self._in_range(columns, rows), *plain], columns), plain):
                if (weights := _weights(form, sizes, pivots, basis)) is not None:
                    is_found = True
                    yield basis, weights
        if not is_found:
            yield [_Factor(row) for row in np.eye(len(self._probe))[leaves]], matrix

    def _in_range(self, columns: list[int], rows: Array) -> list[_Factor]:
        """The named vectors, and then their differences, that are combinations of the rows."""
        known, names = self._table, self._names
        # Two vectors differ by such a combination if what is left of them looks the same from a random direction.
        looks = known @ self._probe - known[:, columns] @ (rows @ self._probe)
        slack = NEAR * (np.abs(known) @ self._probe)
        found = [_Factor(known[at], (names[at],)) for at in np.flatnonzero(abs(looks) <= slack)]
        order = [at for at in np.argsort(looks, kind="stable") if abs(looks[at]) > slack[at]]
        starts = np.cumsum(np.diff(looks[order], prepend=-np.inf) > slack[order])
        for _, group in groupby(zip(starts, order, strict=True), key=lambda pair: pair[0]):
            first, *others = sorted(at for _, at in group)
            found += [_Factor(known[at] - known[first], (names[at], names[first])) for at in others]
        return found

    def _independent(self, candidates: list[_Factor], columns: list[int]) -> list[_Factor]:
        chosen: list[_Factor] = []
        axes = np.zeros((0, len(columns)))
        for factor in candidates:
            own = factor.coordinates[columns] * self._space.units[columns]
            rest = own - axes.T @ (axes @ own)
            if len(chosen) < len(columns) and np.linalg.norm(rest) > 1e-3 * np.linalg.norm(own):
                chosen.append(factor)
                axes = np.vstack([axes, rest / np.linalg.norm(rest)])
        return chosen

    def _exact(self, factor: _Factor) -> Vector:
        if not factor.names:
            return self._space.exact(factor.coordinates)
        return add(zip((1, -1), (self._named[name] for name in factor.names), strict=False))

    def _candidate(self, form: Form, basis: list[_Factor], floats: Array) -> _Candidate:
        weights: Weights = {
            (int(i), int(j)): self._space.numbers.read(floats[i, j] if i == j else 2 * floats[i, j])
            for i, j in zip(*np.nonzero(np.triu(floats)), strict=True)
        }
        expansion = Expansion(form, [self._exact(factor) for factor in basis], weights)
        return _Candidate(basis, expansion, expansion.misses())

    def _terms(self, candidate: _Candidate) -> list[tuple[Fraction, str]]:
        """The products of the factors, and those of single leaves that make up what the factors miss."""
        numbers, expansion = self._space.numbers, candidate.expansion
        factors = zip(candidate.basis, expansion.vectors, strict=True)
        names = [" - ".join(factor.names) or self._write(vector) for factor, vector in factors]
        terms = [(weight, _product(names[i], names[j])) for (i, j), weight in expansion.weights.items()]
        if numbers.is_lenient:
            numbers.altered += len(candidate.misses)
        elif candidate.misses:
            for pair, weight in expansion.remainder(self._space).items():
                terms.append((weight, _product(*(self._write({leaf: Fraction(1)}) for leaf in pair))))
        return terms


def _weights(form: Form, sizes: Array, pivots: list[int], basis: list[_Factor]) -> Array | None:
    """Those of the products of these vectors, if they give the matrix to `NOISE` times `sizes` or their own terms."""
    vectors = np.array([factor.coordinates for factor in basis])
    own, core = vectors[:, form.leaves], np.ix_(pivots, pivots)
    inverse = np.linalg.pinv(own[:, pivots]) if len(basis) < len(pivots) else _inverse(own[:, pivots])
    weights: Array = inverse.T @ form.matrix[core] @ inverse
    weights[np.abs(weights) <= NOISE * (np.abs(inverse.T) @ sizes[core] @ np.abs(inverse))] = 0
    allowed = NOISE * np.maximum(sizes, np.abs(own.T) @ np.abs(weights) @ np.abs(own))
    is_close = np.all(np.abs(own.T @ weights @ own - form.matrix) <= allowed)
    return weights if is_close and not np.delete(vectors, form.leaves, 1).any() else None


def _product(first: str, second: str) -> str:
    return f"norm({first})^2" if first == second else f"inner({first}, {second})"


def _inverse(matrix: Array) -> Array:
    inverse: Array = np.asarray(np.linalg.inv(matrix), dtype=float)
    return inverse

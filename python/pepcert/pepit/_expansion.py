"""Multiplies a sum of inner products out again, exactly, and holds each coefficient against PEPit's."""

import sys
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from .._bridge import Array
from ._forms import Form
from ._numbers import NOISE, is_near
from ._repair import Identity, Vector, add, is_nearly, products, repaired
from ._space import Space

#: For i <= j, the weight of the inner product of vector i and vector j.
Weights: TypeAlias = dict[tuple[int, int], Fraction]


class Expansion:
    """The symmetric matrix of a weighted sum of products of vectors, beside the form's matrix."""

    def __init__(self, form: Form, vectors: list[Vector], weights: Weights) -> None:
        self.vectors, self.weights = vectors, weights
        self._leaves = sorted({*form.leaves, *(leaf for vector in vectors for leaf in vector)})
        self._wanted = np.zeros((len(self._leaves), len(self._leaves)))
        places = np.searchsorted(self._leaves, form.leaves)
        self._wanted[np.ix_(places, places)] = form.matrix
        # The matrix is C K C', where `_coordinates` has the rows of C, and `_core` those of K.
        self._coordinates = [{at: own[leaf] for at, own in enumerate(vectors) if leaf in own} for leaf in self._leaves]
        self._core: list[Vector] = [{} for _ in vectors]
        for (i, j), weight in weights.items():
            self._core[i][j] = self._core[j][i] = weight if i == j else weight / 2
        self._images: dict[int, Vector] = {}

    def _entry(self, i: int, j: int) -> Fraction:
        if i not in self._images:
            self._images[i] = add((part, self._core[row]) for row, part in self._coordinates[i].items())
        return sum(products(self._images[i], self._coordinates[j]), Fraction(0))

    def misses(self) -> list[tuple[int, int]]:
        """The entries of the upper triangle that are not near to the form's. Floats settle all but a few."""
        rank = len(self._core)
        core, outer = table(self._core, rank), table(self._coordinates, rank)
        sizes = np.abs(outer) @ np.abs(core) @ np.abs(outer.T)
        # Each term of an entry goes through three conversions and two sums of `rank` products.
        rounding = (2 * rank + 3) * sys.float_info.epsilon * sizes
        is_settled = np.abs(outer @ core @ outer.T - self._wanted) + rounding <= NOISE * np.abs(self._wanted)
        doubtful = np.argwhere(np.triu(~is_settled)).tolist()
        return [(i, j) for i, j in doubtful if not is_near(self._wanted[i, j], self._entry(i, j))]

    def remainder(self, space: Space) -> Weights:
        """The products of leaves to add so that no entry is missed, and a rigid move still changes nothing."""
        size = len(self._leaves)
        pairs = [(i, j) for i in range(size) for j in range(i, size)]
        number = {pair: at for at, (i, j) in enumerate(pairs) for pair in ((i, j), (j, i))}
        found = [self._entry(i, j) for i, j in pairs]
        floats = {at: float(self._wanted[pair]) for at, pair in enumerate(pairs) if self._wanted[pair]}
        entries = {at: found[at] if is_near(x, found[at]) else space.numbers.read(x) for at, x in floats.items()}
        identities: list[Identity] = []
        for move in space.moves:
            for i in range(size):
                row = {number[i, j]: move[leaf] for j, leaf in enumerate(self._leaves) if leaf in move}
                if is_nearly(products(row, entries), Fraction(0)):
                    identities.append((row, Fraction(0)))
        entries = repaired(floats, entries, identities, space.numbers)
        return {
            (self._leaves[i], self._leaves[j]): gap if i == j else 2 * gap
            for at, (i, j) in enumerate(pairs)
            if (gap := entries.get(at, 0) - found[at])
        }


def table(rows: list[Vector], width: int) -> Array:
    floats = np.zeros((len(rows), width))
    for line, row in zip(floats, rows, strict=True):
        line[list(row)] = [float(part) for part in row.values()]
    return floats

"""An expression as plain numbers. A leaf, which is a free point or a free scalar, is known by PEPit's counter."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PEPit import Expression

from .._bridge import Array
from ._numbers import RESIDUE
from ._residues import Reading


@dataclass
class Form:
    """A constant, plus multiples of scalars, plus a symmetric matrix on the inner products of some points."""

    constant: float
    scalars: dict[int, float]
    leaves: list[int]
    matrix: Array

    def at(self, gram: Array, scalars: Array) -> float:
        products = float(np.sum(self.matrix * gram[np.ix_(self.leaves, self.leaves)]))
        return self.constant + products + sum(factor * float(scalars[leaf]) for leaf, factor in self.scalars.items())


def form(expression: Any, reading: Reading) -> Form:
    constant, scalars, rows, columns, entries = 0.0, {}, [], [], []
    for key, factor in reading.coefficients(expression).items():
        if isinstance(key, tuple):
            rows.append(key[0].counter)
            columns.append(key[1].counter)
            entries.append(factor)
        elif isinstance(key, Expression):
            scalars[key.counter] = float(factor)
        else:
            constant += float(factor)
    leaves = sorted({*rows, *columns})
    matrix = np.zeros((len(leaves), len(leaves)))
    matrix[np.searchsorted(leaves, rows), np.searchsorted(leaves, columns)] = entries
    symmetric = (matrix + matrix.T) / 2
    if reading.drops_residues:
        # PEPit keeps the products of x with y and of y with x apart, so these cancel only here.
        is_residue = (symmetric != 0) & (np.abs(symmetric) < RESIDUE / 2 * np.abs(matrix))
        reading.dropped += int(is_residue.sum())
        symmetric[is_residue | is_residue.T] = 0
    return Form(constant, scalars, leaves, symmetric)

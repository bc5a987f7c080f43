"""An expression as plain numbers. A leaf, which is a free point or a free scalar, is known by PEPit's counter."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from PEPit import Expression

from .._bridge import Array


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


def form(expression: Any) -> Form:
    constant, scalars, rows, columns, entries = 0.0, {}, [], [], []
    for key, factor in expression.decomposition_dict.items():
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
    return Form(constant, scalars, leaves, (matrix + matrix.T) / 2)

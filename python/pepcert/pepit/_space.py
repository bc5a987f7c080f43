"""Exact combinations of PEPit's leaf points, with the symmetries that rounding has broken put back."""

from fractions import Fraction

import numpy as np

from .._bridge import Array
from ._members import Member
from ._numbers import NOISE, Numbers, simple_fraction
from ._repair import Vector, products, repaired

#: The largest numerator times denominator of a weight along a rigid move that is made exact.
SIMPLE_WEIGHT = 10**4


def echelon(matrix: Array, sizes: Array, units: Array, noise: float = NOISE) -> tuple[list[int], Array]:
    """The pivots and the reduced rows. An entry counts as zero if it is `noise` times the `sizes` that went into it."""
    matrix, sizes = matrix.copy(), sizes.copy()
    pivots: list[int] = []
    rows: list[int] = []
    while True:
        negligible = np.abs(matrix) <= noise * sizes
        negligible[rows, pivots] = False
        matrix[negligible] = 0
        weights = np.abs(matrix) * units
        weights[rows] = 0
        if not weights.any():
            return pivots, matrix[rows]
        row, pivot = (int(at) for at in np.unravel_index(np.argmax(weights), weights.shape))
        sizes[row] /= abs(matrix[row, pivot])
        matrix[row] /= matrix[row, pivot]
        factors = matrix[:, pivot].copy()
        factors[row] = 0
        carried = np.outer(sizes[:, pivot] * (factors != 0), np.abs(matrix[row]))
        sizes = np.maximum(sizes, np.maximum(np.outer(np.abs(factors), sizes[row]), carried))
        matrix -= np.outer(factors, matrix[row])
        rows.append(row)
        pivots.append(pivot)


class Space:
    def __init__(self, members: list[Member], dimension: int, numbers: Numbers) -> None:
        self.numbers = numbers
        none = np.zeros((1, dimension))
        points = [own.points for own in members]
        #: The length of each leaf when the points have length 1.
        self.units = _units(members, np.abs(np.vstack([none, *points])).max(axis=0))
        differences = [np.diff(table, axis=0) for own in members for table in (own.points, own.gradients)]
        sizes = [np.abs(table[1:]) + np.abs(table[:-1]) for own in members for table in (own.points, own.gradients)]
        #: The ways to move the leaves that change no difference of points or of gradients.
        self.moves = _null_space(np.vstack([none, *differences]), np.vstack([none, *sizes]), self.units)

    def exact(self, coordinates: Array) -> Vector:
        """The vector, with a weight along each rigid move that is simple if it nearly is."""
        floats = {int(leaf): float(coordinates[leaf]) for leaf in np.flatnonzero(coordinates)}
        vector = {leaf: self.numbers.read(part) for leaf, part in floats.items()}
        identities = []
        for move in self.moves:
            terms = products(move, vector)
            weight = sum(terms, Fraction(0))
            is_simple = abs(weight.numerator) * weight.denominator <= SIMPLE_WEIGHT
            tolerance = NOISE * float(sum(map(abs, terms)))
            target = weight if is_simple else simple_fraction(float(weight), tolerance, SIMPLE_WEIGHT)
            if target is not None:
                identities.append((move, target))
        return repaired(floats, vector, identities, self.numbers)


def _units(members: list[Member], steps: Array) -> Array:
    units = np.divide(1, steps, out=np.zeros_like(steps), where=steps > 0)
    for member in members:
        stated = getattr(member.source, "L", None)
        slope = stated if isinstance(stated, int | float) and 0 < stated < np.inf else None
        slope = slope or float(np.abs(member.gradients * units).max(initial=0)) or 1.0
        parts = np.abs(member.gradients).max(axis=0, initial=0)
        unknown = (units == 0) & (parts > 0)
        units[unknown] = slope / parts[unknown]
    return np.where(units > 0, units, 1.0)


def _null_space(matrix: Array, sizes: Array, units: Array) -> list[Vector]:
    """The moves with simple weights that take all points of each member along, and all its gradients."""
    pivots, rows = echelon(matrix, sizes, units, 100 * NOISE)

    def move(leaves: list[int]) -> Vector:
        sums, scales = -rows[:, leaves].sum(axis=1), np.abs(rows[:, leaves]).sum(axis=1)
        parts = [simple_fraction(float(part), 1e-10 * scale, 10**6) for part, scale in zip(sums, scales, strict=True)]
        weights = {pivot: part for pivot, part in zip(pivots, parts, strict=True) if part}
        return {} if None in parts else weights | dict.fromkeys(leaves, Fraction(1))

    moves = {leaf: move([leaf]) for leaf in range(len(units)) if leaf not in pivots}
    # Points that are averaged with irrational weights move simply when they all move.
    return list(filter(None, [*moves.values(), move([leaf for leaf in moves if not moves[leaf]])]))

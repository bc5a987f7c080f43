"""Makes linear identities among coefficients exact again, where rounding has broken them."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from ._numbers import NOISE, Numbers, is_near

#: A coefficient for each leaf.
Vector: TypeAlias = dict[int, Fraction]
#: The inner product of the coefficients with these weights is to be this number.
Identity: TypeAlias = tuple[Vector, Fraction]


def add(terms: Iterable[tuple[Fraction | int, Vector]]) -> Vector:
    total: Vector = {}
    for factor, vector in terms:
        for leaf, part in vector.items():
            total[leaf] = total.get(leaf, 0) + factor * part
    return {leaf: part for leaf, part in sorted(total.items()) if part}


def products(weights: Vector, vector: Vector) -> list[Fraction]:
    return [part * weights[leaf] for leaf, part in vector.items() if leaf in weights]


def is_nearly(terms: list[Fraction], target: Fraction) -> bool:
    """Whether rounding can be why the terms do not add up to the target."""
    size = sum((abs(term) for term in terms), Fraction(0))
    return abs(sum(terms, -target)) <= Fraction(NOISE) * size


def repaired(floats: Mapping[int, float], vector: Vector, identities: Iterable[Identity], numbers: Numbers) -> Vector:
    """`vector`, which was read from `floats`, with each identity that can be met while it stays near to them."""
    # The identities met so far, in echelon form, each with its pivot.
    kept: list[tuple[int, Vector]] = []
    for weights, target in identities:
        defect = target - sum(products(weights, vector))
        row = {leaf: part for leaf, part in weights.items() if leaf in vector}
        for pivot, earlier in kept:
            if pivot in row:
                row = add([(1, row), (-row[pivot] / earlier[pivot], earlier)])
        for leaf in _pivots(row, floats, vector, defect):
            change = {leaf: defect / row[leaf]}
            for pivot, earlier in reversed(kept):
                change[pivot] = -sum(products(earlier, change), Fraction(0)) / earlier[pivot]
            moved = {at: vector[at] + part for at, part in change.items() if part}
            if numbers.is_lenient or all(is_near(floats[at], part) for at, part in moved.items()):
                for at, part in moved.items():
                    numbers.note(floats[at], part)
                vector = vector | moved
                kept.append((leaf, row))
                break
    return {leaf: part for leaf, part in vector.items() if part}


def _pivots(row: Vector, floats: Mapping[int, float], vector: Vector, defect: Fraction) -> list[int]:
    """First the large coefficients that are no simple fractions; of equals, the one that ends nearest to its float."""

    def rank(leaf: int) -> tuple[Fraction, Fraction]:
        distance = abs(vector[leaf] + defect / row[leaf] - Fraction(floats[leaf]))
        return -abs(row[leaf] * vector[leaf]) * vector[leaf].denominator ** 2, distance

    return sorted(row, key=rank)

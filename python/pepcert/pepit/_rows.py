"""Each inequality of one of our classes, as a weighted sum of PEPit's constraints.

A row of ours is at least zero, and a constraint of PEPit's at most zero. An equality may have either sign.
"""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from ._members import Member
from ._steps import Sample

#: Constraints with their weights. What stands in an empty place of a table is no constraint.
Terms: TypeAlias = Iterator[tuple[Any, Any]]


class Rows:
    def __init__(self, members: list[Member], samples: list[Sample]) -> None:
        self._members = {member.name: member for member in members}
        self._samples = {(own.member.name, own.at): own.index for own in samples}
        self._anchored = {own.at: own.member for own in samples if own.index in own.member.anchors}

    def terms(self, row: str) -> Terms:
        """For a name such as `interpolation(f0, x1, x2)`."""
        axiom, *words = re.findall(r"[\w.#]+", row)
        if axiom == "orthogonal":
            first, u, second, v = words
            table = self._members[first].tables[second.partition(".")[2]]
            yield table[self._samples[first, u], self._samples[second, v]], -1.0
        elif axiom == "adjoint":
            name, u, v = words
            yield (
                self._members[name].tables["adjoint"][self._samples[name, u], self._samples[f"{name}.adjoint", v]],
                1.0,
            )
        elif axiom == "block_smooth":
            name, _, block = words[0].partition(".")
            yield from self._block(self._members[name], block, *(self._samples[name, at] for at in words[1:]))
        elif member := (self._anchored[words[0]] if axiom == "minimum" else self._members.get(words[0])):
            points = words if axiom == "minimum" else words[1:]
            u, v = (self._samples[member.name, at] for at in (points[0], points[-1]))
            yield from self._axiom(member, axiom, u, v)

    def spectrum(self, function: str, weights: Mapping[str, str]) -> Terms:
        member = self._members[function]
        vector = np.zeros(len(member.points))
        for point, weight in weights.items():
            vector[self._samples[function, point]] = float(Fraction(weight))
        yield member.matrix, np.outer(vector, vector)

    def _axiom(self, member: Member, axiom: str, u: int, v: int) -> Terms:
        assert member.kind
        kind, order = member.kind, 1.0 if u < v else -1.0
        if kind.name == "block_smooth_convex":
            # Convexity is the inequality of any block, plus a square.
            yield from self._block(member, "block1", u, v)
        if kind.spectral and axiom == "interpolation":
            difference = np.eye(len(member.points))[[u, v]].T @ [1, -1]
            scale = 2 * (kind.parameters[1] - kind.parameters[0]) if kind.name == "quadratic" else 1
            yield member.matrix, np.outer(difference, difference) / scale
        if kind.name == "quadratic":
            # `trapezoid` is the difference of two `value` constraints, which are settled later, less half of
            # `symmetry`. `interpolation` is `trapezoid` plus the matrix inequality at the difference of the points.
            yield member.tables["symmetry"][min(u, v), max(u, v)], order / 2
        if kind.name == "support" and axiom == "interpolation":
            # PEPit's convexity has each value replaced by inner(g, x).
            yield member.tables["fenchel_value"][u, u], 1.0
            yield member.tables["fenchel_value"][v, v], -1.0
        if axiom in kind.tables:
            # Of a table that is the same both ways round, PEPit fills one half.
            table, sign = member.tables[kind.tables[axiom]], {"symmetric": order, "skew": -1.0, "isotropic": -1.0}
            yield table[v, u] if isinstance(table[u, v], int) else table[u, v], sign.get(axiom, 1.0)

    def _block(self, member: Member, block: str, u: int, v: int) -> Terms:
        """The blocks of a zero gradient are unknowns to PEPit, and only orthogonality cancels them."""
        assert member.kind
        yield member.tables[block][u, v], 1.0
        projection = self._members[f"{member.name}.{block}"]
        smoothness = member.kind.parameters[int(block.removeprefix("block")) - 1]
        for zero, other in [(u, v), (v, u)]:
            if not member.gradients[zero].any() and member.gradients[other].any():
                wholes = [id(whole) for whole in projection.source[0].blocks_dict]
                pair = tuple(wholes.index(id(member.source.list_of_points[at][1])) for at in (other, zero))
                yield from ((table[pair], -1 / smoothness) for table in projection.tables.values())

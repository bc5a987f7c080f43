"""A PEPit problem, sorted into members, metrics and hypotheses."""

from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PEPit import Expression, Point

from .._bridge import Array
from ._classes import BLOCK
from ._forms import Form, form
from ._members import Member, members
from ._numbers import RESIDUE, Numbers
from ._residues import Reading


@dataclass
class Problem:
    """Maximise the least of the metrics."""

    members: list[Member]
    #: Each with the constraint `objective <= metric`.
    metrics: list[tuple[Any, Form]]
    #: The constraints that no class replaces, by where they come from.
    hypotheses: dict[str, list[Any]]
    matrices: list[Any]
    points: int
    scalars: int
    reading: Reading
    #: How many samples and hypotheses of the script's problem this one lacks.
    left_out: int = 0

    def value(self, gram: Array, scalars: Array) -> float:
        return min(metric.at(gram, scalars) for _, metric in self.metrics)

    def without_tiny_terms(self, numbers: Numbers) -> list[Member]:
        """The members, without the coefficients that are tiny beside others on the same leaf."""
        members = [replace(own, points=own.points.copy(), gradients=own.gradients.copy()) for own in self.members]
        sampled = [own for own in members if own.kind is not BLOCK]
        for tables in ([own.points for own in sampled], [own.gradients for own in sampled]):
            largest = np.abs(np.vstack([np.zeros(self.points), *tables])).max(axis=0)
            for table in tables:
                is_residue = (table != 0) & (np.abs(table) < RESIDUE * largest)
                numbers.altered += int(is_residue.sum())
                table[is_residue] = 0
        return members


def read(objective: Any, constraints: list[Any], matrices: list[Any], reading: Reading) -> Problem:
    found = members({id(item) for item in [*constraints, *matrices]}, reading)
    replaced = {id(item) for member in found for item in member.replaced()}
    stated = ((own, getattr(own.source, "list_of_class_constraints", ())) for own in found)
    origins = {id(item): f"class_{own.label}" for own, items in stated for item in items}
    metrics, hypotheses = [], defaultdict(list)
    for constraint in constraints:
        if id(constraint) in replaced:
            continue
        if objective in constraint.expression.decomposition_dict:
            metrics.append((constraint, form(objective - constraint.expression, reading)))
        else:
            own = "given" if constraint.get_name() == "Initial condition" else "script"
            hypotheses[origins.get(id(constraint), own)].append(constraint)
    others = [matrix for matrix in matrices if id(matrix) not in replaced]
    return Problem(found, metrics, dict(hypotheses), others, Point.counter, Expression.counter, reading)

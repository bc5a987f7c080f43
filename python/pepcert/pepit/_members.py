"""PEPit's functions and operators, each with the constraints that a class of ours replaces."""

from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np
from PEPit import Constraint, Function, Point

from .._bridge import Array
from ._classes import ADJOINT, BLOCK, Class, our_class
from ._forms import Form, form
from ._numbers import finite
from ._residues import Reading


@dataclass
class Member:
    """A function, an operator, an adjoint or the projection on a block, with one row for each sample."""

    #: PEPit's function, or for a block its partition and its number.
    source: Any
    name: str
    points: Array
    gradients: Array
    values: list[Form]
    #: None if all its constraints are carried as hypotheses.
    kind: Class | None = None
    #: PEPit's constraints that the class replaces, by table and pair of samples. One on a single sample is diagonal.
    tables: dict[str, Any] = field(default_factory=dict)
    #: The matrix inequality that the class replaces.
    matrix: Any = None
    #: The samples from which the axioms about a solution start.
    anchors: list[int] = field(default_factory=list)
    #: Samples that the text leaves out.
    unused: set[int] = field(default_factory=set)
    #: Whether this is the last block, whose answer is what the others leave of a vector.
    is_rest: bool = False

    @property
    def label(self) -> str:
        return self.name.replace(".", "_")

    def replaced(self) -> list[Any]:
        entries = [entry for table in self.tables.values() for entry in table.flat if isinstance(entry, Constraint)]
        return entries + ([] if self.matrix is None else [self.matrix])


def members(sent: set[int], reading: Reading) -> list[Member]:
    """Those of the current problem, whose constraints have these identities."""
    leaves = [function for function in Function.list_of_functions if function.get_is_leaf()]
    found = {id(function): _sampled(function, f"f{at}", reading) for at, function in enumerate(leaves)}
    for function in leaves:
        classed = _classed(found[id(function)], found, reading)
        # The user may have switched a constraint off.
        if all(id(item) in sent for member in classed for item in member.replaced()):
            found |= {id(member.source): member for member in classed}
    return list(found.values())


def _coordinates(points: list[Any], reading: Reading) -> Array:
    table = np.zeros((len(points), Point.counter))
    for row, point in zip(table, points, strict=True):
        for leaf, factor in reading.coefficients(point).items():
            row[leaf.counter] = finite(factor)
    return table


def _sampled(function: Any, name: str, reading: Reading) -> Member:
    samples = function.list_of_points
    points, gradients = (_coordinates([sample[at] for sample in samples], reading) for at in (0, 1))
    return Member(function, name, points, gradients, [form(sample[2], reading) for sample in samples])


def _classed(member: Member, known: dict[int, Member], reading: Reading) -> list[Member]:
    """The member in its class, with its companions. Nothing if it was sampled again since PEPit wrote its tables."""
    function, size = member.source, len(member.points)
    if not size or (kind := our_class(function)) is None:
        return []
    stationary = {id(sample) for sample in function.list_of_stationary_points} if kind.solution else set()
    anchors = [at for at, sample in enumerate(function.list_of_points) if id(sample) in stationary]
    member = replace(member, kind=kind, anchors=anchors, tables={})
    if kind.spectral:
        member.matrix = next(iter(function.list_of_class_psd), None)
        if member.matrix is None or member.matrix.shape[0] != size:
            return []
    if kind.name == "linear":
        return _with_adjoint(member, known[id(function.T)])
    if kind.name == "block_smooth_convex":
        return _with_blocks(member, known, reading)
    names = [*kind.tables.values(), *kind.implied]
    member.tables = {name: _table(member, name, name in kind.transposed) for name in names}
    return [] if any(table is None for table in member.tables.values()) else [member]


def _table(member: Member, name: str, is_transposed: bool) -> Any:
    size, stated = len(member.points), member.source.tables_of_constraints.get(name)
    table = None if stated is None else stated.to_numpy().T if is_transposed else stated.to_numpy()
    if table is None or table.shape[1] != size:
        return None
    if len(table) == size:
        return table
    square = np.zeros((size, size), dtype=object)
    if len(table) == len(member.anchors):
        square[member.anchors] = table
    elif len(table) == 1 and not member.anchors:
        np.fill_diagonal(square, table[0])
    else:
        return None
    return square


def _array(entries: list[Any], *shape: int) -> Any:
    return np.array(entries, dtype=object).reshape(shape) if len(entries) == np.prod(shape) else None


def _with_adjoint(member: Member, adjoint: Member) -> list[Member]:
    function, size = member.source, len(adjoint.points)
    table, matrix = _array(function.list_of_class_constraints, len(member.points), size), function.list_of_class_psd[1]
    if table is None or matrix.shape[0] != size:
        return []
    member.tables = {"adjoint": table}
    return [member, replace(adjoint, name=f"{member.name}.adjoint", kind=ADJOINT, matrix=matrix)]


def _with_blocks(member: Member, known: dict[int, Member], reading: Reading) -> list[Member]:
    """Our blocks belong to one function, so only the first one on a partition gets them."""
    function, size = member.source, len(member.points)
    partition, count = function.partition, function.partition.get_nb_blocks()
    if any(own.kind is BLOCK and own.source[0] is partition for own in known.values()):
        return []
    for k in range(count):
        # The rows of these tables are all one list.
        rows = {id(row): row for row in function.tables_of_constraints.get(f"smoothness_convexity_block_{k}", [])}
        member.tables[f"block{k + 1}"] = _array(list(chain(*rows.values())), size, size)
    wholes, pairs = list(partition.blocks_dict), [(k, other) for k in range(count) for other in range(k)]
    stated = partition.list_of_constraints[-(len(wholes) ** 2) * len(pairs) :]
    products = _array(stated, len(wholes), len(wholes), len(pairs))
    if products is None or any(table is None for table in member.tables.values()):
        return []
    blocks = []
    for k in range(count):
        parts = _coordinates([partition.blocks_dict[whole][k] for whole in wholes], reading)
        # `tables[other][u, v]` says that this block of u is orthogonal to the other block of v.
        tables = {f"block{other + 1}": products[:, :, pairs.index((k, other))] for other in range(k)}
        tables |= {f"block{other + 1}": products[:, :, pairs.index((other, k))].T for other in range(k + 1, count)}
        name = f"{member.name}.block{k + 1}"
        blocks.append(Member((partition, k), name, _coordinates(wholes, reading), parts, [], BLOCK, tables))
    blocks[-1].is_rest = True
    return [member, *blocks]

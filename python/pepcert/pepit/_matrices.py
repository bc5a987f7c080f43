"""Matrix inequalities. A matrix is semidefinite if and only if its entries are the inner products of some vectors."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from typing import Any

from ._forms import Form
from ._numbers import combination
from ._values import Values, name


@dataclass
class Entry:
    matrix: Any
    #: The rows and the columns at which it stands.
    places: tuple[list[int], list[int]]

    @property
    def expression(self) -> Any:
        return self.matrix[self.places[0][0], self.places[1][0]]


class Matrices:
    def __init__(self, values: Values, write: Callable[[Form], str]) -> None:
        self._values, self._write = values, write
        self.vectors: list[str] = []
        #: The statements that declare the vectors, and those that tie them to the entries.
        self.factors: list[str] = []
        self.hypotheses: list[str] = []
        self.rows: dict[str, Entry] = {}
        #: An entry that is a new unknown defines it, as a multiple of the inner product of two vectors.
        self.definitions: list[Entry] = []
        self.slacks: dict[int, tuple[Fraction, str, str]] = {}

    def add(self, source: Any, matrix: list[list[Form]], title: str) -> None:
        label = f"matrix_{len(self.hypotheses)}"
        vectors = [f"w{len(self.hypotheses)}_{i}" for i in range(len(matrix))]
        self.vectors += vectors
        self.factors += [f"point {vector}" for vector in vectors]
        lines: list[str] = []
        for i, j in combinations_with_replacement(range(len(matrix)), 2):
            product = f"inner({vectors[i]}, {vectors[j]})"
            texts: dict[str, Entry] = {}
            for row, column in dict.fromkeys([(i, j), (j, i)]):
                entry = texts.setdefault(self._write(matrix[row][column]), Entry(source, ([], [])))
                entry.places[0].append(row)
                entry.places[1].append(column)
            for text, entry in texts.items():
                if slack := self._new_unknown(matrix[entry.places[0][0]][entry.places[1][0]]):
                    leaf, factor = slack
                    self.slacks[leaf] = (1 / factor, vectors[i], vectors[j])
                    self.factors.append(f"{name(leaf)} = {combination([(1 / factor, product)])}")
                    self.definitions.append(entry)
                else:
                    self.rows[f"{label}#{len(lines)}" if lines else label] = entry
                    lines.append(f"\n  {text} == {product}")
        self.hypotheses.append(f"# {title} is semidefinite." + (f"\nassume {label}:{','.join(lines)}" if lines else ""))

    def _new_unknown(self, entry: Form) -> tuple[int, Fraction] | None:
        atoms = list(self._values.resolved(entry.scalars))
        if entry.constant or entry.leaves or len(atoms) != 1 or isinstance(atoms[0], str) or atoms[0] in self.slacks:
            return None
        return atoms[0], self._values.of(entry.scalars)[0][0]

"""PEPit's leaf scalars, in terms of the function values of the text and of free unknowns."""

from collections import defaultdict
from collections.abc import Iterable
from fractions import Fraction

from ._forms import Form
from ._members import Member
from ._numbers import NOISE, RESIDUE, Numbers
from ._repair import Identity, Vector, add, is_nearly, products, repaired
from ._steps import Sample

#: A leaf by its counter, or a value such as `f0(x3)`.
Atom = int | str
Terms = dict[Atom, Fraction]


class Values:
    def __init__(self, members: list[Member], samples: list[Sample], numbers: Numbers) -> None:
        self._numbers = numbers
        self._definitions: dict[int, Terms] = {}
        #: The function of which each atom is a value.
        self._owners: dict[Atom, str] = {}
        #: Values that the script has fixed: the form equals the terms.
        self.ties: list[tuple[Form, Terms]] = []
        #: The leaves that are no function value, and that something mentions.
        self.unknowns: set[int] = set()
        first: dict[object, str] = {}
        for sample in (sample for sample in samples if not sample.kind.operator):
            name, value = sample.member.name, sample.member.values[sample.index]
            atom = first.setdefault((name, *sorted(sample.point.items())), f"{name}({sample.at})")
            self._owners[atom] = name
            self._equate(value, {} if sample.kind.name == "indicator" else {atom: Fraction(1)})
        for member in (member for member in members if member.kind is None):
            self._owners |= {leaf: member.name for value in member.values for leaf in value.scalars}

    def _equate(self, value: Form, known: Terms) -> None:
        rest = self.resolved(value.scalars, known)
        leaves = [atom for atom in rest if isinstance(atom, int)]
        if value.constant or value.matrix.any() or (rest and not leaves):
            self.ties.append((value, known))
        elif leaves:
            factor = rest.pop(max(leaves))
            self._definitions[max(leaves)] = {atom: -part / factor for atom, part in rest.items()}

    def _columns(self, leaves: Iterable[int]) -> dict[Atom, Vector]:
        """For each atom, how much of it each of these leaves holds once every defined leaf is put in."""
        columns: dict[Atom, Vector] = defaultdict(dict)
        waiting: list[tuple[int, Atom, Fraction]] = [(leaf, leaf, Fraction(1)) for leaf in leaves]
        while waiting:
            leaf, atom, factor = waiting.pop()
            if isinstance(atom, int) and atom in self._definitions:
                waiting += [(leaf, other, factor * part) for other, part in self._definitions[atom].items()]
            else:
                columns[atom][leaf] = columns[atom].get(leaf, 0) + factor
        return {atom: add([(1, column)]) for atom, column in reversed(columns.items())}

    def _by_function(self, atoms: Iterable[Atom]) -> list[list[Atom]]:
        groups: dict[Atom, list[Atom]] = defaultdict(list)
        for atom in atoms:
            groups[self._owners.get(atom, atom)].append(atom)
        return list(groups.values())

    def resolved(self, scalars: dict[int, float], less: Terms | None = None) -> Terms:
        """The combination in terms of atoms.

        Where the weights on one atom, or on all values of one function, nearly add up to zero, they are made to.
        """
        less = less or {}
        vector = {leaf: self._numbers.read(factor) for leaf, factor in scalars.items() if factor}
        columns = {atom: Vector() for atom in less} | self._columns(vector)
        identities: list[Identity] = []
        for atoms in [*([atom] for atom in columns), *self._by_function(columns)]:
            weights = add((1, columns[atom]) for atom in atoms)
            target = sum((less[atom] for atom in atoms if atom in less), Fraction(0))
            terms = products(weights, vector)
            if is_nearly(terms, target):
                identities.append((weights, target))
        vector = repaired(scalars, vector, identities, self._numbers)
        totals = {atom: sum(products(own, vector), Fraction(0)) - less.get(atom, 0) for atom, own in columns.items()}
        return {atom: total for atom, total in totals.items() if total}

    def _without_tiny_terms(self, group: Terms) -> Terms:
        """The values of one function without those of tiny weight, which go to the largest."""
        largest = max(group, key=lambda atom: abs(group[atom]))
        kept = {atom: part for atom, part in group.items() if abs(part) >= RESIDUE * abs(group[largest])}
        self._numbers.altered += len(group) - len(kept)
        total = sum(kept.values(), Fraction(0))
        if total and abs(total) <= NOISE * abs(kept[largest]):
            self._numbers.note(float(kept[largest]), kept[largest] - total)
            kept[largest] -= total
        return kept

    def of(self, scalars: dict[int, float], less: Terms | None = None) -> list[tuple[Fraction, str]]:
        """As `resolved`, with the names of the text."""
        totals = self.resolved(scalars, less)
        groups = [{atom: totals[atom] for atom in atoms} for atoms in self._by_function(totals)]
        if self._numbers.is_lenient:
            groups = [self._without_tiny_terms(group) for group in groups]
        terms = [(factor, atom) for group in groups for atom, factor in group.items()]
        self.unknowns |= {atom for _, atom in terms if isinstance(atom, int)}
        return [(factor, name(atom)) for factor, atom in terms]


def name(atom: Atom) -> str:
    return atom if isinstance(atom, str) else f"e{atom}"

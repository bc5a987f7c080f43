"""PEPit's leaf scalars, in terms of the function values of the text and of free unknowns."""

from collections import defaultdict
from fractions import Fraction

from ._forms import Form
from ._members import Member
from ._numbers import NOISE, Numbers
from ._steps import Sample

#: A leaf by its counter, or a value such as `f0(x3)`.
Atom = int | str
Terms = dict[Atom, float]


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
            self._equate(value, {} if sample.kind.name == "indicator" else {atom: 1.0})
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

    def resolved(self, scalars: dict[int, float], less: Terms | None = None) -> Terms:
        """The combination with every defined leaf put in, and without what cancels."""
        parts: dict[Atom, list[float]] = defaultdict(list)
        waiting: list[tuple[Atom, float]] = [*scalars.items(), *((atom, -part) for atom, part in (less or {}).items())]
        while waiting:
            atom, factor = waiting.pop()
            if isinstance(atom, int) and atom in self._definitions:
                waiting += [(other, factor * part) for other, part in self._definitions[atom].items()]
            else:
                parts[atom].append(factor)
        return {
            atom: sum(own) for atom, own in reversed(parts.items()) if not abs(sum(own)) <= NOISE * max(map(abs, own))
        }

    def of(self, scalars: dict[int, float], less: Terms | None = None) -> list[tuple[Fraction, str]]:
        """If the weights on one function's values nearly add up to zero, they are made to."""
        groups: dict[object, dict[Atom, Fraction]] = defaultdict(dict)
        for atom, factor in self.resolved(scalars, less).items():
            groups[self._owners.get(atom, atom)][atom] = self._numbers.read(factor)
        for group in groups.values():
            largest = max(group, key=lambda atom: abs(group[atom]))
            for atom in [atom for atom in group if abs(group[atom]) < NOISE / 10 * abs(group[largest])]:
                del group[atom]
                self._numbers.dropped += 1
            if abs(total := sum(group.values(), Fraction(0))) <= NOISE * abs(group[largest]):
                self._numbers.note(group[largest], group[largest] - total)
                group[largest] -= total
        terms = [(factor, atom) for group in groups.values() for atom, factor in group.items()]
        self.unknowns |= {atom for _, atom in terms if isinstance(atom, int)}
        return [(factor, name(atom)) for factor, atom in terms]


def name(atom: Atom) -> str:
    return atom if isinstance(atom, str) else f"e{atom}"

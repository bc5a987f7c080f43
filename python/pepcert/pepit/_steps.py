"""The statements that declare PEPit's leaves and tie each sample to its function."""

from dataclasses import dataclass
from fractions import Fraction

from ._classes import Class
from ._members import Member
from ._numbers import combination
from ._repair import Vector, add
from ._space import Space


@dataclass
class Sample:
    member: Member
    kind: Class
    index: int
    point: Vector
    gradient: Vector
    #: The name of the point, once it has one.
    at: str = ""

    @property
    def is_anchor(self) -> bool:
        return self.index in self.member.anchors

    @property
    def answer(self) -> str:
        return f"{self.member.name}({self.at})" if self.kind.operator else f"grad({self.member.name}, {self.at})"


class Steps:
    """Where it can, it makes a leaf the gradient of a sample, so that the text reads as a method."""

    def __init__(self, members: list[Member], space: Space) -> None:
        self.lines: list[str] = []
        #: The name of each leaf that the text has so far.
        self.leaves: dict[int, str] = {}
        #: The vectors that hypotheses may mention.
        self.named: dict[str, Vector] = {}
        self._places: dict[str, set[str]] = {}
        self._names: dict[tuple[tuple[int, Fraction], ...], str] = {}
        self.samples = [
            Sample(member, member.kind, at, space.exact(member.points[at]), space.exact(member.gradients[at]))
            for member in members
            if member.kind
            for at in range(len(member.points))
            if at not in member.unused
        ]
        self._mend_last_blocks()
        for leaf in sorted({min(own.point) for own in self.samples if list(own.point.values()) == [1]}):
            self._solution(leaf)
        waiting = [sample for sample in self.samples if not sample.at]
        for sample in sorted(waiting, key=lambda own: (max([-1, *own.point, *own.gradient]), len(own.gradient))):
            if sample.is_anchor:
                self._anchor(sample)
                continue
            if not self._proximal(sample):
                self._place(sample)
            self._tie(sample)
        for member in members:
            for row in [*member.points, *member.gradients] if member.kind is None else []:
                self._name(space.exact(row))

    def write(self, vector: Vector) -> str:
        """The vector in terms of the leaves, which are declared if they are new."""
        for leaf in sorted(vector):
            if leaf not in self.leaves:
                self.lines.append(f"point {self._declare(leaf, 'p')}")
        return combination((factor, self.leaves[leaf]) for leaf, factor in sorted(vector.items()))

    def _declare(self, leaf: int, letter: str) -> str:
        self.leaves[leaf] = name = f"{letter}{leaf}"
        self._remember(name, {leaf: Fraction(1)})
        if letter == "p":
            self._places[name] = set()
        return name

    def _remember(self, name: str, vector: Vector) -> None:
        if vector and self._names.setdefault(_key(vector), name) == name:
            self.named[name] = vector

    def _define(self, vector: Vector, value: str) -> str:
        name = f"x{len(self._places)}"
        self.lines.append(f"{name} = {value}")
        self._places[name] = set()
        self._remember(name, vector)
        return name

    def _name(self, vector: Vector) -> None:
        text = self.write(vector)
        if vector and _key(vector) not in self._names:
            self._define(vector, text)

    def _mend_last_blocks(self) -> None:
        """The blocks must add up to the vector exactly, however that was rounded."""
        for sample in (sample for sample in self.samples if sample.member.is_rest):
            partition, _ = sample.member.source
            parts = list(partition.blocks_dict.values())[sample.index]
            sample.gradient = add([(1, sample.point), *((-1, {part.counter: Fraction(1)}) for part in parts[:-1])])

    def _anchor(self, sample: Sample) -> None:
        """The axioms about a solution start only from a point that is declared as one, of that member alone."""
        place, sample.at = self._nonzero(sample.point), f"x{len(self._places)}"
        self._places[sample.at] = {sample.member.name}
        self.lines.append(f"point {sample.at} = {sample.kind.solution}({sample.member.name})")
        self.lines.append(f"assume sample_{sample.member.label}_{sample.index}: {sample.at} == {place}")
        self._remember(sample.at, sample.point)

    def _solution(self, leaf: int) -> None:
        """`point p = zero(f + g)`, if the gradients at this leaf add up to zero."""
        samples = [own for own in self.samples if own.point == {leaf: 1} and not own.kind.companion]
        here = {own.member.name: own for own in reversed(samples)}
        groups = [list(reversed(here.values())), *([own] for own in here.values())]
        groups = [[own] for own in samples if own.is_anchor] or [
            group for group in groups if len(group) > 1 or (group and not group[0].kind.solution)
        ]
        group = next((group for group in groups if not add((1, own.gradient) for own in group)), None)
        if group is None or leaf in self.leaves or any(leaf in own.gradient for own in group):
            return
        name, word = self._declare(leaf, "p"), group[0].kind.solution if group[0].is_anchor else "zero"
        self.lines.append(f"point {name} = {word}({' + '.join(own.member.name for own in group)})")
        for sample in group:
            sample.at = name
            self._places[name].add(sample.member.name)
        for sample in sorted(group, key=lambda own: len(own.gradient))[:-1]:
            self._tie(sample)

    def _proximal(self, sample: Sample) -> bool:
        """`x = prox(f, step, z)`, if the point is `z - step * gradient` and the gradient is new."""
        if len(sample.gradient) != 1:
            return False
        [(leaf, factor)] = sample.gradient.items()
        step = -sample.point.get(leaf, Fraction(0)) / factor
        if leaf in self.leaves or step <= sample.kind.least_step:
            return False
        start = self._nonzero(add([(1, sample.point), (step, sample.gradient)]))
        word = "resolvent" if sample.kind.operator else "prox"
        sample.at = self._define(sample.point, f"{word}({sample.member.name}, {step}, {start})")
        self._places[sample.at].add(sample.member.name)
        return True

    def _place(self, sample: Sample) -> None:
        """Each sample of a member has a name of its own, since a subgradient belongs to a name."""
        text = self._nonzero(sample.point)
        sample.at = self._names.get(_key(sample.point), "")
        if sample.member.name in self._places.get(sample.at, {sample.member.name}):
            sample.at = self._define(sample.point, f"1*{text}" if text.isidentifier() else text)
        self._places[sample.at].add(sample.member.name)

    def _nonzero(self, vector: Vector) -> str:
        """As `write`, but the origin is written so that it cannot be taken for a number."""
        return self.write(vector) if vector else self.origin()

    def origin(self) -> str:
        return f"0*{self.write({min(self.leaves, default=0): Fraction(1)})}"

    def _tie(self, sample: Sample) -> None:
        new = [leaf for leaf in sample.gradient if leaf not in self.leaves]
        if not new:
            self.lines.append(f"assume sample_{sample.member.label}_{sample.index}: ")
            self.lines[-1] += f"{sample.answer} == {self.write(sample.gradient)}"
        else:
            leaf = max(new)
            rest = {other: -part / sample.gradient[leaf] for other, part in sample.gradient.items() if other != leaf}
            self.write(rest)
            terms = [(1 / sample.gradient[leaf], sample.answer), *((rest[at], self.leaves[at]) for at in rest)]
            self.lines.append(f"{self._declare(leaf, 'g')} = {combination(terms)}")
        self._remember(sample.answer, sample.gradient)


def _key(vector: Vector) -> tuple[tuple[int, Fraction], ...]:
    return tuple(sorted(vector.items()))

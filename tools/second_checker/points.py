"""Which points are one point, as "Subgradients" in docs/meaning.md says."""

from collections import defaultdict
from typing import Any

from .reals import ONE, Arithmetic, Scalar, sign

# Of a point that is made with a zero vector. Here that is the number 0, which does not keep its name in a sum.
UNCLEAR = "an unclear point"


class Spelling(Arithmetic):
    """A vector as it is written: coefficients with identities. A name or an answer also has an identity by itself."""

    def __init__(self, terms: list[tuple[Any, object]], identity: object = None) -> None:
        self.terms, self.identity = terms, identity

    @classmethod
    def of(cls, identity: object) -> "Spelling":
        return cls([(ONE, identity)], identity)

    def __add__(self, other: Any) -> "Spelling":
        return Spelling(self.terms + ([(ONE, UNCLEAR)] if isinstance(other, Scalar) else other.terms))

    def __mul__(self, factor: Any) -> "Spelling":
        return Spelling([(factor * c, part) for c, part in self.terms])

    __radd__, __rmul__ = __add__, __mul__


class Identities:
    def __init__(self) -> None:
        self.made: dict[object, list[tuple[list[Any], object]]] = defaultdict(list)

    def find(self, shape: tuple[object, ...], numbers: list[Any]) -> object:
        if UNCLEAR in shape:
            return UNCLEAR
        for others, identity in self.made[shape]:
            if not any(sign(a - b) for a, b in zip(numbers, others, strict=True)):
                return identity
        self.made[shape].append((numbers, identity := object()))
        return identity

    def of(self, point: Any) -> object:
        """Anything but a spelling is the number 0, which has a point of its own if it has a name."""
        point = point if isinstance(point, Spelling) else Spelling([], getattr(point, "point", UNCLEAR))
        return point.identity or self.find(tuple(part for _, part in point.terms), [c for c, _ in point.terms])

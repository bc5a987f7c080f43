"""From the floats that Python computed to exact numbers.

Rounding breaks identities on which a problem depends: if the weights of an average add up to 1 - 1e-16, moving all
points far away changes the method, and the worst case is infinite. So a coefficient may move by `NOISE` times its own
size, and no further. The largest such move is stated in the certificate.
"""

import bisect
import math
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from .._bridge import Error

#: The relative error that is put down to rounding.
NOISE = 1e-13
#: A sum below this share of its terms is what a cancellation has left.
RESIDUE = 1e-14
#: The largest numerator times denominator of a simple fraction.
SIMPLE = 10**8
SHORT_DIGITS = 9


def simple_fraction(x: float, tolerance: float, simple: int = SIMPLE) -> Fraction | None:
    """The first convergent of the continued fraction of `x` that is this near, if it is simple."""
    rest, scale = abs(x).as_integer_ratio()
    older, newer = (0, 1), (1, 0)
    while scale:
        whole, (rest, scale) = rest // scale, (scale, rest % scale)
        older, newer = newer, (whole * newer[0] + older[0], whole * newer[1] + older[1])
        if newer[0] * newer[1] > simple:
            break
        if abs(newer[0] / newer[1] - abs(x)) <= tolerance:
            return Fraction(newer[0] if x > 0 else -newer[0], newer[1])
    return None


def finite(x: float) -> float:
    if not math.isfinite(x):
        raise Error(f"a coefficient of the problem is {x}")
    return float(x)


def is_near(x: float, exact: Fraction) -> bool:
    """Whether a certificate may have `exact` where Python has `x`."""
    return abs(exact - Fraction(x)) <= Fraction(NOISE) * abs(Fraction(x))


class Numbers:
    """Reads floats so that those which differ only by rounding become one fraction."""

    def __init__(self, is_lenient: bool) -> None:
        #: Whether a coefficient may change by more than `NOISE`. That states another problem than the script's.
        self.is_lenient = is_lenient
        self._sizes: list[float] = []
        self._fractions: dict[float, Fraction] = {}
        #: The largest relative change of a coefficient within `NOISE`, and how many have changed by more.
        self.moved = 0.0
        self.altered = 0

    def read(self, x: float) -> Fraction:
        size = abs(finite(x))
        if size not in self._fractions:
            self._fractions[size] = self._choose(size)
            self.note(size, self._fractions[size])
        return self._fractions[size] if x >= 0 else -self._fractions[size]

    def apart(self, values: tuple[float, ...]) -> list[Fraction]:
        """Reads a class's parameters so that those which differ stay different."""
        fractions = [self.read(value) for value in values]
        return fractions if len(set(fractions)) == len(set(values)) else [Fraction(value) for value in values]

    def _choose(self, size: float) -> Fraction:
        at = bisect.bisect(self._sizes, size)
        for neighbour in self._sizes[max(at - 1, 0) : at + 1]:
            if is_near(size, self._fractions[neighbour]):
                return self._fractions[neighbour]
        self._sizes.insert(at, size)
        choices = [simple_fraction(size, NOISE * size), Fraction(f"{size:.{SHORT_DIGITS}g}"), Fraction(repr(size))]
        return next((own for own in choices if own is not None and is_near(size, own)), Fraction(size))

    def note(self, old: float, new: Fraction) -> None:
        if not is_near(old, new):
            self.altered += 1
        elif old:
            self.moved = max(self.moved, abs(float(new / Fraction(old) - 1)))


def written(value: Fraction) -> str:
    """The shorter of the fraction and its decimal, if that is exact."""
    quotient = (Decimal(value.numerator) / Decimal(value.denominator)).normalize()
    forms = [str(value), f"{quotient:f}", f"{quotient:e}"]
    return min((form for form in forms if Fraction(form) == value), key=len)


def combination(terms: Iterable[tuple[Fraction, str]]) -> str:
    """A sum such as `p1 - 1/3*g2`."""
    text = ""
    for factor, name in terms:
        if factor:
            sign = (" + " if text else "") if factor > 0 else (" - " if text else "-")
            text += sign + (name if abs(factor) == 1 else f"{written(abs(factor))}*{name}")
    return text or "0"

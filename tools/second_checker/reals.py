"""Real numbers. Rationals are exact; any other is an interval that also keeps the operation that made it."""

import re
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import count, product
from math import isqrt, prod
from typing import Any

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
ZERO, ONE = Fraction(0), Fraction(1)
# Gives numbers and vectors the order in which they were made.
CLOCK = count(1)


class Rejected(Exception):
    """The evidence does not show the statement."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


@cache
def number(text: str) -> Fraction:
    require(re.fullmatch(rf"-?{NUMBER}(/{NUMBER})?", text), f"`{text}` is not a number")
    above, _, below = text.partition("/")
    return Fraction(above) / Fraction(below or 1)


def integer(value: Any) -> int:
    require((type(value) is int or isinstance(value, Fraction)) and value.denominator == 1, "an integer is needed")
    return int(value)


def integers(text: str) -> list[int]:
    require(re.fullmatch(r"[-0-9 \t]*", text), f"`{text}` is not a list of integers")
    return [*map(int, text.split())]


class Arithmetic:
    """The other operators, for a class that has `+` and `*`."""

    def __neg__(self: Any) -> Any:
        return self * -ONE

    def __sub__(self: Any, other: Any) -> Any:
        return self + -other

    def __rsub__(self: Any, other: Any) -> Any:
        return -self + other

    def __truediv__(self: Any, other: Any) -> Any:
        return self * (ONE / other)


class Real(Arithmetic):
    """Lies between `low` and `high`, which are in units of 2^-places."""

    places = 0

    def __init__(self, low: int, high: int, operation: str, operands: tuple[Any, ...]) -> None:
        self.low, self.high, self.operation, self.operands, self.made = low, high, operation, operands, next(CLOCK)

    def __add__(self, other: Any) -> Any:
        return NotImplemented if not isinstance(other, Scalar) else result("+", self, other) if other else self

    def __mul__(self, other: Any) -> Any:
        if not isinstance(other, Scalar):
            return NotImplemented
        return self if other == 1 else result("*", self, other) if other else ZERO

    __radd__, __rmul__ = __add__, __mul__

    def __rtruediv__(self, other: Fraction) -> Any:
        require(sign(self), "a divisor is zero")
        return result("1/", self) * other

    def settled(self) -> Any:
        """The integer in the interval if this number is shown to be that, by writing out the latest operation."""
        whole, known = self.high >> Real.places, {self.made: self}
        # A monomial is a sorted tuple of `made`, negated for a symbol that cannot be written out.
        terms: dict[tuple[int, ...], Any] = {(self.made,): 1, (): -whole}
        while whole << Real.places >= self.low and 0 < len(terms) < 20_000:
            if (latest := max((monomial[-1] for monomial in terms if monomial), default=0)) <= 0:
                break
            last, top = known[latest], max(monomial.count(latest) for monomial in terms)
            written: Any = Counter()
            for monomial, coefficient in terms.items():
                n, operands = monomial.count(latest), last.operands
                # Its n-th power is a product of sums, times what is left of it. A divisor multiplies all, `top` times.
                expansions: dict[str, tuple[list[Any], int]] = {
                    "+": ([operands] * n, 0),
                    "*": ([[operand] for operand in operands] * n, 0),
                    "1/": ([operands] * (top - n), 0),
                    "sqrt": ([operands] * (n // 2), n % 2),
                    "min": ([], n),
                }
                sums, left = expansions[last.operation]
                kept = [made for made in monomial if made != latest] + [-latest] * left
                for factors in product(*sums):
                    known |= {factor.made: factor for factor in factors if isinstance(factor, Real)}
                    key = tuple(sorted(kept + [factor.made for factor in factors if isinstance(factor, Real)]))
                    written[key] += prod((c for c in factors if not isinstance(c, Real)), start=coefficient)
            terms = {monomial: coefficient for monomial, coefficient in written.items() if coefficient}
        return self if terms else Fraction(whole)


Scalar = Fraction | Real


def ends(a: Scalar) -> tuple[int, int]:
    if isinstance(a, Real):
        return a.low, a.high
    return (a.numerator << Real.places) // a.denominator, -((-a.numerator << Real.places) // a.denominator)


@cache
def result(operation: str, *operands: Scalar) -> Scalar:
    """The same operation on the same operands gives the same object."""
    (a, b), (c, d), unit = ends(operands[0]), ends(operands[-1]), 1 << Real.places
    if operation == "+":
        low, high = a + c, b + d
    elif operation == "*":
        corners = a * c, a * d, b * c, b * d
        low, high = min(corners) >> Real.places, (max(corners) >> Real.places) + 1
    elif operation == "1/":
        low, high = unit * unit // b, unit * unit // a + 1
    else:
        low, high = (isqrt(a * unit), isqrt(b * unit) + 1) if operation == "sqrt" else (min(a, c), min(b, d))
    return Real(low, high, operation, operands).settled()


def sign(a: Scalar) -> int:
    low, high = (a.low, a.high) if isinstance(a, Real) else (a.numerator, a.numerator)
    require(low > 0 or high < 0 or not a, "the sign of a number is not shown")
    return (low > 0) - (high < 0)


def root(a: Scalar) -> Any:
    require(sign(a) >= 0, "a radicand is negative")
    if isinstance(a, Fraction) and (exact := Fraction(isqrt(a.numerator), isqrt(a.denominator))) ** 2 == a:
        return exact
    return result("sqrt", a)


def smaller(a: Any, b: Any) -> Any:
    if isinstance(gap := a - b, Real) and gap.low <= 0 <= gap.high:
        return result("min", a, b)
    return a if sign(gap) <= 0 else b


def floor(a: Scalar) -> Fraction:
    low, high = (end >> Real.places for end in ends(a)) if isinstance(a, Real) else (a // 1, a // 1)
    require(low == high, "a floor is not shown")
    return Fraction(low)


def power(base: Scalar, exponent: int) -> Any:
    if exponent <= 0:
        return ONE / power(base, -exponent) if exponent else ONE
    half = power(base, exponent // 2)
    return half * half * base if exponent % 2 else half * half

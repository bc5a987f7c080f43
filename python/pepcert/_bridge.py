"""Requests to the native library, and the reading of their arguments."""

import json
import math
import numbers
import operator
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from . import _native

Array: TypeAlias = NDArray[np.float64]
Json: TypeAlias = dict[str, Any]
Number: TypeAlias = int | float | Fraction | Decimal | str
Value: TypeAlias = Number | Iterable[Number]


class Error(ValueError):
    """Bad input, or a stated limit passed. Its text has an excerpt of the source where there is one."""


def reply(text: str) -> Json:
    answer: Json = json.loads(text)
    if isinstance(answer.get("error"), str):
        raise Error(answer["error"].removeprefix("error: "))
    return answer


def call(command: str, **fields: object) -> Json:
    return reply(_native.call(json.dumps({"command": command, **fields})))


def count(name: str, value: Any, most: int = 2**32 - 1) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not 0 <= whole <= most:
        raise Error(f"{name} must be from 0 to {most}, but it is {whole}")
    return whole


def seconds(value: float | None) -> float | None:
    if value is not None and not 0 < value < math.inf:
        raise Error(f"time must be a positive number of seconds, but it is {value}")
    return None if value is None else float(value)


def exact(name: str, value: object) -> Fraction:
    """A float counts as the decimal that it prints as, so 0.1 is 1/10."""
    if not isinstance(value, numbers.Real | Decimal | str):
        raise TypeError(f"{name} must be a number, not {value!r}")
    try:
        return Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise Error(f"{name} = {value!r} is not a finite number such as 3/2, 1.5 or 1e-3") from None


def _elements(name: str, value: object, indices: tuple[int, ...] = ()) -> Iterator[tuple[str, Fraction]]:
    value = value[()] if isinstance(value, np.ndarray) else value
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        for at, entry in enumerate(value):
            yield from _elements(name, entry, (*indices, at))
    else:
        element = f"{name}{list(indices)}" if indices else "".join(name.split()).replace(",", ", ")
        yield element, exact(element, value)


def settings(*groups: Mapping[str, Value] | None) -> dict[str, str]:
    """Each element's value as a fraction. A list gives `h[0]`, `h[1]` and so on."""
    given = (item for group in groups for item in (group or {}).items())
    return {element: str(number) for name, value in given for element, number in _elements(name, value)}

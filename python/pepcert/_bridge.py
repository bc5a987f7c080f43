"""What goes to the native library and what it raises, and the reading of arguments."""

import json
import math
import numbers
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Json: TypeAlias = dict[str, Any]
Number: TypeAlias = int | float | Fraction | Decimal | str
Value: TypeAlias = Number | Iterable[Number]
#: Is given words on what a search is doing, and its value so far, which is not certified.
Progress: TypeAlias = Callable[[str, float | None], object]


@dataclass(frozen=True, kw_only=True)
class Span:
    """A stretch of the text of a method, or of one of its imports."""

    file: str
    #: Where it starts. Both count from 1, and the column counts characters.
    line: int
    column: int
    #: Its bytes in the text as UTF-8.
    range: range


class Error(ValueError):
    """Bad input, or a stated limit passed. Its text has an excerpt of the source where there is one."""

    #: What it is about.
    kind: Literal["method", "certificate", "request", "data", "file", "stopped"] = "request"
    #: Its place in the source, if it has one.
    span: Span | None = None


def refusal(text: str, fields: str) -> Error:
    """The native library calls this with the text and the JSON of its error."""
    answer = json.loads(fields)
    error = Error(text)
    error.kind = answer["kind"]
    if span := answer["span"]:
        stretch = range(span["range"]["start"], span["range"]["end"])
        error.span = Span(file=span["file"], line=span["line"], column=span["column"], range=stretch)
    return error


def unicode(text: str) -> str:
    try:
        text.encode()
    except UnicodeError as cause:
        raise Error(f"a text or a path is not valid Unicode: {cause}") from None
    return text


def encoded(value: object) -> str:
    return unicode(json.dumps(value, ensure_ascii=False))


def name_of(what: str, value: object) -> str | None:
    if not isinstance(value, str | None):
        raise TypeError(f"{what} must be a name, not {value!r}")
    return value


def check_progress(progress: object) -> None:
    if progress is not None and not callable(progress):
        raise TypeError(f"progress must be callable, such as print, not {progress!r}")


def common(measure: str | None, values: dict[str, str], time: float | None) -> Json:
    """The options that the commands share."""
    return {"measure": name_of("measure", measure), "set": values, "time": seconds(time)}


def count(name: str, value: Any, most: int = 2**32 - 1) -> int:
    try:
        whole = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not 0 <= whole <= most:
        raise Error(f"{name} must be from 0 to {most}, but it is {whole}")
    return whole


def seconds(value: float | None) -> float | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Real):
        raise TypeError(f"time must be a number of seconds, not {value!r}")
    if not 0 < float(value) < math.inf:
        raise Error(f"time must be a positive number of seconds, but it is {value}")
    return min(max(float(value), 1e-9), 1e9)


def exact(name: str, value: object) -> Fraction:
    """A float counts as the decimal that it prints as, so 0.1 is 1/10."""
    if not isinstance(value, numbers.Real | Decimal | str):
        raise TypeError(f"{name} must be a number, not {value!r}")
    try:
        return Fraction(str(value))
    except (ValueError, ZeroDivisionError):
        raise Error(f"the parameter {name} = {value!r} is not a finite number such as 3/2, 1.5 or 1e-3") from None


def nearest(name: str, value: object) -> float:
    try:
        return float(exact(name, value))
    except OverflowError:
        raise Error(f"{name} is too large for a float") from None


def named(what: str, given: object) -> Mapping[str, Any]:
    if given is None:
        return {}
    if not (isinstance(given, Mapping) and all(isinstance(name, str) for name in given)):
        raise TypeError(f'{what} must be a dict by name, such as {{"h": [1.5, 2]}}, not {given!r}')
    return given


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
    values: dict[str, str] = {}
    for name, value in (item for group in groups for item in named("a set of values", group).items()):
        elements = list(_elements(name, value))
        if not elements:
            raise Error(f"{name} is an empty list")
        for element, number in elements:
            if values.setdefault(element, str(number)) != str(number):
                raise Error(f"{element} is given twice, as {values[element]} and as {number}")
    return values

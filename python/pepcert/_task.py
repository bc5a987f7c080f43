"""One task of a sweep, and the lines in which it goes to a worker and its answer comes back."""

import json
from dataclasses import asdict, dataclass

from . import _native
from ._bridge import Error, Json, Span, encoded, refusal


@dataclass(frozen=True, kw_only=True)
class Search:
    """The options that make a task a design."""

    start: dict[str, str]
    seed: int
    local: bool


@dataclass(frozen=True, kw_only=True)
class Task:
    sources: list[Json]
    N: int
    #: The measure, the values that are set and the time.
    common: Json
    #: Without one, the task is a bound.
    search: Search | None

    def line(self) -> str:
        return encoded(asdict(self))


def _span(span: Span | None) -> Json | None:
    if span is None:
        return None
    return asdict(span) | {"range": {"start": span.range.start, "end": span.range.stop}}


def answer(line: str) -> str:
    """What a worker does with the line of a task."""
    task = json.loads(line)
    method = encoded(task["sources"])
    try:
        if task["search"] is None:
            return _native.bound(method, task["N"], encoded(task["common"] | {"multipliers": True}), None)
        return _native.design(method, task["N"], encoded(task["common"] | task["search"]), None)
    except Error as error:
        return json.dumps({"error": str(error), "kind": error.kind, "span": _span(error.span)})


def outcome(line: str) -> Json | Error:
    """Reads what `answer` has returned."""
    fields: Json = json.loads(line)
    return refusal(fields["error"], line) if "error" in fields else fields

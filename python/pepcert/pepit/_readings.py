"""Solves the problem as Python computed it, and only if that fails one with fewer tiny terms."""

from collections.abc import Callable
from dataclasses import replace

from ._problem import Problem
from ._residues import Reading
from ._search import Answer, estimate
from ._text import Translation


def closest(literal: Translation, read: Callable[[Reading], Problem], solve: Callable[[Translation], Answer]) -> Answer:
    answer = solve(literal)
    if answer.result.certified:
        return answer
    cleaned = Translation(read(Reading(drops_residues=True)))
    if cleaned.problem.reading.dropped:
        second = solve(cleaned)
        answer = second if second.result.certified or answer.run is None else answer
    if answer.run is not None:
        return answer
    lenient = Translation(read(Reading(drops_residues=True, is_lenient=True)))
    if not lenient.altered or (other := solve(lenient)).run is None:
        return answer
    state: str = answer.result.status if answer.result.status in ("unbounded", "infeasible") else "not solved"
    state = "unbounded as far as the solver can tell" if answer.result._no_finite_bound else state
    reason = (
        f"the problem as Python computed it is {state}; this is the value of another, in which "
        f"{lenient.altered} tiny terms that may be rounding errors are changed or left out"
    )
    return replace(other, result=estimate(other.result, other.result.value, reason))

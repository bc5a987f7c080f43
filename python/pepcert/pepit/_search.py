"""Solves a translated problem, and tries again in other ways if no certificate comes of it."""

import json
import re
from dataclasses import dataclass, replace
from time import monotonic

import numpy as np

from .. import _native
from .._bridge import Json, common, encoded
from .._commands import Engine, bound
from .._method import load
from .._results import Bound, Certificate
from ._problem import Problem
from ._solution import Duals, of_instance, primal
from ._text import Translation

#: A value this near to another, relatively, is as good.
NEAR = 1e-6
#: A multiplier below this share of the largest is taken to be unused.
UNUSED = 1e-5
#: Clarabel is slow past this many leaves.
SMALL = 30
#: The seconds for each attempt at a problem with hypotheses, whose search for an instance can be very long.
PATIENCE = 30.0


@dataclass
class Answer:
    #: The text of the whole problem, by whose names `run` goes.
    translation: Translation
    result: Bound
    duals: Duals | None = None
    #: A worst case.
    run: Json | None = None


class Search:
    def __init__(self, translation: Translation, engine: Engine, deadline: float | None, sparse: bool) -> None:
        self._whole, self._engine, self._sparse = translation, engine, sparse
        self._deadline = deadline

    def _time(self) -> float | None:
        if self._deadline is not None:
            return max(self._deadline - monotonic(), 1e-3)
        hypotheses = self._whole.problem.hypotheses.keys() - {"given"}
        return PATIENCE if hypotheses or self._whole.problem.matrices else None

    def _bound(self, text: str, engine: Engine | None = None, instance: bool = False) -> Bound:
        return bound(text, 0, engine=engine or self._engine, time=self._time(), sparse=self._sparse, instance=instance)

    def floats(self, text: str) -> Json:
        """A solution in floating point, or nothing."""
        method = load(text)
        options = encoded(common(method.measures[-1], {}, self._time()))
        return json.loads(_native.estimate(method._json(), 0, options)) or {}

    def answer(self) -> Answer:
        whole = self._whole
        is_small = whole.problem.points + sum(matrix.shape[0] for matrix in whole.problem.matrices) <= SMALL
        # Of many matrices a proof uses few, and a first solve in floats tells which.
        floats = self.floats(whole.text) if whole.problem.matrices and not is_small else {}
        if floats and (thinned := self._thinned(Duals(whole, floats["multipliers"]), floats["bound"], floats)):
            return thinned
        result = self._bound(whole.text, instance=True)
        if result.status in ("numeric", "unknown") and self._engine == "auto" and is_small:
            second = self._bound(whole.text, "clarabel", instance=True)
            result = second if _is_within(second, result.value) else result
        if result.status == "unknown" and whole.is_homogeneous and (zero := self._nearly_zero(result)):
            return zero
        if result.value is None:
            return Answer(whole, result)

        # The run behind the lower end may be shown in too few dimensions, or lie well below the bound.
        runs = [of_instance(result.instance)] if result.instance else []
        is_whole = result.instance is not None and result.instance.omitted <= NEAR
        if not (result.certified and is_whole and self._reaches(runs[0], result.value, NEAR)):
            runs += filter(None, [floats or self.floats(whole.text)])
        if not runs:
            return Answer(whole, result)
        run = runs[-1] if self._reaches(runs[-1], result.value, 100 * NEAR) else runs[0]
        duals = Duals(whole, result.multipliers if result.certified else runs[-1].get("multipliers", {}), result)
        thinned = None if result.certified else self._thinned(duals, result.value, run)
        return thinned or Answer(whole, replace(result, notes=(*result.notes, whole.preamble)), duals, run)

    def _thinned(self, duals: Duals, value: float, run: Json) -> Answer | None:
        """A certificate of this value from the part of the problem that these multipliers use."""
        if (part := _used(self._whole.problem, duals)) is None:
            return None
        translation = Translation(part)
        result = self._bound(translation.text)
        if not _is_within(result, value):
            return None
        result = _upper_end(replace(result, notes=(translation.preamble,)))
        return Answer(self._whole, result, Duals(translation, result.multipliers, result), run)

    def _reaches(self, run: Json, value: float, share: float) -> bool:
        gram, scalars = primal(self._whole, run)
        return abs(self._whole.problem.value(gram, scalars) - value) <= share * abs(value)

    def _nearly_zero(self, result: Bound) -> Answer | None:
        """With no constants the worst case is 0 or infinite, and rounding may decide which. A ball tells how near."""
        found = self._bound(self._whole.within_unit_ball())
        size = max(np.abs(metric.matrix).max(initial=0) for _, metric in self._whole.problem.metrics)
        if found.upper is None or found.upper > 1e-12 * size:
            return None
        reason = f"it is 0 up to rounding: on the unit ball the metric is at most {float(found.upper):.1e}"
        origin = {"vectors": dict.fromkeys(self._whole.vectors(), [0.0]), "scalars": {}}
        return Answer(self._whole, estimate(result, 0.0, reason), Duals(self._whole, found.multipliers, found), origin)


def estimate(result: Bound, value: float | None, reason: str) -> Bound:
    """A value with nothing that the checker has accepted, since that is about another problem."""
    unproved = replace(result, upper=None, lower=None, statement=None, certificate=None)
    return replace(unproved, status="numeric", value=value, reason=reason, _report=f"pepit: numeric\n  {reason}")


def _used(problem: Problem, duals: Duals) -> Problem | None:
    """The problem without the samples and hypotheses that the solver's proof does without; None if there are none.

    What no proof can use, such as the inequalities at a minimizer that may lie anywhere, keeps the solver from the
    interior, where multipliers can be rounded.
    """

    def weight(item: object) -> float:
        return float(np.abs(duals.of(item)).max(initial=0)) if not isinstance(item, int) else 0.0

    carried = [item for group in problem.hypotheses.values() for item in group] + problem.matrices
    least = UNUSED * max(
        map(weight, [*carried, *(item for own in problem.members for item in own.replaced())]), default=0
    )
    members = []
    for member in problem.members:
        unused = set()
        if member.kind and member.kind.tables and not member.kind.spectral:
            tables = [np.vectorize(weight, otypes=[float])(table) for table in member.tables.values()]
            largest = np.max([np.maximum(table, table.T) for table in tables], axis=(0, 1))
            unused = set(np.flatnonzero(largest <= least).tolist())
        members.append(replace(member, unused=unused))
    hypotheses = {label: [item for item in own if weight(item) > least] for label, own in problem.hypotheses.items()}
    matrices = [matrix for matrix in problem.matrices if weight(matrix) > least]
    left_out = (
        len(carried) - len(matrices) - sum(map(len, hypotheses.values())) + sum(len(own.unused) for own in members)
    )
    hypotheses = {label: group for label, group in hypotheses.items() if group}
    return (
        replace(problem, members=members, hypotheses=hypotheses, matrices=matrices, left_out=left_out)
        if left_out
        else None
    )


def _is_within(result: Bound, value: float | None) -> bool:
    return result.upper is not None and (value is None or result.upper <= value + 30 * NEAR * abs(value))


def _upper_end(result: Bound) -> Bound:
    """A part of a problem allows more runs than the whole, so its lower end says nothing of the whole."""
    stored = json.loads(result.certificate.json if result.certificate else "")
    stored["evidence"].pop("lower", None)
    report = re.sub(r"\n  lower .*", "", str(result))
    return replace(result, lower=None, certificate=Certificate(json.dumps(stored, indent=2)), _report=report)

"""The object that PEPit's `solve` talks to."""

import inspect
import os
import traceback
import warnings
from functools import partial
from time import monotonic
from typing import Any

import numpy as np
from PEPit import PEP, Constraint, Wrapper

from .._bridge import Array, Error, Json, seconds
from .._commands import Engine
from .._results import Bound
from ._problem import read
from ._readings import closest
from ._residues import Reading
from ._search import Search
from ._solution import primal
from ._text import Translation

#: Past this many constraints, PEPit's check of a certified proof takes longer than finding it.
MOST_RECHECKED = 1000


class PepcertWrapper(Wrapper):
    def __init__(self, verbose: int = 1) -> None:
        super().__init__(verbose=verbose)
        self.solver_name = "pepcert"
        self.result: Bound | None = None
        self._run: Json = {}
        self._least = 0.0
        self._weight: Array | None = None

    def check_license(self) -> bool:
        return True

    def set_main_variables(self) -> None:
        """The text declares its own."""

    def send_constraint_to_solver(self, constraint: Any) -> None:
        self._list_of_constraints_sent_to_solver.append(constraint)

    def send_lmi_constraint_to_solver(self, psd_matrix: Any) -> None:
        self._list_of_constraints_sent_to_solver.append(psd_matrix)

    def generate_problem(self, objective: Any) -> str:
        sent = self._list_of_constraints_sent_to_solver
        constraints, matrices = (
            [item for item in sent if isinstance(item, Constraint) == is_] for is_ in (True, False)
        )
        self.objective = objective
        self._read = partial(read, objective, constraints, matrices)
        self._translation = Translation(self._read(Reading()))
        self.prob = self._translation.text
        return self.prob

    def solve(
        self,
        *,
        engine: Engine = "auto",
        time: float | None = None,
        sparse: bool = False,
        out: str | os.PathLike[str] | None = None,
        **for_other_solvers: object,
    ) -> tuple[str, str, float | None]:
        deadline = None if (limit := seconds(time)) is None else monotonic() + limit
        search = partial(Search, engine=engine, deadline=deadline, sparse=sparse)
        if self._weight is not None:
            flat = search(self._translation).floats(self._translation.flattened(self._least, self._weight))
            return ("optimal" if flat else "unchanged"), "pepcert", self._take(flat or self._run)
        answer = closest(self._translation, self._read, lambda text: search(text).answer())
        self.result = result = answer.result
        self._translation = answer.translation
        if out is not None and result.certified:
            result.save(out)
        if result.status in ("unbounded", "infeasible"):
            return result.status, "pepcert", None
        if result._no_finite_bound and answer.run is None:
            warnings.warn(f"pepcert: there is no value: {result.reason}", RuntimeWarning, stacklevel=4)
            return result.status, "pepcert", None
        if answer.duals is None or answer.run is None:
            raise Error(f"pepcert found no worst case: {result.reason or 'see pepcert.pepit.result(problem)'}")
        if not result.certified:
            warnings.warn(f"pepcert: the value is not certified: {result.reason}", RuntimeWarning, stacklevel=4)
        elif self.verbose:
            print(f"(pepcert) The exact checker has accepted the upper bound {result.upper}")
        if result.certified and len(self._list_of_constraints_sent_to_solver) > MOST_RECHECKED:
            self._skip_recheck(answer.duals.bound)
        self.residual = answer.duals.residual
        self.dual_values = [self.residual, *map(answer.duals.of, self._list_of_constraints_sent_to_solver)]
        return result.status, "pepcert", self._take(answer.run)

    def _skip_recheck(self, dual: float) -> None:
        """Spares this solve PEPit's `check_feasibility`, which adds the proof up again in floats and in Python."""
        callers = (frame.f_locals.get("self") for frame, _ in traceback.walk_stack(inspect.currentframe()))
        problem = next((own for own in callers if isinstance(own, PEP) and own.wrapper is self), None)

        def check_once(primal: float, verbose: int = 1) -> Any:
            assert problem is not None
            del problem.check_feasibility
            if problem.wrapper is not self:
                return problem.check_feasibility(primal, verbose=verbose)
            if verbose:
                print(f"(pepcert) Final upper bound (dual): {dual} and lower bound (primal example): {primal}")
            return dual

        if problem is not None:
            problem.check_feasibility = check_once

    def _take(self, run: Json) -> float:
        self._run = run
        self.optimal_G, self.optimal_F = primal(self._translation, run)
        value = self._translation.problem.value(self.optimal_G, self.optimal_F)
        self.optimal_F[self.objective.counter] = value
        return value

    def _recover_dual_values(self) -> tuple[list[Any], Array]:
        return self.dual_values, self.residual

    def prepare_heuristic(self, wc_value: float, tol_dimension_reduction: float) -> None:
        self._least = wc_value - tol_dimension_reduction

    def heuristic(self, weight: Array) -> None:
        self._weight = np.asarray(weight, dtype=float)

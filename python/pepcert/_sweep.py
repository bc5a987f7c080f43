"""A grid of bounds, or the starts of a design search, on any executor."""

import itertools
import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, overload

from . import _display
from ._bridge import Error, Value, check_progress, common, count, named, settings
from ._dispatch import Dispatcher
from ._method import Source, load
from ._results import Bound, worst_case
from ._store import Store
from ._task import Search, Task


@dataclass(frozen=True, kw_only=True)
class Failure:
    """A task with no result: its values were refused, or it lost a worker at every attempt."""

    N: int
    settings: dict[str, Fraction]
    seed: int | None
    message: str


@dataclass(frozen=True, kw_only=True)
class Sweep(Sequence[Bound]):
    """The results in the order of the grid, in which N varies slowest. Those of a design search are `Design`s."""

    results: tuple[Bound, ...]
    failures: tuple[Failure, ...]
    #: How many results were read from certificates.
    resumed: int

    @property
    def best(self) -> Bound:
        """The result with the smallest certified upper bound."""
        certified = [result for result in self.results if result.upper is not None]
        if not certified:
            raise Error("no result of the sweep is certified")
        return min(certified, key=lambda result: result.upper or 0)

    def __len__(self) -> int:
        return len(self.results)

    @overload
    def __getitem__(self, at: int) -> Bound: ...
    @overload
    def __getitem__(self, at: slice) -> Sequence[Bound]: ...
    def __getitem__(self, at: int | slice) -> Bound | Sequence[Bound]:
        return self.results[at]

    def _repr_markdown_(self) -> str:
        def row(task: Bound | Failure, *cells: str) -> str:
            values = ", ".join(f"{_display.code(name)} = {value}" for name, value in task.settings.items())
            return f"| {task.N} | {values} | {' | '.join(cells)} |"

        rows = [row(own, own.status, _display.enclosure(own.lower, own.value, own.upper) or "") for own in self.results]
        rows += [row(own, "failed", _display.code(own.message.partition("\n")[0])) for own in self.failures]
        return "\n".join(["| N | values | status | |", "|---|---|---|---|", *rows])


def sweep(
    method: Source,
    N: int | Iterable[int],
    *,
    grid: Mapping[str, Iterable[Value]] | None = None,
    seeds: Iterable[int] | None = None,
    starts: Iterable[Mapping[str, Value]] | None = None,
    measure: str | None = None,
    set: Mapping[str, Value] | None = None,
    time: float | None = None,
    out: str | os.PathLike[str] | None = None,
    executor: Executor | Any | None = None,
    workers: int | None = None,
    retries: int = 2,
    progress: Callable[[Bound], object] | None = None,
    **parameters: Value,
) -> Sweep:
    """Bounds a method for each N and each combination of the values in `grid`.

    With `seeds` each task is a design search from that seed, and with `starts` a descent from those values. `executor`
    is any `concurrent.futures` executor or a Dask client; by default there are `workers` local processes. Certificates
    are written into the folder `out` as they arrive, and those already there are checked and used. A task that loses
    its worker is tried `retries` more times.
    """
    loaded, axes = load(method), {name: _listed(name, values) for name, values in named("grid", grid).items()}
    measure = measure or next(iter(loaded.measures), None)
    if measure not in loaded.measures:
        raise Error(f"`{loaded.name}` has no measure `{measure or ''}`; it has {', '.join(loaded.measures) or 'none'}")
    if workers is not None and (executor is not None or count("workers", workers) == 0):
        raise Error("workers is a positive number of local processes, and does not go with an executor")
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(f"executor must be a concurrent.futures executor or a Dask client, not {executor!r}")
    check_progress(progress)
    points = [settings(set, parameters, dict(zip(axes, own, strict=True))) for own in itertools.product(*axes.values())]
    horizons = list(N) if isinstance(N, Iterable) else [N]
    tasks = [
        Task(sources=loaded._sources, N=count("N", n), common=common(measure, values, time), search=search)
        for n, values, search in itertools.product(horizons, points, _searches(seeds, starts))
    ]

    store = None if out is None else Store(Path(out), loaded)
    results = {at: found for at, task in enumerate(tasks) if store and (found := store.read(task))}
    resumed = len(results)
    errors: dict[int, Error] = {}
    waiting = {at: task for at, task in enumerate(tasks) if at not in results}
    dispatcher = Dispatcher(executor, workers, count("retries", retries))
    try:
        for at, answer in dispatcher.answers(waiting):
            if isinstance(answer, Error):
                errors[at] = answer
                continue
            results[at] = worst_case(answer, loaded._inputs)
            if store:
                store.write(tasks[at], results[at])
            if progress:
                progress(results[at])
    finally:
        dispatcher.close()
    if errors and not results:
        raise errors[min(errors)]
    failed = tuple(_failure(tasks[at], errors[at]) for at in sorted(errors))
    if failed:
        warnings.warn(f"{len(failed)} of {len(tasks)} tasks failed: {failed[0].message}", RuntimeWarning, 2)
    return Sweep(results=tuple(results[at] for at in sorted(results)), failures=failed, resumed=resumed)


def _failure(task: Task, error: Error) -> Failure:
    values = {name: Fraction(value) for name, value in task.common["set"].items()}
    return Failure(N=task.N, settings=values, seed=task.search.seed if task.search else None, message=str(error))


def _listed(name: str, values: Iterable[Any]) -> list[Any]:
    if isinstance(values, str | Mapping) or not isinstance(values, Iterable):
        raise TypeError(f"a sweep needs a list for {name}, not {values!r}")
    return list(values)


def _searches(seeds: Iterable[int] | None, starts: Iterable[Mapping[str, Value]] | None) -> list[Search | None]:
    if seeds is None and starts is None:
        return [None]
    pairs = itertools.product(
        [None] if starts is None else _listed("starts", starts), [0] if seeds is None else _listed("seeds", seeds)
    )
    return [
        Search(start=settings(start), seed=count("seed", seed, 2**64 - 1), local=seeds is None) for start, seed in pairs
    ]

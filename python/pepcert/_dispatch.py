"""Hands a sweep's tasks to an executor, and to local processes if there is none or it breaks."""

import os
import warnings
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, CancelledError, Future, wait
from dataclasses import dataclass
from typing import Any

from . import _workers
from ._bridge import Error, Json
from ._task import Task, answer, outcome


@dataclass
class _Attempts:
    at: int
    request: str
    failures: int = 0
    is_local: bool = False


class Dispatcher:
    def __init__(self, executor: Any, workers: int | None, retries: int) -> None:
        # Dask would take two equal tasks for one, and answer a second attempt with the first one's failure.
        self._executor = executor.get_executor(pure=False) if hasattr(executor, "get_executor") else executor
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._local, self._retries = _workers.Workers(workers or cores or 1), retries
        self._running: dict[Future[str], _Attempts] = {}

    def answers(self, tasks: dict[int, Task]) -> Iterator[tuple[int, Json | Error]]:
        """Each task's answer, or why it has none, as they come."""
        for at, task in tasks.items():
            self._submit(_Attempts(at, task.line()))
        while self._running:
            # A timeout lets Ctrl-C through on Windows, and shows futures that an executor gives up without a word.
            wait(self._running, timeout=1, return_when=FIRST_COMPLETED)
            self._check_connection()
            for done in [future for future in self._running if future.done()]:
                # A task that was taken back from the executor meanwhile has another future.
                if done in self._running:
                    yield from self._settle(done)

    def _settle(self, done: Future[str]) -> Iterator[tuple[int, Json | Error]]:
        """The task's answer or its last failure; nothing if it is tried again."""
        task = self._running.pop(done)
        if (cause := _failure(done)) is None:
            yield task.at, outcome(done.result())
            return
        task.failures += 1
        # An executor that is going down fails its tasks before it refuses new ones.
        is_blameless = isinstance(cause, BrokenExecutor | CancelledError)
        if task.failures <= self._retries + is_blameless:
            self._submit(task)
        else:
            yield task.at, Error(f"no answer in {task.failures} attempts: {cause}")

    def close(self) -> None:
        for future in self._running:
            future.cancel()
        self._local.close()

    def _submit(self, task: _Attempts) -> None:
        if self._executor is not None:
            try:
                self._running[self._executor.submit(answer, task.request)] = task
                return
            except Exception as cause:  # Each kind of executor has its own way to say that it is closed.
                self._leave_executor(str(cause))
        task.is_local = True
        self._running[self._local.submit(self._local.answer, task.request)] = task

    def _check_connection(self) -> None:
        """A Dask client that has lost its cluster takes tasks, and neither answers nor fails them."""
        status = getattr(getattr(self._executor, "_client", None), "status", None)
        if status in ("connecting", "closing", "closed"):
            self._leave_executor("its Dask client has no cluster")

    def _leave_executor(self, cause: str) -> None:
        """Takes back every task that the executor has not answered."""
        message = f"the executor is broken, so the sweep goes on in local processes: {cause}"
        warnings.warn(message, RuntimeWarning, stacklevel=5)
        self._executor = None
        for future, task in list(self._running.items()):
            if not task.is_local and not (future.done() and _failure(future) is None):
                self._submit(self._running.pop(future))


def _failure(done: Future[str]) -> BaseException | None:
    return CancelledError("it was cancelled") if done.cancelled() else done.exception()

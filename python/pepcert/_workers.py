"""Local worker processes for `sweep`.

`ProcessPoolExecutor` is of no use once one worker has died, and it runs the user's script again in each. These workers
start from the package alone, and read one request on each line.
"""

import contextlib
import os
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue

from ._task import answer

#: The seconds between two looks at whether the parent lives.
HEARTBEAT = 0.2


def serve() -> None:
    """Native work releases the GIL, so two other threads can end the process in the middle of it."""
    requests: SimpleQueue[str] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    threading.Thread(target=_watch, args=(os.getppid(),), daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt, BrokenPipeError):
        while True:
            print(answer(requests.get()), flush=True)


def _listen(requests: SimpleQueue[str]) -> None:
    """The pipe closes when the parent ends, however it ends."""
    try:
        # Python aborts at its exit if a thread is waiting on `sys.stdin` itself.
        for request in open(sys.stdin.fileno(), encoding="utf-8", closefd=False):
            requests.put(request)
    finally:
        os._exit(0)


def _watch(parent: int) -> None:
    """The pipe stays open if a fork of the parent outlives it."""
    while os.getppid() == parent:
        time.sleep(HEARTBEAT)
    os._exit(0)


class Workers(ThreadPoolExecutor):
    """Each thread talks to a process of its own, and replaces it if it dies."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self._processes: dict[int, subprocess.Popen[str]] = {}
        self._lock, self._is_closed = threading.Lock(), False

    def answer(self, request: str) -> str:
        with self._lock:
            if self._is_closed:
                raise ChildProcessError("the sweep has ended")
            process = self._processes.get(threading.get_ident()) or _start()
            self._processes[threading.get_ident()] = process
        assert process.stdin and process.stdout
        with contextlib.suppress(OSError):
            print(request, file=process.stdin, flush=True)
            if (line := process.stdout.readline()).endswith("\n"):
                return line
        with self._lock:
            del self._processes[threading.get_ident()]
        raise ChildProcessError(f"the worker process ended with status {_end(process)}")

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for process in self._processes.values():
                process.kill()
        self.shutdown(cancel_futures=True)
        for process in self._processes.values():
            _end(process)


def _start() -> "subprocess.Popen[str]":
    # One thread each, since there is a worker for each core.
    environment = {"RAYON_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", **os.environ, "PYTHONIOENCODING": "utf-8"}
    program = f"import sys; sys.path[:] = {list(map(str, sys.path))!r}; from pepcert._workers import serve; serve()"
    pipe = subprocess.PIPE
    return subprocess.Popen([sys.executable, "-c", program], stdin=pipe, stdout=pipe, encoding="utf-8", env=environment)


def _end(process: "subprocess.Popen[str]") -> int:
    process.kill()
    for pipe in filter(None, (process.stdin, process.stdout)):
        with contextlib.suppress(OSError):
            pipe.close()
    return process.wait()

"""Sweeps on local processes, on other executors and on a Dask cluster, with workers that die."""

import json
import multiprocessing
import os
import pickle
import select
import signal
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from fractions import Fraction

import pepcert
import pytest
from pepcert import _task, _workers

HORIZONS, SLOPES = range(1, 7), [1, 2]
EXPECTED = [Fraction(L, 4 * N + 2) for N in HORIZONS for L in SLOPES]
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}


def grid(**options):
    swept = pepcert.sweep("gd", HORIZONS, grid={"L": SLOPES}, **options)
    assert [result.upper for result in swept] == EXPECTED and not swept.failures
    return swept


def test_it_resumes_from_the_certificates_that_the_checker_accepts(tmp_path):
    def stop_at_the_fifth(_):
        if len(list(tmp_path.iterdir())) == 5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        grid(out=tmp_path, progress=stop_at_the_fifth)
    cut, forged, swapped, kept, _ = sorted(tmp_path.iterdir())
    cut.write_text(cut.read_text()[:100])
    certificate = json.loads(forged.read_text())
    certificate["evidence"]["upper"]["value"] = "1/1000"
    forged.write_text(json.dumps(certificate))
    swapped.write_text(kept.read_text())
    with pytest.warns(RuntimeWarning, match="computed again") as warned:
        assert grid(out=tmp_path).resumed == 2 and len(warned) == 3
    again = grid(out=tmp_path)
    assert again.resumed == 12 and pickle.loads(pickle.dumps(again)) == again
    assert again.best.N == 6 and r"\frac{1}{26}" in again._repr_markdown_()


def test_a_result_keeps_the_name_under_which_users_have_stored_it(tmp_path):
    pepcert.sweep("method m\npoint x\nmeasure size: norm(x)^2 per norm(x)^2\n", 0, out=tmp_path, workers=1)
    assert [path.name for path in tmp_path.iterdir()] == ["m-size-0-389a2397a8e8.json"]


def test_the_starts_of_a_design_search(tmp_path):
    def search():
        return pepcert.sweep("gd-schedule", 2, starts=[{"h": 1}, {"h": [1.9, 1.5]}], out=tmp_path)

    first, second = search(), search()
    assert first.best.value == pytest.approx(0.065946, rel=1e-4)
    assert second.resumed == 2 and list(second.best.tunables.items()) == list(first.best.tunables.items())
    with ThreadPoolExecutor(1) as executor:
        seeded = pepcert.sweep("gd-schedule", 1, seeds=[3], executor=executor)
    assert (seeded.best.seed, seeded.best.upper) == (3, Fraction(1, 8))


def test_a_refused_value_does_not_cost_the_others():
    with pytest.warns(RuntimeWarning, match="1 of 2 tasks failed"):
        swept = pepcert.sweep("gd", 1, grid={"L": [-1, 1]})
    assert swept[0].upper == Fraction(1, 6) and swept.failures[0].settings == {"L": -1}
    with pytest.raises(pepcert.Error, match="slope"):
        pepcert.sweep("gd", 1, grid={"slope": [1, 2]})
    with pytest.raises(pepcert.Error) as raised:
        pepcert.sweep("gd", 1, L=-1)
    assert raised.value.kind == "method" and raised.value.span.file.endswith("gd.pep")


def test_local_workers_are_replaced(monkeypatch):
    start, started = _workers._start, []
    monkeypatch.setattr(_workers, "_start", lambda: started.append(start()) or started[-1])
    grid(workers=1, progress=lambda _: started[0].kill())
    assert len(started) == 2 and all(process.poll() is not None for process in started)


def test_a_task_that_always_loses_its_worker_is_given_up(monkeypatch):
    def start_dead(start=_workers._start):
        process = start()
        process.kill()
        return process

    monkeypatch.setattr(_workers, "_start", start_dead)
    with pytest.raises(pepcert.Error, match="no answer in 2 attempts"):
        pepcert.sweep("gd", 1, retries=1)


def test_a_broken_process_pool_is_left_behind():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        executor.submit(os._exit, 1)
        with pytest.warns(RuntimeWarning, match="executor is broken"):
            grid(executor=executor)


def test_a_dask_cluster_that_loses_one_of_its_two_workers():
    from distributed import Client, LocalCluster

    with LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster, Client(cluster) as client:
        client.wait_for_workers(2)
        grid(executor=client.get_executor())
        address, victim = next(iter(client.run(os.getpid).items()))

        def die_at_the_next_task():
            _task._native = type("Dying", (), {"bound": lambda *request: os._exit(1)})

        client.run(die_at_the_next_task, workers=[address])
        grid(executor=client)
        assert victim not in client.run(os.getpid).values()


@pytest.mark.parametrize("closed", ["cluster", "client", "both, beforehand"])
def test_it_goes_on_locally_when_a_dask_cluster_closes(closed):
    from distributed import Client, LocalCluster

    with LocalCluster(n_workers=1, threads_per_worker=1, **LOOPBACK) as cluster, Client(cluster) as client:

        def answer_one_task_only():
            native, turns = _task._native, threading.Semaphore(1)
            bound = staticmethod(lambda *request: turns.acquire() and native.bound(*request))
            _task._native = type("Stuck", (), {"bound": bound})

        client.run(answer_one_task_only)
        closing = {"cluster": [cluster], "client": [client]}.get(closed, [client, cluster])

        def close(_=None):
            while closing:
                closing.pop(0).close()

        if closed == "both, beforehand":
            close()
        with pytest.warns(RuntimeWarning, match="goes on in local processes"):
            grid(executor=client, progress=close, retries=0)


def test_it_goes_on_locally_when_an_executor_is_shut_down():
    executor = ThreadPoolExecutor(1)
    executor.shutdown()
    with pytest.warns(RuntimeWarning, match="goes on in local processes"):
        grid(executor=executor)


#: Prints the process id of its worker once that has begun a search of an hour, after a fork if that is asked for.
PARENT = """
import os, sys, threading, time
import pepcert
from pepcert import _workers

start, started = _workers._start, []
_workers._start = lambda: started.append(start()) or started[-1]

def announce():
    # Only native work has a fourth thread.
    while not started or len(os.listdir(f"/proc/{started[0].pid}/task")) < 4:
        time.sleep(0.05)
    if sys.argv[1] == "fork" and os.fork() == 0:
        os.read(0, 1)
        os._exit(0)
    print(started[0].pid, flush=True)

threading.Thread(target=announce).start()
pepcert.sweep("gd-schedule", 40, seeds=[0], time=3600, workers=1)
"""


@pytest.mark.skipif(not hasattr(os, "pidfd_open"), reason="it watches the worker through Linux's interfaces")
@pytest.mark.parametrize("kind", ["alone", "fork"])
def test_a_busy_worker_ends_when_its_parent_is_killed(kind):
    command, environment = [sys.executable, "-c", PARENT, kind], os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment) as parent:
        worker = os.pidfd_open(int(parent.stdout.readline()))
        parent.kill()
        has_ended = select.select([worker], [], [], 60)[0]
        if not has_ended:
            signal.pidfd_send_signal(worker, signal.SIGKILL)
        os.close(worker)
    assert has_ended

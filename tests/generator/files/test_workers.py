import multiprocessing
import operator
import os
import subprocess
import sys
from functools import partial

import pytest

from generator.files import workers
from generator.files.shipped import ROOT
from generator.files.workers import WorkerLost, side_by_side


@pytest.fixture(autouse=True)
def two_processors(monkeypatch):
    monkeypatch.setattr(workers, "processors", lambda: 2)
    monkeypatch.setattr(workers, "_may_fork", lambda: False)
    yield
    assert multiprocessing.active_children() == []


def test_every_job_is_done_once():
    with side_by_side(partial(operator.mul, b"x"), [1, 3_000_000, 2, 0]) as results:
        assert sorted(map(len, results)) == [0, 1, 2, 3_000_000]


def test_an_error_reaches_the_caller():
    with pytest.raises(ValueError, match="two"), side_by_side(int, ["1", "two"]) as results:
        list(results)


def test_a_worker_that_dies_is_noticed():
    with pytest.raises(WorkerLost), side_by_side(os._exit, [1, 1]) as results:
        list(results)


@pytest.mark.skipif(sys.platform != "linux", reason="only a caller that forks takes jobs")
def test_a_busy_caller_takes_the_jobs_that_it_would_wait_for(tmp_path):
    """Each job lasts until both have begun, and two processors leave room for only one worker."""
    script = """
import multiprocessing, os
from generator.files import workers
workers.processors, both = lambda: 2, multiprocessing.Barrier(2, timeout=60)
with workers.side_by_side(lambda job: (both.wait(), os.getpid())[1], [1, 2], is_busy=True) as results:
    [worker] = multiprocessing.active_children()
    print(set(results) == {worker.pid, os.getpid()})
"""
    command, environment = [sys.executable, "-c", script], os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("True\n", "")


def test_a_script_without_a_main_guard_runs_once(tmp_path):
    (tmp_path / "script.py").write_text(
        "from generator.files import workers\n"
        "workers.processors, workers._may_fork = lambda: 2, lambda: False\n"
        "with workers.side_by_side(abs, [-1, -2]) as results:\n"
        "    print(sum(results))\n"
    )
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run([sys.executable, tmp_path / "script.py"], env=environment, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("3\n", "")


@pytest.mark.skipif(sys.platform != "linux", reason="only a fork helps")
@pytest.mark.parametrize("ending", ["time.sleep(600)", "1 / 0"])
def test_work_done_meanwhile_is_silent_and_ends_with_the_block(tmp_path, ending):
    script = f"""
import multiprocessing, pathlib, sys, time
from generator.files import workers
workers.processors, done = lambda: 2, pathlib.Path("done")
with workers.meanwhile(lambda: [print("noise", file=sys.stderr), done.touch(), {ending}]):
    while not done.exists():
        time.sleep(0.05)
print(multiprocessing.active_children())
"""
    command, environment = [sys.executable, "-c", script], os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=120)
    assert (done.stdout, done.stderr) == ("[]\n", "")

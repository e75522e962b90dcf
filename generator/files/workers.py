"""Work shared among processes that never outlive it.

The standard pools cannot be stopped at once: they finish their jobs, or hang on a half-sent result if killed.
"""

import gc
import io
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, suppress
from itertools import islice
from multiprocessing.connection import wait
from pathlib import Path
from queue import SimpleQueue
from types import ModuleType
from typing import Any, TypeVar

J = TypeVar("J")
R = TypeVar("R")

_MOST_WORKERS = 8


class WorkerLost(Exception):
    """A worker died without a word, most likely for want of memory."""


def processors() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def side_by_side(
    work: Callable[[J], R], jobs: Sequence[J], *, is_busy: bool = False, is_large: bool = False
) -> Iterator[Iterator[R]]:
    """Starts the jobs in their order and gives the results as they come; meanwhile the caller is free.

    A job's exception is raised where its result is read. `work`, the jobs and the results must be picklable.
    A caller that `is_busy` meanwhile keeps one processor, and takes a job itself whenever it would wait for a result.
    A caller that `is_large` only waits, and is not forked: as it went on, it would copy its memory page by page.
    """
    forks = _may_fork() and not is_large
    context: Any = multiprocessing.get_context("fork" if forks else "spawn")
    shares = is_busy and forks
    count, taken = min(len(jobs), processors() - shares, _MOST_WORKERS), None
    if count > (0 if shares else 1):
        with suppress(OSError, ImportError):  # a system without shared locks
            taken = context.Value("i", 0)
    if taken is None:
        yield map(work, jobs)
        return
    workers, pipes = [], []
    try:
        with _signals_held(), _main_hidden():
            for _ in range(count):
                ours, theirs = context.Pipe(duplex=False)
                pipes.append(ours)
                with theirs:
                    worker = context.Process(target=_serve, args=(work, jobs, taken, theirs), daemon=True)
                    worker.start()
                workers.append(worker)
        yield _results(pipes, len(jobs), map(work, _untaken(jobs, taken) if shares else ()))
    finally:
        for worker in workers:
            worker.kill()
        for worker in workers:
            worker.join()
        for pipe in pipes:
            pipe.close()


@contextmanager
def meanwhile(work: Callable[[], object]) -> Iterator[Callable[[], None]]:
    """Lends an idle processor to work that nobody waits for, such as filling the cache, until the block ends.

    Gives a function that takes the processor back sooner. The work is silent and its errors are dropped.
    Without a second processor or a fork, it is not done.
    """
    if processors() < 2 or not _may_fork():
        yield lambda: None
        return
    helper = multiprocessing.get_context("fork").Process(target=_help, args=(work,), daemon=True)

    def stop() -> None:
        if helper.pid:
            helper.kill()
            helper.join()

    try:
        with _signals_held(), suppress(OSError):
            helper.start()
        yield stop
    finally:
        stop()


def _help(work: Callable[[], object]) -> None:
    _become_worker()
    with suppress(Exception), redirect_stderr(io.StringIO()):
        work()


def _may_fork() -> bool:
    """A fork saves the imports, but no thread survives it, Typst's own included."""
    return sys.platform == "linux" and len(list(Path("/proc/self/task").glob("*"))) == 1


@contextmanager
def _signals_held() -> Iterator[None]:
    """A worker inherits the mask, so even while it starts it is deaf to what is meant for the whole command."""
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


@contextmanager
def _main_hidden() -> Iterator[None]:
    """A worker that is no fork would first run the caller's script, which may have no `__main__` guard."""
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _untaken(jobs: Sequence[J], taken: Any) -> Iterator[J]:
    """Each job goes to the one process that asks first. `taken` is the count that they share."""
    while True:
        with taken.get_lock():
            index = taken.value
            taken.value += 1
        if index >= len(jobs):
            return
        yield jobs[index]


def _results(pipes: list[Any], count: int, own: Iterator[Any]) -> Iterator[Any]:
    """What the workers have sent, or while nothing is ready, the caller's `own` results."""
    for _ in range(count):
        if not wait(pipes, timeout=0) and (done := list(islice(own, 1))):
            yield done[0]
            continue
        ready: Any = wait(pipes)[0]
        try:
            result, error = ready.recv()
        except (EOFError, OSError):
            raise WorkerLost from None
        if error:
            raise error
        yield result


def _become_worker() -> threading.Thread:
    """Returns the thread that ends this process when its parent is gone."""
    gc.freeze()  # or a collection would make a fork copy all that it shares with its parent
    gc.set_threshold(100_000)  # a worker keeps little, so collecting is cheap, and each would hoard its own garbage
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.pthread_sigmask(signal.SIG_UNBLOCK, {signal.SIGTERM})
    watch = threading.Thread(target=_die_with_parent, daemon=True)
    watch.start()
    return watch


def _serve(work: Callable[[J], R], jobs: Sequence[J], taken: Any, pipe: Any) -> None:
    """Results queue up here while the parent is busy. The worker lives until it is killed or its parent is gone."""
    watch = _become_worker()
    outbox: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_send, args=(outbox, pipe), daemon=True).start()
    for job in _untaken(jobs, taken):
        try:
            outbox.put(pickle.dumps((work(job), None)))
        except Exception as error:
            error.add_note(traceback.format_exc())
            outbox.put(pickle.dumps((None, error)))
    watch.join()


def _send(outbox: SimpleQueue[bytes], pipe: Any) -> None:
    with suppress(OSError):
        while True:
            pipe.send_bytes(outbox.get())


def _die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent
    parent.join()
    os._exit(1)

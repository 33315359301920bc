"""Worker processes, for all work whose cost depends on what a user typed.

A thread cannot be stopped, and a `ProcessPoolExecutor` breaks as a whole when one of its processes is
killed. Here each worker stands alone: one that overruns is killed and replaced, and no other notices.
"""

import asyncio
import contextlib
import gc
import multiprocessing
import multiprocessing.connection
import os
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from multiprocessing.connection import Connection
from typing import Any, TypeVar

from core import LabError, LimitError

_Result = TypeVar("_Result")

_MOST_WAITING = 400
_ADVICE = "Try a smaller grammar or input, or a method with fewer states."


class Busy(LabError):
    """No worker can take the job now; the same request may succeed in a moment."""


class TooSlow(LimitError):
    """The job was stopped at its time limit."""


class Fault(LabError):
    """A bug of ours. Its traceback is in the server's log."""


class _Worker:
    def __init__(self, warm_up: Callable[[], None], megabytes: int) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(theirs, warm_up, megabytes), daemon=True)
        self.process.start()
        theirs.close()
        self.ready = False
        self.topic: int | None = None

    def call(self, job: object, seconds: float) -> Any:
        if not self.ready:  # Starting up does not count against the job's time.
            self.ready = self.connection.recv()
        self.connection.send(job)
        if not self.connection.poll(seconds):
            raise TimeoutError
        return self.connection.recv()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class Workers:
    def __init__(self, size: int, seconds: float, megabytes: int, warm_up: Callable[[], None]) -> None:
        self._seconds, self._megabytes, self._warm_up = seconds, megabytes, warm_up
        self._threads = ThreadPoolExecutor(size)  # One for each worker, so a running thread always finds one.
        self._lock = threading.Lock()
        self._all = [_Worker(warm_up, megabytes) for _ in range(size)]
        self._idle = list(self._all)
        self._waiting = 0
        self._closed = False

    async def run(
        self,
        function: Callable[..., _Result],
        *arguments: object,
        topic: str = "",
        seconds: float | None = None,
    ) -> _Result:
        """`function(*arguments)`. Jobs on one `topic` prefer one worker, for the sake of its cache."""
        if self._waiting >= _MOST_WAITING:
            raise Busy("The server is busy. Try again in a moment.")
        self._waiting += 1
        try:
            limit = min(seconds or self._seconds, self._seconds)
            result: _Result = await asyncio.get_running_loop().run_in_executor(
                self._threads, self._call, (function, arguments), hash(topic), limit
            )
        finally:
            self._waiting -= 1
        return result

    def _call(self, job: object, topic: int, seconds: float) -> Any:
        with self._lock:
            worker = max(self._idle, key=lambda idle: (idle.topic == topic, idle.ready))
            self._idle.remove(worker)
        try:
            if not worker.process.is_alive():
                worker = self._replace(worker)
            worker.topic = topic
            error, result = worker.call(job, seconds)
            if isinstance(error, MemoryError):
                worker = self._replace(worker)
                raise LimitError(
                    f"This needs more than {self._megabytes:,} MB, which is the limit. {_ADVICE}"
                )
        except TimeoutError:
            worker = self._replace(worker)
            raise TooSlow(
                f"This takes more than {seconds:g} seconds, which is the limit. {_ADVICE}"
            ) from None
        except (EOFError, OSError):
            worker = self._replace(worker)
            raise Busy("The work was cut off before it was done. Try again.") from None
        finally:
            with self._lock:
                self._idle.append(worker)
        if error is not None:
            raise error
        return result

    def _replace(self, worker: _Worker) -> _Worker:
        worker.stop()
        worker.connection.close()
        with self._lock:
            if self._closed:
                return worker
            fresh = self._all[self._all.index(worker)] = _Worker(self._warm_up, self._megabytes)
        return fresh

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for worker in self._all:
            worker.stop()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._all:
            worker.connection.close()


def _serve(connection: Connection, warm_up: Callable[[], None], megabytes: int) -> None:
    """The life of a worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process; the server stops us.
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    warm_up()
    sys.set_int_max_str_digits(0)  # An input can have a number of trees with thousands of digits.
    if sys.platform == "linux":
        import resource

        with contextlib.suppress(ValueError):  # A lower limit is in force already.
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))
    # A construction makes millions of small objects and no cycles: looking for them often only costs time.
    gc.freeze()
    gc.set_threshold(200_000, 10, 10)
    with contextlib.suppress(EOFError, OSError):
        connection.send(True)
        while True:
            connection.send(_attempt(*connection.recv()))


def _attempt(
    function: Callable[..., object], arguments: tuple[object, ...]
) -> tuple[Exception | None, object]:
    try:
        return None, function(*arguments)
    except LabError as error:
        return error, None
    except MemoryError:
        return MemoryError(), None
    except Exception:
        traceback.print_exc()
        return Fault(
            "LR Lab failed on this, through no fault of yours. The server's log has the details."
        ), None


def _exit_with_parent() -> None:
    """Even a server that is killed outright leaves no worker behind."""
    if parent := multiprocessing.parent_process():
        multiprocessing.connection.wait([parent.sentinel])
        os._exit(0)

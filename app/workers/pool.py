"""Worker processes, for all work whose cost depends on what a user typed.

A thread cannot be stopped, and a `ProcessPoolExecutor` breaks as a whole when one of its processes is
killed. Here each worker stands alone: one that overruns is killed and replaced, and no other notices.

There are two lanes. A job starts in the quick one; if it needs more than a moment, it starts again in the
slow one, whose workers have a low priority. So heavy work never stands in the way of a class's edits.
"""

import asyncio
import multiprocessing
import signal
import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar, cast

from app.workers.process import Duties, Overrun, Reply, serve
from core import LabError, LimitError

_Result = TypeVar("_Result")

_QUICK_SECONDS, _QUICK_BYTES = 0.4, 8_000
_QUICK_QUEUE, _SLOW_QUEUE = 400, 100
_REMEMBERED = 500
_ADVICE = "Try a smaller grammar or input, or a method with fewer states."


class Busy(LabError):
    """No worker can take the job now; the same request may succeed in a moment."""


class TooSlow(LimitError):
    """The job was stopped at its time limit."""


class _Worker:
    def __init__(self, duties: Duties) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=serve, args=(theirs, duties), daemon=True)
        self.process.start()
        theirs.close()
        self.ready = False
        self.topic: int | None = None

    def call(self, job: object, seconds: float) -> Reply:
        if not self.ready:  # Starting up does not count against the job's time.
            self.ready = self.connection.recv()
        self.connection.send(job)
        if not self.connection.poll(seconds):
            raise TimeoutError
        reply: Reply = self.connection.recv()
        return reply

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class _Lane:
    def __init__(self, size: int, queue: int, duties: Duties) -> None:
        self._duties, self._room = duties, size + queue
        self._threads = ThreadPoolExecutor(size)  # One for each worker, so a running thread always finds one.
        self._lock = threading.Lock()
        self._all = [_Worker(duties) for _ in range(size)]
        self._idle = list(self._all)
        self._closed = False

    async def run(self, job: object, topic: int, seconds: float) -> Reply:
        if not self._room:
            raise Busy("The server is busy. Try again in a moment.")
        self._room -= 1
        try:
            return await asyncio.wrap_future(
                self._threads.submit(self._call, job, topic, seconds, time.monotonic())
            )
        finally:
            self._room += 1

    def _call(self, job: object, topic: int, seconds: float, queued: float) -> Reply:
        if time.monotonic() - queued > max(2 * seconds, 30):  # Nobody is still waiting for it.
            raise Busy("The server is busy. Try again in a moment.")
        with self._lock:
            worker = max(self._idle, key=lambda idle: (idle.topic == topic, idle.ready))
            self._idle.remove(worker)
        try:
            if not worker.process.is_alive():
                worker = self._replace(worker)
            worker.topic = topic
            reply = worker.call(job, seconds)
            if reply.is_bloated or isinstance(reply.error, MemoryError):
                worker = self._replace(worker)
            return reply
        except TimeoutError:
            worker = self._replace(worker)
            raise TooSlow(
                f"This takes more than {seconds:g} seconds, which is the limit. {_ADVICE}"
            ) from None
        except (EOFError, OSError):
            worker.process.join(1)
            aborted = worker.process.exitcode == -signal.SIGABRT
            worker = self._replace(worker)
            if aborted:  # As Typst and Graphviz do when they run out of memory.
                return Reply(error=MemoryError())
            raise Busy("The work was cut off before it was done. Try again.") from None
        finally:
            with self._lock:
                self._idle.append(worker)

    def _replace(self, worker: _Worker) -> _Worker:
        worker.stop()
        worker.connection.close()
        with self._lock:
            if self._closed:
                return worker
            fresh = self._all[self._all.index(worker)] = _Worker(self._duties)
        return fresh

    def close(self) -> None:
        with self._lock:
            self._closed = True
        for worker in self._all:
            worker.stop()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._all:
            worker.connection.close()


class Workers:
    def __init__(
        self,
        size: int,
        seconds: float,
        megabytes: int,
        warm_up: Callable[[], None],
        forget: Callable[[], None],
    ) -> None:
        self._seconds, self._megabytes = seconds, megabytes
        self._quick = _Lane(size, _QUICK_QUEUE, Duties(warm_up, forget, megabytes, _QUICK_SECONDS))
        self._slow = _Lane(max(3, size // 2), _SLOW_QUEUE, Duties(warm_up, forget, megabytes, 0))
        self._overran: deque[tuple[object, int]] = deque(maxlen=_REMEMBERED)

    async def run(
        self,
        function: Callable[..., _Result],
        *arguments: object,
        topic: str = "",
        heavy: bool = False,
        seconds: float | None = None,
    ) -> _Result:
        """`function(*arguments)`. Jobs on one `topic` prefer one worker, for the sake of its cache.

        A job that is known to be `heavy`, or to spend its time outside Python, starts in the slow lane.
        """
        job, key, limit = (function, arguments), hash(topic), min(seconds or self._seconds, self._seconds)
        reply = Reply(error=Overrun())
        if not (heavy or len(topic) > _QUICK_BYTES or (function, key) in self._overran):
            reply = await self._quick.run(job, key, limit)
            if isinstance(reply.error, Overrun) and topic:
                self._overran.append((function, key))
        if isinstance(reply.error, Overrun):
            reply = await self._slow.run(job, key, limit)
        if isinstance(reply.error, MemoryError):
            raise LimitError(f"This needs more than {self._megabytes:,} MB, which is the limit. {_ADVICE}")
        if reply.error is not None:
            raise reply.error
        return cast(_Result, reply.result)

    def close(self) -> None:
        self._quick.close()
        self._slow.close()

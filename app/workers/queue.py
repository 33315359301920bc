"""A queue of jobs, and the worker processes that serve it.

A thread cannot be stopped, and a `ProcessPoolExecutor` breaks as a whole when one of its processes is killed.
Here the workers are independent: one that takes too long is killed and replaced, and the others continue.
"""

import asyncio
import multiprocessing
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

from app.workers.errors import SMALLER_JOB_ADVICE, ServerBusyError, TimeLimitError
from app.workers.process import Job, JobOutcome, WorkerConfig, serve

_BUSY_MESSAGE = "The server is busy. Try again in a moment."
_MIN_PATIENCE_SECONDS = 30
"""A job may wait for twice its time limit, or for this long if that is more. By then its user has left."""
_EXIT_WAIT_SECONDS = 1


class _Worker:
    """The server controls one worker process through this handle."""

    def __init__(self, config: WorkerConfig) -> None:
        context = multiprocessing.get_context("spawn")
        self.connection, worker_end = context.Pipe()
        self.process = context.Process(target=serve, args=(worker_end, config), daemon=True)
        self.process.start()
        worker_end.close()
        self.is_ready = False
        self.last_topic: int | None = None

    def run(self, job: Job, seconds: float) -> JobOutcome:
        """Send a job and wait for its outcome. Raise `TimeoutError` if that takes more than `seconds`."""
        if not self.is_ready:  # The time that the process needs to start does not count against the job.
            self.is_ready = self.connection.recv()
        self.connection.send(job)
        if not self.connection.poll(seconds):
            raise TimeoutError
        outcome: JobOutcome = self.connection.recv()
        return outcome

    def has_aborted(self) -> bool:
        """Return whether the process ended by aborting, as Typst and Graphviz do when memory runs out."""
        self.process.join(_EXIT_WAIT_SECONDS)
        return self.process.exitcode == -signal.SIGABRT

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class JobQueue:
    """A queue runs jobs on `size` workers, and lets at most `max_waiting` more jobs wait for their turn."""

    def __init__(self, size: int, max_waiting: int, config: WorkerConfig) -> None:
        self._config = config
        self._free_places = size + max_waiting
        # There is one thread for each worker, so a running thread always finds an idle worker.
        self._threads = ThreadPoolExecutor(size)
        self._lock = threading.Lock()
        self._workers = [_Worker(config) for _ in range(size)]
        self._idle_workers = list(self._workers)
        self._is_closed = False

    async def run(self, job: Job, topic: int, seconds: float) -> JobOutcome:
        """Wait for a worker, and let it work on the job for at most `seconds`."""
        if self._free_places == 0:
            raise ServerBusyError(_BUSY_MESSAGE)
        deadline_to_start = time.monotonic() + max(2 * seconds, _MIN_PATIENCE_SECONDS)
        self._free_places -= 1
        try:
            future = self._threads.submit(self._run_on_worker, job, topic, seconds, deadline_to_start)
            return await asyncio.wrap_future(future)
        finally:
            self._free_places += 1

    def close(self) -> None:
        """Stop all the workers, and cancel the jobs that are waiting."""
        with self._lock:
            self._is_closed = True
        for worker in self._workers:
            worker.stop()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.connection.close()

    def _run_on_worker(self, job: Job, topic: int, seconds: float, deadline_to_start: float) -> JobOutcome:
        """Run a job. However it ends, a usable worker goes back to the idle ones. This method blocks."""
        if time.monotonic() > deadline_to_start:
            raise ServerBusyError(_BUSY_MESSAGE)
        worker = self._take_idle_worker(topic)
        try:
            if not worker.process.is_alive():
                worker = self._replace(worker)
            worker.last_topic = topic
            outcome = worker.run(job, seconds)
            if outcome.worker_is_too_large or isinstance(outcome.error, MemoryError):
                worker = self._replace(worker)
            return outcome
        except TimeoutError:
            worker = self._replace(worker)
            raise TimeLimitError(
                f"This request needs more than {seconds:g} seconds, which is the limit. {SMALLER_JOB_ADVICE}"
            ) from None
        except (EOFError, OSError):  # The process has died.
            ran_out_of_memory = worker.has_aborted()
            worker = self._replace(worker)
            if ran_out_of_memory:
                return JobOutcome(error=MemoryError())
            raise ServerBusyError("The server was interrupted before it had an answer. Try again.") from None
        finally:
            with self._lock:
                self._idle_workers.append(worker)

    def _take_idle_worker(self, topic: int) -> _Worker:
        """Prefer the worker that last had this topic, and after that one that has finished starting."""
        with self._lock:
            worker = max(self._idle_workers, key=lambda idle: (idle.last_topic == topic, idle.is_ready))
            self._idle_workers.remove(worker)
        return worker

    def _replace(self, worker: _Worker) -> _Worker:
        """Stop a worker and return a new one. Once the queue is closed, no new worker is started."""
        worker.stop()
        worker.connection.close()
        with self._lock:
            if self._is_closed:
                return worker
            replacement = _Worker(self._config)
            self._workers[self._workers.index(worker)] = replacement
        return replacement

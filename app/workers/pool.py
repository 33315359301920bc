"""The pool of worker processes, through which the server runs every job.

The pool has two queues, each with its own workers. A job starts in the fast queue. If it needs more than a
moment, it starts again in the slow queue, whose workers have a low priority. So a large job never delays the
small edits that the rest of a class is making.
"""

from collections import deque
from collections.abc import Callable
from typing import TypeVar, cast

from app.workers.errors import SMALLER_JOB_ADVICE, CpuAllowanceExceeded
from app.workers.process import Job, JobOutcome, WorkerConfig
from app.workers.queue import JobQueue
from core import LimitError

_Result = TypeVar("_Result")

_FAST_CPU_SECONDS = 0.4
"""A job in the fast queue may use this much processor time."""
_MAX_FAST_TOPIC_LENGTH = 8_000
"""A job on a longer text goes straight to the slow queue."""
_MAX_WAITING_FAST = 400
_MAX_WAITING_SLOW = 100
_MIN_SLOW_WORKERS = 3
_SLOW_JOBS_REMEMBERED = 500


class WorkerPool:
    """A pool runs functions in other processes, under a time limit and a memory limit.

    `size` is the number of workers in the fast queue. `WorkerConfig` describes `warm_up` and `forget`.
    """

    def __init__(
        self,
        size: int,
        seconds: float,
        megabytes: int,
        warm_up: Callable[[], None],
        forget: Callable[[], None],
    ) -> None:
        self._seconds = seconds
        self._megabytes = megabytes
        fast_config = WorkerConfig(warm_up, forget, megabytes, cpu_seconds=_FAST_CPU_SECONDS)
        slow_config = WorkerConfig(warm_up, forget, megabytes, cpu_seconds=None)
        self._fast_queue = JobQueue(size, _MAX_WAITING_FAST, fast_config)
        self._slow_queue = JobQueue(max(_MIN_SLOW_WORKERS, size // 2), _MAX_WAITING_SLOW, slow_config)
        # These functions were too slow for the fast queue on these topics, so they skip it the next time.
        self._known_slow_jobs: deque[tuple[object, int]] = deque(maxlen=_SLOW_JOBS_REMEMBERED)

    async def run(
        self,
        function: Callable[..., _Result],
        *arguments: object,
        topic: str = "",
        heavy: bool = False,
        seconds: float | None = None,
    ) -> _Result:
        """Return `function(*arguments)`, as computed by a worker.

        `topic` is the text that the job is about. Jobs with the same topic go to the same worker if it is
        idle, so that they can use its cache. A `heavy` job starts in the slow queue: pass this for a job that
        is known to be slow, or that spends its time outside Python, where it cannot be interrupted.
        `seconds` can lower the time limit.
        """
        job = Job(function, arguments)
        time_limit = self._seconds
        if seconds is not None:
            time_limit = min(seconds, time_limit)

        outcome = None
        if not heavy:
            outcome = await self._try_fast_queue(job, topic, time_limit)
        if outcome is None:
            outcome = await self._slow_queue.run(job, hash(topic), time_limit)

        if isinstance(outcome.error, MemoryError):
            raise LimitError(
                f"This request needs more than {self._megabytes:,} MB of memory, which is the limit. "
                f"{SMALLER_JOB_ADVICE}"
            )
        if outcome.error is not None:
            raise outcome.error
        return cast(_Result, outcome.result)

    async def _try_fast_queue(self, job: Job, topic: str, time_limit: float) -> JobOutcome | None:
        """Run a job in the fast queue. Return None if it belongs in the slow queue instead."""
        job_key = (job.function, hash(topic))
        if len(topic) > _MAX_FAST_TOPIC_LENGTH or job_key in self._known_slow_jobs:
            return None
        outcome = await self._fast_queue.run(job, hash(topic), time_limit)
        if not isinstance(outcome.error, CpuAllowanceExceeded):
            return outcome
        if topic:
            self._known_slow_jobs.append(job_key)
        return None

    def close(self) -> None:
        """Stop all the workers."""
        self._fast_queue.close()
        self._slow_queue.close()

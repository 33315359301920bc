"""This code runs inside a worker process. It receives jobs one by one and sends back their outcomes."""

import contextlib
import gc
import itertools
import multiprocessing
import multiprocessing.connection
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection

from app.tuning import tune_interpreter
from app.workers.errors import CpuAllowanceExceeded, InternalError
from core import LabError

# Priorities are given as `nice` counts them: the greater the number, the lower the priority.
_LOW_PRIORITY = 10
_LOWEST_PRIORITY = 19
_CPU_SECONDS_BEFORE_LOWEST_PRIORITY = 1
_POLL_SECONDS = 0.1

_JOBS_PER_FULL_COLLECTION = 50
_MAX_SHARE_OF_MEMORY_LIMIT = 0.2
"""A worker that has used more than this share of its memory limit is replaced after its job."""
_KILOBYTE = 1024
_MEGABYTE = 1024 * _KILOBYTE

_BUG_MESSAGE = (
    "LR Lab could not finish this request because of a bug. You did nothing wrong. "
    "The details are in the server's log."
)


@dataclass(frozen=True)
class WorkerConfig:
    """The configuration says how a worker starts, and under which limits it works."""

    warm_up: Callable[[], None]
    """The worker calls this once, before its first job."""
    forget: Callable[[], None]
    """The worker calls this after it has interrupted a job, to drop whatever the job left half built."""
    megabytes: int
    cpu_seconds: float | None
    """A job gets this much processor time. It is None in the slow queue, which has a low priority instead."""


@dataclass(frozen=True)
class Job:
    """A job is a call of a function, to be made in a worker."""

    function: Callable[..., object]
    arguments: tuple[object, ...]


@dataclass(frozen=True)
class JobOutcome:
    """An outcome holds the value that a job returned, or the error that it raised."""

    result: object = None
    error: BaseException | None = None
    worker_is_too_large: bool = False
    """The worker has used so much memory that a new one should take its place."""


def serve(connection: Connection, config: WorkerConfig) -> None:
    """Run jobs until the server closes the connection. This is the main function of a worker."""
    # Ctrl-C reaches every process. A worker ignores it, because the server stops the workers itself.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    _apply_limits(config)
    config.warm_up()
    tune_interpreter()
    with contextlib.suppress(EOFError, OSError):
        connection.send(True)  # This tells the server that the worker is ready.
        for job_count in itertools.count(1):
            _serve_one_job(connection, config)
            _collect_garbage(job_count)


def _exit_with_parent() -> None:
    """End this process when the server ends, so that even a server that is killed leaves no worker behind."""
    parent = multiprocessing.parent_process()
    if parent is not None:
        multiprocessing.connection.wait([parent.sentinel])
        os._exit(0)


def _apply_limits(config: WorkerConfig) -> None:
    """Set up the priority, the processor alarm and the memory limit. Windows has none of them."""
    if sys.platform == "win32":
        return
    import resource

    if config.cpu_seconds is None:
        os.nice(_LOW_PRIORITY)
    signal.signal(signal.SIGPROF, _interrupt_job)
    limit = config.megabytes * _MEGABYTE
    with contextlib.suppress(ValueError):  # This is raised if a lower limit is already in force.
        resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))


def _serve_one_job(connection: Connection, config: WorkerConfig) -> None:
    job: Job = connection.recv()
    if config.cpu_seconds is None and sys.platform == "linux":
        outcome = _run_with_falling_priority(job, config)
    else:
        outcome = _run_job(job, config)
    is_too_large = _peak_megabytes() > config.megabytes * _MAX_SHARE_OF_MEMORY_LIMIT
    connection.send(replace(outcome, worker_is_too_large=is_too_large))


def _collect_garbage(job_count: int) -> None:
    """Free the cycles that templates leave behind. If they piled up, some later job would pause for long."""
    if job_count % _JOBS_PER_FULL_COLLECTION == 0:
        gc.collect()
    else:
        gc.collect(generation=0)


def _run_with_falling_priority(job: Job, config: WorkerConfig) -> JobOutcome:
    """Run a job, and give it the lowest priority if it runs for long, so that other slow jobs go first.

    A priority cannot be raised again. Linux has one for each thread, so the job gets a thread of its own.
    """
    with ThreadPoolExecutor(1) as executor:
        thread_id = executor.submit(threading.get_native_id).result()
        future = executor.submit(_run_job, job, config)
        deadline = time.process_time() + _CPU_SECONDS_BEFORE_LOWEST_PRIORITY
        while wait([future], timeout=_POLL_SECONDS).not_done:
            if time.process_time() > deadline:
                os.setpriority(os.PRIO_PROCESS, thread_id, _LOWEST_PRIORITY)
                break
        return future.result()


def _run_job(job: Job, config: WorkerConfig) -> JobOutcome:
    """Run a job, and turn whatever it raises into an error that can be sent to the server."""
    try:
        return JobOutcome(result=_call_with_alarm(job, config.cpu_seconds))
    except CpuAllowanceExceeded:
        config.forget()
        return JobOutcome(error=CpuAllowanceExceeded())
    except LabError as error:
        return JobOutcome(error=error.with_traceback(None))
    except MemoryError:
        return JobOutcome(error=MemoryError())
    except Exception:
        traceback.print_exc()
        return JobOutcome(error=InternalError(_BUG_MESSAGE))


def _call_with_alarm(job: Job, cpu_seconds: float | None) -> object:
    """Call the job's function, and interrupt it once it has used `cpu_seconds` of processor time."""
    if cpu_seconds is None or sys.platform == "win32":
        return job.function(*job.arguments)
    try:
        signal.setitimer(signal.ITIMER_PROF, cpu_seconds)
        return job.function(*job.arguments)
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)


def _interrupt_job(_signal_number: int, _frame: object) -> None:
    raise CpuAllowanceExceeded


def _peak_megabytes() -> float:
    """Return the most memory that this process has ever held, or 0 on Windows."""
    if sys.platform == "win32":
        return 0
    import resource

    # The size is in bytes on macOS, and in kilobytes on other systems.
    unit = 1 if sys.platform == "darwin" else _KILOBYTE
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / _MEGABYTE

"""The life of one worker process."""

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
from functools import partial
from multiprocessing.connection import Connection
from typing import NamedTuple

from app.tuning import tune_interpreter
from core import LabError

_LOW, _LOWEST = 10, 19
"""Priorities, as `nice` counts them."""
_SINKS_AFTER_SECONDS = 1


class Fault(LabError):
    """A bug of ours. Its traceback is in the server's log."""


class Overrun(BaseException):
    """The job has used its share of the quick lane. No `except Exception` on the way out may swallow this."""


class Duties(NamedTuple):
    warm_up: Callable[[], None]
    forget: Callable[[], None]
    """Drops whatever an interrupted job may have left half made."""
    megabytes: int
    cpu_seconds: float
    """For a job in the quick lane; 0 in the slow lane, which has a lower priority instead."""


class Reply(NamedTuple):
    result: object = None
    error: BaseException | None = None
    is_bloated: bool = False
    """The process has grown so large that a new one should take its place."""


def serve(connection: Connection, duties: Duties) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches every process; the server stops us.
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    if sys.platform != "win32":
        import resource

        os.nice(0 if duties.cpu_seconds else _LOW)
        signal.signal(signal.SIGPROF, _interrupt)
        with contextlib.suppress(ValueError):  # A lower limit is in force already.
            resource.setrlimit(resource.RLIMIT_DATA, (duties.megabytes << 20,) * 2)
    duties.warm_up()
    tune_interpreter()
    with contextlib.suppress(EOFError, OSError):
        connection.send(True)
        for number in itertools.count(1):
            job = partial(_attempt, duties, *connection.recv())
            reply = job() if duties.cpu_seconds else _sinking(job)
            connection.send(reply._replace(is_bloated=_megabytes() > duties.megabytes / 5))
            del job, reply
            # Templates leave cycles behind. Left to pile up, they would halt some later job for a long pause.
            gc.collect(0 if number % 50 else 2)


def _sinking(job: Callable[[], Reply]) -> Reply:
    """A job that goes on and on sinks to the lowest priority, so that it gives way to the other slow ones.

    A priority cannot be raised again. Linux has one for each thread, so the job gets a thread of its own.
    """
    if sys.platform != "linux":
        return job()
    with ThreadPoolExecutor(1) as executor:
        thread = executor.submit(threading.get_native_id).result()
        reply, until = executor.submit(job), time.process_time() + _SINKS_AFTER_SECONDS
        while wait([reply], timeout=0.1).not_done:
            if time.process_time() > until:
                os.setpriority(os.PRIO_PROCESS, thread, _LOWEST)
                break
        return reply.result()


def _attempt(duties: Duties, function: Callable[..., object], arguments: tuple[object, ...]) -> Reply:
    try:
        try:
            _set_alarm(duties.cpu_seconds)
            return Reply(function(*arguments))
        finally:
            _set_alarm(0)
    except Overrun:
        duties.forget()
        return Reply(error=Overrun())
    except LabError as error:
        return Reply(error=error.with_traceback(None))
    except MemoryError:
        return Reply(error=MemoryError())
    except Exception:
        traceback.print_exc()
        return Reply(
            error=Fault("LR Lab failed on this, through no fault of yours. The server's log has the details.")
        )


def _set_alarm(cpu_seconds: float) -> None:
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, cpu_seconds)


def _interrupt(*_: object) -> None:
    raise Overrun


def _megabytes() -> float:
    """The most that this process has held."""
    if sys.platform == "win32":
        return 0
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1024**2 if sys.platform == "darwin" else 1024
    )


def _exit_with_parent() -> None:
    """Even a server that is killed outright leaves no worker behind."""
    if parent := multiprocessing.parent_process():
        multiprocessing.connection.wait([parent.sentinel])
        os._exit(0)

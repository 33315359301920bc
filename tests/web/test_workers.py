"""A job that goes wrong costs only itself."""

import asyncio
import gc
import os
import sys
import time

import pytest

from app.workers.errors import ServerBusyError, TimeLimitError
from app.workers.pool import WorkerPool
from core import GrammarError, LimitError, read_grammar
from tests.support.jobs import priority_after, wait_for_file


@pytest.fixture(scope="module")
def workers():
    """One worker for quick jobs and three for slow ones, with more time than any job here needs."""
    workers = WorkerPool(1, seconds=600, megabytes=500, warm_up=gc.enable, forget=gc.enable)
    yield workers
    workers.close()


def assert_a_job_is_served(workers):
    assert asyncio.run(workers.run(pow, 2, 5)) == 32


def test_the_next_job_is_served_after_one_that_takes_too_long(workers):
    with pytest.raises(TimeLimitError):
        asyncio.run(workers.run(time.sleep, 600, seconds=0.05))
    assert_a_job_is_served(workers)


def test_the_next_job_is_served_after_one_that_ends_its_process(workers):
    with pytest.raises(ServerBusyError):
        asyncio.run(workers.run(os._exit, 1))
    assert_a_job_is_served(workers)


def test_the_next_job_is_served_after_one_that_raises_an_error(workers):
    with pytest.raises(GrammarError):
        asyncio.run(workers.run(read_grammar, "nothing"))
    assert_a_job_is_served(workers)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_the_next_job_is_served_after_one_that_needs_too_much_memory(workers):
    with pytest.raises(LimitError, match="500 MB"):
        asyncio.run(workers.run(bytearray, 1 << 30))
    assert_a_job_is_served(workers)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a priority for each thread")
def test_the_longer_a_job_runs_the_lower_its_priority(workers):
    def niceness(cpu_seconds, topic):
        return asyncio.run(workers.run(priority_after, cpu_seconds, topic=topic))

    quick = niceness(0, "a")
    slow = niceness(0.5, "b")
    very_slow = niceness(2, "c")
    assert quick < slow < very_slow
    assert niceness(0, "c") == slow, "A topic that was slow before starts with a low priority."
    assert niceness(0, "d") == quick


@pytest.mark.slow
def test_quick_jobs_go_on_while_slow_ones_are_turned_away(workers, tmp_path):
    release = tmp_path / "release"

    async def crowd_the_slow_workers():
        crowd = [asyncio.create_task(workers.run(wait_for_file, release, heavy=True)) for _ in range(120)]
        try:
            assert await workers.run(pow, 2, 5) == 32
        finally:
            release.touch()
        return await asyncio.gather(*crowd, return_exceptions=True)

    results = asyncio.run(crowd_the_slow_workers())
    # Three jobs run, and a hundred may wait.
    assert results[:103] == [None] * 103
    assert [type(result) for result in results[103:]] == [ServerBusyError] * 17

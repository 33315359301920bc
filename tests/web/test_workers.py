"""A job that goes wrong costs only itself."""

import asyncio
import gc
import os
import sys
import time
from collections import Counter

import pytest

from app.workers.pool import Busy, TooSlow, Workers
from core import GrammarError, LimitError, read_grammar


@pytest.mark.parametrize(
    ("job", "error"),
    [
        ((time.sleep, 60), TooSlow),
        ((os._exit, 1), Busy),
        ((read_grammar, "nothing"), GrammarError),
        pytest.param(
            (bytearray, 1 << 30),
            LimitError,
            marks=pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit"),
        ),
    ],
)
def test_the_next_job_is_served(job, error):
    workers = Workers(1, seconds=1, megabytes=500, warm_up=gc.enable, forget=gc.enable)
    try:
        with pytest.raises(error):
            asyncio.run(workers.run(*job))
        assert asyncio.run(workers.run(pow, 2, 5)) == 32
    finally:
        workers.close()


def priority_after(cpu_seconds):
    end = time.process_time() + cpu_seconds
    while time.process_time() < end:
        pass
    return os.nice(0)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a priority for each thread")
def test_the_longer_a_job_runs_the_lower_its_priority():
    async def scenario():
        jobs = [("a", 0), ("b", 0.5), ("c", 2), ("c", 0), ("d", 0)]
        return [await workers.run(priority_after, seconds, topic=topic) for topic, seconds in jobs]

    workers = Workers(1, seconds=60, megabytes=500, warm_up=gc.enable, forget=gc.enable)
    try:
        quick, slow, sunk, known_to_be_slow, other = asyncio.run(scenario())
        assert quick == other < slow == known_to_be_slow < sunk
    finally:
        workers.close()


def test_a_full_lane_turns_jobs_away_and_the_other_goes_on():
    async def scenario():
        crowd = [asyncio.create_task(workers.run(time.sleep, 0.02, heavy=True)) for _ in range(120)]
        assert await workers.run(pow, 2, 5) == 32
        return await asyncio.gather(*crowd, return_exceptions=True)

    workers = Workers(1, seconds=30, megabytes=500, warm_up=gc.enable, forget=gc.enable)
    try:
        assert Counter(map(type, asyncio.run(scenario()))) == {type(None): 103, Busy: 17}
    finally:
        workers.close()

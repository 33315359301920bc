"""A job that goes wrong costs only itself."""

import asyncio
import gc
import os
import sys
import time
import timeit
from collections import Counter

import pytest

from app.web.workers import Busy, TooSlow, Workers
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


def test_a_long_job_moves_to_the_slow_lane_and_a_full_lane_turns_jobs_away():
    async def scenario():
        assert await workers.run(os.nice, 0) < await workers.run(os.nice, 0, heavy=True)
        assert await workers.run(
            timeit.timeit,
            "while time.process_time() < end: pass",
            "import time; end = time.process_time() + 0.4",
            time.time,
            1,
            topic="long",
        )
        assert await workers.run(os.nice, 0, topic="long") > await workers.run(os.nice, 0, topic="other")
        crowd = [asyncio.create_task(workers.run(time.sleep, 0.02, heavy=True)) for _ in range(120)]
        assert await workers.run(pow, 2, 5) == 32
        return await asyncio.gather(*crowd, return_exceptions=True)

    workers = Workers(1, seconds=30, megabytes=500, warm_up=gc.enable, forget=gc.enable)
    try:
        assert Counter(map(type, asyncio.run(scenario()))) == {type(None): 103, Busy: 17}
    finally:
        workers.close()

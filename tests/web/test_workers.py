"""A job that goes wrong costs only itself."""

import asyncio
import gc
import os
import sys
import time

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
    workers = Workers(1, seconds=1, megabytes=500, warm_up=gc.enable)
    try:
        with pytest.raises(error):
            asyncio.run(workers.run(*job))
        assert asyncio.run(workers.run(pow, 2, 5)) == 32
    finally:
        workers.close()

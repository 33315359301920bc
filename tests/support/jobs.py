"""Jobs for the tests of workers. They have a module of their own so that a worker need not import pytest."""

import os
import time


def priority_after(cpu_seconds):
    """Compute for that long, and return the niceness that the job then has."""
    end = time.process_time() + cpu_seconds
    while time.process_time() < end:
        pass
    return os.nice(0)


def wait_for_file(path):
    while not path.exists():
        time.sleep(0.01)

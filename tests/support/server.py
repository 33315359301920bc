"""Runs `lrlab serve` on a free port of this machine."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from urllib.parse import urlencode

import httpx

from tests.support.tools import PROJECT


@contextmanager
def running(command=(sys.executable, "-m", "app"), folder=PROJECT, **settings):
    """Gives the process and a client for it."""
    environment = os.environ | {f"LRLAB_{name.upper()}": str(value) for name, value in settings.items()}
    arguments = [*command, "serve", "--port", "0", "--workers", "2"]
    with subprocess.Popen(
        arguments, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            url = re.search(r"http://\S+", process.stdout.readline())[0]
            with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
                yield process, client
        finally:
            process.terminate()


def plain_address(grammar, **options):
    return "/?" + urlencode({"grammar": grammar, **options})

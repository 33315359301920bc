"""What whoever runs the server relies on."""

import os
import signal
import sys
import time
from pathlib import Path

import pytest

from benchmarks.classroom import exponential, family
from tests.support.pages import visit
from tests.support.server import plain_address, running

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="processes are found through /proc")


def test_it_listens_on_loopback(client):
    assert client.base_url.host == "127.0.0.1"


@pytest.mark.parametrize(
    ("path", "may_be_framed"),
    [
        ("/", False),
        ("/help", False),
        ("/nowhere", False),
        (plain_address("S → a", mode="present"), False),
        (plain_address("S → a", mode="embed", view="practice"), False),
        (plain_address("S → a", mode="embed"), True),
    ],
)
def test_headers(client, path, may_be_framed):
    headers = client.get(path).headers
    policy = headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert ("frame-ancestors 'none'" in policy, "X-Frame-Options" in headers) == (not may_be_framed,) * 2


def test_an_exponential_automaton_is_refused(client):
    response = client.post("/api/summary", json={"grammar": exponential(16)})
    assert response.status_code == 413
    assert "25,000 states" in response.json()["error"]["message"]


def test_a_slow_method_does_not_hide_the_quick_ones():
    dense = "E → " + " | ".join(f"E o{n} E | p{n} E" for n in range(18)) + " | n"
    with running(time_limit=1) as (_, client):
        page = visit(client, dense, method="two-stack-k2")
    assert "which is the limit" in page.text("#view .mistake")
    assert [verdict.split()[1] for verdict in page.texts(".methods > a")[:3]] == ["✗"] * 3


@on_linux
def test_killed_workers_are_replaced():
    with running() as (server, client):
        assert visit(client).response.status_code == 200
        workers = [pid for pid in family(server.pid) if b"spawn_main" in _command(pid)]
        assert len(workers) == 5
        for pid in workers:
            os.kill(pid, signal.SIGKILL)
        _wait_until_gone(workers)
        assert [visit(client, "S → a", wait=wait).response.status_code for wait in (0, 1)] == [200, 200]


@on_linux
@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_stopping_leaves_no_process(how):
    with running() as (server, client):
        visit(client)
        processes = family(server.pid)
        server.send_signal(signal.Signals[how])
        _wait_until_gone(processes)


def _command(pid):
    """Empty once the process has ended."""
    try:
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return b""


def _wait_until_gone(pids):
    for _ in range(600):
        if not any(map(_command, pids)):
            return
        time.sleep(0.1)
    pytest.fail(f"still running: {[_command(pid) for pid in pids]}")

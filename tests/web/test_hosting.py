"""What whoever runs the server relies on."""

import os
import signal
import sys
import textwrap
import time
from contextlib import suppress
from ipaddress import ip_address
from pathlib import Path

import pytest

from benchmarks.classroom import with_children
from benchmarks.worst_cases import exponential_grammar
from tests.support.pages import visit
from tests.support.server import plain_address, running
from tests.support.sweeps import slow

LISTENING = "0A"  # The state of a socket in /proc/net/tcp.

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="processes are found through /proc")


@on_linux
def test_it_listens_on_loopback_only(shared_server):
    printed = shared_server.client.base_url
    assert printed.host == "127.0.0.1"
    assert _listening_addresses(shared_server.process.pid) == [("127.0.0.1", printed.port)]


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
def test_the_security_headers(client, path, may_be_framed):
    headers = client.get(path).headers
    policy = headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy
    assert headers["X-Content-Type-Options"] == "nosniff"
    assert ("frame-ancestors 'none'" not in policy) == may_be_framed
    assert ("X-Frame-Options" not in headers) == may_be_framed


def test_an_exponential_automaton_is_refused(client):
    response = client.post("/api/summary", json={"grammar": exponential_grammar(16)})
    assert response.status_code == 413
    assert "25,000 states" in response.json()["error"]["message"]


@pytest.mark.slow
def test_a_slow_method_does_not_hide_the_quick_ones():
    dense = "E → " + " | ".join(f"E o{n} E | p{n} E" for n in range(18)) + " | n"
    # The quick methods need a small part of this limit, and the chosen one needs many times as much.
    with running(time_limit=5) as (_, client):
        page = visit(client, dense, method="two-stack-k2")
    assert "which is the limit" in page.text("#view .mistake")
    assert [verdict.split()[1] for verdict in page.texts(".methods > a")[:3]] == ["✗"] * 3


@pytest.mark.slow
@on_linux
def test_killed_workers_are_replaced():
    with running() as (server, client):
        assert visit(client).response.status_code == 200
        workers = [pid for pid in with_children(server.pid) if b"spawn_main" in _command(pid)]
        assert len(workers) == 4
        for pid in workers:
            os.kill(pid, signal.SIGKILL)
        _wait_until_gone(workers)
        for wait in (0, 1):  # With `wait`, a page is made by one of the workers for slow jobs.
            assert visit(client, "S → a", wait=wait).texts(".rules td") == ["S' → S", "S → a"]


@on_linux
@pytest.mark.parametrize("how", [slow("SIGINT"), slow("SIGTERM"), "SIGKILL"])
def test_stopping_leaves_no_process(how):
    with running() as (server, client):
        visit(client)
        processes = with_children(server.pid)
        assert len(processes) > 4
        server.send_signal(signal.Signals[how])
        _wait_until_gone(processes)


def _listening_addresses(pid):
    """Return the host and port of each TCP socket that a process listens on, as the kernel lists them."""
    open_files = set()
    for descriptor in Path(f"/proc/{pid}/fd").iterdir():
        with suppress(FileNotFoundError):  # A connection may close meanwhile.
            open_files.add(str(descriptor.readlink()))
    addresses = []
    for table in Path(f"/proc/{pid}/net").glob("tcp*"):
        for line in table.read_text().splitlines()[1:]:
            _, local_address, _, state, _, _, _, _, _, inode, *_ = line.split()
            if state == LISTENING and f"socket:[{inode}]" in open_files:
                host, port = local_address.split(":")
                addresses.append((_decode_host(host), int(port, 16)))
    return addresses


def _decode_host(digits):
    """The kernel writes an address as hexadecimal words of 32 bits, in the machine's own byte order."""
    words = [int(word, 16) for word in textwrap.wrap(digits, 8)]
    return str(ip_address(b"".join(word.to_bytes(4, sys.byteorder) for word in words)))


def _command(pid):
    """Return the command line of a process, which is empty once it has ended."""
    try:
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return b""


def _wait_until_gone(pids):
    for _ in range(3000):
        if not any(map(_command, pids)):
            return
        time.sleep(0.1)
    pytest.fail(f"still running: {[_command(pid) for pid in pids]}")

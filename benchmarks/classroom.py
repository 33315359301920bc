"""Simulates a class at work, on a server that it starts on loopback: `python -m benchmarks.classroom`.

Every 2 to 6 seconds, each student edits their own grammar or changes tab, with the requests that the page
would send. One more client sends the most expensive grammars that we know, one after another.
"""

import argparse
import asyncio
import itertools
import os
import random
import re
import statistics
import string
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlencode

from app.model.document import Document
from app.model.samples import samples
from app.tabs.registry import TABS
from app.web.address import Address
from benchmarks.worst_cases import worst_requests
from core import read_grammar, tidy

_OK = 200
_MEMORY_SAMPLES = 6


@dataclass(frozen=True)
class TimedResponse:
    status: int
    content: bytes
    seconds: float


@dataclass
class Measurements:
    """The clients record their results here."""

    page_seconds: list[float] = field(default_factory=list)
    part_seconds: list[float] = field(default_factory=list)
    errors_by_status: Counter[int] = field(default_factory=Counter)
    worst_case_statuses: Counter[int] = field(default_factory=Counter)
    megabytes: list[int] = field(default_factory=list)


async def fetch(port: int, path: str, form: dict[str, str] | None = None) -> TimedResponse:
    """Send one request by hand, since a full HTTP client would take much of the CPU from the server."""
    start = time.monotonic()
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    body = urlencode(form or {}).encode()
    verb = "POST" if form else "GET"
    head = [
        f"{verb} {path} HTTP/1.1",
        "Host: localhost",
        "HX-Request: true",
        "Connection: close",
        f"Content-Length: {len(body)}",
    ]
    writer.write("\r\n".join(head).encode() + b"\r\n\r\n" + body)
    content = await reader.read()
    writer.close()
    status = int(content.split(maxsplit=2)[1])
    return TimedResponse(status, content, time.monotonic() - start)


async def simulate_student(seed: int, port: int, until: float, measured: Measurements) -> None:
    chance = random.Random(seed)
    sample = chance.choice(samples()).document
    grammar = read_grammar(sample.grammar).grammar
    tab = chance.choice(list(TABS))
    sample_text = tidy(grammar)
    text = ""
    await asyncio.sleep(chance.uniform(0, 4))
    while time.monotonic() < until:
        is_edit = not text or chance.random() < 0.5
        if is_edit:
            # Each student adds a rule of their own, so that nothing comes from another student's cache.
            word = "".join(chance.choices(string.ascii_lowercase, k=chance.randint(3, 12)))
            text = f"{sample_text}\n{chance.choice(grammar.nonterminals[1:])} → 'own_{word}'"
        else:
            tab = chance.choice(list(TABS))
        address = Address(sample.model_copy(update={"grammar": text}), tab)
        if is_edit:
            page = await fetch(port, "/", {"grammar": text, "input": sample.input, "at": address.here})
        else:
            page = await fetch(port, "/" + address.path)
        measured.page_seconds.append(page.seconds)
        if page.status != _OK or b'class="mistake"' in page.content:
            measured.errors_by_status[page.status] += 1
        await fetch_late_parts(port, address, page, measured)
        await asyncio.sleep(chance.uniform(2, 6))


async def fetch_late_parts(port: int, address: Address, page: TimedResponse, measured: Measurements) -> None:
    """Fetch the slow parts that a page asks for after it has been shown."""
    folder = "/" + address.path.removesuffix(address.here)
    for link in re.findall(rb'data-part="([^"]+)"', page.content):
        part = await fetch(port, folder + link.decode().replace("&amp;", "&"))
        measured.part_seconds.append(part.seconds)
        if part.status != _OK:
            measured.errors_by_status[part.status] += 1


async def send_worst_grammars(port: int, until: float, measured: Measurements) -> None:
    for number, form in enumerate(itertools.cycle(worst_requests())):
        if time.monotonic() > until:
            return
        # The comment makes each text new, so that no answer comes from a cache.
        response = await fetch(port, "/", form | {"grammar": f"// {number}\n{form['grammar']}"})
        measured.worst_case_statuses[response.status] += 1


def with_children(pid: int) -> list[int]:
    """Return a process and its child processes."""
    pids = [pid]
    for children in Path(f"/proc/{pid}/task").glob("*/children"):
        pids += [int(child) for child in children.read_text().split()]
    return pids


def resident_megabytes(pids: list[int]) -> int:
    pages = sum(int(Path(f"/proc/{pid}/statm").read_text().split()[1]) for pid in pids)
    return pages * os.sysconf("SC_PAGE_SIZE") // 2**20


async def simulate_class(port: int, server_pid: int, students: int, seconds: int) -> Measurements:
    await fetch(port, "/" + Address(Document(grammar="S → a")).path)
    await asyncio.sleep(3)  # The other workers are still starting.
    until = time.monotonic() + seconds
    measured = Measurements()
    worst_client = asyncio.create_task(send_worst_grammars(port, until, measured))
    everyone = asyncio.gather(*(simulate_student(seed, port, until, measured) for seed in range(students)))
    while not everyone.done():
        measured.megabytes.append(resident_megabytes(with_children(server_pid)))
        await asyncio.wait([everyone], timeout=seconds / _MEMORY_SAMPLES)
    everyone.result()
    worst_client.cancel()
    return measured


def report(measured: Measurements) -> None:
    print(f"{measured.errors_by_status.total()} errors, by status: {dict(measured.errors_by_status)}")
    groups = {
        "edits and views": measured.page_seconds,
        "parts fetched after the page was shown": measured.part_seconds,
        "in all": measured.page_seconds + measured.part_seconds,
    }
    for name, seconds in groups.items():
        if len(seconds) > 1:
            ms = [round(percentile * 1000) for percentile in statistics.quantiles(seconds, n=100)]
            print(f"{len(seconds)} {name}: median {ms[49]} ms, 95th percentile {ms[94]} ms, 99th {ms[98]} ms")
    print(f"Statuses for the worst grammars: {dict(measured.worst_case_statuses)}")
    print(f"Megabytes in all processes, over time: {measured.megabytes}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200)
    parser.add_argument("--seconds", type=int, default=60)
    options = parser.parse_args()
    command = [sys.executable, "-m", "app", "serve", "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as server:
        assert server.stdout is not None
        try:
            port = int(re.findall(rb":(\d+)/", server.stdout.readline())[0])
            report(asyncio.run(simulate_class(port, server.pid, options.students, options.seconds)))
            processes = with_children(server.pid)
        finally:
            server.terminate()
    time.sleep(1)
    still_running = [pid for pid in processes if Path(f"/proc/{pid}/exe").exists()]
    print(f"Processes left after stopping: {len(still_running)}")


if __name__ == "__main__":
    main()

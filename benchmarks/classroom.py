"""A class at work, on a server that this starts on loopback: `python -m benchmarks.classroom`.

Each student edits a grammar of their own or changes view every 2 to 6 seconds, as the page would ask.
One more client sends the worst grammars that we know, one after another.
"""

import argparse
import asyncio
import itertools
import random
import re
import statistics
import string
import subprocess
import sys
import time
from collections import Counter, defaultdict
from pathlib import Path
from urllib.parse import urlencode

from app.model.document import Document
from app.model.samples import samples
from app.tabs.registry import TABS
from app.web.address import Address
from core import read_grammar, tidy

Times = defaultdict[str, list[float]]


def exponential(size: int) -> str:
    """Ukkonen's grammar, whose LR(0) automaton has more than 2 to the `size` states."""
    numbers = range(size)
    rules = [f"S → A{i}" for i in numbers]
    rules += (f"A{i} → a{j} A{i}" for i in numbers for j in numbers if i != j)
    rules += (f"A{i} → a{i} B{i} | b{i}\nB{i} → b{i}" for i in numbers)
    rules += (f"B{i} → a{j} B{i}" for i in numbers for j in numbers)
    return "\n".join(rules)


def worst_requests() -> list[tuple[str, dict[str, str]]]:
    dense = "E → " + " | ".join(f"E o{n} E | p{n} E" for n in range(18)) + " | n"
    return [
        ("parse", {"grammar": exponential(16)}),
        ("table?method=lr1", {"grammar": exponential(9)}),
        ("conflicts?wait=1&method=lr1", {"grammar": dense}),
        ("automaton?wait=1", {"grammar": "E → " + " | ".join(f"E o{n} E" for n in range(15)) + " | n"}),
        ("parse?method=two-stack-k2", {"grammar": dense}),
        ("parse?parser=glr", {"grammar": "S → S S S | S S | a", "input": "a" * 400}),
        ("parse", {"grammar": "S → ( S ) | ε", "input": "(" * 10_000 + ")" * 10_000}),
        ("sets", {"grammar": "S → " + "a." * 490_000}),
        ("parse", {"grammar": "\n".join(f"A{n} → A{n + 1} A{n + 1}" for n in range(40)) + "\nA40 → ε"}),
    ]


async def fetch(port: int, path: str, form: dict[str, str] | None = None) -> tuple[int, bytes]:
    """By hand, since a full HTTP client would take a good part of the two cores from the server."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    body = urlencode(form or {}).encode()
    head = (
        f"{'POST' if form else 'GET'} {path} HTTP/1.1\r\nHost: analysis\r\nHX-Request: true\r\nConnection: "
        "close\r\n"
    )
    writer.write(f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body)
    answer = await reader.read()
    writer.close()
    return int(answer[9:12]), answer


async def student(number: int, port: int, until: float, times: Times, faults: Counter[object]) -> None:
    chance = random.Random(number)
    sample = chance.choice(samples()).document
    rules, view = read_grammar(sample.grammar).grammar, chance.choice(list(TABS))
    text, given = "", tidy(rules)
    await asyncio.sleep(chance.uniform(0, 4))
    while time.monotonic() < until:
        is_edit = not text or chance.random() < 0.5
        if is_edit:  # A rule of their own, so that no table or layout comes from another's cache.
            word = "".join(chance.choices(string.ascii_lowercase, k=chance.randint(3, 12)))
            text = f"{given}\n{chance.choice(rules.nonterminals[1:])} → 'own_{word}'"
        else:
            view = chance.choice(list(TABS))
        address = Address(sample.model_copy(update={"grammar": text}), view)
        start = time.monotonic()
        form = {"grammar": text, "input": sample.input, "at": address.here}
        status, answer = await (fetch(port, "/", form) if is_edit else fetch(port, "/" + address.path))
        times["edits and views"].append(time.monotonic() - start)
        faults[status] += status != 200 or b'class="mistake"' in answer
        for part in re.findall(rb'data-part="([^"]+)"', answer):
            start = time.monotonic()
            status, _ = await fetch(
                port, "/" + address.path.removesuffix(address.here) + part.decode().replace("&amp;", "&")
            )
            times["parts fetched after the page has shown"].append(time.monotonic() - start)
            faults[status] += status != 200
        await asyncio.sleep(chance.uniform(2, 6))


async def nuisance(port: int, until: float, statuses: Counter[int]) -> None:
    for number, (at, form) in enumerate(itertools.cycle(worst_requests())):
        if time.monotonic() > until:
            return
        statuses[
            (await fetch(port, "/", form | {"grammar": f"// {number}\n{form['grammar']}", "at": at}))[0]
        ] += 1


def family(pid: int) -> list[int]:
    children = (task.read_text().split() for task in Path(f"/proc/{pid}/task").glob("*/children"))
    return [pid, *(int(child) for own in children for child in own)]


def megabytes(pid: int) -> int:
    return (
        sum(int(Path(f"/proc/{member}/statm").read_text().split()[1]) for member in family(pid)) * 4096 >> 20
    )


async def lesson(port: int, pid: int, students: int, seconds: int) -> None:
    await fetch(port, "/" + Address(Document(grammar="S → a")).path)
    await asyncio.sleep(3)
    until, times = time.monotonic() + seconds, Times(list)
    faults, statuses = Counter[object](), Counter[int]()
    pest = asyncio.create_task(nuisance(port, until, statuses))
    everyone = asyncio.gather(*(student(number, port, until, times, faults) for number in range(students)))
    memory = []
    while not everyone.done():
        memory.append(megabytes(pid))
        await asyncio.wait([everyone], timeout=seconds / 6)
    everyone.result()
    pest.cancel()
    print(f"{faults.total()} errors {dict(+faults) or ''}")
    for kind, own in {**times, "in all": [*itertools.chain(*times.values())]}.items():
        cuts = [round(cut * 1000) for cut in statistics.quantiles(own, n=100)]
        print(f"{len(own)} {kind}: median {cuts[49]} ms, 95th percentile {cuts[94]} ms, 99th {cuts[98]} ms")
    print(f"the worst grammars got {dict(statuses)}; megabytes in all processes, over time: {memory}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200)
    parser.add_argument("--seconds", type=int, default=60)
    options = parser.parse_args()
    with subprocess.Popen(
        [sys.executable, "-m", "app", "serve", "--port", "0"], stdout=subprocess.PIPE
    ) as server:
        try:
            port = int(re.findall(rb":(\d+)/", server.stdout.readline() if server.stdout else b"")[0])
            asyncio.run(lesson(port, server.pid, options.students, options.seconds))
            processes = family(server.pid)
        finally:
            server.terminate()
    time.sleep(1)
    print(f"processes left after stopping: {sum(Path(f'/proc/{pid}/exe').exists() for pid in processes)}")


if __name__ == "__main__":
    main()

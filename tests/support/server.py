"""Runs `lrlab serve` on a free port of this machine."""

import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import urlencode

import httpx

from tests.support.tools import PROJECT

LONGEST_PROXIED_PATH = 8_192


class RunningServer(NamedTuple):
    process: subprocess.Popen
    client: httpx.Client


@contextmanager
def running(command=(sys.executable, "-m", "app"), folder=PROJECT, **settings):
    """Start a server with these `LRLAB_` settings, and stop it afterwards."""
    environment = os.environ | {f"LRLAB_{name.upper()}": str(value) for name, value in settings.items()}
    arguments = [*command, "serve", "--port", "0", "--workers", "1", "--no-browser"]
    with subprocess.Popen(
        arguments, cwd=folder, env=environment, stdout=subprocess.PIPE, text=True
    ) as process:
        try:
            url = re.search(r"http://\S+", process.stdout.readline())[0]
            with httpx.Client(base_url=url, timeout=300, trust_env=False) as client:
                yield RunningServer(process, client)
        finally:
            process.terminate()


def plain_address(grammar, **options):
    return "/?" + urlencode({"grammar": grammar, **options})


@contextmanager
def behind_proxy(client, prefix):
    """Give the address of a proxy that strips `prefix` and, like most, refuses a long request line."""

    class Proxy(BaseHTTPRequestHandler):
        def relay(self):
            if not self.path.startswith(prefix):
                return self.send_error(404)
            if len(self.path) > LONGEST_PROXIED_PATH:
                return self.send_error(414)
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            headers = dict(self.headers) | {"Accept-Encoding": "identity"}
            answer = client.request(
                self.command, self.path.removeprefix(prefix), headers=headers, content=body
            )
            self.send_response_only(answer.status_code)
            for name, value in answer.headers.items():
                self.send_header(name, value)
            self.end_headers()
            return self.wfile.write(answer.content)

        do_GET = do_POST = relay

    with ThreadingHTTPServer(("127.0.0.1", 0), Proxy) as proxy:
        threading.Thread(target=proxy.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{proxy.server_port}{prefix}"
        proxy.shutdown()

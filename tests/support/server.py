"""Runs `lrlab serve` on a free port of this machine."""

import os
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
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


@contextmanager
def behind_proxy(client, prefix):
    """Gives the address of a proxy that strips `prefix` and, like most, refuses a long request line."""

    class Proxy(BaseHTTPRequestHandler):
        def relay(self):
            if not self.path.startswith(prefix) or len(self.path) > 8_192:
                return self.send_error(414 if self.path.startswith(prefix) else 404)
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

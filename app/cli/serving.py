"""Carries out `lrlab serve`."""

import contextlib
import socket
import threading
import webbrowser

from pydantic import ValidationError

from app.model.validation import reason_for
from app.web import server
from app.web.settings import Settings
from core import LabError

_LOOPBACK_FOR_WILDCARD = {"0.0.0.0": "127.0.0.1", "::": "::1"}
"""A server can listen on a wildcard address, but a browser cannot connect to one."""


def serve_workbench(host: str, port: int, workers: int | None, open_browser: bool) -> None:
    """Serve until the user presses Ctrl-C. Raise `LabError` if the server cannot start."""
    settings = _read_settings(workers)
    listener = _listen(host, port)
    url = _url_of(host, port=listener.getsockname()[1])
    print(f"LR Lab is at {url} (press Ctrl-C to stop it)", flush=True)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(url,), daemon=True).start()
    with listener, contextlib.suppress(KeyboardInterrupt):
        server.serve(listener, settings)


def _read_settings(workers: int | None) -> Settings:
    """Read the settings from the environment. `--workers` overrides the variable."""
    try:
        if workers is None:
            return Settings()
        return Settings(workers=workers)
    except ValidationError as error:
        problem = error.errors()[0]
        variable = f"LRLAB_{problem['loc'][0]}".upper()
        raise LabError(f"The environment variable {variable} is not valid: {reason_for(problem)}.") from None


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if _is_ipv6(host) else socket.AF_INET
    try:
        listener = socket.create_server((host, port), family=family)
    except OSError as error:
        raise LabError(
            f"Cannot listen on {host}:{port}: {error.strerror}. Try another --port or --host."
        ) from None
    # asyncio sets this only on sockets that it made itself. Without it, each answer can be delayed by 40 ms.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _url_of(host: str, port: int) -> str:
    host = _LOOPBACK_FOR_WILDCARD.get(host, host)
    if _is_ipv6(host):
        host = f"[{host}]"
    return f"http://{host}:{port}/"


def _is_ipv6(host: str) -> bool:
    return ":" in host

"""This middleware limits the size of every request, and adds security headers to every response."""

from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from core.limits import MAX_TEXT_BYTES

MAX_BODY_BYTES = 8 * MAX_TEXT_BYTES
"""This leaves room for a grammar of the greatest allowed size, however it is escaped."""
ALLOW_FRAMING = "lrlab.framed"
"""A route sets this key in the request's scope to let another site show its page in a frame."""

_TOO_LARGE_MESSAGE = (
    f"The request is too large. A grammar can have at most {MAX_TEXT_BYTES:,} bytes. Try a smaller grammar."
)
_FIXED_HEADERS = {
    "X-Content-Type-Options": "nosniff",
    # The address must not be sent as a referrer: it contains the user's grammar, and can be very long.
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}


class SecurityMiddleware:
    """This wraps an ASGI application. `htmx_url` is the only script that pages may load from another site."""

    def __init__(self, app: ASGIApp, htmx_url: str) -> None:
        self._app = app
        self._policy = _content_security_policy(htmx_url)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                self._add_headers(MutableHeaders(scope=message), scope.get(ALLOW_FRAMING, False))
            await send(message)

        await self._app(scope, _with_body_limit(scope, receive), send_with_headers)

    def _add_headers(self, headers: MutableHeaders, allow_framing: bool) -> None:
        """Add the security headers. Where a route has set its own policy or caching, that is kept."""
        if allow_framing:
            headers.setdefault("Content-Security-Policy", self._policy)
        else:
            headers.setdefault("Content-Security-Policy", f"{self._policy}; frame-ancestors 'none'")
            headers["X-Frame-Options"] = "DENY"
        for name, value in _FIXED_HEADERS.items():
            headers.setdefault(name, value)


def _content_security_policy(htmx_url: str) -> str:
    """Return a policy that allows only the server's own resources, and htmx."""
    script_sources = "'self'"
    htmx = urlsplit(htmx_url)
    if htmx.netloc:
        script_sources += " " + htmx._replace(query="", fragment="").geturl()
    return (
        f"default-src 'none'; script-src {script_sources}; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'self'"
    )


def _with_body_limit(scope: Scope, receive: Receive) -> Receive:
    """Wrap `receive` so that it refuses a body that is too large, or that is declared to be."""
    content_length = Headers(scope=scope).get("content-length", "")
    received_bytes = 0

    async def receive_within_limit() -> Message:
        nonlocal received_bytes
        message = await receive()
        received_bytes += len(message.get("body", b""))
        declared_bytes = int(content_length) if content_length.isdecimal() else 0
        if max(received_bytes, declared_bytes) > MAX_BODY_BYTES:
            raise HTTPException(413, _TOO_LARGE_MESSAGE)
        return message

    return receive_within_limit

"""What every request and response passes through: a limit on the body, and the security headers."""

from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from core.limits import MAX_TEXT_BYTES

MAX_BODY_BYTES = 8 * MAX_TEXT_BYTES
"""Room for a grammar at its limit, however it is escaped."""
FRAMED = "lrlab.framed"
"""A route sets this in the request's scope to let another site put its page in a frame."""


class Guard:
    def __init__(self, app: ASGIApp, htmx_url: str) -> None:
        self.app = app
        htmx = urlsplit(htmx_url)
        outside = f" {htmx._replace(query='', fragment='').geturl()}" if htmx.netloc else ""
        self.headers = {
            "Content-Security-Policy": (
                f"default-src 'none'; script-src 'self'{outside}; style-src 'self'; img-src 'self'; "
                "connect-src 'self'; frame-src 'self'; form-action 'self'; base-uri 'self'"
            ),
            "X-Content-Type-Options": "nosniff",
            # The address holds the user's grammar, and can be very long.
            "Referrer-Policy": "no-referrer",
            "Cache-Control": "no-cache",
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        declared = Headers(scope=scope).get("content-length", "")
        received = 0

        async def receive_within_limit() -> Message:
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if max(received, int(declared) if declared.isdecimal() else 0) > MAX_BODY_BYTES:
                raise HTTPException(
                    413,
                    f"Too much was sent: a grammar may have {MAX_TEXT_BYTES:,} bytes. Try a part of it.",
                )
            return message

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in self.headers.items():
                    unframed = name == "Content-Security-Policy" and not scope.get(FRAMED)
                    headers.setdefault(name, value + "; frame-ancestors 'none'" * unframed)
                if not scope.get(FRAMED):
                    headers["X-Frame-Options"] = "DENY"
            await send(message)

        await self.app(scope, receive_within_limit, send_with_headers)

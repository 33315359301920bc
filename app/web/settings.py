"""The settings of the server."""

import os

from pydantic import Field, PositiveFloat, PositiveInt
from pydantic_settings import BaseSettings, SettingsConfigDict

from core.limits import MAX_MEGABYTES, MAX_SECONDS

HTMX_CDN = "https://cdn.jsdelivr.net/npm/htmx.org@4.0.1/dist/htmx.min.js"
HTMX_INTEGRITY = "sha384-Qp9rdC8H7EqOoX+nR0P3RPG2Noji+qdwJlGpfzwQJsfOpp3sGwIdSP9xO3+UlEhn"

_MAX_DEFAULT_WORKERS = 8


def _default_workers() -> int:
    """Use one more worker than there are cores, so that a short job need not wait for a longer one."""
    cores = os.cpu_count() or 1
    return min(cores + 1, _MAX_DEFAULT_WORKERS)


class Settings(BaseSettings):
    """Each setting is read from an environment variable: `workers` from `LRLAB_WORKERS`, and so on."""

    model_config = SettingsConfigDict(env_prefix="LRLAB_", frozen=True, env_ignore_empty=True)

    htmx_url: str = HTMX_CDN
    """Pages load htmx from this address."""
    workers: PositiveInt = Field(default_factory=_default_workers)
    """The fast queue has this many worker processes."""
    time_limit: PositiveFloat = MAX_SECONDS
    """One request may take this many seconds."""
    memory_limit: PositiveInt = MAX_MEGABYTES
    """One worker may use this many megabytes, on systems that can enforce the limit."""

    @property
    def htmx_integrity(self) -> str | None:
        """Return the hash with which the browser checks htmx, if htmx comes from its usual CDN.

        Another copy may be a different build, or may be served without the headers that the check needs.
        """
        return HTMX_INTEGRITY if self.htmx_url == HTMX_CDN else None

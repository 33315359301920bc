"""What whoever runs the server can set, each as an environment variable that starts with `LRLAB_`."""

import os

from pydantic import Field, PositiveFloat, PositiveInt
from pydantic_settings import BaseSettings, SettingsConfigDict

from core.limits import MAX_MEGABYTES, MAX_SECONDS

HTMX_CDN = "https://cdn.jsdelivr.net/npm/htmx.org@4.0.1/dist/htmx.min.js"
HTMX_INTEGRITY = "sha384-Qp9rdC8H7EqOoX+nR0P3RPG2Noji+qdwJlGpfzwQJsfOpp3sGwIdSP9xO3+UlEhn"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="LRLAB_", frozen=True, env_ignore_empty=True)

    htmx_url: str = HTMX_CDN
    workers: PositiveInt = Field(default_factory=lambda: min((os.cpu_count() or 1) + 1, 8))
    """Of the quick lane.

    More than there are cores, so that a short job need not wait for a longer one to end.
    """
    time_limit: PositiveFloat = MAX_SECONDS
    """Seconds for one request."""
    memory_limit: PositiveInt = MAX_MEGABYTES
    """Megabytes for one worker, where the system can enforce it."""

    @property
    def htmx_integrity(self) -> str | None:
        """Another copy may be built otherwise, or be served without the headers that checking needs."""
        return HTMX_INTEGRITY if self.htmx_url == HTMX_CDN else None

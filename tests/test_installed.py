"""The `lrlab` command serves everything from any directory. CI also points this at a built wheel."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from app.model.samples import samples
from app.resources import STATIC
from tests.support.pages import visit
from tests.support.server import running

COMMAND = os.environ.get("LRLAB_COMMAND") or shutil.which("lrlab", path=Path(sys.executable).parent)
HTMX_COPY = "http://127.0.0.1:9/htmx.js"  # It is only named in the page, and never fetched.


def test_everything_is_served_from_another_directory(tmp_path):
    with running([COMMAND], tmp_path, htmx_url=HTMX_COPY, time_limit=300) as (_, client):
        page = visit(client)
        assert len(page.texts("svg.automaton .node")) == 10
        assert len(page.texts("#examples a")) == len(samples())
        assert page.tree.css_first("script[async]").attributes["src"] == HTMX_COPY
        links = page.attributes(".tabs a, .masthead > nav > a", "href")
        assert len(links) >= 10
        for link in links:
            linked = page.get(link)
            assert linked.response.status_code == 200
            assert linked.texts(".mistake:not([hidden])") == []
        # Typesetting needs templates of its own.
        assert page.get("export?what=table&format=pdf").response.content.startswith(b"%PDF")
        files = [file for file in STATIC.rglob("*") if file.is_file()]
        assert files
        for file in files:
            assert client.get(f"/static/{file.relative_to(STATIC).as_posix()}").content == file.read_bytes()


def test_a_port_in_use_is_explained(client):
    command = [COMMAND, "serve", "--host", "127.0.0.1", "--port", str(client.base_url.port)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)
    assert result.returncode == 2
    assert "Try another --port" in result.stderr

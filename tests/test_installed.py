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


def test_everything_is_served_from_another_directory(tmp_path):
    with running([COMMAND], tmp_path, htmx_url="http://127.0.0.1:9/htmx.js") as (_, client):
        page = visit(client)
        assert len(page.texts("svg.automaton .node")) == 10
        assert len(page.texts("#examples a")) == len(samples())
        assert page.tree.css_first("script[async]").attributes["src"] == "http://127.0.0.1:9/htmx.js"
        for link in page.tree.css(".tabs a, .masthead > nav > a"):
            assert page.get(link.attributes["href"]).response.status_code == 200
        for file in filter(Path.is_file, STATIC.rglob("*")):
            assert client.get(f"/static/{file.relative_to(STATIC).as_posix()}").content == file.read_bytes()


def test_a_port_in_use_is_explained(client):
    command = [COMMAND, "serve", "--port", str(client.base_url.port)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=60, check=False)
    assert result.returncode == 2
    assert "Try another --port" in result.stderr

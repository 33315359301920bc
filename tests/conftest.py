"""Each test process starts one server, which all of its tests share."""

import pytest

from tests.support.server import running


@pytest.fixture(scope="session")
def shared_server():
    # The time limit is far off, so that a busy machine does not turn an answer into a refusal.
    with running(time_limit=300) as server:
        yield server


@pytest.fixture(scope="session")
def client(shared_server):
    return shared_server.client

import pytest

from tests.support.server import running


@pytest.fixture(scope="session")
def client():
    with running() as (_, client):
        yield client

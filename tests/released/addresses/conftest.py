import pytest

from tests.released.addresses.recorded import COMPLAINTS
from tests.support.pages import Page


@pytest.fixture
def open_address(client):
    """Give a function that opens an address, and fails if any part of it is refused or ignored."""

    def open_address(address):
        page = Page(client, client.get(address, follow_redirects=True))
        assert page.response.status_code == 200
        assert page.texts(COMPLAINTS) == []
        return page

    return open_address


@pytest.fixture
def download(client):
    """Give a function that returns the file at an address."""

    def download(address):
        response = client.get(address)
        assert response.status_code == 200, response.text
        return response

    return download

"""HEAD, and characters that a database cannot hold."""

from urllib.parse import urlencode

import pytest

from tests.quotes.support import CONTACT
from tests.support import BEVEL_EXAMPLE, form_of, page_text


@pytest.mark.parametrize(
    "path", ["/api/v1/families", "/api/v1/machines", "/api/v1/openapi.json", "/api/v1/", "/sales/"]
)
def test_head_works_where_get_does(sales, path):
    assert sales.head(path).status_code == 200


@pytest.mark.parametrize(
    "path",
    [
        "/admin/catalog/bevelrating/?size=%00",
        "/admin/catalog/change/?who=%00",
        "/admin/auth/user/?q=%00",
        "/admin/catalog/machine/%00/change/",
        "/e/%00/",
        "/sales/enquiries/%00/",
    ],
)
def test_a_nul_in_an_address_is_refused(boss, path):
    response = boss.get(path)
    assert response.status_code == 400
    assert "NUL" in page_text(response)


def test_a_nul_in_a_link_is_never_stored(client):
    query = urlencode(BEVEL_EXAMPLE | {"unit": "DCY315-25-A\0B", "units": "\0"})
    page = client.post("/enquiry/add/", {"query": query}, follow=True)
    assert "E-000001" in page_text(client.post("/enquiry/", form_of(page) | CONTACT, follow=True))

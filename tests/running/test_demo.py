import re

import pytest
from django.core.management import CommandError, call_command

from tests.running.support import Engineer


@pytest.fixture(scope="module")
def demo(site_maker):
    """Beside a real site, whose database it must leave alone. Nothing listens at its mail server's address."""
    site = site_maker(SELECTOR_SMTP_HOST="127.0.0.1", SELECTOR_SMTP_PORT="9")
    yield site.start(command="demo")
    site.remove()


@pytest.fixture(scope="module")
def password(demo):
    return re.search(r"the password (\S+)", demo.log.read_text())[1]


@pytest.mark.parametrize(
    ("name", "path", "text"),
    [
        ("sales", "/sales/", "Sample Foods (made up)"),
        ("sales", "/sales/quotes/1/", "Q-000001"),
        ("sales", "/sales/quotes/2/", "Draft quote"),
        ("sales", "/sales/drives/1/", "CV-101"),
        ("sales", "/replace/?unit=DCY315-25", "List price USD"),
        ("editor", "/admin/catalog/price/", "DCY"),
        ("admin", "/admin/auth/user/", "editor"),
    ],
)
def test_each_role_signs_in_and_finds_its_samples(demo, password, name, path, text):
    sign_in_page = "/sales/login/" if name == "sales" else "/admin/login/"
    assert text in Engineer(demo, name, password, sign_in_page).open(path).content.decode()


def test_every_page_says_that_it_is_made_up(demo):
    assert b"its prices are made up" in demo.request("/")[1]


def test_the_real_site_beside_it_is_untouched(demo):
    count = "from selector.quotes.models import Enquiry; print(Enquiry.objects.count())"
    assert demo.python(count) == "0"


def test_its_mail_goes_to_a_folder(demo):
    assert list((demo.folder / "demo" / "mail").iterdir())


def test_a_program_cannot_fill_a_real_site_with_it():
    with pytest.raises(CommandError, match="data folder of its own"):
        call_command("demo")

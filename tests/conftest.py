from io import StringIO

import pytest
from django.contrib.auth.models import Group, User
from django.core.management import call_command
from django.test import Client
from hypothesis import HealthCheck, settings

from catalog.store import current
from tests.sites import Site

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        call_command("setup", stdout=StringIO())
        User.objects.all().delete()


@pytest.fixture(autouse=True)
def database(request):
    """Tests of a running site have that site's database instead."""
    if not any(request.node.get_closest_marker(name) for name in ("browser", "server")):
        request.getfixturevalue("db")


@pytest.fixture
def catalog():
    return current()


def signed_in(username, group=None, **flags):
    client = Client()
    client.user = User.objects.create_user(username, f"{username}@example.com", is_staff=True, **flags)
    client.user.groups.set(Group.objects.filter(name=group))
    client.force_login(client.user)
    return client


@pytest.fixture
def sales():
    return signed_in("sales", "Sales")


@pytest.fixture
def editor():
    return signed_in("editor", "Catalogue editors")


@pytest.fixture
def boss():
    return signed_in("boss", is_superuser=True)


@pytest.fixture
def new_site(tmp_path_factory):
    """Makes sites with databases of their own, and cleans up after them."""
    made = []

    def make(**options):
        made.append(Site(tmp_path_factory.mktemp("site"), **options))
        return made[-1]

    yield make
    for site in reversed(made):
        site.remove()

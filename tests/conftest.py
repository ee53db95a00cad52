import gc
from io import StringIO

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from hypothesis import HealthCheck, settings

from catalog import store
from catalog.store import current
from tests.sites import POSTGRES, Site
from tests.support import signed_in

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Each full collection walks the whole catalogue, and all of Django.
gc.set_threshold(100_000)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The slow files go first, so that no core is left idle at the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("browser", "running", "api"))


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
        # The last test's edits are rolled back, so the first snapshot is current again.
        store._cached = request.getfixturevalue("first_snapshot")


@pytest.fixture(scope="session")
def first_snapshot(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        current()
    return store._cached


@pytest.fixture
def catalog():
    return current()


@pytest.fixture
def sales():
    return signed_in("sales", "Sales")


@pytest.fixture
def editor():
    return signed_in("editor", "Catalogue editors")


@pytest.fixture
def boss():
    return signed_in("boss", is_superuser=True)


@pytest.fixture(scope="session")
def site_maker(tmp_path_factory):
    """Makes a site that is set up, with an `engineer` and an `editor`, or else one that is `empty`."""
    patterns = {}

    def make(empty=False, sqlite=False, **options):
        sqlite = sqlite or not POSTGRES
        if not empty and sqlite not in patterns:
            patterns[sqlite] = Site(tmp_path_factory.mktemp("pattern"), sqlite)
            patterns[sqlite].add_staff(engineer="Sales", editor="Catalogue editors")
        return Site(tmp_path_factory.mktemp("site"), sqlite, like=None if empty else patterns[sqlite], **options)

    yield make
    for site in patterns.values():
        site.remove()


@pytest.fixture
def new_site(site_maker):
    """Makes sites with databases of their own, and cleans up after them."""
    made = []

    def make(**options):
        made.append(site_maker(**options))
        return made[-1]

    yield make
    for site in reversed(made):
        site.remove()


@pytest.fixture(scope="module")
def site(site_maker):
    """One running site for a module's tests to share."""
    site = site_maker()
    yield site.start()
    site.remove()


@pytest.fixture
def size(tmp_path):
    """Runs `manage.py size`, and returns its output, its remarks and its exit status."""

    def run(data, *options):
        (tmp_path / "list").write_bytes(data)
        output, remarks = StringIO(), StringIO()
        try:
            call_command("size", tmp_path / "list", *options, stdout=output, stderr=remarks)
        except CommandError as error:
            return output.getvalue(), remarks.getvalue() + str(error), error.returncode
        return output.getvalue(), remarks.getvalue(), 0

    return run

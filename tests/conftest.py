import gc
import os
import shutil
import subprocess
import sys
from io import StringIO

import pytest
from django.contrib.auth.models import User
from django.core.management import CommandError, call_command
from django.db import connection
from hypothesis import HealthCheck, settings

from catalog import store
from catalog.store import current
from selector.documents.pdf import print_queue
from selector.quotes.output import pdfs
from tests.prepared_database import prepared_in
from tests.sites import POSTGRES, Site
from tests.support import signed_in

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SLOW_FOLDERS = ["running", "browser", "api", "catalogue", "quotes"]


@pytest.hookimpl(tryfirst=True)
def pytest_itemcollected(item):
    """A test that asks for a browser or a site needs no marker written on it."""
    fixtures = getattr(item, "fixturenames", ())
    if "browser" in fixtures:
        item.add_marker("browser")
    elif "site_maker" in fixtures:
        item.add_marker("server")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """The slow files go first, so that no core is left idle at the end."""

    def place(item):
        folder = item.path.parent.name
        return SLOW_FOLDERS.index(folder) if folder in SLOW_FOLDERS else len(SLOW_FOLDERS)

    items.sort(key=place)


def pytest_collection_finish():
    """What has been imported stays to the end, so the garbage collector need not walk it again."""
    gc.freeze()


def _is_marked(request, *names):
    return any(request.node.get_closest_marker(name) for name in names)


@pytest.fixture(autouse=True)
def slow_tests_are_marked(request, database, monkeypatch):
    """`make quick` goes by the markers, so a test fails if it does something slow that it is not marked for."""
    if _is_marked(request, "browser", "server"):
        return
    start_process = subprocess.Popen.__init__

    def refuse_to_print(*_arguments):
        pytest.fail("This test prints a PDF. Mark it with @pytest.mark.pdf.")

    def start_unless_python(process, args, *others, **options):
        if str(args[0]) == sys.executable:
            pytest.fail("This test starts Python. Mark it with @pytest.mark.server, or pdf if that reads a PDF.")
        start_process(process, args, *others, **options)

    if not _is_marked(request, "pdf"):
        monkeypatch.setattr(print_queue._printer, "print", refuse_to_print)
        monkeypatch.setattr(subprocess.Popen, "__init__", start_unless_python)


@pytest.fixture(autouse=True)
def quotes_print_in_one_request(monkeypatch):
    """On a busy machine even a short one would answer with a progress page."""
    monkeypatch.setattr(pdfs, "SECONDS_A_REQUEST", 600)


@pytest.fixture(scope="session")
def prepared_database(pytestconfig, tmp_path_factory):
    if hasattr(pytestconfig, "cache"):
        return prepared_in(pytestconfig.cache.mkdir("prepared-database"))
    return prepared_in(tmp_path_factory.mktemp("prepared-database"))


if POSTGRES:

    @pytest.fixture(scope="session")
    def django_db_setup(django_db_setup, django_db_blocker):
        with django_db_blocker.unblock():
            call_command("setup", stdout=StringIO())
            User.objects.all().delete()

else:

    @pytest.fixture(scope="session")
    def django_db_setup(prepared_database):
        """tests/settings.py gives each process a data folder of its own. No other database may be overwritten."""
        assert os.environ["DJANGO_SETTINGS_MODULE"] == "tests.settings", "Unset DJANGO_SETTINGS_MODULE."
        shutil.copy(prepared_database, connection.settings_dict["NAME"])


@pytest.fixture(scope="session")
def first_snapshot(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        current()
    return store._cached


@pytest.fixture(autouse=True)
def database(request):
    """Tests of a running site have that site's database instead."""
    if not _is_marked(request, "browser", "server"):
        request.getfixturevalue("db")
        # The last test's edits are rolled back, so the first snapshot is current again.
        store._cached = request.getfixturevalue("first_snapshot")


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
def site_maker(tmp_path_factory, request):
    """Makes a site that is set up, with an `engineer` and an `editor`, or else one that is `empty`."""
    patterns = {}

    def make(empty=False, sqlite=False, **options):
        sqlite = sqlite or not POSTGRES
        if not empty and sqlite not in patterns:
            patterns[sqlite] = Site(tmp_path_factory.mktemp("pattern"), sqlite)
            if sqlite:
                shutil.copy(request.getfixturevalue("prepared_database"), patterns[sqlite].folder / "selector.sqlite3")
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

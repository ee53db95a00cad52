import fcntl
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.cache import cache
from django.core.management import BaseCommand, call_command
from django.db import connection
from django.utils.translation import gettext as _

from catalog.shipping import load_fixtures
from selector.access import create_groups

SETUP_LOCK = 9550


@contextmanager
def _alone() -> Iterator[None]:
    """Instances that start together take turns."""
    with (settings.DATA_DIR / "setup.lock").open("w") as lock, connection.cursor() as cursor:
        fcntl.flock(lock, fcntl.LOCK_EX)
        is_shared = connection.vendor == "postgresql"
        if is_shared:
            cursor.execute("SELECT pg_advisory_lock(%s)", [SETUP_LOCK])
        yield
        if is_shared:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [SETUP_LOCK])


class Command(BaseCommand):
    help = "Migrate, load the catalogue and create the first admin. Safe to repeat: it never undoes an admin's edit."

    def handle(self, *args: Any, **options: Any) -> None:
        with _alone():
            self._set_up()

    def _set_up(self) -> None:
        cache.clear()  # Another release may print datasheets differently.
        call_command("migrate", verbosity=0, interactive=False)
        outcome = load_fixtures()
        if outcome.written:
            self.stdout.write(_("Catalogue rows loaded or updated: %(count)d") % {"count": outcome.written})
        for table, key in outcome.kept_local:
            row = " ".join(map(str, (table, *key)))
            self.stdout.write(_("This release changes %(row)s, but your own version is kept.") % {"row": row})
        create_groups()
        call_command("clearsessions")  # An unsent enquiry's contact details sit in its session.
        if not User.objects.exists():
            password = secrets.token_urlsafe(15)
            User.objects.create_superuser("admin", password=password)
            self.stdout.write(
                _("Sign in at /admin/ as admin. This password is shown only once: %(password)s")
                % {"password": password}
            )

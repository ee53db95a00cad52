import secrets
from typing import Any

from django.contrib.auth.models import User
from django.core.management import BaseCommand, call_command
from django.utils.translation import gettext as _

from catalog.shipping import load_fixtures
from selector.access import create_groups


class Command(BaseCommand):
    help = "Migrate, load the catalogue and create the first admin. Safe to repeat: it never undoes an admin's edit."

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", verbosity=0, interactive=False)
        outcome = load_fixtures()
        if outcome.written:
            self.stdout.write(_("Catalogue rows loaded or updated: %(count)d") % {"count": outcome.written})
        for table, key in outcome.kept_local:
            row = " ".join(map(str, (table, *key)))
            self.stdout.write(_("This release changes %(row)s, but your own version is kept.") % {"row": row})
        create_groups()
        if not User.objects.exists():
            password = secrets.token_urlsafe(15)
            User.objects.create_superuser("admin", password=password)
            self.stdout.write(
                _("Sign in at /admin/ as admin. This password is shown only once: %(password)s")
                % {"password": password}
            )

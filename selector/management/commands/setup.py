import secrets
from typing import Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, call_command
from django.utils.translation import gettext as _

from selector.documents.currencies import validate_currency
from selector.documents.models import Letterhead
from selector.documents.pdf import cache, fonts
from selector.operations.installing import install
from selector.operations.setup_lock import alone


class Command(BaseCommand):
    help = _("Migrate, load the catalogue and create the first admin. Safe to repeat: it never undoes an admin's edit.")

    def handle(self, *args: Any, **options: Any) -> None:
        with alone():
            self._set_up()

    def _set_up(self) -> None:
        cache.clear()  # Another release may print datasheets differently.
        outcome = install()
        if outcome.written:
            self.stdout.write(_("Catalogue rows loaded or updated: %(count)d") % {"count": outcome.written})
        for table, key in outcome.kept_local:
            row = " ".join(map(str, (table, *key)))
            self.stdout.write(_("This release changes %(row)s, but your own version is kept.") % {"row": row})
        try:
            validate_currency(Letterhead.current().currency)
        except ValidationError as error:
            self.stdout.write(_("Correct the letterhead's currency. %(why)s") % {"why": error.messages[0]})
        if fonts.lacks_chinese_font():
            self.stderr.write(str(fonts.NO_CHINESE_FONT))
        call_command("clearsessions")  # An unsent enquiry's contact details sit in its session.
        if not User.objects.exists():
            password = secrets.token_urlsafe(15)
            User.objects.create_superuser("admin", password=password)
            self.stdout.write(
                _("Sign in at /admin/ as admin. This password is shown only once: %(password)s")
                % {"password": password}
            )

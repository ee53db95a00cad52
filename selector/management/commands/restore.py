import sqlite3
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.models import Family
from selector.operations.backups import BadBackup, checked_copy, restore_copy
from selector.operations.setup_lock import alone
from selector.quotes.models import Enquiry, Quote


class Command(BaseCommand):
    help = _("Replace everything that the site has stored with a backup. What it replaces is backed up first.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        replaced = settings.DATA_DIR / f"before-restore-{timezone.now():%Y%m%d-%H%M%S-%f}.sqlite3"
        try:
            with checked_copy(file) as copy:
                with alone():
                    call_command("migrate", verbosity=0, interactive=False)
                keep_in = replaced if Family.objects.exists() else None
                mended = restore_copy(copy, keep_in)
        except (BadBackup, sqlite3.Error) as error:
            raise CommandError(f"{file}: {error}") from error
        if replaced.exists():
            self.stdout.write(_("The data that was replaced is kept in %(file)s.") % {"file": replaced})
        if mended:
            message = _("Values with a character that PostgreSQL cannot store, now shown as �: %(count)d.")
            self.stdout.write(message % {"count": mended})
        call_command("setup", stdout=self.stdout)
        counts = {"enquiries": Enquiry.objects.count(), "quotes": Quote.objects.count()}
        self.stdout.write(
            _("Restored from %(file)s. Enquiries: %(enquiries)d. Quotes: %(quotes)d.") % {"file": file, **counts}
        )

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, call_command
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.models import Family
from selector.backups import BadBackup, require_readable, restore


class Command(BaseCommand):
    help = "Replace everything that the site has stored with a backup. What it replaces is backed up first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        try:
            require_readable(file)
        except BadBackup as error:
            raise CommandError(f"{file}: {error}") from error
        call_command("migrate", verbosity=0, interactive=False)
        replaced = settings.DATA_DIR / f"before-restore-{timezone.now():%Y%m%d-%H%M%S-%f}.sqlite3"
        restore(file, replaced if Family.objects.exists() else None)
        if replaced.exists():
            self.stdout.write(_("The data that was replaced is kept in %(file)s.") % {"file": replaced})
        call_command("setup", stdout=self.stdout)
        self.stdout.write(_("Restored from %(file)s.") % {"file": file})

import sqlite3
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.db import DatabaseError
from django.utils.translation import gettext as _

from catalog.models import Family
from selector.operations.backups import JOURNALS, BadBackup, back_up


class Command(BaseCommand):
    help = _("Write everything that the site has stored to one file. The site can keep running.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def handle(self, *args: Any, file: Path, **options: Any) -> None:
        for taken in filter(Path.exists, (Path(f"{file}{ending}") for ending in ("", *JOURNALS))):
            raise CommandError(_("%(file)s exists already. Give a new name.") % {"file": taken})
        Family.objects.exists()  # Fails with advice where the site is not set up.
        try:
            back_up(file)
        except (OSError, BadBackup, sqlite3.Error, DatabaseError) as error:
            words = {"file": file, "cause": " ".join(str(getattr(error, "strerror", error)).split())}
            raise CommandError(_("No backup was written to %(file)s: %(cause)s") % words) from error
        self.stdout.write(_("Backed up to %(file)s.") % {"file": file})

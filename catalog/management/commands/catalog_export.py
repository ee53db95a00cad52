from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from catalog.editing.importing import export_rows
from catalog.spreadsheets.writing import write_csv, write_xlsx
from catalog.tables import TABLES


class Command(BaseCommand):
    help = "Write one file for each catalogue table, and for the price list."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="DIR")
        parser.add_argument("--format", choices=["csv", "xlsx"], default="csv")

    def handle(self, *args: Any, folder: Path, format: str, **options: Any) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for name, spec in TABLES.items():
                content = write_csv(export_rows(spec)) if format == "csv" else write_xlsx({name: export_rows(spec)})
                (folder / f"{name}.{format}").write_bytes(content)
        except OSError as error:
            raise CommandError(f"{error.filename}: {error.strerror}") from error
        self.stdout.write(_("Wrote %(count)d tables to %(folder)s.") % {"count": len(TABLES), "folder": folder})

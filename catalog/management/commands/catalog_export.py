from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from catalog.editing.review import read_everything
from catalog.import_export import export_rows
from catalog.ranges.exporting import range_workbook
from catalog.spreadsheets.writing import write_csv, write_xlsx
from catalog.tables import SPREADSHEET_TABLES


class Command(BaseCommand):
    help = (
        "Write one file for each catalogue table, and for the price list. Each added range's workbook goes in ranges/."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("folder", type=Path, metavar="DIR")
        parser.add_argument("--format", choices=["csv", "xlsx"], default="csv")

    def handle(self, *args: Any, folder: Path, format: str, **options: Any) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for name, spec in SPREADSHEET_TABLES.items():
                content = write_csv(export_rows(spec)) if format == "csv" else write_xlsx({name: export_rows(spec)})
                (folder / f"{name}.{format}").write_bytes(content)
            contents = read_everything()
            for (code,) in contents["added_range"]:
                # Apart, so that importing the folder reads each row once.
                (folder / "ranges").mkdir(exist_ok=True)
                (folder / "ranges" / f"{code}.xlsx").write_bytes(range_workbook(contents, code))
        except OSError as error:
            raise CommandError(f"{error.filename}: {error.strerror}") from error
        self.stdout.write(
            _("Wrote %(count)d tables to %(folder)s.") % {"count": len(SPREADSHEET_TABLES), "folder": folder}
        )

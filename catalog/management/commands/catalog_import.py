from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from catalog.editing import saving
from catalog.editing.edits import EditsRefused, summary
from catalog.editing.review import Review, review
from catalog.import_export import Import
from catalog.models import Change
from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.reading import read_path
from catalog.spreadsheets.sheet import SpreadsheetError
from catalog.tables import SPREADSHEET_TABLES

ENDINGS = (".csv", ".xlsx", ".xls", ".xlsb", ".ods")


class Command(BaseCommand):
    help = _("Add and change catalogue rows from spreadsheets, all or nothing.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help=_("or a folder of them"))
        parser.add_argument("--dry-run", action="store_true", help=_("show what would change, and change nothing"))
        parser.add_argument(
            "--table",
            choices=list(SPREADSHEET_TABLES),
            default="",
            metavar="NAME",
            help=_("the table that the files hold"),
        )
        parser.add_argument(
            "--encoding", choices=list(ENCODINGS), default="", help=_("of CSV files (default: detected)")
        )
        parser.add_argument(
            "--anyway", action="store_true", help=_("save likely slips too, and leave out price rows that name no unit")
        )

    def handle(self, *args: Any, files: list[Path], dry_run: bool, table: str, anyway: bool, **options: Any) -> None:
        try:
            contents = [self._read(path) for each in files for path in _files_at(each)]
            found = Import().read(contents, table, options["encoding"], skip_unknown=anyway)
            for note in found.notes:
                self.stderr.write(note)
            if not found.edits:
                self.stdout.write(_("Nothing would change."))
                return
            edits = found.edits
            for cell in (cell for edit in edits for cell in edit.cells()):
                self.stdout.write(f"{cell.row}, {cell.column}: {cell.old} → {cell.new}")
            outcome = review(edits)
            self._judge(outcome, dry_run or anyway)
            if not dry_run:
                change = saving.propose(edits, Change.Via.IMPORT, None, "catalog_import", found.notes)
                if not saving.apply(change, lambda now: now.digest == outcome.digest):
                    raise EditsRefused([_("The catalogue changed during the import. Run it again.")])
        except EditsRefused as refusal:
            raise CommandError("\n".join([_("Nothing was imported."), *refusal.problems])) from refusal
        if dry_run:
            self.stdout.write(_("Would import: %(what)s.") % {"what": summary(edits)})
        else:
            self.stdout.write(_("Imported: %(what)s.") % {"what": summary(edits)})

    def _read(self, path: Path) -> tuple[str, bytes]:
        try:
            return path.name, read_path(path)
        except SpreadsheetError as error:
            raise EditsRefused([f"{path}: {error}"]) from error

    def _judge(self, outcome: Review, allow_warnings: bool) -> None:
        for duty in outcome.duties:
            self.stdout.write(_("Reference duty “%(name)s”: %(before)s → %(after)s") % duty._asdict())
        if outcome.defects:
            raise EditsRefused(outcome.defects)
        if outcome.warnings and not allow_warnings:
            raise EditsRefused([*outcome.warnings, _("If these figures are right, add --anyway.")])
        for warning in outcome.warnings:
            self.stdout.write(_("Check: %(warning)s") % {"warning": warning})


def _files_at(path: Path) -> list[Path]:
    if path.is_dir():
        return sorted(each for each in path.iterdir() if each.suffix.lower() in ENDINGS)
    return [path]

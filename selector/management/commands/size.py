import json
import os
import sys
import unicodedata
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError
from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.spreadsheets.reading import read_limited, read_path
from catalog.spreadsheets.sheet import SpreadsheetError, column_letter
from catalog.store import current
from catalog.words import squeezed
from selector.api.answers import answer_json
from selector.drives.headings import Meaning, meaning_of
from selector.drives.json_lines import looks_like_json, read_json_lines
from selector.drives.lists import DriveList, Sized, read_drive_list
from selector.drives.results import result_file, summarise
from selector.duty.reading import InvalidDuty, field_errors

ROW_IN_ERROR, FILE_REFUSED = 1, 2
FORMATS = {".csv": "csv", ".xlsx": "xlsx", ".json": "json", ".jsonl": "json", ".txt": "table"}


class Command(BaseCommand):
    help = (
        "Size each duty of a JSON Lines, CSV or XLSX file. Exits 1 if a row is in error, and 2 if the file is refused."
    )
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help="or - for standard input")
        parser.add_argument(
            "--format",
            choices=["table", "json", "csv", "xlsx"],
            help="default: by the output file's ending, or else table on a terminal and json in a pipe",
        )
        parser.add_argument("--output", type=Path, metavar="FILE")
        parser.add_argument(
            "--sheet", default="", help="the workbook's sheet (default: the one most like a drive list)"
        )
        parser.add_argument(
            "--set",
            action="append",
            default=[],
            dest="fill",
            metavar="FIELD=VALUE",
            help="a value for every row that lacks one",
        )
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            metavar="HEADING=FIELD",
            help="what a column, named by its heading or its letter, means; nothing after = leaves it unused",
        )

    def handle(self, *args: Any, file: Path, format: str | None, output: Path | None, **options: Any) -> None:
        kind = format or (
            FORMATS.get(output.suffix.lower(), "json") if output else "table" if self.stdout.isatty() else "json"
        )
        catalog, self.errors = current(), 0
        try:
            if kind == "xlsx" and not output:
                raise SpreadsheetError(_("--format xlsx needs --output FILE."))
            if output and output.resolve() == file.resolve():
                raise SpreadsheetError(_("The output would overwrite the list. Give another name."))
            drives = self._read(file, catalog, options)
            for remark in drives.remarks:
                self.stderr.write(remark, str)
            self._write(self._rendered(drives, self._counted(drives, catalog), kind), output)
        except (SpreadsheetError, InvalidDuty) as error:
            raise CommandError(f"{file}: {error}", returncode=FILE_REFUSED) from error
        except BrokenPipeError:
            # The reader has gone, as `head` does. Python would complain when it flushes at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except OSError as error:
            raise CommandError(f"{output or file}: {error.strerror}", returncode=FILE_REFUSED) from error
        if self.errors:
            counts = {"errors": self.errors, "rows": len(drives.table.lines)}
            raise CommandError(_("Rows in error: %(errors)d of %(rows)d.") % counts, returncode=ROW_IN_ERROR)

    def _read(self, file: Path, catalog: Snapshot, options: dict[str, Any]) -> DriveList:
        data = read_limited(sys.stdin.buffer) if str(file) == "-" else read_path(file)
        is_json = looks_like_json(data) or file.suffix.lower() in (".jsonl", ".json", ".ndjson")
        drives = read_json_lines(data) if is_json else read_drive_list(data, options["sheet"])
        for heading, _equals, name in (each.rpartition("=") for each in options["column"]):
            places = [
                index
                for index, each in enumerate(drives.table.headings)
                if squeezed(heading) == squeezed(each) or heading == column_letter(index)
            ]
            if not places or (name and not meaning_of(name).field):
                raise SpreadsheetError(
                    _("--column %(heading)s=%(name)s names no column, or no field.")
                    % {"heading": heading, "name": name}
                )
            drives.meanings[places[-1]] = meaning_of(name) if name else Meaning()
        drives.fill = {name: value for name, _equals, value in (each.partition("=") for each in options["fill"])}
        if errors := field_errors(drives.fill, catalog):
            raise InvalidDuty(errors)
        if problems := drives.problems():
            raise SpreadsheetError(" ".join([*problems, _("Correct the heading, or use --column.")]))
        return drives

    def _counted(self, drives: DriveList, catalog: Snapshot) -> Iterator[Sized]:
        total, is_watched = len(drives.table.lines), self.stderr.isatty()
        for done, row in enumerate(drives.sized(catalog), 1):
            self.errors += row.answer is None
            if is_watched and (done % 25 == 0 or done == total):
                progress = _("Sized %(done)d of %(total)d") % {"done": done, "total": total}
                self.stderr.write(progress, str, ending="\n" if done == total else "\r")
            yield row

    def _rendered(self, drives: DriveList, rows: Iterator[Sized], kind: str) -> Iterable[str | bytes]:
        unused = {drives.column_name(index): index for index in drives.unused}
        if kind == "json":
            return (json.dumps(_as_json(row, unused)) for row in rows)
        briefs = ((row.line, summarise(row, drives)) for row in rows)
        if kind != "table":
            return [result_file(drives, briefs, kind, settings.SITE_URL)]
        table = [
            [
                _("Row"),
                *list(unused)[:1],
                _("Unit"),
                _("Verdict"),
                _("SF load"),
                _("SF motor"),
                "",
            ]
        ]
        for line, brief in briefs:
            figures = (brief.get(name) or "–" for name in ("designation", "verdict", "on_load", "on_motor"))
            table.append(
                [
                    str(cell)
                    for cell in (
                        line.number,
                        *(line.cells[i] for i in list(unused.values())[:1]),
                        *figures,
                        " ".join(brief["points"]),
                    )
                ]
            )
        return _aligned(table)

    def _write(self, pieces: Iterable[str | bytes], output: Path | None) -> None:
        if output is None:
            for piece in pieces:
                self.stdout.write(piece if isinstance(piece, str) else piece.decode("utf-8-sig"))
            return
        with output.open("wb") as file:
            file.writelines(f"{piece}\n".encode() if isinstance(piece, str) else piece for piece in pieces)


def _as_json(row: Sized, unused: dict[str, int]) -> dict[str, Any]:
    body = answer_json(row.answer) if row.answer else {"errors": row.errors, "row": row.line.number}
    return body | (
        {"unused_columns": {name: row.line.cells[index] for name, index in unused.items()}} if unused else {}
    )


def _aligned(table: list[list[str]]) -> list[str]:
    def width(text: str) -> int:
        return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)

    # A list's text must not be able to steer the terminal.
    cells = [["".join(c if c.isprintable() else " " for c in text) for text in row] for row in table]
    widths = [max(map(width, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(text + " " * (room - width(text)) for text, room in zip(row, widths, strict=True)).rstrip()
        for row in cells
    ]

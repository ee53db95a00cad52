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
from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.reading import read_limited, read_path
from catalog.spreadsheets.sheet import SpreadsheetError, column_letter
from catalog.store import current
from catalog.words import printable, squeezed
from selector.api.answer_json import answer_json
from selector.drives.meaning.drive_list import DriveList, doubt_key
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.sizing.json_lines import looks_like_json, read_json_lines
from selector.drives.sizing.outcomes import Outcome
from selector.drives.sizing.result_file import sized_file
from selector.drives.sizing.row_summary import Sizer, guesses_in, summary_of
from selector.drives.sizing.stored_summary import Summary
from selector.drives.values.derived_values import fill_errors
from selector.drives.words.extra_columns import ROLES
from selector.drives.words.headings import Meaning, meaning_of, named, with_unit
from selector.duty.fields import FIELDS
from selector.duty.reading import InvalidDuty

ROW_IN_ERROR, FILE_REFUSED = 1, 2
FORMATS = {".csv": "csv", ".xlsx": "xlsx", ".json": "json", ".jsonl": "json", ".txt": "table"}


class Command(BaseCommand):
    help = _(
        "Size each duty of a spreadsheet or JSON Lines. Exits 1 if a row is in error, and 2 if the file is refused."
    )
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE", help=_("or - for standard input"))
        parser.add_argument(
            "--format",
            choices=["table", "json", "csv", "xlsx"],
            help=_("default: by the output file's ending, or else table on a terminal and json in a pipe"),
        )
        parser.add_argument("--output", type=Path, metavar="FILE")
        parser.add_argument("--sheet", default="", help=_("the workbook's sheet (default: each that holds drives)"))
        parser.add_argument(
            "--encoding", choices=list(ENCODINGS), default="", help=_("of a CSV file (default: detected)")
        )
        parser.add_argument(
            "--accept-notes", action="store_true", help=_("size the rows that a note or a title would hold back")
        )
        parser.add_argument(
            "--set",
            action="append",
            default=[],
            dest="fill",
            metavar="FIELD=VALUE",
            help=_("a value for every row that lacks one"),
        )
        parser.add_argument(
            "--column",
            action="append",
            default=[],
            metavar="HEADING=FIELD",
            help=_("what a column, named by its heading or its letter, means; nothing after = leaves it unused"),
        )

    def handle(self, *args: Any, file: Path, format: str | None, output: Path | None, **options: Any) -> None:
        kind = format or self._usual_format(output)
        catalog, self.errors = current(), 0
        try:
            if kind == "xlsx" and not output:
                raise SpreadsheetError(_("--format xlsx needs --output FILE."))
            if output and output.resolve() == file.resolve():
                raise SpreadsheetError(_("The output would overwrite the list. Give another name."))
            drives = self._read(file, catalog, options)
            for remark in drives.remarks:
                self._remark(remark)
            self._write(self._rendered(drives, self._sized(drives, catalog), kind), output)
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

    def _usual_format(self, output: Path | None) -> str:
        if output:
            return FORMATS.get(output.suffix.lower(), "json")
        return "table" if self.stdout.isatty() else "json"

    def _read(self, file: Path, catalog: Snapshot, options: dict[str, Any]) -> DriveList:
        data = read_limited(sys.stdin.buffer) if str(file) == "-" else read_path(file)
        is_json = looks_like_json(data) or file.suffix.lower() in (".jsonl", ".json", ".ndjson")
        drives = read_json_lines(data) if is_json else read_drive_list(data, options["sheet"], options["encoding"])
        for heading, _equals, name in (each.rpartition("=") for each in options["column"]):
            _name_column(drives, heading, name)
        if options["accept_notes"]:
            drives.repairs.settled = list({doubt_key(hold) for origin in drives.origins for hold in origin.holds})
        drives.fill = {name: value for name, _equals, value in (each.partition("=") for each in options["fill"])}
        if errors := fill_errors(drives.fill, catalog):
            raise InvalidDuty(errors)
        if problems := drives.problems():
            raise SpreadsheetError(" ".join([*problems, _("Correct the heading, or use --column.")]))
        return drives

    def _remark(self, text: str) -> None:
        self.stderr.write(printable(text), str)

    def _sized(self, drives: DriveList, catalog: Snapshot) -> Iterator[tuple[Outcome, Summary]]:
        sizer, total = Sizer(drives, catalog), len(drives.table.lines)
        said_of_the_list = set(drives.remarks)
        for index in range(total):
            outcome = sizer.outcome(index)
            summary = summary_of(outcome, drives)
            if outcome.errors:
                self.errors += 1
            remarks = guesses_in(summary)
            if outcome.verdict == "held":
                remarks += summary["points"]
            for remark in remarks:
                if remark not in said_of_the_list:
                    self._remark(_("Row %(row)s: %(remark)s") % {"row": drives.place(index), "remark": remark})
            self._show_progress(index + 1, total)
            yield outcome, summary

    def _show_progress(self, done: int, total: int) -> None:
        if (done % 25 == 0 or done == total) and self.stderr.isatty():
            progress = _("Sized %(done)d of %(total)d") % {"done": done, "total": total}
            self.stderr.write(progress, str, ending="\n" if done == total else "\r")

    def _rendered(self, drives: DriveList, rows: Iterator[tuple[Outcome, Summary]], kind: str) -> Iterable[str | bytes]:
        if kind == "json":
            return _json_lines(drives, (outcome for outcome, _summary in rows))
        summaries = (summary for _outcome, summary in rows)
        if kind != "table":
            return [sized_file(drives, summaries, kind, settings.SITE_URL)]
        table = [[_("Row"), _("Tag"), _("Quantity"), _("Unit"), _("Verdict"), _("SF load"), _("SF motor"), ""]]
        names = ("tag", "quantity", "designation", "verdict", "on_load", "on_motor")
        for index, summary in enumerate(summaries):
            figures = ("–" if summary.get(name) in (None, "") else str(summary.get(name)) for name in names)
            table.append([drives.place(index), *figures, " ".join(summary["points"])])
        return _aligned(table)

    def _write(self, pieces: Iterable[str | bytes], output: Path | None) -> None:
        if output is None:
            for piece in pieces:
                self.stdout.write(piece if isinstance(piece, str) else piece.decode("utf-8-sig"))
            return
        with output.open("wb") as file:
            file.writelines(f"{piece}\n".encode() if isinstance(piece, str) else piece for piece in pieces)


def _name_column(drives: DriveList, heading: str, name: str) -> None:
    """The column keeps the unit of its own heading, or of a title, unless the name has one."""
    places = [
        index
        for index, each in enumerate(drives.table.headings)
        if squeezed(heading) == squeezed(each) or heading == column_letter(index)
    ] or [
        index
        for index, each in enumerate(drives.table.headings)
        if each.casefold().startswith(f"{heading} (".casefold())
    ]
    meaning = named(name) if name in ROLES or name in FIELDS else meaning_of(name)
    if not places or (name and not meaning.name):
        message = _("--column %(heading)s=%(name)s names no column, or no field.")
        raise SpreadsheetError(message % {"heading": heading, "name": name})
    if not meaning.unit:
        meaning = with_unit(meaning, drives.table.headings[places[-1]])
    unit = meaning.unit or drives.stated_units.get(meaning.unit_kind, "")
    drives.meanings[places[-1]] = meaning._replace(unit=unit, is_guess=False, is_doubtful=False) if name else Meaning()


def _json_lines(drives: DriveList, outcomes: Iterable[Outcome]) -> Iterator[str]:
    unused = sorted({*drives.unused, *(index for index, meaning in enumerate(drives.meanings) if meaning.role)})
    for index, outcome in enumerate(outcomes):
        yield json.dumps(_as_json(outcome, drives, index, unused))


def _as_json(outcome: Outcome, drives: DriveList, index: int, unused: list[int]) -> dict[str, Any]:
    line, row = drives.table.lines[index], outcome.row
    body = answer_json(outcome.answer) if outcome.answer else {"row": line.number}
    body |= {"tag": row.tag, "quantity": row.values.get("quantity")}
    optional = {
        "errors": outcome.errors,
        "sheet": drives.origin(index).sheet,
        "listed_unit": outcome.code if outcome.code == row.values.get("code") else "",
        "remarks": row.remarks,
        "doubts": [guess.text for guess in row.guesses if guess.is_doubtful],
        "unused_columns": {drives.column_name(at): line.cells[at] for at in unused},
    }
    return body | {key: value for key, value in optional.items() if value}


def _aligned(table: list[list[str]]) -> list[str]:
    def width(text: str) -> int:
        return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)

    cells = [list(map(printable, row)) for row in table]
    widths = [max(map(width, column)) for column in zip(*cells, strict=True)]
    return [
        "  ".join(text + " " * (room - width(text)) for text, room in zip(row, widths, strict=True)).rstrip()
        for row in cells
    ]

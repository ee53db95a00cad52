"""A sized list as a spreadsheet: the user's own columns, and then the result's."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from catalog.spreadsheets.writing import write_csv, write_xlsx
from catalog.words import quoted
from selector.drives.meaning.drive_list import DriveList
from selector.drives.sizing.row_summary import guesses_in
from selector.drives.sizing.stored_summary import Summary
from selector.drives.words.extra_columns import COLUMN_FIELDS


def _corrections(drives: DriveList, index: int) -> list[str]:
    edits = drives.repairs.edits.get(str(index), {})
    message = _("%(field)s was corrected to %(typed)s.")
    return [
        message % {"field": COLUMN_FIELDS[name].label, "typed": quoted(text)}
        for name, text in edits.items()
        if name in COLUMN_FIELDS
    ]


def sized_file(drives: DriveList, summaries: Iterable[Summary], kind: str, site_url: str) -> bytes:
    """The user's own columns, and then the result's. The first row also says how the whole list was read."""
    figures = {
        "designation": _("unit"),
        "verdict": _("verdict"),
        "output_rpm": _("output speed (r/min)"),
        "motor_kw": _("motor (kW)"),
        "on_load": _("service factor on the load"),
        "on_motor": _("service factor on the motor"),
    }
    added = [
        *figures.values(),
        _("open points or error"),
        _("notes"),
        _("working"),
        _("how the list was read"),
        _("quantity"),
    ]
    headings = [*drives.table.headings, *(_("Result: %(column)s") % {"column": each} for each in added)]
    link = f"{site_url}{reverse('result')}?"

    def rows() -> Iterator[Sequence[Any]]:
        remarks = drives.remarks
        for index, (line, summary) in enumerate(zip(drives.table.lines, summaries, strict=True)):
            texts = [
                " ".join(summary["points"]),
                " ".join(summary.get("notes", ())),
                link + summary["query"] if "query" in summary else "",
                " ".join(dict.fromkeys([*_corrections(drives, index), *guesses_in(summary), *remarks])),
            ]
            remarks = []
            yield [*line.cells, *map(summary.get, figures), *texts, summary["quantity"]]

    table = chain([headings], rows())
    return write_csv(table) if kind == "csv" else write_xlsx({pgettext("worksheet", "Drives"): table})

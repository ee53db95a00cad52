"""What the factory has confirmed of a quote's line, and its datasheet as that leaves it."""

from datetime import date
from typing import Any

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from selector.documents.datasheet.contents import Datasheet
from selector.quotes.lines.line_datasheet import points_of
from selector.quotes.models import QuoteLine

# Who recorded it (`by`), when (`on`), and perhaps who at the factory said it (`who`).
Record = dict[str, Any]


def still_open(line: QuoteLine) -> list[str]:
    return [point for key, point in points_of(line.sheet).items() if key not in line.confirmed]


def confirmations(line: QuoteLine) -> list[Record]:
    """Each with its `point` in words: first the figures that the factory stated, then the points that it agreed."""
    stated = [line.answers[key] | {"point": words} for key, words in line.sheet.get("stated", [])]
    agreed = [
        line.confirmed[key] | {"point": point} for key, point in points_of(line.sheet).items() if key in line.confirmed
    ]
    return [record | {"fails": True} for record in stated] + agreed if line.sheet.get("failures") else stated + agreed


def in_words(record: Record) -> str:
    record = record | {"on": date_format(date.fromisoformat(record["on"]))}
    if record.get("fails"):
        return _("The factory's answer: %(point)s (%(by)s, %(on)s).") % record
    if record.get("who"):
        return _("Confirmed: %(point)s (by %(who)s, recorded by %(by)s, %(on)s).") % record
    return _("Confirmed: %(point)s (%(by)s, %(on)s).") % record


def settled_sheet(line: QuoteLine) -> Datasheet:
    sheet, points = line.sheet, still_open(line)
    if not line.has_unit:
        return sheet
    confirmed = {"status": "pass", "status_word": _("Confirmed"), "details": []}
    return sheet | {
        "verdict": "pass" if sheet["verdict"] == "confirm" and not points else sheet["verdict"],
        "open_points": points,
        "confirmed": list(map(in_words, confirmations(line))),
        "checks": [
            check | confirmed if check["status"] == "confirm" and set(points).isdisjoint(check["details"]) else check
            for check in sheet["checks"]
        ],
    }

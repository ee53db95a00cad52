"""What the factory has confirmed of a quote's line, and its datasheet as that leaves it."""

from datetime import date

from django.utils.formats import date_format
from django.utils.translation import gettext as _

from selector.documents.datasheet.stored_shape import CheckRow, Datasheet
from selector.quotes.lines.line_datasheet import points_of
from selector.quotes.models import QuoteLine
from selector.quotes.stored_shapes import Confirmation, PrintedConfirmation


def still_open(line: QuoteLine) -> list[str]:
    return [point for key, point in points_of(line.sheet).items() if key not in line.confirmed]


def confirmations(line: QuoteLine) -> list[PrintedConfirmation]:
    """First the figures that the factory stated, then the points that it agreed."""
    found = []
    for key, words in line.sheet.get("stated", []):
        stated = _printed(line.answers[key], words)
        if line.sheet["failures"]:
            stated["fails"] = True
        found.append(stated)
    for point_id, point in points_of(line.sheet).items():
        if point_id in line.confirmed:
            found.append(_printed(line.confirmed[point_id], point))
    return found


def _printed(record: Confirmation, point: str) -> PrintedConfirmation:
    return {"by": record["by"], "on": record["on"], "who": record.get("who", ""), "point": point}


def in_words(record: PrintedConfirmation) -> str:
    words = {**record, "on": date_format(date.fromisoformat(record["on"]))}
    if record.get("fails"):
        return _("The factory's answer: %(point)s (%(by)s, %(on)s).") % words
    if record.get("who"):
        return _("Confirmed: %(point)s (by %(who)s, recorded by %(by)s, %(on)s).") % words
    return _("Confirmed: %(point)s (%(by)s, %(on)s).") % words


def settled_sheet(line: QuoteLine) -> Datasheet:
    if not line.has_unit:
        return line.sheet
    left = {key: point for key, point in points_of(line.sheet).items() if key not in line.confirmed}
    sheet = line.sheet.copy()
    sheet["point_ids"] = list(left)
    sheet["open_points"] = list(left.values())
    sheet["confirmed"] = list(map(in_words, confirmations(line)))
    sheet["checks"] = [_settled_check(check, sheet["open_points"]) for check in sheet["checks"]]
    if sheet["verdict"] == "confirm" and not left:
        sheet["verdict"] = "pass"
    return sheet


def _settled_check(check: CheckRow, open_points: list[str]) -> CheckRow:
    if check["status"] == "confirm" and set(open_points).isdisjoint(check["details"]):
        return check | {"status": "pass", "status_word": _("Confirmed"), "details": []}
    return check

"""Units that are asked for by their codes, one on each line: "2 × DCY315-25, as last time"."""

import re
import unicodedata
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.words import quoted
from selector.engine.codes import STAGES
from selector.quotes.sizing import MOST_UNITS, Item, Refused, recompute

LONGEST_ROW = 200
PIECES = r"(?:pcs?\.?|pieces?|off|sets?|units?|nos?\.?|[台套个件])"
COUNT = "([0-9]{1,9})"
# The X of "2 XWD5" belongs to the code.
QUANTITY_FIRST = re.compile(rf"\A{COUNT}\s*(?:{PIECES}(?![a-z])\s*(?:of\b)?|[×*]|(?<=[0-9])x|x(?=\s)|(?<=\s))\s*", re.I)
QUANTITY_LAST = re.compile(
    rf"[,;]?\s*(?:\t{COUNT}|\s(?:[×x*]|qty\.?:?|quantity:?|数量:?)\s*{COUNT}|\s{COUNT}\s*{PIECES})\Z", re.I
)
# A comma between digits is a decimal one.
REMARK = re.compile(r"[,;](?![0-9])|(?<![0-9])[,;]|\t")


def read_codes(text: str, catalog: Snapshot, most: int) -> list[Item]:
    """All of them, or `Refused` with each row that cannot be read."""
    rows = [row.strip() for row in text.splitlines() if row.strip()]
    if len(rows) > most:
        raise Refused(_("There is room for %(count)d more lines.") % {"count": max(most, 0)})
    items, problems = [], []
    for row in rows:
        try:
            items.append(_item(row, catalog))
        except Refused as refusal:
            problems.append(f"{quoted(row)}: {refusal}")
    if problems:
        raise Refused(" ".join(problems[:10]))
    return items


def _item(row: str, catalog: Snapshot) -> Item:
    if len(row) > LONGEST_ROW:
        raise Refused(_("A line has at most %(count)d characters.") % {"count": LONGEST_ROW})
    quantity, rest = _counted(unicodedata.normalize("NFKC", row))
    code, *remarks = (part.strip() for part in REMARK.split(rest))
    if any(re.fullmatch(rf"[×x*]?\s*[0-9.,]+\s*{PIECES}?", remark, re.I) for remark in remarks) or not code:
        raise Refused(_("Write it like 2 × DCY315-25, with the quantity first."))
    item = recompute(urlencode({"unit": code}), catalog)
    typed = {"typed_code": " ".join(rest.split())} if any(remarks) else {}
    return item._replace(sheet=item.sheet | typed, quantity=quantity)


def _counted(row: str) -> tuple[int, str]:
    """Its quantity, and the rest of it."""
    found = QUANTITY_FIRST.search(row) or QUANTITY_LAST.search(row)
    if found is None:
        return 1, row
    if found.start() and any(stages.end() == len(row) for stages in STAGES.finditer(row.upper())):
        raise Refused(_("Its end could be a quantity or a second stage's ratio. Put the quantity first."))
    quantity = int(next(filter(None, found.groups())))
    if not 1 <= quantity <= MOST_UNITS:
        raise Refused(_("A quantity is from 1 to %(count)d.") % {"count": MOST_UNITS})
    return quantity, row[: found.start()] + row[found.end() :]

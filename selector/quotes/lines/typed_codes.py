"""Units that are asked for by their codes, one on each line: "2 × DCY315-25, as last time"."""

import re
import unicodedata
from itertools import pairwise
from urllib.parse import urlencode

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.words import quoted
from selector.engine.families.code_parts import STAGES
from selector.quotes.lines.items import MOST_UNITS, Item, Refused, recompute

LONGEST_ROW = 200
PIECES = r"(?:pcs?\.?|pieces?|off|sets?|units?|nos?\.?|[台套个件])"
COUNT = "([0-9]{1,9})"
# The X of "2 XWD5" belongs to the code.
QUANTITY_FIRST = re.compile(rf"\A{COUNT}\s*(?:{PIECES}(?![a-z])\s*(?:of\b)?|[×*]|(?<=[0-9])x|x(?=\s)|(?<=\s))\s*", re.I)
QUANTITY_LAST = re.compile(
    rf"[,;]?\s*(?:\t{COUNT}|(?:\s(?:[×x*]|qty\.?:?|quantity:?)|数量:?)\s*{COUNT}{PIECES}?|[\s(]{COUNT}\s*{PIECES}\)?)\Z",
    re.I,
)
# A comma between digits is a decimal one.
REMARK = re.compile(r"[,;](?![0-9])|(?<![0-9])[,;]|\t")
# What could be a quantity, a second unit or a motor's power, in the words that were not read as any.
NUMBERLIKE = re.compile(
    r"(?<![0-9])[0-9]{1,3}(?![0-9])|\b(?:two|three|four|five|six|seven|eight|nine|ten|pair|dozen)\b|[两二三四五六七八九十][台套个件]",
    re.I,
)
LOOSE_END = re.compile(r"\S-\S.*\s[-\s]*[0-9]+\Z")
ITEM_NUMBER = re.compile(rf"([0-9]{{1,3}})\s+(?!{PIECES}\s)[a-z]{{2}}", re.I)


def read_codes(text: str, catalog: Snapshot, most: int) -> list[Item]:
    """All of them, or `Refused` with each row that cannot be read."""
    rows = [row.strip() for row in text.splitlines() if row.strip()]
    if len(rows) > most:
        raise Refused(_("There is room for %(count)d more lines.") % {"count": max(most, 0)})
    numbers = [int(found[1]) for row in rows if (found := ITEM_NUMBER.match(row))]
    if len(numbers) == len(rows) > 1 and all(high - low in (1, 10) for low, high in pairwise(numbers)):
        raise Refused(
            _("The numbers in front could be quantities or line numbers. Write a quantity like 2 × DCY315-25.")
        )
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
    unclear = Refused(_("It holds a number that we cannot place. Write one unit on a line, like 2 × DCY315-25."))
    if not code or LOOSE_END.search(code) or NUMBERLIKE.search(" ".join(remarks)):
        raise unclear
    item = recompute(urlencode({"unit": code}), catalog)
    if NUMBERLIKE.search(" ".join(item.sheet["unread"])):
        raise unclear
    if any(remarks):
        item.sheet["typed_code"] = " ".join(rest.split())
    return item._replace(quantity=quantity)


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

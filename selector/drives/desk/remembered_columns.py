"""Keeps a person's corrections of a list's columns, for the next file with the same headings."""

import hashlib

from django.utils.translation import gettext as _

from selector.drives.meaning.drive_list import DriveList
from selector.drives.models import RememberedColumns
from selector.drives.words.headings import Meaning


def _digest(drives: DriveList) -> str:
    return hashlib.sha256(repr([heading.casefold() for heading in drives.table.headings]).encode()).hexdigest()


def remember(drives: DriveList, corrected: dict[int, Meaning]) -> None:
    if corrected:
        kept, _is_new = RememberedColumns.objects.get_or_create(digest=_digest(drives), defaults={"meanings": {}})
        kept.meanings |= {str(index): meaning for index, meaning in corrected.items()}
        kept.save()


def recall(drives: DriveList) -> None:
    kept = RememberedColumns.objects.filter(digest=_digest(drives)).first()
    if kept is None:
        return
    for index, meaning in kept.meanings.items():
        drives.meanings[int(index)] = Meaning(*meaning)
    names = ", ".join(drives.column_name(index) for index in sorted(map(int, kept.meanings)))
    drives.notes.insert(0, _("Read as in an earlier list with these headings: %(columns)s.") % {"columns": names})

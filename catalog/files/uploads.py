"""Uploaded files as edits. Each goes where the admin says, or else where its name does."""

import math
import re
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath
from typing import IO

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.choices import FILE_KINDS
from catalog.editing.edits import Edit, EditsRefused, edits_between
from catalog.editing.saving import PROPOSALS_KEPT_FOR
from catalog.files.archives import unpacked
from catalog.files.formats import FORMATS, MOST_BYTES, BadFile, check
from catalog.files.name_placement import NARROWING, build_in, place_by_name
from catalog.models import Attachment, Blob, Change
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Key, Values
from catalog.words import printable

LONGEST_STEM = 100


def attach(
    catalog: Snapshot, uploads: Sequence[tuple[str, IO[bytes]]], target: Values | None, kind: str = ""
) -> tuple[list[Edit], list[str]]:
    """The edits, and a note on each file: why it is left out, or where it goes. `EditsRefused` if none can be used."""
    forget_unused()
    spec = TABLES["attachment"]
    problems: list[str] = []
    rows: dict[Key, Values] = {}
    for path, data in _files(uploads, problems):
        try:
            if target:
                where, name = target, PurePosixPath(path).name
            else:
                where, name = place_by_name(catalog, path)
            row = where | build_in(name) | _stored(name, data, kind, bool(where["size"]))
            if rows.setdefault(spec.key(row), row) != row:
                raise BadFile(_("Another file of this upload has the same name."))
        except BadFile as error:
            problems.append(f"{printable(path)[:150]}: {error}")
    if not rows:
        raise EditsRefused(problems)
    old = spec.read()
    edits = [
        each
        for key, row in rows.items()
        for each in edits_between(spec, old.get(key), spec.completed(old.get(key, {}) | row))
    ]
    return edits, [*(_("Left out: %(problem)s") % {"problem": each} for each in problems), *map(_placed, rows.values())]


def _placed(row: Values) -> str:
    spec = TABLES["attachment"]
    where = [f"{row['series']} {row['size']}".strip() or row["family"]]
    where += [f"{spec.label(name).lower()} “{spec.shown(name, row[name])}”" for name in NARROWING if row[name]]
    return _("%(name)s: %(kind)s for %(where)s.") % {
        "name": row["name"],
        "kind": FILE_KINDS[row["kind"]],
        "where": ", ".join(where),
    }


def forget_unused() -> None:
    """Uploads that were never saved. What history names stays, for an undo and for stored datasheets."""
    attached = Q(digest__in=Attachment.objects.values("digest")) | Q(digest__in=Attachment.objects.values("picture"))
    stale = Blob.objects.filter(~attached, stored_at__lt=timezone.now() - PROPOSALS_KEPT_FOR)
    if digests := set(stale.values_list("digest", flat=True)):
        for edits in Change.objects.filter(edits__icontains="attachment").values_list("edits", flat=True):
            digests -= set(re.findall("[0-9a-f]{64}", str(edits)))
        stale.filter(digest__in=digests).delete()


def _files(uploads: Sequence[tuple[str, IO[bytes]]], problems: list[str]) -> Iterator[tuple[str, bytes]]:
    for name, file in uploads:
        try:
            if name.lower().endswith(".zip"):
                yield from unpacked(file)
            else:
                yield name, file.read(MOST_BYTES + 1)
        except BadFile as error:
            problems.append(f"{printable(name)}: {error}")


def _stored(name: str, data: bytes, kind: str, is_for_a_size: bool) -> Values:
    checked = check(name, data, kind, is_for_a_size)
    stem, _dot, ending = printable(name).rpartition(".")
    suffix = f".{ending}"
    endings = FORMATS[checked.file_format].endings
    if suffix.lower() not in endings:
        suffix = endings[0]
    return {
        "name": stem[:LONGEST_STEM] + suffix,
        "kind": checked.kind,
        "file_format": checked.file_format,
        "size_kb": math.ceil(len(checked.content) / 1000),
        "digest": Blob.keep(checked.content),
        "picture": Blob.keep(checked.picture) if checked.picture else "",
    }

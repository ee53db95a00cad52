"""Uploaded files as edits. Each goes where the admin says, or else where its name does."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import PurePosixPath
from typing import IO

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.editing.edits import Edit, EditsRefused, edits_between
from catalog.editing.saving import PROPOSALS_KEPT_FOR
from catalog.files.archives import unpacked
from catalog.files.formats import FORMATS, MOST_BYTES, BadFile, check
from catalog.models import Attachment, Blob, Change
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Key, Values
from catalog.words import plain, printable, quoted

LONGEST_STEM = 100


def place(family: str, series: str = "", size: str = "") -> Values:
    return {"family": family, "series": series, "size": size, "mounting": "", "output_shaft": "", "ratio": None}


def attach(
    catalog: Snapshot, uploads: Sequence[tuple[str, IO[bytes]]], target: Values | None, kind: str, skip_bad: bool
) -> tuple[list[Edit], list[str]]:
    """The edits, and a note for each file left out. Without `skip_bad`, one bad file raises `EditsRefused`."""
    forget_unused()
    spec, problems, rows = TABLES["attachment"], list[str](), dict[Key, Values]()
    for path, data in _files(uploads, problems):
        try:
            row = (target or _place_by_name(catalog, path)) | _stored(path, data, kind)
            if rows.setdefault(spec.key(row), row) != row:
                raise BadFile(_("Another file of this upload has the same name."))
        except BadFile as error:
            problems.append(f"{printable(path)[:150]}: {error}")
    if problems and not (skip_bad and rows):
        raise EditsRefused(problems)
    old = spec.read()
    edits = [
        each
        for key, row in rows.items()
        for each in edits_between(spec, old.get(key), spec.completed(old.get(key, {}) | row))
    ]
    return edits, [_("Left out: %(problem)s") % {"problem": problem} for problem in problems]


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
            yield from unpacked(file) if name.lower().endswith(".zip") else [(name, file.read(MOST_BYTES + 1))]
        except BadFile as error:
            problems.append(f"{printable(name)}: {error}")


def _stored(path: str, data: bytes, kind: str) -> Values:
    checked, parts = check(path, data, kind), PurePosixPath(printable(path))
    endings = FORMATS[checked.file_format].endings
    # A name with no figure, such as outline.pdf, is told from its twins by its folder.
    stem = parts.stem if re.search("[0-9]", parts.stem) else f"{parts.parent.name} {parts.stem}".strip(". ")
    return {
        "name": stem[:LONGEST_STEM] + (parts.suffix if parts.suffix.lower() in endings else endings[0]),
        "kind": checked.kind,
        "file_format": checked.file_format,
        "size_kb": math.ceil(len(checked.content) / 1000),
        "digest": Blob.keep(checked.content),
        "picture": Blob.keep(checked.picture) if checked.picture else "",
    }


def _place_by_name(catalog: Snapshot, path: str) -> Values:
    """A designation in its name or a folder's, or else a series' code, or else a family's name."""
    names = [PurePosixPath(path).stem, *reversed(PurePosixPath(path).parent.parts)]
    for name in names:
        with suppress(ValueError):
            return _place_of_unit(catalog, name)
    for words in (plain(name).split() for name in names):
        if any(re.fullmatch("[a-z]+[0-9]+", word) and not catalog.series.get(word.upper()) for word in words[:1]):
            break  # It looks like a unit that we do not have, so a wider place would be a guess.
        if (series := catalog.series.get("".join(words[:1]).upper())) and not "".join(words[1:2]).isdigit():
            return place(series.family_id, series.code)
        for family in catalog.family:
            if any(f"{' '.join(words)} ".startswith(f"{plain(each)} ") for each in (family.code, family.name)):
                return place(family.code)
    message = _("%(name)s names no size, series or family. Begin the name with one, or choose where the file belongs.")
    raise BadFile(message % {"name": quoted(names[0])})


def _place_of_unit(catalog: Snapshot, name: str) -> Values:
    """The designation's build and ratio narrow the place: a hollow unit's drawing is not a solid one's."""
    unit = product().unit_name(catalog, re.sub(r"\s*\([0-9]+\)\Z", "", name))  # Without a copy's number.
    found = place(catalog.series.require(unit.series).family_id, unit.series, unit.size)
    for index, column in enumerate(("mounting", "output_shaft")):
        if len(values := {build[index] for build in unit.builds}) == 1:
            found[column] = values.pop()
    # Only straight after the size: a later number is a revision or a date.
    is_ratio = unit.ratio and re.search(rf"{unit.size}[-_ ](?:i=?)?{unit.ratio:g}(?![0-9])", name, re.IGNORECASE)
    return found | {"ratio": unit.ratio if is_ratio else None}

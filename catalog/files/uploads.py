"""Uploaded files as edits. Each goes where the admin says, or else where its name does."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import IO, cast

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.built_unit import BuiltUnit
from catalog.choices import FILE_KINDS
from catalog.editing.edits import Edit, EditsRefused, edits_between
from catalog.editing.saving import PROPOSALS_KEPT_FOR
from catalog.file_builds import BUILD_COLUMNS, build_columns, build_in_words, build_of, outlines_at, with_outline
from catalog.files.archives import unpacked
from catalog.files.formats import FORMATS, MOST_BYTES, BadFile, check
from catalog.files.name_placement import Reading, options_at, read_path
from catalog.models import Attachment, Blob, Change
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Key, Values
from catalog.words import printable

LONGEST_STEM = 100
_DRAWN_KINDS = ("drawing", "model")


def attach(
    catalog: Snapshot, uploads: Sequence[tuple[str, IO[bytes]]], target: Values | None, kind: str = ""
) -> tuple[list[Edit], list[str]]:
    """The edits, and a note on each file: why it is left out, or where it goes. `EditsRefused` if none can be used."""
    forget_unused()
    spec = TABLES["attachment"]
    problems: list[str] = []
    rows: dict[Key, Values] = {}
    warnings: list[str] = []
    for path, data in _files(uploads, problems):
        try:
            reading = read_path(catalog, path, target)
            row = _row(catalog, reading, data, kind)
            if rows.setdefault(spec.key(row), row) != row:
                raise BadFile(_("Another file of this upload has the same name."))
            if reading.unread and row["kind"] in _DRAWN_KINDS:
                warnings.append(_not_understood(path, reading.unread))
        except BadFile as error:
            problems.append(f"{printable(path)[:150]}: {error}")
    if not rows:
        raise EditsRefused(problems)
    old = spec.read()
    edits = []
    notes = [_("Left out: %(problem)s") % {"problem": each} for each in problems] + warnings
    for key, row in rows.items():
        new = spec.completed(old.get(key, {}) | row)
        # An admin may have corrected the file that this one replaces.
        if key in old and kind in ("", old[key]["kind"]):
            new |= {column: old[key][column] for column in ("kind", *BUILD_COLUMNS)}
        edits += edits_between(spec, old.get(key), new)
        notes.append(_placed(catalog, new, key in old))
    return edits, notes


def _row(catalog: Snapshot, reading: Reading, data: bytes, kind: str) -> Values:
    where, built = reading.where, reading.built
    is_for_some_units = bool(reading.doubt or built.parts.keys() - {"series"})
    stored = _stored(reading.name, data, kind, is_for_some_units)
    if stored["kind"] == "manual":
        built = BuiltUnit()
    elif reading.doubt:
        raise BadFile(reading.doubt)
    elif stored["kind"] in _DRAWN_KINDS:
        if built.standard and not built.size:
            raise BadFile(_("An X-series drawing is for one size. Write the size in its name, as in XWD5."))
        if outlines_at(catalog, built.series, built.size):
            built = with_outline(built)
    chosen = {column: where[column] for column in BUILD_COLUMNS if where.get(column)}
    return where | build_columns(built) | chosen | stored


def _not_understood(path: str, words: Sequence[str]) -> str:
    message = _("Check %(name)s: “%(words)s” was not understood. If that names a build, correct the file's build.")
    return message % {"name": printable(path)[:150], "words": printable(" ".join(words))[:150]}


def _placed(catalog: Snapshot, row: Values, replaces: bool) -> str:
    built = build_of(cast(Attachment, TABLES["attachment"].instance(row)))
    words = {
        "name": row["name"],
        "kind": FILE_KINDS[row["kind"]],
        "where": f"{row['series']} {row['size']}".strip() or row["family"],
        "build": build_in_words(built, options_at(catalog, row["family"], row["series"])),
    }
    if words["build"]:
        note = _("%(name)s: %(kind)s for %(where)s, only for “%(build)s”.") % words
    else:
        note = _("%(name)s: %(kind)s for %(where)s.") % words
    if replaces:
        note += " " + _("It replaces the file of that name.")
    return note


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

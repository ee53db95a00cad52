"""Attached files that compete for one place, or that are shown for other builds than their names say."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from catalog.built_unit import BuiltUnit
from catalog.file_builds import OUTLINE, build_in_words, build_of
from catalog.health.finding import Finding, finding_by_key
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.tables import Key

if TYPE_CHECKING:
    from catalog.models import Attachment


def file_findings(catalog: Snapshot) -> Iterator[Finding]:
    first_at: dict[tuple[str, BuiltUnit, str, str], Attachment] = {}
    for key, row in catalog.attachment.items():
        if row.kind == "manual":  # A unit may have any number of them.
            yield from _narrowed_manual(key, row)
            continue
        # A PDF and a picture compete for the page. A DXF beside them is the same drawing in another form.
        form = "picture" if row.picture else row.file_format
        first = first_at.setdefault((row.family_id, build_of(row), row.kind, form), row)
        if first is not row:
            message = _("“%(other)s” is for the same place and build. Correct the build of one, or delete one.")
            yield finding_by_key("attachment", key, f"beside {first.digest[:12]}", message % {"other": first.name})
        yield from _wider_than_its_name(catalog, key, row)


def _narrowed_manual(key: Key, row: Attachment) -> Iterator[Finding]:
    if build := build_in_words(build_of(row), {}):
        message = _("This manual is offered only for “%(build)s”. To offer it for every build, empty those fields.")
        yield finding_by_key("attachment", key, "narrowed", message % {"build": build})


def _wider_than_its_name(catalog: Snapshot, key: Key, row: Attachment) -> Iterator[Finding]:
    """Release 1.1 kept no input, no options and no standard."""
    if row.input or row.options or not row.size:
        return
    try:
        named = product().unit_name(catalog, PurePosixPath(row.name).stem)
    except ValueError:
        return
    unit = named.built
    if named.unread or (unit.series, unit.size) != (row.series, row.size):
        return
    # The plain unit's code repeats the series' own letters as an option.
    options = {name: choice for name, choice in unit.options if choice != row.series}
    if row.kind != "photo":
        options[OUTLINE] = unit.standard
    if build := build_in_words(BuiltUnit(input=unit.input).with_options(options), {}):
        message = _("Its name says “%(build)s”, but other builds get it too. Correct its build.")
        yield finding_by_key("attachment", key, "wide", message % {"build": build})

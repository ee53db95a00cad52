"""What a list of edits would do, worked out on a copy of the catalogue before anything is saved."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.choices import ADDED
from catalog.editing.edits import Edit, EditsRefused, applied_to
from catalog.editing.references import broken_references
from catalog.families import kind_of_table
from catalog.health.cross_checks import clash_message
from catalog.health.defects import all_defects
from catalog.health.finding import Finding
from catalog.health.likely_slips import findings
from catalog.health.price_slips import CHECKED_TABLES, price_findings
from catalog.health.tenfold_prices import tenfold_prices
from catalog.models import Acknowledgement
from catalog.product import product
from catalog.snapshot import Snapshot
from catalog.store import build, current, current_rows
from catalog.tables import TABLES, Rows

# A figure that changes this many times over is more likely a slip than a correction.
SUSPICIOUS_LEAP = 3


class DutyChange(NamedTuple):
    name: str
    before: str
    after: str


@dataclass
class Review:
    contents: dict[str, Rows]
    catalog: Snapshot
    defects: list[str]
    findings: list[Finding]
    leaps: list[str]
    duties: list[DutyChange]

    @property
    def warnings(self) -> list[str]:
        return [finding.message for finding in self.findings] + self.leaps

    @property
    def needs_a_look(self) -> bool:
        return bool(self.defects or self.warnings or self.duties)

    @property
    def digest(self) -> str:
        """Shows whether what an admin agreed to is still what would happen."""
        return hashlib.sha256(repr((self.defects, self.warnings, self.duties)).encode()).hexdigest()


def read_everything() -> dict[str, Rows]:
    return {name: spec.read() for name, spec in TABLES.items()}


def every_finding(catalog: Snapshot, contents: Mapping[str, Rows] | None = None) -> list[Finding]:
    """The prices are those of `contents`, or else the stored ones."""
    prices = contents or {name: TABLES[name].read() for name in CHECKED_TABLES}
    return [*findings(catalog), *price_findings(catalog, prices)]


def open_findings(catalog: Snapshot) -> list[Finding]:
    known = set(Acknowledgement.objects.values_list("finding", flat=True))
    return [finding for finding in every_finding(catalog) if finding.name not in known]


def tables_after(edits: Sequence[Edit]) -> dict[str, Rows]:
    """Raises `EditsRefused` for edits that cannot be made at all."""
    contents = applied_to(current_rows(), edits)
    if problems := list(broken_references(edits, contents)):
        raise EditsRefused(problems)
    return contents


def review(edits: Sequence[Edit], is_undo: bool = False) -> Review:
    before = current()
    contents = tables_after(edits)
    after = build(contents)
    _refuse_clashing_ranges(before, after)
    known = {finding.name for finding in every_finding(before)} | {key[0] for key in contents["acknowledgement"]}
    old_defects = all_defects(before)
    new_findings = [finding for finding in every_finding(after, contents) if finding.name not in known]
    flagged = {(finding.table, finding.key) for finding in new_findings}
    cautions = []
    if not is_undo:
        cautions = list(_losses(before, edits))
        for edit in edits:
            if (edit.table, edit.key) not in flagged:
                cautions += _leaps(edit)
        added = {(edit.table, edit.key) for edit in edits if edit.action == "add"}
        cautions += tenfold_prices(after, contents, added - flagged)
    return Review(
        contents,
        after,
        [f"{family}: {defect}" for family, defect in all_defects(after) if (family, defect) not in old_defects],
        new_findings,
        cautions,
        list(_duty_changes(before, after, contents, edits)),
    )


def _refuse_clashing_ranges(before: Snapshot, after: Snapshot) -> None:
    new = [clash for clash in product().clashes(after) if clash not in product().clashes(before)]
    if refused := [clash for clash in new if any(map(after.added_range.get, (clash.series, clash.other)))]:
        raise EditsRefused([*map(clash_message, refused), _("Give the range another code, or another order code.")])


def _losses(before: Snapshot, edits: Sequence[Edit]) -> Iterator[str]:
    """A range's sheet replaces its stored rows, and whoever meant only to add some would lose the rest."""
    gone = Counter(
        (each.table, each.key[0]) for each in edits if each.action == "delete" and kind_of_table(each.table) == ADDED
    )
    for (table, series), count in gone.items():
        if count > 1 and 2 * count > (held := len(before.tables[table].under(series))):
            message = _("%(series)s would lose %(count)d of its %(held)d rows in “%(table)s”.")
            message += " " + _("To add rows, keep the old ones in the file too.")
            yield message % {"series": series, "count": count, "held": held, "table": TABLES[table].title}


def _leaps(edit: Edit) -> Iterator[str]:
    if not edit.old:
        return
    for name, new in edit.changed.items():
        old = edit.old[name]
        if old and new and not isinstance(new, str | int) and not 1 / SUSPICIOUS_LEAP < new / old < SUSPICIOUS_LEAP:
            words = {"row": edit.spec.row_name(edit.key), "column": edit.spec.label(name), "old": old, "new": new}
            yield _("%(row)s: %(column)s leaps from %(old)g to %(new)g.") % words


def _duty_changes(
    before: Snapshot, after: Snapshot, contents: Mapping[str, Rows], edits: Sequence[Edit]
) -> Iterator[DutyChange]:
    """A new or changed duty is listed too, so that its author sees what it gives."""
    edited = {edit.key[0] for edit in edits if edit.table == "reference_duty"}
    for duty in contents["reference_duty"].values():
        change = DutyChange(duty["name"], leading_unit(before, duty["link"]), leading_unit(after, duty["link"]))
        if change.before != change.after or change.name in edited:
            yield change


def leading_unit(catalog: Snapshot, link: str) -> str:
    return product().leading_unit(catalog, link)

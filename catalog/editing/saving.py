"""Proposing a change, and writing it with its history."""

from collections.abc import Callable, Sequence
from datetime import timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.editing.edits import Edit, EditsRefused, edits_of, summary
from catalog.editing.review import Review, review
from catalog.models import Change, Stamp
from catalog.tables import TABLES, Rows, TableSpec

PROPOSALS_KEPT_FOR = timedelta(days=7)
DELETIONS_A_QUERY = 100


def propose(edits: Sequence[Edit], via: str, user: User | None, who: str = "", notes: Sequence[str] = ()) -> Change:
    Change.objects.filter(applied_at=None, created_at__lt=timezone.now() - PROPOSALS_KEPT_FOR).delete()
    name = user.get_username() if user else who
    return Change.objects.create(
        user=user, who=name, via=via, summary=summary(edits), edits=list(edits), notes=list(notes)
    )


def review_of(change: Change) -> Review:
    """Raises `EditsRefused`."""
    if change.undoes and change.undoes.undone_by():
        raise EditsRefused([_("This change has been undone already.")])
    return review(edits_of(change), change.via == Change.Via.UNDO)


@transaction.atomic
def apply(change: Change, agreed: Callable[[Review], bool], why: str = "") -> bool:
    """Write it all or nothing, if `agreed` accepts what it would do now. `why` acknowledges its findings."""
    Stamp.renew()  # The stamp's row is also the lock that puts editors in line.
    change.refresh_from_db()
    if change.applied_at:
        return True
    edits = edits_of(change)
    outcome = review_of(change)
    if not agreed(outcome):
        transaction.set_rollback(True)
        return False
    if why:
        for finding in outcome.findings:
            edits.append(Edit("acknowledgement", None, {"finding": finding.name, "why": why}))
            outcome.contents["acknowledgement"][finding.name,] = {"finding": finding.name, "why": why}
    write(edits, outcome.contents)
    change.edits = edits
    change.typing = ""
    change.applied_at = timezone.now()
    change.save()
    return True


def write(edits: Sequence[Edit], contents: dict[str, Rows]) -> None:
    touched: dict[str, list[tuple]] = {}
    for edit in edits:
        touched.setdefault(edit.table, []).append(edit.key)
    specs = [spec for spec in TABLES.values() if spec.name in touched]
    for spec in specs:
        rows = [
            spec.instance(contents[spec.name][key])
            for key in dict.fromkeys(touched[spec.name])
            if key in contents[spec.name]
        ]
        others = [name for name in spec.columns if name not in spec.key_names]
        spec.model.objects.bulk_create(rows, update_conflicts=True, unique_fields=spec.key_names, update_fields=others)
    for spec in reversed(specs):
        _delete(spec, [key for key in touched[spec.name] if key not in contents[spec.name]])


def _delete(spec: TableSpec, keys: list[tuple]) -> None:
    for start in range(0, len(keys), DELETIONS_A_QUERY):
        matches = (Q(**dict(zip(spec.key_names, key, strict=True))) for key in keys[start : start + DELETIONS_A_QUERY])
        spec.model.objects.filter(Q(*matches, _connector=Q.OR)).delete()

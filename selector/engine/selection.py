"""One duty through every family's method, ranked into one answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from catalog.health.defects import defects
from catalog.snapshot import CatalogGap, Snapshot
from selector.engine.answer import SEVERITY, Answer, Candidate, Rejection, Remedy
from selector.engine.duty import Duty
from selector.engine.families import METHODS
from selector.engine.limits import series_breaches
from selector.engine.series import put_forward
from selector.engine.text import Phrase as _
from selector.engine.text import Text

if TYPE_CHECKING:
    from catalog.models import Series


def select(duty: Duty, catalog: Snapshot) -> Answer:
    answer = Answer(duty, catalog.revision)
    for family in catalog.family:
        candidates, rejected = _try_family(duty, catalog, family.code, catalog.series_of(family.code))
        answer.candidates.extend(candidates)
        answer.rejected.extend(rejected)
    # The sort is stable, so the families' own order breaks the last tie.
    answer.candidates.sort(key=_rank)
    return answer


def working_remedies(duty: Duty, catalog: Snapshot, rejection: Rejection) -> list[Remedy]:
    """The rejection's remedies that, tried on the duty, really do bring its series back."""
    series = [catalog.series.require(rejection.series)]
    return [
        remedy
        for remedy in rejection.remedies
        if _try_family(replace(duty, **remedy.changes), catalog, rejection.family, series)[0]
    ]


def require_sound(catalog: Snapshot, family: str) -> None:
    if found := defects(catalog, family):
        raise CatalogGap(found[0].removesuffix("."))


def gap_reason(gap: CatalogGap) -> Text:
    return _("Left out until its catalogue data is repaired ({gap}).", gap=str(gap))


def _rank(unit: Candidate) -> tuple[bool, int, float, float]:
    return (
        unit.oversized,
        SEVERITY[unit.verdict],
        round(unit.rated_torque_nm, 6),
        round(abs(unit.speed_deviation_pct), 9),
    )


def _try_family(
    duty: Duty, catalog: Snapshot, family: str, members: Sequence[Series]
) -> tuple[list[Candidate], list[Rejection]]:
    candidates, rejected = [], []
    try:
        require_sound(catalog, family)
        method = METHODS[family](duty, catalog)
        family_breaches = method.breaches()
        if not family_breaches:
            method.prepare()
        for series in members:
            if breaches := [*family_breaches, *series_breaches(duty, series)]:
                remedies = tuple(breach.remedy for breach in breaches if breach.remedy)
                rejected.append(Rejection(family, series.code, breaches[0].reason, remedies, is_limit=True))
            elif isinstance(outcome := put_forward(method, series), Rejection):
                rejected.append(outcome)
            else:
                candidates += outcome
    except CatalogGap as gap:
        return [], [Rejection(family, series.code, gap_reason(gap), is_defect=True) for series in members]
    return candidates, rejected

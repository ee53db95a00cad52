"""One duty through every family's method, ranked into one answer."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

from catalog.health.defects import defects
from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot
from selector.engine.answer import Answer, Candidate, Rejection, Remedy
from selector.engine.candidates.alternatives import find_alternatives
from selector.engine.candidates.best_of_series import put_forward
from selector.engine.duty import Duty
from selector.engine.families import method_for
from selector.engine.orders import named
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Text
from selector.engine.ranking import rank
from selector.engine.rules.series_limits import series_breaches

if TYPE_CHECKING:
    from catalog.models import Series

Outcomes = dict[str, list[Candidate] | Rejection]


def select(duty: Duty, catalog: Snapshot) -> Answer:
    answer = _ranked(duty, catalog)
    if not answer.candidates and not all(each.is_defect for each in answer.rejected):
        answer.alternatives.extend(find_alternatives(answer, catalog, partial(_ranked, catalog=catalog)))
    return answer


def working_remedies(duty: Duty, catalog: Snapshot, rejection: Rejection) -> list[Remedy]:
    """The rejection's remedies that, tried on the duty, really do bring its series back. Kept for programs."""
    return remedies_by_series(duty, catalog, [rejection])[rejection.series]


def remedies_by_series(duty: Duty, catalog: Snapshot, rejections: Sequence[Rejection]) -> dict[str, list[Remedy]]:
    """The `working_remedies` of each. A family's series that share a remedy are tried together."""
    trials: dict[tuple[str, str], tuple[Remedy, list[Series]]] = {}
    for each in rejections:
        for remedy in each.remedies:
            _remedy, members = trials.setdefault((each.family, repr(remedy.changes)), (remedy, []))
            members.append(catalog.series.require(each.series))
    outcomes = {
        key: _try_family(duty.changed(**remedy.changes), catalog, key[0], members)
        for key, (remedy, members) in trials.items()
    }
    return {
        each.series: [
            remedy
            for remedy in each.remedies
            if isinstance(outcomes[each.family, repr(remedy.changes)][each.series], list)
        ]
        for each in rejections
    }


def require_sound(catalog: Snapshot, family: str) -> None:
    if found := defects(catalog, family):
        raise CatalogGap(found[0].removesuffix("."))


def gap_reason(gap: CatalogGap) -> Text:
    return _("Left out until its catalogue data is repaired ({gap}).", gap=str(gap))


def _ranked(duty: Duty, catalog: Snapshot) -> Answer:
    answer = Answer(duty, catalog.revision)
    for family in catalog.family:
        for outcome in _try_family(duty, catalog, family.code, catalog.series_of(family.code)).values():
            if isinstance(outcome, Rejection):
                answer.rejected.append(outcome)
            else:
                answer.candidates.extend(outcome)
    # The sort is stable, so the order of the families and their series breaks the last tie.
    answer.candidates.sort(key=rank)
    return answer


def _try_family(duty: Duty, catalog: Snapshot, family: str, members: Sequence[Series]) -> Outcomes:
    try:
        require_sound(catalog, family)
        outcomes = _try_speed(duty, catalog, family, members, {})
        if duty.poles_open and (again := [each for each in members if _may_gain(outcomes[each.code])]):
            for code, slower in _try_speed(duty.with_six_poles(), catalog, family, again, outcomes).items():
                outcomes[code] = _together(outcomes[code], slower)
    except CatalogGap as gap:
        return {each.code: Rejection(family, each.code, gap_reason(gap), is_defect=True) for each in members}
    return outcomes


def _try_speed(duty: Duty, catalog: Snapshot, family: str, members: Sequence[Series], earlier: Outcomes) -> Outcomes:
    """A series that has `earlier` candidates can add only a pass to them."""
    method = method_for(family, duty, catalog)
    outcomes = Outcomes()
    family_breaches = method.breaches()
    for series in members:
        if breaches := [*family_breaches, *series_breaches(duty, series)]:
            remedies = tuple(breach.remedy for breach in breaches if breach.remedy)
            outcomes[series.code] = Rejection(family, series.code, breaches[0].reason, remedies, is_limit=True)
            continue
        outcome = put_forward(method, series, only_a_pass=isinstance(earlier.get(series.code), list))
        outcomes[series.code] = outcome if isinstance(outcome, Rejection) else [named(method, unit) for unit in outcome]
    return outcomes


def _may_gain(outcome: list[Candidate] | Rejection) -> bool:
    return isinstance(outcome, Rejection) or all(unit.verdict != "pass" for unit in outcome)


def _together(four: list[Candidate] | Rejection, six: list[Candidate] | Rejection) -> list[Candidate] | Rejection:
    if not isinstance(six, Rejection):
        return six if isinstance(four, Rejection) else four + six
    if not isinstance(four, Rejection) or four.is_limit:
        return four
    reason = _("With 4 poles: {four} With 6 poles: {six}", four=four.reason, six=six.reason)
    more = [remedy for remedy in six.remedies if all(remedy.changes != each.changes for each in four.remedies)]
    return replace(four, reason=reason, remedies=(*four.remedies, *more))

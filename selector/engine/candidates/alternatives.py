"""For a duty that nothing meets: the smallest changes that do give a unit."""

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, islice
from typing import Any

from catalog.snapshot import Snapshot
from selector.engine.answer import Alternative, Answer, Remedy
from selector.engine.duty import Duty
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity
from selector.engine.rules import remedies

MOST_ALTERNATIVES, MOST_CHANGES = 3, 3
LARGER_MOTORS_TRIED = 2

Select = Callable[[Duty], Answer]


def find_alternatives(answer: Answer, catalog: Snapshot, size: Select) -> list[Alternative]:
    """One change where that is enough, and otherwise the fewest. A much wider speed tolerance comes last."""
    possible = list(_possible_changes(answer.duty, catalog))
    small = catalog.value("small_tolerance_pct")
    near: list[Alternative] = []
    far_off: list[Alternative] = []
    for count in range(MOST_CHANGES + 1):
        tried = []
        for chosen in _sets(possible, count):
            if chosen:
                tried.append((chosen, size(answer.duty.changed(**_changes(chosen)))))
            else:
                tried.append((chosen, answer))
        near += [_alternative(chosen, each) for chosen, each in tried if each.candidates]
        if not near:
            for chosen, each in tried:
                wider = _with_wider_tolerance(each, chosen, size)
                if not wider:
                    continue
                if wider.changes["speed_tolerance_pct"] <= small:
                    near.append(wider)
                else:
                    far_off.append(wider)
        if near and count:
            break
    return _distinct([*near, *far_off[:1]])[:MOST_ALTERNATIVES]


def _sets(possible: Sequence[Remedy], count: int) -> Iterator[tuple[Remedy, ...]]:
    """Each choice of `count` changes in which no field changes twice."""
    for chosen in combinations(possible, count):
        names = [name for remedy in chosen for name in remedy.changes]
        if len(set(names)) == len(names):
            yield chosen


def _distinct(found: Sequence[Alternative]) -> list[Alternative]:
    """The first for each unit, and for each set of fields."""
    kept: list[Alternative] = []
    for each in found:
        if all(
            each.unit.designation != other.unit.designation and each.changes.keys() != other.changes.keys()
            for other in kept
        ):
            kept.append(each)
    return kept


def _possible_changes(duty: Duty, catalog: Snapshot) -> Iterator[Remedy]:
    yield from remedies.other_poles(duty)
    if duty.motor_kw and duty.torque_nm:
        yield Remedy(_("Take the motor that the load needs"), {"motor_kw": None})
    elif duty.motor_kw and duty.input == "motor":
        # The motor is all that is known of the load, so it may only grow.
        larger = (row.power_kw for row in catalog.standard_motor if row.power_kw > duty.motor_kw)
        for power in islice(larger, LARGER_MOTORS_TRIED):
            yield Remedy(_("Take a motor of {power}", power=Quantity(power, "kW")), {"motor_kw": power})
    for remedy in (
        remedies.ANY_FAMILY,
        remedies.ANY_LAYOUT,
        remedies.ANY_MOUNTING,
        remedies.OWN_MOTOR,
    ):
        if changes := {name: value for name, value in remedy.changes.items() if getattr(duty, name) != value}:
            yield Remedy(remedy.label, changes)
    if duty.backstop:
        yield remedies.external_backstop(duty)


def _with_wider_tolerance(tried: Answer, chosen: Sequence[Remedy], size: Select) -> Alternative | None:
    """Each series' nearest miss names a tolerance. The least that gives a unit wins."""
    misses = (remedy.changes for each in tried.rejected for remedy in each.remedies)
    for tolerance in sorted({changes["speed_tolerance_pct"] for changes in misses if "speed_tolerance_pct" in changes}):
        widened = size(tried.duty.changed(speed_tolerance_pct=tolerance))
        if widened.candidates:
            unit = widened.candidates[0]
            label = remedies.tolerance_label(tolerance, unit.output_rpm)
            return _alternative((*chosen, Remedy(label, {"speed_tolerance_pct": tolerance})), widened)
    return None


def _changes(chosen: Sequence[Remedy]) -> dict[str, Any]:
    return {name: value for remedy in chosen for name, value in remedy.changes.items()}


def _alternative(chosen: Sequence[Remedy], answer: Answer) -> Alternative:
    return Alternative(tuple(remedy.label for remedy in chosen), _changes(chosen), answer.candidates[0])

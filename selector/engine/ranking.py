"""The order of the candidates: rated torque stands for size and cost, and each drawback multiplies it."""

from collections.abc import Sequence

from catalog.snapshot import Snapshot
from selector.engine.answer import Candidate, Check
from selector.engine.phrases import Listed
from selector.engine.phrases import Phrase as _
from selector.engine.worksheet import Worksheet

DRAWBACKS = {
    "score_unprinted": _("× {times}, as its ratio or its rating is not printed"),
    "score_motor": _("× {times}, as its motor is to confirm"),
    "score_confirm": _("× {times}, for its points to confirm"),
    "score_separate_motor": _("× {times}, as its motor stands apart"),
    "score_six_poles": _("× {times}, for its 6-pole motor"),
}
_DRAWBACK_OF_CHECK = dict.fromkeys(("ratio", "strength", "low_speed"), "score_unprinted") | {"motor": "score_motor"}


def score(catalog: Snapshot, torque_nm: float, checks: Sequence[Check], sheet: Worksheet, **drawbacks: bool) -> float:
    """`drawbacks` are those that no check shows."""
    found = {_DRAWBACK_OF_CHECK.get(check.key, "score_confirm") for check in checks if check.status == "confirm"}
    reasons = []
    for name, wording in DRAWBACKS.items():
        if name in found or drawbacks.get(name):
            torque_nm *= catalog.value(name)
            reasons.append(_(wording.message, times=catalog.value(name)))
    if reasons:
        sheet.assumptions.append(
            _(
                "The smallest suitable unit is recommended. In that ranking, this one's torque counts {times}.",
                times=Listed(reasons),
            )
        )
    return torque_nm


def rank(unit: Candidate) -> tuple[float, float]:
    # Nine digits, so that binary noise breaks no tie.
    return float(f"{unit.score:.9g}"), round(abs(unit.speed_deviation_pct), 9)

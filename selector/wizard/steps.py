"""The wizard's steps: which fields each asks for, and which it folds away."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from selector.links.brief import RADIAL_FIELDS, REPLACED_FIELDS, Brief

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label


class Group(NamedTuple):
    title: Label
    names: tuple[str, ...]
    folded: bool = False
    kind: str = "plain"
    changes: Mapping[str, dict[str, Any]] = {}  # To how its fields are shown, by name.


HOLDING = Group(_("Running back"), ("held_by", "backstop"), kind="holding")
REPLACED = Group(_("The unit that you have"), tuple(REPLACED_FIELDS))


class Step(NamedTuple):
    slug: str
    title: Label
    question: Label
    fixed_groups: tuple[Group, ...]

    def groups(self, brief: Brief) -> tuple[Group, ...]:
        if self.slug == "load":
            groups = (*_load_groups(brief), *self.fixed_groups)
            return (REPLACED, *groups) if brief.is_replacement else groups
        if not brief.runs_back:
            return self.fixed_groups
        # The question moves out of its fold, to a step that nobody skips.
        others = (
            each._replace(names=tuple(n for n in each.names if n not in HOLDING.names)) for each in self.fixed_groups
        )
        renamed = [each._replace(title=_("Family")) if each.names == ("family",) else each for each in others]
        return (renamed[0], HOLDING, *renamed[1:]) if self.slug == "duty" else tuple(renamed)

    def names(self, brief: Brief) -> list[str]:
        return [name for group in self.groups(brief) for name in group.names]

    def is_complete(self, brief: Brief) -> bool:
        return not any(name in brief.errors for name in self.names(brief))


def _load_groups(brief: Brief) -> list[Group]:
    machine = Group(_("The machine"), ("machine", "load_class"), kind="machine")
    if brief.calculator is None:
        return [machine, Group(_("The load"), ("load_kw", "load_nm", "output_rpm", "ratio"), kind="load")]
    usual = tuple(name for name in brief.calculator.fields if name not in brief.calculator.rare)
    rare = Group(
        _("Coefficients, several drives, or a chain or belt after the reducer"), brief.calculator.rare, folded=True
    )
    groups = [machine, Group(_("The load"), usual, kind="load")]
    if rare.names:
        groups.append(rare)
    return groups


STEPS = (
    Step(
        "load",
        _("Load"),
        _("What does the reducer drive?"),
        (
            Group(_("The motor"), ("motor_kw", "input_rpm")),
            Group(
                _("Speed tolerance, inverter or 60 Hz"),
                ("speed_tolerance_pct", "min_output_rpm", "load_law", "mains_hz"),
                folded=True,
            ),
        ),
    ),
    Step(
        "duty",
        _("Duty"),
        _("How hard does it work?"),
        (
            Group(_("Working time"), ("hours_per_day", "starts_per_hour", "run_pct")),
            Group(_("Drive and risk"), ("prime_mover", "importance")),
            Group(
                _("Peak torque and reversing, inertia, service factor"),
                (
                    "peak_input_nm",
                    "peak_output_nm",
                    "peaks_per_hour",
                    "load_inertia_kgm2",
                    "min_service_factor",
                    "reversing",
                ),
                folded=True,
            ),
        ),
    ),
    Step(
        "ambient",
        _("Ambient"),
        _("Where does it stand?"),
        (
            Group(_("Surroundings"), ("ambient_c", "site")),
            Group(
                _("Cold, altitude or a hazardous area"), ("min_ambient_c", "altitude_m", "hazardous_area"), folded=True
            ),
        ),
    ),
    Step(
        "mounting",
        _("Mounting"),
        _("How does it fit the machine?"),
        (
            Group(_("Arrangement"), ("layout", "mounting", "orientation", "output_shaft", "input")),
            Group(_("Loads on the output shaft"), ("radial_n", "axial_n", *RADIAL_FIELDS), folded=True, kind="radial"),
            Group(_("Backstop and family"), ("backstop", "held_by", "family"), folded=True),
        ),
    ),
)


def first_gap(brief: Brief, before: Step | None = None) -> Step | None:
    """The first step that still needs an answer, among those ahead of `before`."""
    ahead = STEPS[: STEPS.index(before)] if before else STEPS
    return next((step for step in ahead if not step.is_complete(brief)), None)

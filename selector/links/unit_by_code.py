"""A unit that is named by its code alone. It is ordered through a nominal duty, of which nothing may be shown."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import NamedTuple

from catalog.built_unit import BuiltUnit
from catalog.snapshot import Snapshot
from selector.duty.reading import InvalidDuty, read_duty
from selector.engine.answer import Check
from selector.engine.codes.assessment import assess
from selector.engine.codes.designations import UnitError, identify, unknown_parts
from selector.engine.duty import MOTOR_RPM
from selector.engine.families import code_parts, method_class
from selector.engine.method.contract import Build, Named
from selector.engine.orders import configure, every_option
from selector.engine.orders.order import Order
from selector.engine.phrases import Phrase as _
from selector.links.brief import Brief

NOMINAL = {"load_nm": 1, "load_class": "U", "hours_per_day": 8}
ORIENTATIONS = ("horizontal", "vertical_down", "vertical_up")
# These checks come out the same under any load.
OF_THE_UNIT = ("availability", "ratio", "lubrication", "output_shaft", "mounting", "auxiliary")


class Unsized(NamedTuple):
    named: Named
    order: Order

    @property
    def lacks(self) -> list[str]:
        """The fields that the code leaves open, and that the order has only by chance."""
        names = []
        if self.named.ratio is None:
            names.append("ratio")
        if self.named.input == "motor" and not self.named.motor_kw:
            names.append("motor_kw")
        return names

    @property
    def name(self) -> str:
        """As far as the code goes."""
        start = re.match(rf".*?{self.named.size}(?![0-9A-Z]*[0-9])", self.order.name)
        return start[0] if start and self.lacks else self.order.name

    @property
    def checks(self) -> list[Check]:
        keys = (*OF_THE_UNIT, "motor") if self.named.motor_kw else OF_THE_UNIT
        return [check for check in self.order.unit.checks if check.key in keys and check.status != "pass"]


def is_code_alone(brief: Brief) -> bool:
    return bool(brief.unit) and not brief.has_answers


def by_code(code: str, catalog: Snapshot, options: Mapping[str, str] | None = None) -> Unsized:
    """Raises `UnitError`."""
    return by_name(identify(code, catalog), catalog, options)


def by_name(named: Named, catalog: Snapshot, options: Mapping[str, str] | None = None) -> Unsized:
    """Mounted in the first way that suits its options, whether they are chosen or in the code."""
    least_unread = len(unknown_parts(named, catalog))
    orders = []
    for build, orientation in _ways_to_mount(named, catalog):
        order = _order(named._replace(builds=(build,)), orientation, catalog, options or {})
        orders.append(order)
        if not order.refused and len(order.unread) <= least_unread:
            break
    return Unsized(named, min(orders, key=lambda order: (len(order.refused), len(order.unread))))


def _ways_to_mount(named: Named, catalog: Snapshot) -> Iterator[tuple[Build, str]]:
    """The usual one first."""
    family = catalog.series.require(named.series).family_id
    method = method_class(family)
    every_build = method.builds_of(catalog, family)
    builds = named.builds or every_build
    with_same_letters = [each for each in every_build if each.code == builds[0].code]
    for build in dict.fromkeys([*builds, *with_same_letters]):
        for orientation in dict.fromkeys([method.usual_orientation(build), *ORIENTATIONS]):
            yield build, orientation


def _order(named: Named, orientation: str, catalog: Snapshot, options: Mapping[str, str]) -> Order:
    """With a 4-pole motor's speed, unless the code says 6 poles or the size is rated only at that speed."""
    errors = []
    for poles in [named.poles] if named.poles else (4, 6):
        rpm = MOTOR_RPM[50, poles]
        speeds = {"input_rpm": rpm, "output_rpm": rpm / (named.ratio or 1)}
        try:
            duty, unit = assess(read_duty(NOMINAL | speeds | {"orientation": orientation}, catalog), catalog, named)
        except InvalidDuty:
            raise UnitError(_("The code names no real ratio.")) from None
        except UnitError as error:
            errors.append(error)
        else:
            return configure(duty, catalog, unit, options, named.codes, is_by_code=True)
    raise errors[0]


def orientation_in(code: str, catalog: Snapshot) -> str:
    """For a duty that states none. Only a vertical one says anything."""
    try:
        orientation = by_code(code, catalog).order.built.orientation
    except UnitError:
        return ""
    return "" if orientation == "horizontal" else orientation


def stated_in(named: Named, catalog: Snapshot) -> BuiltUnit:
    """The parts that a code states, and no usual ones. Its ratio and its motor need not be made."""
    mountings = {build.mounting for build in named.builds}
    shafts = {build.output_shaft for build in named.builds}
    prefix = f"{code_parts.STANDARD}="
    standards = (code.removeprefix(prefix) for code in named.codes if code.startswith(prefix))
    built = BuiltUnit(
        series=named.series,
        size=named.size,
        ratio=named.ratio,
        mounting=mountings.pop() if len(mountings) == 1 else "",
        output_shaft=shafts.pop() if len(shafts) == 1 else "",
        input=named.input or "",
        motor_kw=named.motor_kw,
        poles=named.poles,
        standard=code_parts.size_in_standard(next(standards, "")),
    )
    return built.with_options(_typed_options(named, catalog))


def _typed_options(named: Named, catalog: Snapshot) -> dict[str, str]:
    """An order tells whose a loose part is. A part with a place of its own counts whatever the motor is."""
    typed = {}
    if any("=" not in code for code in named.codes):
        with suppress(UnitError):
            order = by_name(named._replace(ratio=None, poles=None), catalog).order
            typed = {key: value for key, value in order.values.items() if key in order.typed}
    for key, choices in every_option(catalog, catalog.series.require(named.series)).items():
        for choice in choices:
            if f"{key}={choice.upper()}" in named.codes:
                typed[key] = choice
    typed.pop(code_parts.STANDARD, None)
    return typed

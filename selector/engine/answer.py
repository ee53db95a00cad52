"""What the engine says. Pages, JSON, spreadsheets and PDFs all show these objects, and none calculates."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from selector.engine.duty import Duty
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text

if TYPE_CHECKING:
    from catalog.models import TypicalMotor

Status = Literal["pass", "confirm", "fail"]
SEVERITY: dict[Status, int] = {"pass": 0, "confirm": 1, "fail": 2}

CHECK_NAMES = {
    "strength": _("Strength"),
    "peak": _("Peak torque"),
    "thermal": _("Heat"),
    "motor": _("Motor"),
    "ratio": _("Ratio"),
    "speed": _("Input speed"),
    "output_speed": _("Output speed"),
    "starts": _("Starts"),
    "lubrication": _("Lubrication"),
    "shrink_disc": _("Shrink disc"),
    "output_shaft": _("Output shaft"),
    "adapter": _("Input adapter"),
    "radial": _("Radial load"),
    "axial": _("Axial load"),
    "backstop": _("Backstop"),
    "environment": _("Environment"),
    "max_torque": _("Maximum torque"),
    "service_factor": _("Service factor"),
    "low_speed": _("Strength at the lowest speed"),
    "load": _("Load"),
    "holding": _("Holding the load"),
    "inertia": _("Inertia"),
    "hazardous_area": _("Hazardous area"),
    "people": _("Carrying people"),
    "auxiliary": _("Auxiliary drive"),
    "mounting": _("Mounting"),
    "availability": _("Availability"),
}


def worst(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=SEVERITY.__getitem__, default="pass")


class Check(NamedTuple):
    """On `confirm`, each detail completes "suitable, once the factory confirms …". On `fail` it is a sentence."""

    key: str
    status: Status
    demand: float | None
    capacity: float | None
    unit: str
    source: Text
    details: tuple[Text, ...] = ()
    needed: float | None = None  # The rating that would settle it, where that is not `demand` itself.

    @property
    def name(self) -> Text:
        return CHECK_NAMES[self.key]

    def left_open(self, what: Text) -> Check:
        """For a figure that is worked out and not printed: it can fail, and never pass."""
        return self._replace(status="confirm", details=(what,)) if self.status == "pass" else self

    @property
    def utilisation(self) -> float | None:
        if self.demand is None or not self.capacity or self.unit == "°C":
            return None
        return self.demand / self.capacity

    @property
    def explanation(self) -> Text:
        if self.details or self.demand is None or self.capacity is None:
            return "; ".join(map(str, self.details))
        demand, capacity = Quantity(self.demand, self.unit), Quantity(self.capacity, self.unit)
        return _("The duty needs {demand} and the unit allows {capacity}.", demand=demand, capacity=capacity)


class Factor(NamedTuple):
    symbol: str
    value: float
    basis: Text
    source: Text


class Step(NamedTuple):
    """A line of working: title, formula, the formula with its numbers, result, and the limit that it must keep."""

    title: Text
    formula: str
    numbers: str
    values: tuple[float, ...]
    result: Quantity
    limit: tuple[str, Quantity] | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Candidate:
    designation: str
    family: str
    series: str
    size: str
    ratio: float
    ratio_code: str
    approximate: bool
    output_rpm: float
    speed_deviation_pct: float
    motor_kw: float
    rated_torque_nm: float
    load_torque_nm: float
    service_factor_load: float | None
    service_factor_motor: float
    weight_kg: float | None
    oversized: bool
    factors: tuple[Factor, ...]
    checks: tuple[Check, ...]
    working: tuple[Step, ...]
    assumptions: tuple[Text, ...]
    notes: tuple[Text, ...]
    input_rpm: float = 0
    motor_poles: int | None = None  # Of a motor that we supply.
    motor_torque_nm: float = 0  # At the output, at the highest efficiency.
    typical_motor: TypicalMotor | None = None
    score: float = 0  # Lowest ranks first.
    name: str = ""  # The designation as people see it, with an approximate ratio marked as open.
    order_code: str = ""
    breaches: tuple[Check, ...] = ()  # Those of `checks` that fail whatever its ratio, as for a withdrawn size.

    @property
    def verdict(self) -> Status:
        return worst(check.status for check in self.checks)

    @property
    def open_points(self) -> list[Text]:
        return [detail for check in self.checks if check.status == "confirm" for detail in check.details]

    @property
    def failures(self) -> list[str]:
        return [f"{check.name}: {check.explanation}" for check in self.checks if check.status == "fail"]


class Remedy(NamedTuple):
    """A change to the duty that may bring a series back."""

    label: Text
    changes: Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Rejection:
    family: str
    series: str
    reason: Text
    remedies: tuple[Remedy, ...] = ()
    is_limit: bool = False  # Ruled out before any size was tried.
    is_defect: bool = False  # The fault is in the catalogue, not in the duty.


class Alternative(NamedTuple):
    """Changes that give a unit where the duty has none, in words and as fields, and the best unit then."""

    labels: tuple[Text, ...]
    changes: Mapping[str, Any]
    unit: Candidate

    @property
    def description(self) -> Text:
        return ". ".join(map(str, self.labels))


@dataclass(frozen=True, slots=True)
class Answer:
    duty: Duty
    catalog_revision: str
    candidates: list[Candidate] = field(default_factory=list)
    rejected: list[Rejection] = field(default_factory=list)
    alternatives: list[Alternative] = field(default_factory=list)

    @property
    def best_pass(self) -> Candidate | None:
        """The unit to show beside a leader that needs confirming."""
        best = next((unit for unit in self.candidates if unit.verdict == "pass"), None)
        return best if best and best is not self.candidates[0] else None

"""The contract that a family fills in. The common steps are plain functions beside it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple

from catalog.snapshot import Snapshot
from selector.engine.answer import Check
from selector.engine.duty import Duty
from selector.engine.method.duty_basis import Basis, work_out
from selector.engine.phrases import Text
from selector.engine.rules import inverter
from selector.engine.rules.ratios import Offer, Rating, Stock, ratio_code
from selector.engine.rules.series_limits import Breach, family_breaches
from selector.engine.rules.service_factors import Load
from selector.engine.worksheet import Worksheet

if TYPE_CHECKING:
    from catalog.models import Series


class Build(NamedTuple):
    """A mounting and output shaft that a family is made with, and its letters in the designation."""

    mounting: str
    output_shaft: str
    code: str

    def suits(self, duty: Duty) -> bool:
        return duty.mounting in ("any", self.mounting) and duty.output_shaft in ("any", self.output_shaft)


class Named(NamedTuple):
    """The unit that a designation names. `builds` is empty where the designation leaves the build open."""

    series: str
    size: str
    ratio: float | None
    builds: tuple[Build, ...] = ()
    input: str | None = None
    motor_kw: float | None = None
    # For the order options. "II" may be any option's, "assembly=II" is that option's, and "=NER" was not read.
    codes: tuple[str, ...] = ()
    poles: int | None = None


class Unit(NamedTuple):
    """One offer under the duty's load."""

    offer: Offer
    rating: Rating
    load_kw: float
    load_nm: float
    motor_kw: float
    peak_input_nm: float | None = None  # Where the duty gives a peak, at either shaft.


class Particulars(NamedTuple):
    """What else a family's tables may say of an offer."""

    weight_kg: float | None = None
    motor_range: tuple[float, float] | None = None  # A suggested motor is raised to its lower end.
    motor_efficiency: float | None = None  # For suggesting a motor, in place of the lowest.
    efficiency_source: Text = ""


class Method(ABC):
    """One family's way of sizing, applied to one duty."""

    code: ClassVar[str]
    builds: ClassVar[tuple[Build, ...]]  # The usual one first.
    carries_motor: ClassVar[bool] = True

    def __init__(self, duty: Duty, catalog: Snapshot, family: str = "") -> None:
        self.duty = duty
        self.catalog = catalog
        self.family = catalog.family.require(family or self.code)

    @cached_property
    def build(self) -> Build:
        builds = self.builds_of(self.catalog, self.family.code)
        return next((build for build in builds if build.suits(self.duty)), builds[0])

    @cached_property
    def basis(self) -> Basis:
        return work_out(self)

    @cached_property
    def slowed(self) -> Method:
        """This method at an inverter's lowest speed, with the same factors."""
        slowed = type(self)(inverter.at_lowest_speed(self.duty), self.catalog, self.family.code)
        slowed.basis = self.basis
        return slowed

    # What every family provides.

    @classmethod
    @abstractmethod
    def stock(cls, catalog: Snapshot, series: Series, size: str, band: Any) -> Stock:
        """The ratios that a size has in a `speed_band`."""

    @abstractmethod
    def find_factors(self, load: Load, sheet: Worksheet) -> dict[str, float]:
        """The factors that the strength check applies, by symbol, each noted on the sheet."""

    @abstractmethod
    def rate(self, offer: Offer) -> Rating: ...

    @abstractmethod
    def check(self, unit: Unit, sheet: Worksheet) -> None:
        """Add the family's own checks and their working."""

    @abstractmethod
    def designation(self, unit: Unit) -> str: ...

    @classmethod
    @abstractmethod
    def read_designation(cls, text: str, catalog: Snapshot) -> Iterator[Named]:
        """Each unit that `text` could name, the likeliest first. It is as `code_parts.normalised` leaves it."""

    @classmethod
    @abstractmethod
    def stems(cls, catalog: Snapshot, series: Series, size: str) -> Iterable[str]:
        """The ways that this size's designations begin, up to the size. The usual one first."""

    # What a family may add.

    @classmethod
    def builds_of(cls, catalog: Snapshot, family: str) -> tuple[Build, ...]:
        return cls.builds

    @classmethod
    def usual_orientation(cls, build: Build) -> str:
        """How a unit stands whose code says no more than its build."""
        return "horizontal"

    def breaches(self) -> list[Breach]:
        return list(family_breaches(self.duty, self.family, self.build.suits(self.duty)))

    def check_duty(self, sheet: Worksheet) -> None:  # noqa: B027
        """Add the checks and notes that hold for every size."""

    def speed_band(self, series: Series) -> Hashable:
        """Which of the series' tables the input speed falls in. Stock is worked out once for each."""
        return None

    def particulars(self, offer: Offer, rating: Rating) -> Particulars:
        return Particulars()

    def motor_checks(self, unit: Unit) -> list[Check]:
        return []

    def radial_limit(self, unit: Unit, sheet: Worksheet) -> tuple[float, Text] | None:
        return None

    def ratio_code(self, offer: Offer) -> str:
        return ratio_code(offer.ratio, offer.approximate and not offer.is_typed)

"""From the driven machine, or a bare load class, to each family's service factor."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from catalog.choices import LOAD_CLASSES, OPEN_END
from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text
from selector.engine.table_lookup import only, up_to
from selector.engine.worksheet import Worksheet

if TYPE_CHECKING:
    from catalog.models import MachineListing, ServiceFactor

WHOLE_DAY = 24


class StandIn(NamedTuple):
    """The family whose service factors serve where no f1 is printed, and the words that say so."""

    family: str
    assumption: Text


def heaviest_class(catalog: Snapshot, machine: str) -> str:
    """The heaviest class that any catalogue gives the machine."""
    classes = [row.load_class or _class_of_f1(catalog, row) for row in catalog.machine_listing.under(machine)]
    if not classes:
        raise CatalogGap("machine_listing", machine)
    return max(classes, key=list(LOAD_CLASSES).index)


def heaviness(catalog: Snapshot, machine: str) -> tuple[float, ...]:
    """Orders machines by how much they ask of a reducer: carrying people, then the class, then f1 for a long day."""
    listings = catalog.machine_listing.under(machine)
    return (
        catalog.machine.require(machine).carries_people,
        list(LOAD_CLASSES).index(heaviest_class(catalog, machine)),
        max(_printed_f1(listing, 2) or 0 for listing in listings),
        len(listings),
    )


def _class_of_f1(catalog: Snapshot, listing: MachineListing) -> str:
    f1 = _printed_f1(listing, 2)
    if f1 is None:
        raise CatalogGap("machine_listing", listing.machine_id, listing.family_id)
    if f1 <= catalog.value("class_u_up_to_f1"):
        return "U"
    if f1 <= catalog.value("class_m_up_to_f1"):
        return "M"
    return "H"


def _printed_f1(listing: MachineListing, column: int) -> float | None:
    """A dash takes the nearest printed value, looking at longer hours first."""
    printed = (listing.f1_short, listing.f1_day, listing.f1_long)
    for f1 in (*printed[column:], *reversed(printed[:column])):
        if f1:
            return f1
    return None


class Load:
    """How one family's catalogue sees the duty's machine."""

    def __init__(self, duty: Duty, catalog: Snapshot, family: str, sheet: Worksheet) -> None:
        self.duty = duty
        self.catalog = catalog
        self.family = family
        self.sheet = sheet
        self.listing = catalog.machine_listing.get(duty.machine, family)
        if self.listing:
            self.listing = self._at_this_power(self.listing)
            sheet.rely_on(self.listing)

    def _at_this_power(self, listing: MachineListing) -> MachineListing:
        """Where a catalogue splits a machine by power, the duty's power picks the row."""
        duty = self.duty
        power = duty.torque_nm * duty.output_rpm / TORQUE_CONSTANT if duty.torque_nm else duty.motor_kw or 0
        if not listing.otherwise or up_to(power, listing.power_over_kw or 0, listing.power_up_to_kw or OPEN_END):
            return listing
        name = self.catalog.machine.require(listing.otherwise).name
        self.sheet.assumptions.append(
            _("At {power}, this catalogue's row for “{name}” applies.", power=Quantity(power, "kW"), name=name)
        )
        return self.catalog.machine_listing.require(listing.otherwise, self.family)

    def by_class(self, table_family: str, prime_mover: str, hours: float) -> ServiceFactor:
        """The row of a KA or K table. With both a machine and a class, the higher factor wins."""
        rows = (self._row(table_family, prime_mover, each, hours) for each in self.classes)
        return max(rows, key=lambda row: row.factor)

    @cached_property
    def classes(self) -> list[str]:
        return list(filter(None, (self._machine_class(), self.duty.load_class)))

    def hours(self) -> float:
        """The hours to read a class table at, for a catalogue that marks some machines as all-day duty."""
        if not (self.listing and self.listing.all_day):
            return self.duty.hours_per_day
        self.sheet.notes.append(_("The catalogue rates this machine as running all day, whatever its hours."))
        return WHOLE_DAY

    def f1(self, stand_in: StandIn) -> float:
        """The driven machine factor, for a catalogue that prints one for each machine."""
        duty = self.duty
        listing = self.listing
        catalog = self.catalog
        column = sum(duty.hours_per_day > catalog.value(limit) for limit in ("f1_short_hours", "f1_day_hours"))
        printed = _printed_f1(listing, column) if listing else None
        if not (listing and printed):
            hours = self.hours()
            return self._f1_from(stand_in, self.by_class(stand_in.family, "electric", hours), hours)
        classes = [duty.load_class] if duty.load_class else []
        if listing.f1_long_lost and column == 2:
            classes.append(heaviest_class(catalog, listing.machine_id))
            self.sheet.assumptions.append(
                _("This machine's f1 above 10 h is lost: the higher of its printed f1 and its class's factor is used.")
            )
        elif not (listing.f1_short, listing.f1_day, listing.f1_long)[column]:
            self.sheet.assumptions.append(_("No f1 is printed for these hours: the nearest printed value is used."))
        rows = [self._row(stand_in.family, "electric", each, duty.hours_per_day) for each in classes]
        if rows and (row := max(rows, key=lambda row: row.factor)).factor > printed:
            return self._f1_from(stand_in, row, duty.hours_per_day)
        name = catalog.machine.require(listing.machine_id).name
        basis = _("{machine}, {hours} h a day", machine=name, hours=duty.hours_per_day)
        return self.sheet.factor("f1", printed, basis, catalog.cite("machine_listing", self.family))

    def _f1_from(self, stand_in: StandIn, row: ServiceFactor, hours: float) -> float:
        self.sheet.assumptions.append(stand_in.assumption)
        basis = _("Class {name}, {hours} h a day", name=row.load_class, hours=hours)
        return self.sheet.factor("f1", row.factor, basis, self.catalog.cite("service_factor", stand_in.family), row)

    def _machine_class(self) -> str | None:
        if self.duty.machine is None:
            return None
        if self.listing and self.listing.load_class:
            return self.listing.load_class
        load_class = heaviest_class(self.catalog, self.duty.machine)
        self.sheet.assumptions.append(
            _(
                "This catalogue does not class the machine: class {name} is the heaviest that another gives it.",
                name=load_class,
            )
        )
        if all(row.load_class != load_class for row in self.catalog.machine_listing.under(self.duty.machine)):
            limits = {"u": self.catalog.value("class_u_up_to_f1"), "m": self.catalog.value("class_m_up_to_f1")}
            self.sheet.assumptions.append(
                _("That class is read from a factor f1: U up to {u}, M up to {m}, H above.", **limits)
            )
        return load_class

    def _row(self, family: str, prime_mover: str, load_class: str, hours: float) -> ServiceFactor:
        rows = self.catalog.service_factor.under(family, prime_mover, load_class)
        return only("service_factor", [row for row in rows if up_to(hours, row.hours_over, row.hours_up_to)], hours)

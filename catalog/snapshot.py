"""The catalogue as plain, immutable data. Nothing here touches the database."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar

from catalog.keyed_rows import Table

if TYPE_CHECKING:
    from catalog import models as m
    from catalog.models import FamilyTables
else:
    FamilyTables = object

Result = TypeVar("Result")
Arguments = ParamSpec("Arguments")


class Snapshot(FamilyTables):
    """One state of the catalogue. A row is a frozen dataclass with the attributes of the model named here."""

    tables: Mapping[str, Table[Any]]
    revision: str
    english: Snapshot  # The same catalogue, untranslated.
    _derived: dict[Hashable, Any]

    altitude_factor: Table[m.AltitudeFactor]
    attachment: Table[m.Attachment]
    belt_length_factor: Table[m.BeltLengthFactor]
    belt_mass: Table[m.BeltMass]
    constant: Table[m.Constant]
    dimension: Table[m.Dimension]
    fact: Table[m.Fact]
    family: Table[m.Family]
    fault: Table[m.Fault]
    general_fact: Table[m.GeneralFact]
    heat_factor: Table[m.HeatFactor]
    importance_factor: Table[m.ImportanceFactor]
    machine: Table[m.Machine]
    machine_listing: Table[m.MachineListing]
    motor_option: Table[m.MotorOption]
    order_option: Table[m.OrderOption]
    prime_mover_factor: Table[m.PrimeMoverFactor]
    series: Table[m.Series]
    service_factor: Table[m.ServiceFactor]
    size: Table[m.Size]
    source: Table[m.Source]
    standard_motor: Table[m.StandardMotor]
    translation: Table[m.Translation]
    typical_motor: Table[m.TypicalMotor]
    utilisation_factor: Table[m.UtilisationFactor]

    def __init__(self, tables: Mapping[str, Table[Any]], revision: str, english: Snapshot | None = None) -> None:
        self.__dict__.update(tables, tables=dict(tables), revision=revision, english=english or self, _derived={})

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A snapshot never changes.")

    def value(self, name: str) -> float:
        return self.constant.require(name).value

    def series_of(self, family: str) -> Sequence[m.Series]:
        return _series_by_family(self).get(family, ())

    def sizes_on_sale(self, series: str) -> list[str]:
        return [row.size for row in self.size.under(series) if row.on_sale]

    def cite(self, table: str, family: str = "") -> str:
        source = self.source.get(table, family) or self.source.get(table, "")
        return source.citation if source else table.replace("_", " ")


def derived(
    compute: Callable[Concatenate[Snapshot, Arguments], Result],
) -> Callable[Concatenate[Snapshot, Arguments], Result]:
    """Remember a function of the catalogue for as long as the snapshot lives. Never pass it what a user typed."""

    @wraps(compute)
    def remembered(catalog: Snapshot, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Result:
        key = (compute, args, *kwargs.items())
        if key not in catalog._derived:
            catalog._derived[key] = compute(catalog, *args, **kwargs)
        return catalog._derived[key]

    return remembered


@derived
def _series_by_family(catalog: Snapshot) -> dict[str, tuple[m.Series, ...]]:
    families = {series.family_id for series in catalog.series}
    return {family: tuple(series for series in catalog.series if series.family_id == family) for family in families}

"""What the catalogue asks of the product. That lives above it, so a setting names the module that answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import NamedTuple, Protocol, cast

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from catalog.built_unit import BuiltUnit
from catalog.list_currency import Currency
from catalog.snapshot import Snapshot


class UnitName(NamedTuple):
    """What a designation says. `builds` are mountings with output shafts, and none where it leaves them open."""

    series: str
    size: str
    ratio: float | None
    builds: tuple[tuple[str, str], ...]
    has_motor: bool  # Its power is named.
    options: tuple[str, ...]  # Those that differ from the usual ones.
    unread: tuple[str, ...]
    built: BuiltUnit = BuiltUnit()  # Every part that it states.


class Clash(NamedTuple):
    """A code of `series` that also reads as one of `other`, or, with no other, does not read back at all."""

    series: str
    other: str
    code: str


class Ranked(NamedTuple):
    name: str
    family: str
    verdict: str
    figures: list[list[str]]
    points: list[str]


class Sample(NamedTuple):
    errors: dict[str, str]
    units: list[Ranked]
    reasons: dict[str, str]  # Why each series with no unit has none.


class Product(Currency, Protocol):
    def leading_unit(self, catalog: Snapshot, link: str) -> str: ...

    def sample(self, catalog: Snapshot, duty: Mapping[str, str]) -> Sample: ...

    def unit_name(self, catalog: Snapshot, text: str) -> UnitName:
        """Raises `ValueError`, with the reason."""

    def has_ratio(self, catalog: Snapshot, series: str, size: str, ratio: float) -> bool: ...

    def usual_designation(self, catalog: Snapshot, series: str, size: str) -> str:
        """Up to the size."""

    def stems(self, catalog: Snapshot, series: str, size: str) -> list[str]:
        """The designation of each of its builds, up to the size."""

    def usual_build(self, catalog: Snapshot, series: str) -> tuple[str, str]: ...

    def builds(self, catalog: Snapshot, series: str) -> tuple[tuple[str, str], ...]:
        """Each mounting with an output shaft that it is made with, the usual one first."""

    def options(self, catalog: Snapshot, series: str) -> dict[str, dict[str, str]]:
        """Each option that an order for this series can have, with its choices and their meanings."""

    def clashes(self, catalog: Snapshot) -> list[Clash]: ...

    def typing_in(self, request: HttpRequest, kept: Sequence[str]) -> str:
        """The form that was just sent, as text to store. `kept` stands in for its files."""

    def no_typing(self, page: str) -> str:
        """The same for a link on `page`."""

    def back_to_editing(self, request: HttpRequest, typing: str) -> HttpResponse: ...

    def hold_for_back(self, request: HttpRequest, typing: str) -> None:
        """The browser's own Back then brings the typing back too."""

    def held_fields(self, request: HttpRequest) -> dict[str, list[str]]:
        """What is about to be put back into the page that is asked for."""

    def gone(self, request: HttpRequest, message: str, instead: str, typed: Sequence[str]) -> HttpResponse:
        """Leads to the address `instead`, which shows the message and the lines of `typed`."""


def product() -> Product:
    return cast(Product, import_module(settings.CATALOG_PRODUCT))

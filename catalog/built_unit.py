"""A unit as built: what a code says, what an order asks the factory for, and what a price or a file is for."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

Part = str | float
OPTION = "option "
OWN_PARTS = ("series", "size", "ratio", "mounting", "output_shaft", "orientation", "input", "motor_kw", "poles")


@dataclass(frozen=True)
class BuiltUnit:
    """An order states every part that its unit has. A code, a price or a file may leave any of them open.

    >>> ordered = BuiltUnit("DCY", "315", 25, "foot", "solid").with_options({"assembly": "II"})
    >>> BuiltUnit("DCY", "315").covers(ordered), BuiltUnit("DCY").with_options({"assembly": "I"}).covers(ordered)
    (True, False)
    """

    series: str = ""
    size: str = ""
    ratio: float | None = None
    mounting: str = ""
    output_shaft: str = ""
    orientation: str = ""  # Of the output shaft. A family's own position is among the options.
    input: str = ""
    motor_kw: float | None = None  # Of a motor that comes with it.
    poles: int | None = None
    options: tuple[tuple[str, str], ...] = ()  # Each key with its choice, in the keys' order.
    is_ratio_approximate: bool = False
    standard: str = ""  # Its size in another standard, such as X5, if it is built to that outline. Not in `parts`.

    def with_options(self, options: Mapping[str, str]) -> BuiltUnit:
        chosen = tuple(sorted((key, value) for key, value in options.items() if value))
        return replace(self, options=chosen)

    def option(self, key: str) -> str:
        return dict(self.options).get(key, "")

    @property
    def parts(self) -> dict[str, Part]:
        """Those that it states. The more there are, the more exactly it names a unit."""
        stated = {name: getattr(self, name) for name in OWN_PARTS if getattr(self, name)}
        return stated | {OPTION + key: value for key, value in self.options}

    def covers(self, unit: BuiltUnit) -> bool:
        """Whether `unit` has every part that this one states."""
        return self.parts.items() <= unit.parts.items()

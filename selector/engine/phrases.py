"""Sentences and figures that are worded only when shown, in the reader's language and units."""

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

from django.utils.translation import gettext, override

from catalog.languages import ENGLISH

KW_PER_HP = 0.74569987158227
N_PER_LBF = 4.4482216152605
KG_PER_LB = 0.45359237
M_PER_FT = 0.3048
M_PER_IN = 0.0254

COLUMN_UNITS = {
    "_mm": "mm", "_nm": "N·m", "_kg": "kg", "_kw": "kW", "_rpm": "r/min", "_n": "N", "_l": "L", "_c": "°C",
}  # fmt: skip
# Metric unit: the imperial unit, and how many of the metric unit it holds.
IMPERIAL = {
    "kW": ("hp", KW_PER_HP),
    "N·m": ("lbf·ft", N_PER_LBF * M_PER_FT),
    "N": ("lbf", N_PER_LBF),
    "kg": ("lb", KG_PER_LB),
    "m": ("ft", M_PER_FT),
    "mm": ("in", M_PER_IN * 1000),
    "m/s": ("ft/min", M_PER_FT / 60),
    "kg·m²": ("lb·ft²", KG_PER_LB * M_PER_FT**2),
    "L": ("US gal", 3.785411784),
    "°C": ("°F", 5 / 9),
}

_imperial = ContextVar("imperial", default=False)


@contextmanager
def shown_in(units: str) -> Iterator[None]:
    token = _imperial.set(units == "imperial")
    try:
        yield
    finally:
        _imperial.reset(token)


def column_unit(column: str) -> str:
    """A catalogue column's name ends in its unit."""
    return next((unit for ending, unit in COLUMN_UNITS.items() if column.endswith(ending)), "")


def shown_unit(unit: str) -> str:
    return IMPERIAL[unit][0] if _imperial.get() and unit in IMPERIAL else unit


def figure(value: float, digits: int = 3) -> str:
    """At least `digits` significant digits, and a decimal place below 1000.

    >>> [figure(value) for value in (0.66667, 2.2, 91.8375, 171.6, 1450, 1040000)]
    ['0.667', '2.2', '91.8', '171.6', '1450', '1,040,000']
    """
    size = abs(value)
    if size < 1e-9:
        return "0"
    places = min(9, max(digits - 1 - math.floor(math.log10(size)), size < 1000))
    # The nudge rounds halves up, as a hand calculation does.
    text = f"{size * (1 + 1e-12):{',' if size >= 10000 else ''}.{places:d}f}"
    return ("−" if value < 0 else "") + (text.rstrip("0").rstrip(".") if places else text)


class Quantity:
    __slots__ = ("digits", "unit", "value")

    def __init__(self, value: float, unit: str = "", digits: int = 3) -> None:
        self.value, self.unit, self.digits = value, unit, digits

    def __str__(self) -> str:
        if not _imperial.get() or self.unit not in IMPERIAL:
            return self.metric
        unit, size = IMPERIAL[self.unit]
        return f"{figure(self.value / size + (32 if unit == '°F' else 0), min(self.digits, 4))} {unit}"

    @property
    def metric(self) -> str:
        number = figure(self.value, self.digits)
        return f"{number}{self.unit}" if self.unit in ("", "°") else f"{number} {self.unit}"

    @property
    def both(self) -> str:
        """For the working, whose formulas are metric."""
        return self.metric if shown_unit(self.unit) == self.unit else f"{self.metric} ({self})"


class Phrase:
    """A message and the values for its `{placeholders}`. Modules import it as `_`, where gettext's tools look."""

    __slots__ = ("message", "values")

    def __init__(self, message: str, **values: Any) -> None:
        self.message, self.values = message, values

    def __str__(self) -> str:
        text = gettext(self.message)
        if not self.values:
            return text
        return text.format_map({name: _shown(value) for name, value in self.values.items()})


def _shown(value: Any) -> Any:
    return figure(value, 4) if isinstance(value, float) else value


class Labelled(NamedTuple):
    """A placeholder's value that has words of its own, such as a site. An open point's id takes its key."""

    key: str
    label: object

    def __str__(self) -> str:
        return str(self.label)


class OpenPoint(Phrase):
    """What the factory must confirm. It completes "suitable, once the factory confirms …".

    Confirmations are stored under its `id`. So its wording may change, but never its `kind` or its values' names.
    """

    __slots__ = ("kind",)

    def __init__(self, kind: str, message: str, **values: Any) -> None:
        super().__init__(message, **values)
        self.kind = kind

    @property
    def id(self) -> str:
        """The same in every language. It holds the figures as shown, so a confirmation lapses when one changes.

        >>> OpenPoint("backstop", "a backstop that holds {torque}", torque=Quantity(9136.4, "N·m")).id
        'backstop(torque=9136 N·m)'
        """
        figures = []
        for name, value in sorted(self.values.items()):
            figures.append(f"{name}={value.key if isinstance(value, Labelled) else _shown(value)}")
        return f"{self.kind}({', '.join(figures)})"


Text = Phrase | str


def point_id(point: Text) -> str:
    """A program's own method may leave a plain text open. Its English wording then has to serve."""
    if isinstance(point, OpenPoint):
        return point.id
    with override(ENGLISH):
        return str(point)


class Listed:
    """Several texts as one, for a placeholder."""

    __slots__ = ("texts",)

    def __init__(self, texts: Sequence[Text]) -> None:
        self.texts = texts

    def __str__(self) -> str:
        return "; ".join(map(str, self.texts))

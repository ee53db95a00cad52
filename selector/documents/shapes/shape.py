"""A shape is boxes and cylinders along the three axes, with the dimensions to show. Z points up."""

from __future__ import annotations

from typing import NamedTuple

X, Y, Z = 0, 1, 2
Point = tuple[float, float, float]


def across(axis: int) -> tuple[int, int]:
    """The other two axes, in the order that makes `axis` their normal."""
    return (axis + 1) % 3, (axis + 2) % 3


def point_at(axis: int, along: float, u: float, v: float) -> Point:
    """`u` and `v` lie on the axes `across` it."""
    values = {axis: along, **dict(zip(across(axis), (u, v), strict=True))}
    return values[X], values[Y], values[Z]


class Hole(NamedTuple):
    """Right through its part, along the part's axis. With no diameter, only its centre line is known."""

    through: Point
    diameter: float | None


class Part(NamedTuple):
    """The box between two corners or, if it `is_round`, the cylinder in that box."""

    name: str
    low: Point
    high: Point
    axis: int = Z
    is_round: bool = False
    holes: tuple[Hole, ...] = ()
    is_bare: bool = False  # Steel, not paint.

    @property
    def centre(self) -> Point:
        x, y, z = ((low + high) / 2 for low, high in zip(self.low, self.high, strict=True))
        return x, y, z

    @property
    def radius(self) -> float:
        side = across(self.axis)[0]
        return (self.high[side] - self.low[side]) / 2


def cylinder(name: str, axis: int, through: Point, ends: tuple[float, float], diameter: float, bore: float = 0) -> Part:
    u, v = (through[each] for each in across(axis))
    low = point_at(axis, min(ends), u - diameter / 2, v - diameter / 2)
    high = point_at(axis, max(ends), u + diameter / 2, v + diameter / 2)
    return Part(name, low, high, axis, True, (Hole(through, bore),) if bore else ())


def shaft(name: str, axis: int, through: Point, ends: tuple[float, float], diameter: float, bore: float = 0) -> Part:
    return cylinder(name, axis, through, ends, diameter, bore)._replace(is_bare=True)


class Dimension(NamedTuple):
    """Measures along `axis`, in the view that looks along `view`.

    `lane` counts outward from the view: above it or to its right, and below it or to its left where negative.
    """

    label: str
    view: int
    axis: int
    start: Point
    end: Point
    lane: int


class Shape(NamedTuple):
    """In mm. `notes` say what the figures do not settle."""

    parts: tuple[Part, ...]
    dimensions: tuple[Dimension, ...] = ()
    notes: tuple[str, ...] = ()

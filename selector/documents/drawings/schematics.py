"""A unit's arrangement as a shape of no real size: its mounting, its shafts, and which way it stands."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from selector.documents.shapes.shape import Hole, Part, Point, Shape, X, Y, Z, cylinder, point_at, shaft

CENTRE: Point = (0, 0, 0)
FLOOR = -66
# Where a point goes when the output shaft, which lies along the given axis, is turned down or up.
TURNS: dict[tuple[int, str], Callable[[float, float, float], Point]] = {
    (X, "vertical_down"): lambda x, y, z: (z, y, -x),
    (X, "vertical_up"): lambda x, y, z: (z, -y, x),
    (Y, "vertical_down"): lambda x, y, z: (x, -z, y),
    (Y, "vertical_up"): lambda x, y, z: (x, -z, -y),
}


class Arrangement(NamedTuple):
    """With `angled`, the housing itself turns the corner. Otherwise a right angle is a stage before a coaxial unit."""

    angled: bool
    layout: str
    stages: int
    mounting: str
    hollow: bool
    motor: bool
    orientation: str


def schematic(unit: Arrangement) -> Shape:
    parts = _angled(unit) if unit.angled else _coaxial(unit)
    turn = TURNS.get((Y if unit.angled else X, unit.orientation))
    return Shape(tuple(_turned(part, turn) if turn else part for part in parts))


def _turned(part: Part, turn: Callable[[float, float, float], Point]) -> Part:
    (x0, x1), (y0, y1), (z0, z1) = map(sorted, zip(turn(*part.low), turn(*part.high), strict=True))
    axis = [abs(each) for each in turn(*point_at(part.axis, 1, 0, 0))].index(1)
    holes = tuple(hole._replace(through=turn(*hole.through)) for hole in part.holes)
    return part._replace(low=(x0, y0, z0), high=(x1, y1, z1), axis=axis, holes=holes)


def _input(axis: int, through: Point, face: float, motor: bool) -> list[Part]:
    """It leaves `face` against the axis."""
    if not motor:
        cap = cylinder("cap", axis, through, (face, face - 10), 36)
        return [cap, shaft("input", axis, through, (face - 10, face - 62), 15)]
    flange = cylinder("motor flange", axis, through, (face, face - 8), 76)
    body = cylinder("input", axis, through, (face - 8, face - 92), 62)
    return [flange, body, cylinder("fan cover", axis, through, (face - 92, face - 116), 68)]


def _output(unit: Arrangement, axis: int, face: float, sense: int) -> list[Part]:
    parts = [cylinder("bearing", axis, CENTRE, (face, face + 14 * sense), 62)]
    face += 14 * sense
    if unit.mounting == "flange":
        holes = tuple(Hole(point_at(axis, 0, 41 * u, 41 * v), 9) for u in (-1, 1) for v in (-1, 1))
        parts.append(cylinder("flange", axis, CENTRE, (face, face + 9 * sense), 138)._replace(holes=holes))
        face += 9 * sense
    length = 26 if unit.hollow else 56
    if unit.orientation == "vertical_down":
        length += 26  # It must reach out from under the unit to be seen.
    return [
        *parts,
        shaft("output", axis, CENTRE, (face, face + length * sense), 46 if unit.hollow else 28, 30 * unit.hollow),
    ]


def _support(unit: Arrangement, start: float, end: float, underside: float) -> Iterator[Part]:
    if unit.mounting == "foot":
        holes = tuple(Hole((x, y, 0), 9) for x in (start + 2, end - 2) for y in (-56, 56))
        yield Part("feet", (start - 10, -68, FLOOR), (end + 10, 68, FLOOR + 10), Z, holes=holes)
        yield Part("pedestal", (start + 4, -32, FLOOR + 10), (end - 4, 32, underside))
    elif unit.mounting == "shaft" and unit.angled:
        yield Part("torque arm", (end, -38, -17), (end + 62, -26, 17), Y, holes=(Hole((end + 46, 0, 0), 14),))
    elif unit.mounting == "shaft":
        middle, eye = (start + end) / 2, Hole((0, 0, underside - 42), 14)
        yield Part("torque arm", (middle - 6, -17, underside - 58), (middle + 6, 17, underside), X, holes=(eye,))


def _coaxial(unit: Arrangement) -> Iterator[Part]:
    """The output points along X, and the stages grow towards it."""
    yield from _support(unit, 0, 72, -42)
    yield cylinder("housing", X, CENTRE, (0, 72), 84)
    yield from _output(unit, X, 72, 1)
    face = 0.0
    for stage in range(min(unit.stages, 3)):
        yield cylinder(f"stage {stage}", X, CENTRE, (face, face - 28), 108 - 20 * stage)
        face -= 28
    if unit.layout == "inline":
        yield from _input(X, CENTRE, face, unit.motor)
    elif unit.layout == "parallel":
        yield Part("offset stage", (face - 32, -38, -34), (face, 38, 78))
        yield from _input(X, (0, 0, 42), face - 32, unit.motor)
    else:
        yield Part("angle stage", (face - 78, -36, -38), (face, 36, 38))
        side = _input(Y, (face - 39, 0, 0), -36, unit.motor)
        # Turned with the shaft up, that side would face away.
        yield from (
            (_turned(part, lambda x, y, z: (x, -y, z)) for part in side) if unit.orientation == "vertical_up" else side
        )


def _angled(unit: Arrangement) -> Iterator[Part]:
    """The output points at the viewer."""
    start = -58 - 34 * max(0, min(unit.stages, 4) - 2)
    yield from _support(unit, start, 56, -48)
    yield Part("housing", (start, -38, -48), (56, 38, 54))
    yield Part("lid", (start + 22, -22, 54), (30, 22, 59))
    yield from _output(unit, Y, -38, -1)
    yield cylinder("first stage", X, (0, 0, 14), (start, start - 30), 66)
    yield from _input(X, (0, 0, 14), start - 30, unit.motor)

"""A shape's views as flat outlines, laid out in first-angle projection at full size."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from selector.documents.shapes.shape import Dimension, Part, Point, Shape, X, Y, Z

Flat = tuple[float, float]
# By the axis looked along: the axis to the right and its sense, the axis up, and the sense in which things get nearer.
FRAMES = {Y: (X, 1, Z, -1), X: (Y, -1, Z, -1), Z: (X, 1, Y, 1)}
SIDE, END, TOP = Y, X, Z
TEXT_ROOM = 0.3


class Outline(NamedTuple):
    """A rectangle, or the circle in it."""

    low: Flat
    high: Flat
    is_round: bool = False
    is_hidden: bool = False
    is_bare: bool = False
    is_hole: bool = False


class Measure(NamedTuple):
    """Its line lies at the height `at` or, if it `is_upright`, that far to the right."""

    label: str
    start: Flat
    end: Flat
    at: float
    is_upright: bool

    @property
    def value(self) -> float:
        return abs(self.end[self.is_upright] - self.start[self.is_upright])


@dataclass
class Views:
    """Outlines come from far to near. `lane` is the distance between dimension lines."""

    lane: float
    outlines: list[Outline] = field(default_factory=list)
    centre_lines: list[tuple[Flat, Flat]] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    low: Flat = (0, 0)
    high: Flat = (0, 0)


class _View:
    def __init__(self, shape: Shape, axis: int, lane: float) -> None:
        self.shape, self.axis, self.lane, self.shift = shape, axis, lane, (0.0, 0.0)
        self.dimensions = [each for each in shape.dimensions if each.view == axis]

    def flat(self, point: Point) -> Flat:
        right, sense, up, _nearer = FRAMES[self.axis]
        return point[right] * sense + self.shift[0], point[up] + self.shift[1]

    def span(self, points: Sequence[Point]) -> tuple[Flat, Flat]:
        return _bounds([self.flat(point) for point in points])

    def body(self) -> tuple[Flat, Flat]:
        return self.span([corner for part in self.shape.parts for corner in (part.low, part.high)])

    def extent(self) -> tuple[Flat, Flat]:
        """With its dimensions, and room for their text."""
        (left, bottom), (right, top) = _bounds([*self.body(), *(_foot(each) for each in self.measures())])
        return (left - self.lane, bottom - self.lane / 2), (right + self.lane / 2, top + self.lane)

    def outlines(self) -> Iterator[Outline]:
        nearer = FRAMES[self.axis][3]
        parts = sorted(
            self.shape.parts, key=lambda part: max(part.low[self.axis] * nearer, part.high[self.axis] * nearer)
        )
        spans = [self.span((part.low, part.high)) for part in parts]
        covered = []
        for index, (part, span) in enumerate(zip(parts, spans, strict=True)):
            is_end_on = part.axis == self.axis
            is_hidden = any(_holds(other, span) for other in spans[index + 1 :])
            if is_hidden:
                covered.append(Outline(*span, part.is_round and is_end_on, True))
            else:
                yield Outline(*span, part.is_round and is_end_on, False, part.is_bare)
            for hole in (hole for hole in part.holes if hole.diameter):
                drilled = self.span(_drilled(part, hole.through, (hole.diameter or 0) / 2))
                if is_end_on and not is_hidden:
                    yield Outline(*drilled, is_round=True, is_hole=True)
                else:
                    covered.append(Outline(*drilled, is_end_on, True))
        yield from dict.fromkeys(covered)

    def centre_lines(self) -> Iterator[tuple[Flat, Flat]]:
        over = self.lane / 4
        for part in self.shape.parts:
            centres = [(hole.through, (hole.diameter or 0) / 2) for hole in part.holes]
            for centre, radius in [(part.centre, part.radius)] if part.is_round else centres:
                (left, bottom), (right, top) = self.span(_drilled(part, centre, radius))
                x, y = (left + right) / 2, (bottom + top) / 2
                if part.axis != FRAMES[self.axis][2]:
                    yield (left - over, y), (right + over, y)
                if part.axis != FRAMES[self.axis][0]:
                    yield (x, bottom - over), (x, top + over)

    def measures(self) -> list[Measure]:
        return [self._measure(each) for each in self.dimensions]

    def _measure(self, dimension: Dimension) -> Measure:
        is_upright, (low, high) = dimension.axis == FRAMES[self.axis][2], self.body()
        edge = (high if dimension.lane > 0 else low)[not is_upright]
        # Text stands above its line, or to its left: between the line and the view, it needs more room.
        lanes: float = dimension.lane
        if dimension.lane > 0 and is_upright:
            lanes += TEXT_ROOM
        elif dimension.lane < 0 and not is_upright:
            lanes -= TEXT_ROOM
        return Measure(
            dimension.label, self.flat(dimension.start), self.flat(dimension.end), edge + lanes * self.lane, is_upright
        )


def lay_out(shape: Shape, lanes: float, with_top: bool) -> Views:
    """The side view stays where it is. `lanes` is how many dimension lanes would fit across the side and end views."""
    length, width = (
        max(part.high[axis] for part in shape.parts) - min(part.low[axis] for part in shape.parts) for axis in (X, Y)
    )
    found = Views((length + width) / lanes)
    side, end, top = (_View(shape, axis, found.lane) for axis in (SIDE, END, TOP))
    end.shift = (side.extent()[1][0] - end.extent()[0][0], 0)
    top.shift = (0, side.extent()[0][1] - top.extent()[1][1])
    views = (side, end, top) if with_top else (side, end)
    for view in views:
        found.outlines += _distinct(list(view.outlines()))
        found.centre_lines += dict.fromkeys(view.centre_lines())
        found.measures += view.measures()
    found.low, found.high = _bounds([corner for view in views for corner in view.extent()])
    return found


def _distinct(outlines: Sequence[Outline]) -> list[Outline]:
    """Parts that lie behind each other share an outline. Only the nearest that can be seen is drawn."""
    seen = {(each.low, each.high, each.is_round): each for each in outlines if not each.is_hidden}
    return [each for each in outlines if seen.get((each.low, each.high, each.is_round), each) is each]


def _drilled(part: Part, centre: Point, radius: float) -> list[Point]:
    """The corners of the box round a hole in the part."""
    corners = []
    for end, sense in ((part.low, -1), (part.high, 1)):
        x, y, z = (end[axis] if axis == part.axis else centre[axis] + sense * radius for axis in (X, Y, Z))
        corners.append((x, y, z))
    return corners


def _foot(measure: Measure) -> Flat:
    return (measure.at, measure.start[1]) if measure.is_upright else (measure.start[0], measure.at)


def _bounds(points: Sequence[Flat]) -> tuple[Flat, Flat]:
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs), max(ys))


def _holds(outer: tuple[Flat, Flat], inner: tuple[Flat, Flat]) -> bool:
    return all(outer[0][axis] <= inner[0][axis] and inner[1][axis] <= outer[1][axis] for axis in (0, 1))

"""A shape as a shaded picture, seen from the front right and a little above."""

import math
from collections.abc import Mapping, Sequence

from django.utils.safestring import SafeString

from selector.documents.shapes.shape import Part, Point, Shape, X, Y, Z, across, point_at
from selector.documents.shapes.svg_canvas import INK, Canvas

Flat = tuple[float, float]
WIDTH, HEIGHT, MARGIN = 360, 240, 14
TURN, TILT = math.radians(32), math.radians(20)
# The sense in which each axis comes towards the viewer.
NEARER = {X: 1, Y: -1, Z: 1}
# By the axis that a face looks along.
PAINT = {Z: "#a9c9e8", Y: "#6ea0d0", X: "#4a82b8"}
BARE = {Z: "#f6f8fa", Y: "#dde3e8", X: "#c3cdd6"}
STEPS, LABEL_WIDTH = 28, 116


def _flat(point: Point) -> Flat:
    x, y, z = point
    depth = y * math.cos(TURN) - x * math.sin(TURN)
    return x * math.cos(TURN) + y * math.sin(TURN), -(z * math.cos(TILT) + depth * math.sin(TILT))


def _ring(axis: int, along: float, centre: Point, radius: float) -> list[Flat]:
    u, v = (centre[each] for each in across(axis))
    angles = (2 * math.pi * step / STEPS for step in range(STEPS))
    return [
        _flat(point_at(axis, along, u + radius * math.cos(angle), v + radius * math.sin(angle))) for angle in angles
    ]


def _near_and_far(part: Part, axis: int) -> tuple[float, float]:
    return (part.high[axis], part.low[axis]) if NEARER[axis] > 0 else (part.low[axis], part.high[axis])


def _faces(part: Part) -> list[tuple[list[Flat], str]]:
    colours, (near, far) = BARE if part.is_bare else PAINT, _near_and_far(part, part.axis)
    if part.is_round:
        front, back = (_ring(part.axis, end, part.centre, part.radius) for end in (near, far))
        faces = [(_hull(front + back), colours[X if part.axis == Y else Y]), (front, colours[part.axis])]
    else:
        faces = []
        for axis in (X, Y, Z):
            (u0, v0), (u1, v1) = ([corner[each] for each in across(axis)] for corner in (part.low, part.high))
            corners = ((u0, v0), (u1, v0), (u1, v1), (u0, v1))
            faces.append(
                ([_flat(point_at(axis, _near_and_far(part, axis)[0], *each)) for each in corners], colours[axis])
            )
    return faces + [(_ring(part.axis, near, hole.through, (hole.diameter or 0) / 2), INK) for hole in part.holes]


def _hull(points: Sequence[Flat]) -> list[Flat]:
    def chain(ordered: Sequence[Flat]) -> list[Flat]:
        kept: list[Flat] = []
        for x, y in ordered:
            while len(kept) > 1 and (kept[-1][0] - kept[-2][0]) * (y - kept[-2][1]) <= (kept[-1][1] - kept[-2][1]) * (
                x - kept[-2][0]
            ):
                kept.pop()
            kept.append((x, y))
        return kept[:-1]

    return chain(sorted(points)) + chain(sorted(points, reverse=True))


def _is_behind(one: Part, other: Part) -> bool:
    return any((_near_and_far(other, axis)[1] - _near_and_far(one, axis)[0]) * NEARER[axis] >= 0 for axis in (X, Y, Z))


def _far_to_near(parts: Sequence[Part]) -> list[Part]:
    """Parts never overlap, so a plane parts any two. Two that are each behind the other hide nothing of each other."""
    left, ordered = list(parts), []
    while left:
        waiting = {
            part: sum(_is_behind(other, part) and not _is_behind(part, other) for other in left) for part in left
        }
        ordered.append(min(left, key=waiting.__getitem__))
        left.remove(ordered[-1])
    return ordered


def picture_svg(shape: Shape, title: str, labels: Mapping[str, str]) -> SafeString:
    """`labels` go beside the parts that they name."""
    faces = [face for part in _far_to_near(shape.parts) for face in _faces(part)]
    xs, ys = zip(*(point for outline, _fill in faces for point in outline), strict=True)
    scale = min((WIDTH - 2 * MARGIN) / (max(xs) - min(xs)), (HEIGHT - 4 * MARGIN) / (max(ys) - min(ys)))
    canvas = Canvas(WIDTH, HEIGHT, title)

    def at(point: Flat) -> Flat:
        x, y = point[0] - (min(xs) + max(xs)) / 2, point[1] - (min(ys) + max(ys)) / 2
        return WIDTH / 2 + x * scale, HEIGHT / 2 - MARGIN / 2 + y * scale

    for outline, fill in faces:
        canvas.polygon(list(map(at, outline)), fill, stroke_width=0.7, stroke_linejoin="round")
    tips = sorted((at(_flat(part.centre)), labels[part.name]) for part in shape.parts if part.name in labels)
    for ((x, y), label), side in zip(tips, (-1, 1), strict=False):
        if (room := (WIDTH - (max(xs) - min(xs)) * scale) / 2) > LABEL_WIDTH:
            end = WIDTH / 2 + side * (WIDTH / 2 - room + 6)
            canvas.line(x, y, end, y)
            canvas.text(end + side * 4, y + 4, label, "end" if side < 0 else "start", size=15)
        else:
            under = min(max(x + side * 12, LABEL_WIDTH / 2), WIDTH - LABEL_WIDTH / 2)
            canvas.line(x, y, under, HEIGHT - 19)
            canvas.text(under, HEIGHT - 5, label, size=15)
    return canvas.svg()

"""A shape from the side and from the end, with its dimensions."""

from django.utils.safestring import SafeString

from selector.documents.shapes.projection import Flat, lay_out
from selector.documents.shapes.shape import Shape
from selector.documents.shapes.svg_canvas import INK, LIGHT, STEEL, Canvas

WIDTH, TALLEST, LANES = 640, 300, 25
LARGEST_SCALE = 0.7


def outline_svg(shape: Shape, title: str) -> SafeString:
    views = lay_out(shape, LANES if len(shape.parts) > 1 else LANES / 2, with_top=False)
    width, height = (high - low for low, high in zip(views.low, views.high, strict=True))
    scale = min(WIDTH / width, TALLEST / height, LARGEST_SCALE)
    canvas = Canvas(WIDTH, round(height * scale), title)

    def at(point: Flat) -> Flat:
        return (WIDTH - width * scale) / 2 + (point[0] - views.low[0]) * scale, (views.high[1] - point[1]) * scale

    hidden = []
    for outline in views.outlines:
        (left, bottom), (right, top) = at(outline.low), at(outline.high)
        fill = STEEL if outline.is_bare else LIGHT
        if outline.is_hole:
            fill = "#fff"
        if outline.is_hidden:
            if not outline.is_round:
                hidden.append(f"M{left:.1f} {top:.1f}H{right:.1f}V{bottom:.1f}H{left:.1f}Z")
        elif outline.is_round:
            canvas.circle((left + right) / 2, (top + bottom) / 2, (right - left) / 2, fill)
        else:
            canvas.box(left, top, right, bottom, fill)
    axes = ["M{:.1f} {:.1f}L{:.1f} {:.1f}".format(*at(start), *at(end)) for start, end in views.centre_lines]
    for strokes, dashes in ((hidden, "3 2"), (axes, "9 2 2 2")):
        if strokes:
            canvas.add("path", d="".join(strokes), fill="none", stroke=INK, stroke_width=0.5, stroke_dasharray=dashes)
    for measure in views.measures:
        line = at((measure.at, measure.at))[not measure.is_upright]
        canvas.dimension(
            at(measure.start), at(measure.end), line, measure.is_upright, f"{measure.label}{measure.value:g}"
        )
    return canvas.svg()

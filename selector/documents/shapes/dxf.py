"""A shape as a DXF drawing: three views at full size in mm, with real dimension entities."""

from io import StringIO
from operator import itemgetter
from textwrap import wrap

from selector.documents.pdf.fonts import has_chinese
from selector.documents.shapes.projection import lay_out
from selector.documents.shapes.shape import Shape

LANES, NOTE_WIDTH = 32, 110
# Name: AutoCAD's colour number, and the line type.
LAYERS = {
    "OUTLINE": (7, "CONTINUOUS"),
    "HIDDEN": (8, "DASHED"),
    "CENTRE": (1, "CENTER"),
    "DIMENSIONS": (5, "CONTINUOUS"),
    "NOTES": (7, "CONTINUOUS"),
}


def outline_dxf(shape: Shape, heading: list[str]) -> bytes:
    import ezdxf  # It brings numpy, and takes half a second.

    views = lay_out(shape, LANES, with_top=True)
    letter = views.lane * 0.4
    document = ezdxf.new("R2010", setup=["linetypes"], units=ezdxf.units.MM)
    document.header["$LTSCALE"] = letter
    for name, (colour, linetype) in LAYERS.items():
        document.layers.add(name, color=colour, linetype=linetype)
    document.styles.get("Standard").dxf.font = "simhei.ttf" if has_chinese("".join(heading)) else "arial.ttf"
    sizes = {"dimtxt": letter, "dimasz": letter * 0.7, "dimexo": letter / 4, "dimexe": letter / 3, "dimgap": letter / 4}
    document.dimstyles.add(
        "OUTLINE", dxfattribs=sizes | {"dimlfac": 1, "dimdec": 1, "dimzin": 8, "dimtad": 1, "dimdsep": ord(".")}
    )
    space = document.modelspace()
    for outline in views.outlines:
        (left, bottom), (right, top), layer = (
            outline.low,
            outline.high,
            {"layer": "HIDDEN" if outline.is_hidden else "OUTLINE"},
        )
        if outline.is_round:
            space.add_circle(((left + right) / 2, (bottom + top) / 2), (right - left) / 2, dxfattribs=layer)
        else:
            space.add_lwpolyline(
                [(left, bottom), (right, bottom), (right, top), (left, top)], close=True, dxfattribs=layer
            )
    for start, end in views.centre_lines:
        space.add_line(start, end, dxfattribs={"layer": "CENTRE"})
    for measure in views.measures:
        # They must rise along what is measured. Otherwise the arrows turn outward, and the figure changes sides.
        start, end = sorted((measure.start, measure.end), key=itemgetter(measure.is_upright))
        space.add_linear_dim(
            base=(measure.at, measure.at),
            p1=start,
            p2=end,
            angle=90 * measure.is_upright,
            text=measure.label.replace("⌀", "%%c") + "<>",
            dimstyle="OUTLINE",
            dxfattribs={"layer": "DIMENSIONS"},
        ).render()
    lines = [*heading, *(line for note in shape.notes for line in wrap(note, NOTE_WIDTH))]
    for index, line in enumerate(lines, 1):
        where = (views.low[0], views.low[1] - index * letter * 1.8)
        space.add_text(
            line, height=letter * (1 if index <= len(heading) else 0.8), dxfattribs={"layer": "NOTES", "insert": where}
        )
    low = (views.low[0], views.low[1] - (len(lines) + 1) * letter * 1.8)
    document.set_modelspace_vport(views.high[1] - low[1], [(a + b) / 2 for a, b in zip(low, views.high, strict=True)])
    document.write(text := StringIO())
    return text.getvalue().encode()

"""A unit's one drawing, and the canvas's centre lines and dimensions."""

from django.utils.safestring import SafeString

from selector.documents.drawings.unit_drawings import Drawing, drawn
from selector.documents.shapes.svg_canvas import BLUE, INK, Canvas

AXIS_Y = 78


def draw(unit: Drawing) -> SafeString:
    drawings = drawn(unit)
    return SafeString(drawings["outline"] or drawings["schematic"])


def axis(self: Canvas, x1: float, y1: float, x2: float, y2: float) -> None:
    self.line(x1, y1, x2, y2, INK, stroke_dasharray="9 2 2 2")


def across(self: Canvas, x1: float, x2: float, y: float, part_y: float, label: str) -> None:
    """A horizontal dimension at `y`, with extension lines from `part_y`."""
    reach = y + (3 if y > part_y else -3)
    _dimension(self, (x1, y), (x2, y), f"M{x1:.1f} {part_y:.1f}V{reach:.1f}M{x2:.1f} {part_y:.1f}V{reach:.1f}")
    self.text((x1 + x2) / 2, y - 4, label)


def upright(self: Canvas, y1: float, y2: float, x: float, part_x: float, label: str) -> None:
    reach = x + (3 if x > part_x else -3)
    _dimension(self, (x, y1), (x, y2), f"M{part_x:.1f} {y1:.1f}H{reach:.1f}M{part_x:.1f} {y2:.1f}H{reach:.1f}")
    middle = (y1 + y2) / 2
    self.text(x - 4, middle, label, transform=f"rotate(-90 {x - 4:.1f} {middle:.1f})")


def _dimension(canvas: Canvas, start: tuple[float, float], end: tuple[float, float], extensions: str) -> None:
    # One path, not five lines: WeasyPrint's time grows with the number of elements.
    span = f"M{start[0]:.1f} {start[1]:.1f}L{end[0]:.1f} {end[1]:.1f}"
    ticks = "".join(f"M{x - 2.5:.1f} {y + 2.5:.1f}l5 -5" for x, y in (start, end))
    canvas.add("path", d=span + ticks + extensions, fill="none", stroke=BLUE, stroke_width=0.6)

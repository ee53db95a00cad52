"""The chart of rated torque against output speed, on logarithmic axes."""

import math

from django.utils.safestring import SafeString
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot, derived
from selector.documents.shapes.svg_canvas import INK, Canvas
from selector.duty.reading import read_duty
from selector.engine.family_coverage import coverage
from selector.engine.phrases import IMPERIAL, shown_unit

LEFT, RIGHT, TOP, BOTTOM = 52, 448, 10, 270
SPEED_DECADES = (-3, 2.5)
TORQUE_DECADES = (1, 7)
# Each family has its own dash as well as its own colour.
STYLES = [
    ("#0b5394", "none"),
    ("#1a6b3c", "7 3"),
    ("#9a4a00", "2 2"),
    ("#6a3d9a", "9 3 2 3"),
    ("#00707a", "4 4"),
    ("#55626e", "1 3"),
]
TORQUE_LABELS = ["10", "100", "1k", "10k", "100k", "1M", "10M"]


def _place(speed: float, torque: float) -> tuple[float, float]:
    def share(value: float, decades: tuple[float, float]) -> float:
        return min(1, max(0, (math.log10(value) - decades[0]) / (decades[1] - decades[0])))

    return LEFT + (RIGHT - LEFT) * share(speed, SPEED_DECADES), BOTTOM - (BOTTOM - TOP) * share(torque, TORQUE_DECADES)


@derived
def _background(catalog: Snapshot, measure: str, only: str) -> Canvas:
    canvas = Canvas(0, 0, "")
    _draw_axes(canvas, measure)
    legend = _draw_families(canvas, catalog, only)
    _draw_legend(canvas, legend)
    return canvas


def _draw_axes(canvas: Canvas, measure: str) -> None:
    if measure == "N·m":
        scale = 1.0
        labels = TORQUE_LABELS[:7]
    else:
        scale = IMPERIAL["N·m"][1]
        labels = TORQUE_LABELS[:6]
    for decade in range(-3, 3):
        x = _place(10**decade, 10)[0]
        canvas.line(x, TOP, x, BOTTOM, "#c5ced6")
        canvas.text(x, BOTTOM + 16, f"{10**decade:g}", fill=INK, size=12)
    for decade, label in enumerate(labels, 1):
        y = _place(1, 10**decade * scale)[1]
        canvas.line(LEFT, y, RIGHT, y, "#c5ced6")
        canvas.text(LEFT - 5, y + 4, label, "end", INK, 12)
    canvas.text((LEFT + RIGHT) / 2, BOTTOM + 34, _("Output speed (r/min)"), fill=INK, size=12)
    title = _("Rated torque (%(unit)s)") % {"unit": measure}
    canvas.text(11, 140, title, fill=INK, size=12, transform="rotate(-90 11 140)")


def _draw_families(canvas: Canvas, catalog: Snapshot, only: str) -> dict[str, tuple[str, str]]:
    """Gives the legend: each name's colour and dashes."""
    probe = read_duty({"load_nm": 1, "output_rpm": 1, "load_class": "U", "hours_per_day": 8}, catalog)
    covered = coverage(catalog, probe)
    legend: dict[str, tuple[str, str]] = {}
    for index, (family, bands) in enumerate(covered.items()):
        if only not in ("", family):
            continue
        # Past the last style, the rest share one line of the legend.
        is_named = bool(only) or len(covered) <= len(STYLES) or index < len(STYLES) - 1
        name = catalog.family.require(family).name if is_named else _("Other ranges")
        colour, dash = legend[name] = STYLES[min(index, len(STYLES) - 1)]
        upper = [_place(speed, high) for speed, _low, high in bands]
        lower = [_place(speed, low) for speed, low, _high in reversed(bands)]
        outline = upper + lower
        canvas.polygon(outline, colour, colour, fill_opacity=0.12, stroke_width=1.6, stroke_dasharray=dash)
    return legend


def _draw_legend(canvas: Canvas, legend: dict[str, tuple[str, str]]) -> None:
    for index, (name, (colour, dash)) in enumerate(legend.items()):
        x = 30 + 215 * (index % 2)
        y = BOTTOM + 56 + 20 * (index // 2)
        canvas.add("line", x1=x, y1=y - 4, x2=x + 30, y2=y - 4, stroke=colour, stroke_width=2.2, stroke_dasharray=dash)
        canvas.text(x + 36, y, Truncator(name).chars(26), "start", INK, 12)
    canvas.height = BOTTOM + 45 + 20 * math.ceil(len(legend) / 2)


def coverage_chart(catalog: Snapshot, duty: tuple[float, float] | None = None, only: str = "") -> SafeString:
    """`duty` is an output speed and a torque to mark; `only` keeps one family."""
    background = _background(catalog, shown_unit("N·m"), only)
    canvas = Canvas(460, background.height, _("Chart of the torques and output speeds that each family covers"))
    canvas.parts += background.parts
    if duty:
        x, y = _place(*duty)
        canvas.add("circle", cx=x, cy=y, r=6, fill="#b3261e", stroke="#fff", stroke_width=2)
        if x > (LEFT + RIGHT) / 2:
            label_x, anchor = x - 10, "end"
        else:
            label_x, anchor = x + 10, "start"
        canvas.text(label_x, y + 5, _("Your duty"), anchor, "#b3261e", 14, font_weight="bold")
    return canvas.svg()

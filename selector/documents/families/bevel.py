"""The dimensioned schematic of a bevel-helical unit.

The makers' drawings are lost, so it carries only the letters whose meaning the tables' own arithmetic settles.
"""

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from selector.documents.canvas import STEEL, Canvas
from selector.engine.orders.bevel import input_shaft
from selector.engine.orders.order import Order

Figures = dict[str, float]
FLOOR_Y = 190
LETTERS = {
    "a": "centres_mm",
    "A": "input_reach_mm",
    "B": "base_length_mm",
    "C": "rear_mm",
    "E": "base_width_mm",
    "F": "holes_across_mm",
    "H": "height_mm",
    "h": "shaft_height_mm",
    "M": "shoulder_mm",
    "N": "hole_edge_mm",
    "P": "hole_to_axis_mm",
    "S": "foot_thickness_mm",
    "T": "holes_along_mm",
}


def figures_of(order: Order) -> Figures | None:
    """The drawing's figures in mm, or None unless the catalogue holds them all."""
    unit, catalog, shaft = order.unit, order.method.catalog, order.method.build.output_shaft
    outline = catalog.bevel_dimension.get(unit.series, unit.size, shaft)
    if outline is None:
        return None
    end = input_shaft(outline, unit.ratio)
    columns = LETTERS | {"d1": f"{end}_dia_mm", "l1": f"{end}_length_mm"}
    keyed = order.row("bevel_keyed_shaft", unit.size) if order.values.get("connection") == "key" else None
    if shaft == "solid":
        columns |= {"D": "output_dia_mm", "L": "output_length_mm"}
    elif not keyed:
        columns |= {"dw": "bore_mm", "U": "disc_reach_mm", "disc": "disc_dia_mm"}
    figures = {letter: getattr(outline, column) for letter, column in columns.items()}
    if keyed:
        figures["dw"] = keyed.seat_dia_mm
    return figures if all(figures.values()) else None


def draw(mm: Figures) -> SafeString:
    canvas = Canvas(640, 250, _("Dimensioned schematic of the unit, from the side and from the end"))
    reach = mm["M"] + mm["L"] if "L" in mm else mm.get("U", mm["M"])
    scale = min(315 / (mm["C"] + mm["A"] + mm["l1"]), 150 / mm["H"], 160 / (mm["M"] + reach))
    px = {letter: value * scale for letter, value in mm.items()}
    labels = {letter: f"{letter} {'⌀' if letter in ('d1', 'D', 'dw') else ''}{value:g}" for letter, value in mm.items()}
    _side_view(canvas, px, labels)
    _end_view(canvas, px, labels)
    return canvas.svg()


def _side_view(canvas: Canvas, px: Figures, labels: dict[str, str]) -> None:
    tip = 32.0
    shoulder = tip + px["l1"]
    x, y, top, deck = shoulder + px["A"], FLOOR_Y - px["h"], FLOOR_Y - px["H"], FLOOR_Y - px["S"]
    base_end = x + px["P"] + px["N"]
    base_start, rear, nose = base_end - px["B"], x + px["C"], px["h"] * 0.32
    front = max(base_start, shoulder + px["A"] * 0.16)
    canvas.box(tip, y - px["d1"] / 2, shoulder, y + px["d1"] / 2, STEEL)
    canvas.box(shoulder, y - nose, front, y + nose)
    crown = [(x - px["a"] * 0.6, top), (x + px["C"] * 0.5, top), (rear, y - px["h"] * 0.45), (rear, y + px["h"] * 0.4)]
    canvas.polygon([(front, deck), (front, y - px["h"] * 0.55), *crown, (base_end, deck)])
    canvas.box(base_start, deck, base_end, FLOOR_Y, STEEL)
    bore = px.get("D") or px["dw"]
    canvas.circle(x, y, bore * 0.95, "#fff")
    canvas.circle(x, y, bore / 2, STEEL if "D" in px else "#fff")
    canvas.circle(x - px["a"], y, bore * 0.6, "#fff")
    canvas.axis(tip - 6, y, rear + 6, y)
    for centre in (x, x - px["a"]):
        canvas.axis(centre, y - bore * 1.2, centre, y + bore * 1.2)
    first, last = base_end - px["N"], base_end - px["N"] - px["T"]
    for hole in (first, last):
        canvas.axis(hole, deck - 5, hole, FLOOR_Y + 4)
    canvas.across(last, first, FLOOR_Y + 22, FLOOR_Y + 4, labels["T"])
    canvas.across(base_start, base_end, FLOOR_Y + 42, FLOOR_Y + 2, labels["B"])
    canvas.across(x - px["a"], x, top - 12, y - bore * 1.2, labels["a"])
    canvas.across(tip, shoulder, y - nose - 14, y - px["d1"] / 2, labels["l1"])
    canvas.text(tip - 26, y + nose + 14, labels["d1"], "start")
    canvas.line(tip + px["l1"] / 3, y + px["d1"] / 2, tip, y + nose + 4)
    canvas.upright(y, FLOOR_Y, rear + 22, rear + 4, labels["h"])
    canvas.upright(top, FLOOR_Y, rear + 44, x + px["C"] * 0.5 + 3, labels["H"])


def _end_view(canvas: Canvas, px: Figures, labels: dict[str, str]) -> None:
    x, y, top, deck = 440 + px["M"], FLOOR_Y - px["h"], FLOOR_Y - px["H"], FLOOR_Y - px["S"]
    bore, shoulder = px.get("D") or px["dw"], x + px["M"]
    canvas.box(x - px["M"], y - bore * 0.8, x + px.get("U", px["M"]), y + bore * 0.8, "#fff")
    canvas.box(x - px["F"] * 0.44, top, x + px["F"] * 0.44, deck, radius=3)
    canvas.box(x - px["E"] / 2, deck, x + px["E"] / 2, FLOOR_Y, STEEL)
    if "L" in px:
        end = shoulder + px["L"]
        canvas.box(shoulder, y - bore / 2, end, y + bore / 2, STEEL)
        canvas.across(x, shoulder, top - 12, y - bore * 0.8, labels["M"])
        canvas.across(shoulder, end, top + 8, y - bore / 2, labels["L"])
    else:
        end = x + px.get("U", px["M"])
        if "disc" in px:
            canvas.box(end - (end - shoulder) * 0.6, y - px["disc"] / 2, end, y + px["disc"] / 2, STEEL)
            canvas.across(x, end, top - 12, y - px["disc"] / 2, labels["U"])
        canvas.across(x - px["M"], x, top - 12, y - bore * 0.8, labels["M"])
        for edge in (y - bore / 2, y + bore / 2):
            canvas.line(x - px["M"], edge, end, edge, stroke_dasharray="4 3")
    label_y = y + max(bore, px.get("disc", 0) / 2) + 18
    canvas.line(end - 2, y + bore / 2, end + 8, label_y - 11)
    canvas.text(end + 12, label_y, labels["D" if "D" in px else "dw"])
    canvas.axis(x, top - 4, x, FLOOR_Y + 4)
    canvas.axis(x - px["M"] - 6, y, end + 6, y)
    canvas.across(x - px["F"] / 2, x + px["F"] / 2, FLOOR_Y + 22, deck - 4, labels["F"])
    canvas.across(x - px["E"] / 2, x + px["E"] / 2, FLOOR_Y + 42, FLOOR_Y + 2, labels["E"])

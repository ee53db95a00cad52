"""The envelope of a bevel-helical unit.

The makers' drawings are lost, so a letter's meaning comes from the tables' arithmetic. Less sure ones get brackets.
The origin lies under the output shaft's middle, level with the underside of the feet. X runs away from the input.
"""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from selector.documents.shapes.projection import END, SIDE, TOP
from selector.documents.shapes.shape import Dimension, Hole, Part, Shape, X, Y, Z, shaft
from selector.engine.orders.bevel import input_shaft
from selector.engine.orders.order import Order

Figures = dict[str, float]
IS_WHOLE_UNIT = True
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
# A size may lack these, and so does a stored datasheet of the first release.
HOLE_LETTERS = {"R": "second_hole_mm", "K": "third_hole_mm", "d3": "hole_dia_mm"}


def figures_of(order: Order) -> Figures | None:
    """In mm, or None unless the catalogue holds them all."""
    unit, output = order.unit, order.method.build.output_shaft
    outline = order.row("bevel_dimension", unit.series, unit.size, output)
    if outline is None:
        return None
    end = input_shaft(outline, unit.ratio)
    columns = LETTERS | {"d1": f"{end}_dia_mm", "l1": f"{end}_length_mm"}
    keyed = order.row("bevel_keyed_shaft", unit.size) if order.values.get("connection") == "key" else None
    if output == "solid":
        columns |= {"D": "output_dia_mm", "L": "output_length_mm"}
    elif not keyed:
        columns |= {"dw": "bore_mm", "U": "disc_reach_mm", "disc": "disc_dia_mm"}
    figures = {letter: getattr(outline, column) for letter, column in columns.items()}
    if keyed:
        figures |= {"dw": keyed.seat_dia_mm, "M": keyed.plain_end_mm}
    more = {letter: getattr(outline, column) for letter, column in HOLE_LETTERS.items()}
    more |= {"slim_from": outline.slim_from_ratio if end == "input" else None}
    more |= {"on_left": 1 if order.values.get("disc_side") == "left" else None}
    return figures | {letter: value for letter, value in more.items() if value} if all(figures.values()) else None


def shape_of(mm: Figures) -> Shape:
    return Shape(tuple(_parts(mm)), tuple(_dimensions(mm)), tuple(_notes(mm)))


def _side(mm: Figures) -> int:
    """The sense along Y in which the output shaft or the disc lies. Seen from the input, -Y is on the right."""
    return 1 if "on_left" in mm else -1


def _hole_places(mm: Figures) -> list[float]:
    """Along X, from the output end."""
    return [mm["P"] - spacing for spacing in (0, *(mm[each] for each in "RKT" if each in mm))]


def _housing(mm: Figures) -> Iterator[Part]:
    """As wide as the shaft shoulders, but for a pocket above each foot hole: a core, with blocks on both sides.

    No table gives the casting's width. A pocket leaves as much room round its hole as the foot's own edge does.
    """
    room = max((mm["E"] - mm["F"]) / 2, mm.get("d3", 0))
    core = min(mm["F"] / 2 - room, mm["M"])
    yield _housing_block(mm, (-mm["A"], mm["C"]), (-core, core))
    if core == mm["M"]:
        return
    places = sorted(_hole_places(mm))
    starts = [-mm["A"], *(place + room for place in places)]
    ends = [*(place - room for place in places), mm["C"]]
    for start, end in zip(starts, ends, strict=True):
        if start < end:
            yield _housing_block(mm, (start, end), (-mm["M"], -core))
            yield _housing_block(mm, (start, end), (core, mm["M"]))


def _housing_block(mm: Figures, along: tuple[float, float], across: tuple[float, float]) -> Part:
    bore: tuple[Hole, ...] = ()
    if "dw" in mm and along[0] < 0 < along[1]:
        bore = (Hole((0, 0, mm["h"]), mm["dw"]),)
    return Part("Housing envelope", (along[0], across[0], mm["S"]), (along[1], across[1], mm["H"]), Y, holes=bore)


def _parts(mm: Figures) -> Iterator[Part]:
    axis, end, side = (0, 0, mm["h"]), mm["P"] + mm["N"], _side(mm)
    holes = tuple(Hole((x, y, 0), mm.get("d3")) for x in _hole_places(mm) for y in (-mm["F"] / 2, mm["F"] / 2))
    yield Part("Feet", (end - mm["B"], -mm["E"] / 2, 0), (end, mm["E"] / 2, mm["S"]), Z, holes=holes)
    yield from _housing(mm)
    yield shaft("Input shaft", X, axis, (-mm["A"] - mm["l1"], -mm["A"]), mm["d1"])
    if "L" in mm:
        yield shaft("Output shaft", Y, axis, (side * mm["M"], side * (mm["M"] + mm["L"])), mm["D"])
    elif "disc" in mm:
        yield shaft("Shrink disc envelope", Y, axis, (side * mm["M"], side * mm["U"]), mm["disc"], mm["dw"])


def _dimensions(mm: Figures) -> Iterator[Dimension]:
    h, top, first, side, face = mm["h"], mm["H"], mm["P"], _side(mm), -mm["A"]
    tip, end, shoulder = face - mm["l1"], first + mm["N"], side * mm["M"]
    # P ties the first hole to the output axis, and the tables measure the other holes from the first.
    yield Dimension("(P) ", SIDE, X, (0, 0, h), (first, 0, 0), -1)
    spacings = [(label, mm[key]) for key, label in (("R", "(R) "), ("K", "(K) "), ("T", "T ")) if key in mm]
    for lane, (label, spacing) in enumerate(spacings, 2):
        yield Dimension(label, SIDE, X, (first - spacing, 0, 0), (first, 0, 0), -lane)
    yield Dimension("B ", SIDE, X, (end - mm["B"], 0, 0), (end, 0, 0), -len(spacings) - 2)
    yield Dimension("l1 ", SIDE, X, (tip, 0, h + mm["d1"] / 2), (face, 0, top), 1)
    yield Dimension("d1 ⌀", SIDE, Z, (tip, 0, h - mm["d1"] / 2), (tip, 0, h + mm["d1"] / 2), -1)
    yield Dimension("h ", SIDE, Z, (end, 0, 0), (0, 0, h), 1)
    yield Dimension("H ", SIDE, Z, (end, 0, 0), (mm["C"], 0, top), 2)
    yield Dimension("F ", END, Y, (0, -mm["F"] / 2, 0), (0, mm["F"] / 2, 0), -1)
    yield Dimension("E ", END, Y, (0, -mm["E"] / 2, 0), (0, mm["E"] / 2, 0), -2)
    yield Dimension("M ", END, Y, (0, 0, h), (0, shoulder, top), 1)
    yield Dimension("N ", TOP, X, (first, -mm["F"] / 2, 0), (end, -mm["E"] / 2, 0), -1)
    if "d3" in mm:
        last, count = first - mm["T"], 2 * (2 + sum(each in mm for each in "RK"))
        edges = [(last + sense * mm["d3"] / 2, -mm["F"] / 2, 0.0) for sense in (-1, 1)]
        yield Dimension(f"{count} x d3 ⌀", TOP, X, edges[0], edges[1], -1)
    reach = side * (mm["M"] + mm["L"] if "L" in mm else mm.get("U", mm["M"]))
    if "L" in mm:
        rims = [("D", mm["D"])]
    elif "disc" in mm:
        rims = [("dw", mm["dw"]), ("D", mm["disc"])]
    else:
        rims = [("dw", mm["dw"])]
    for lane, (letter, diameter) in enumerate(rims, 1):
        yield Dimension(f"{letter} ⌀", END, Z, (0, reach, h - diameter / 2), (0, reach, h + diameter / 2), -side * lane)
    if "L" in mm:
        yield Dimension("L ", END, Y, (0, shoulder, top), (0, reach, h + mm["D"] / 2), 2)
    elif "disc" in mm:
        yield Dimension("U ", END, Y, (0, 0, h), (0, reach, h + mm["disc"] / 2), 2)


def _notes(mm: Figures) -> Iterator[str]:
    yield _(
        "The housing is shown as the space that it takes. Keys, a backstop and the second shaft end d2 are left out."
    )
    yield _("What each letter measures is inferred from the tables.")
    yield _("The pockets above the foot holes show room for the bolts, not the casting's shape.")
    yield _("A letter in brackets is less sure: have the factory confirm its figure before you drill.")
    yield _("A, C and S are less sure too, so they are drawn and not dimensioned.")
    yield _("The output's side does not follow the assembly, whose drawings we lack. Mirror it if yours differs.")
    if "slim_from" in mm:
        yield _("This input shaft is for ratios below %(ratio)g.") % {"ratio": mm["slim_from"]}
    if "d3" not in mm:
        yield _("The foot holes' diameter is on request, so they are not drawn.")


def shaft_and_height(mm: Figures) -> tuple[float | None, float | None]:
    return mm.get("D") or mm["dw"], mm["h"]

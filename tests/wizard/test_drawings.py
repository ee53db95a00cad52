"""Outlines as SVG, DXF and STEP. The figures are those of Tables 4 and 8 of the bevel catalogues."""

import math
import re
from collections import Counter
from io import StringIO

import ezdxf
import pytest
from ezdxf.math import Vec3

from selector.documents.drawings import unit_drawings
from selector.documents.drawings.schematics import Arrangement, schematic
from selector.documents.shapes.shape import X, Y, Z
from selector.links.unit_by_code import by_code
from tests.support import BEVEL_EXAMPLE, page_text


def dxf_of(client, **query):
    return ezdxf.read(StringIO(client.get("/outline.dxf", query).content.decode()))


def measured(document):
    return {
        each.dxf.text.removesuffix("<>").strip(): each.get_measurement()
        for each in document.modelspace().query("DIMENSION")
    }


def test_a_dxf_has_real_dimensions_in_three_views(client):
    document = dxf_of(client, unit="DCY315-25")
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    assert measured(document) == pytest.approx(
        {"T": 985, "B": 1085, "l1": 110, "d1 %%c": 55, "h": 355, "H": 809, "F": 380, "E": 450, "M": 260, "N": 50}
        | {"8 x d3 %%c": 33, "D %%c": 140, "L": 250, "(P)": 220, "(R)": 405, "(K)": 655}
    )
    printed = {text.text for block in document.blocks for text in block.query("MTEXT")}
    assert "B 1085" in printed
    assert any("NOT FOR CONSTRUCTION" in text.dxf.text for text in document.modelspace().query("TEXT"))
    # The output shaft from the side, the input from the end, and the foot holes from above.
    assert Counter(circle.dxf.radius * 2 for circle in document.modelspace().query("CIRCLE")) == {140: 1, 55: 1, 33: 8}


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"unit": "DCY315-63"}, {"d1 %%c": 50}),
        ({"unit": "DCYK315"}, {"dw %%c": 160, "U": 420, "D %%c": 370}),
        ({"unit": "DCYK160-25", "opt_connection": "key"}, {"dw %%c": 75, "M": 145}),
        ({"unit": "DP2NBS9-30"}, {"d2 %%c": 120, "l2": 210}),
        (BEVEL_EXAMPLE, {"h": 355}),
    ],
)
def test_the_outline_follows_the_ratio_the_shaft_and_the_duty(client, query, expected):
    found = measured(dxf_of(client, **query))
    assert {name: found[name] for name in expected} == pytest.approx(expected)


def test_an_unsettled_hole_is_not_drawn(client):
    document = dxf_of(client, unit="DCY500-25")
    assert not any("d3" in name for name in measured(document))
    assert len(document.modelspace().query("CIRCLE")) == 2


def test_every_bevel_size_has_a_closed_step_solid_and_no_part_overlaps_another(client, catalog):
    codes = [
        f"{code}{hollow}{size}"
        for code in ("DBY", "DCY")
        for size in catalog.sizes_on_sale(code)
        for hollow in ("", "K")
    ]
    assert len(codes) == 54
    for code in codes:
        text = client.get("/outline.step", {"unit": code}).content.decode("ascii")
        uses = Counter(re.findall(r"ORIENTED_EDGE\('',\*,\*,(#\d+),\.(.)\.\)", text))
        edges = re.findall(r"(#\d+)=EDGE_CURVE", text)
        assert uses == {(edge, sense): 1 for edge in edges for sense in "TF"}, code
        assert "NOT FOR CONSTRUCTION" in text
        parts = unit_drawings.outline(unit_drawings.describe(by_code(code, catalog).order)).parts
        assert text.count("MANIFOLD_SOLID_BREP") == len(parts)
        for index, one in enumerate(parts):
            assert all(
                any(one.high[axis] <= other.low[axis] or other.high[axis] <= one.low[axis] for axis in range(3))
                for other in parts[:index]
            )


def bevel_shapes(catalog):
    for series in ("DBY", "DCY"):
        for size in catalog.sizes_on_sale(series):
            for hollow, options in (("", {}), ("K", {}), ("K", {"connection": "key"})):
                code = f"{series}{hollow}{size}"
                yield code, unit_drawings.outline(unit_drawings.describe(by_code(code, catalog, options).order))


def test_a_bolt_with_its_washer_drops_into_every_foot_hole(catalog):
    covered = []
    for code, shape in bevel_shapes(catalog):
        feet, *others = shape.parts
        for hole in feet.holes:
            washer_radius = hole.diameter or 45  # The largest hole, where this one's diameter is on request.
            for part in others:
                gaps = [
                    max(part.low[axis] - hole.through[axis], hole.through[axis] - part.high[axis]) for axis in (X, Y)
                ]
                if max(gaps) < washer_radius:
                    covered.append((code, part.name, hole.through))
    assert covered == []


def test_a_hollow_shafts_bore_runs_through_the_whole_housing_and_into_no_pocket(catalog):
    for code, shape in bevel_shapes(catalog):
        on_axis = [each for each in shape.parts if each.name == "Housing envelope" and each.low[X] < 0 < each.high[X]]
        assert [len(part.holes) for part in on_axis] == [int("K" in code)] * 3, code
        for part in on_axis:
            assert all(hole.diameter / 2 < min(-part.low[X], part.high[X]) for hole in part.holes), code


def test_the_first_foot_hole_is_dimensioned_from_the_output_axis(client):
    (p,) = (each for each in dxf_of(client, unit="DCY315-25").query("DIMENSION") if each.dxf.text.startswith("(P)"))
    assert (tuple(p.dxf.defpoint2.vec2), tuple(p.dxf.defpoint3.vec2)) == ((0, 355), (220, 0))


@pytest.mark.parametrize(
    "query", [{"unit": "DCY315"}, {"unit": "DBYK160", "opt_disc_side": "left"}, {"unit": "DP2NBS9"}]
)
def test_every_arrow_points_at_its_own_extension_line(client, query):
    reversed_arrows = []
    for dimension in dxf_of(client, **query).modelspace().query("DIMENSION"):
        first, second = dimension.get_geometry_block().query("INSERT")
        span = second.dxf.insert - first.dxf.insert
        points_outward = span.dot(Vec3.from_deg_angle(second.dxf.rotation)) > 0
        has_room = span.magnitude > 3 * second.dxf.xscale  # Arrows stand outside a short dimension, pointing in.
        if has_room and not points_outward:
            reversed_arrows.append(dimension.dxf.text)
    assert reversed_arrows == []


def test_a_step_file_spans_the_units_printed_size(client):
    text = client.get("/outline.step", {"unit": "DCY315-25"}).content.decode()
    points = dict(re.findall(r"(#\d+)=CARTESIAN_POINT\('',\((.*)\)\)", text))
    corners = [list(map(float, points[each].split(","))) for each in re.findall(r"VERTEX_POINT\('',(#\d+)", text)]
    # C + A + l1, 2M + L, and H.
    assert [max(axis) - min(axis) for axis in zip(*corners, strict=True)] == [355 + 1020 + 110, 520 + 250, 809]


@pytest.mark.parametrize("kind", ["dxf", "step"])
@pytest.mark.parametrize(
    ("unit", "reason"),
    [
        ("BWD3-43-4", "no outline dimensions for BWD3-43-4"),
        ("DP2NAZ9", "no outline"),
        ("ZQ500", "names no unit"),
        ("", "names no unit"),
    ],
)
def test_with_no_outline_there_is_no_file_and_the_reason_is_given(client, kind, unit, reason):
    response = client.get(f"/outline.{kind}", {"unit": unit})
    assert response.status_code == 404
    assert reason in page_text(response)


@pytest.mark.parametrize("angled", [False, True])
@pytest.mark.parametrize(("orientation", "lies"), [("horizontal", 0), ("vertical_down", -1), ("vertical_up", 1)])
def test_a_schematic_stands_the_way_that_the_unit_does(angled, orientation, lies):
    parts = {
        part.name: part for part in schematic(Arrangement(angled, "inline", 2, "foot", False, True, orientation)).parts
    }
    height = parts["output"].centre[Z]
    assert (parts["output"].axis == Z) == bool(lies)
    assert (parts["feet"].axis == Z) == (not lies)
    assert (math.copysign(1, height) if height else 0) == lies


def test_a_drawing_stored_by_the_first_release_is_still_drawn():
    letters = dict(zip("a A B C E F H h M N P S T d1 l1 D L".split(), range(100, 117), strict=True))  # noqa: SIM905
    stored = {
        "family": "bevel",
        "layout": "right_angle",
        "stages": 3,
        "mounting": "foot",
        "hollow": False,
        "motor": False,
    }
    assert "B 102" in unit_drawings.drawn(stored | {"figures": letters})["outline"]

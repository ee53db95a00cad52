"""Classes whose fields changed order. Each release's call fills the fields that it meant."""

import pytest
from catalog.editing.importing import Import
from selector.drives.json_lines import JsonLines
from selector.drives.lists import Origin
from selector.duty.calculation import Calculation
from selector.duty.machines import Entry

from catalog.editing.edits import Edit
from catalog.editing.review import Review, read_everything
from catalog.families.profile import Sign
from catalog.grids import Layout
from catalog.spreadsheets.sheet import Sheet
from selector.engine.orders.order import Option, Order
from selector.engine.worksheet import Worksheet

OPTION = Option("paint", "Paint", {}, "", False, "")
SIGN = Sign("power_kw", "oil", "{}*", r"\*", "")
ORDER = {"method": "m", "unit": "u", "chosen": {}, "codes": ["II"], "typed": {"a"}, "code": "c", "name": "n"}
GRID = {"page": ("series",), "down": ("ratio",), "across": "size", "figures": ("power_kw",)}
SHEET = {"name": "Drives", "lines": [], "encoding": "utf-8", "delimiter": ","}
LIST = {"table": "t", "meanings": [], "fill": {"site": "outdoor"}, "notes": ["n"]}
FOUND = {"defects": ["d"], "findings": ["f"], "leaps": ["l"], "duties": ["u"]}
TERMS = {"name_terms": {"n"}, "other_terms": {"o"}}
READER = {"notes": ["n"], "problems": ["p"], "contents": {"size": {}}, "seen": {"k": "row 1"}}

# The fields, in the order that the release had them.
RELEASE_1_0 = [
    (Import, {"edits": []} | READER),
    (Review, {"contents": {}} | FOUND),
    (Layout, GRID | {"star": "oil", "grows": True}),
    (Sheet, SHEET | {"has_hidden_rows": True}),
    (Sheet, SHEET | {"has_hidden_rows": False}),
    (JsonLines, LIST | {"duties": [{"load_kw": 4}]}),
    (Calculation, {"reading": "r", "results": {"load_nm": 1}, "sheet": Worksheet()}),
    (Calculation, {"reading": "r", "results": {"load_nm": 1}}),
    (Entry, {"machine": "m", "names": {"a"}, "synonyms": {"s"}} | TERMS),
    (Order, ORDER | {"options": [OPTION]}),
    (Order, ORDER | {"options": [], "checks": ["c"], "facts": ["f"], "extracts": ["e"], "spares": [1], "notes": [2]}),
]
RELEASE_1_1 = [
    (Import, READER),
    (Import, {"notes": ["n"]}),
    (Review, {"contents": {}, "catalog": "c"} | FOUND),
    (Layout, GRID | {"sign": SIGN, "grows": True}),
    (Sheet, SHEET | {"hidden_rows": {3}}),
    (JsonLines, LIST | {"origins": [Origin("Area 200")]}),
    (Calculation, {"reading": "r", "fields": {"a": 1}, "catalog": "c"}),
    (Entry, {"machine": "m", "names": {"a"}, "synonyms": {"s"}, "kinds": {"k"}} | TERMS),
    (Order, ORDER | {"to_state": ["The voltage"]}),
    (Order, ORDER | {"to_state": [], "holds_load": True, "extras": {"x"}, "options": [OPTION]}),
]


@pytest.mark.parametrize(("made_by", "fields"), RELEASE_1_0 + RELEASE_1_1)
def test_by_position(made_by, fields):
    made = made_by(*fields.values())
    assert {name: getattr(made, name) for name in fields} == fields


@pytest.mark.parametrize(("made_by", "fields"), RELEASE_1_0 + RELEASE_1_1)
def test_by_name(made_by, fields):
    made = made_by(**fields)
    assert {name: getattr(made, name) for name in fields} == fields


def test_an_old_path_gives_todays_class():
    assert Entry.__module__ == "selector.duty.machine_search"


def test_an_import_keeps_the_edits_that_it_began_with():
    old = read_everything()["constant"]["belt_friction",]
    edits = [Edit("constant", old, old | {"value": 0.03})]
    assert Import(edits).edits == edits


def test_a_review_builds_the_catalogue_that_it_was_not_given():
    assert Review(read_everything(), [], [], [], []).catalog.value("belt_friction") == 0.025


def test_a_star_is_written_after_the_rating():
    assert Layout(**GRID, star="circulating_oil").sign.shown("power_kw", "560", True) == "560*"


def test_hidden_rows_are_remarked_on():
    assert Sheet("Drives", [], has_hidden_rows=True).remarks == ["Its hidden or filtered rows were read too."]

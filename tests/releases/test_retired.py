from importlib import import_module

import pytest
from selector.choosing import leading_unit
from selector.documents.bevel_drawing import bevel_figures, draw_bevel
from selector.drives.headings import meanings_of
from selector.drives.lists import read_drive_list, size_row
from selector.drives.results import result_file, summarise
from selector.duty.calculation import estimates
from selector.duty.field import FieldError
from selector.duty.machines import machine_named
from selector.engine.motors import service_factor
from selector.engine.stock import Rating
from selector.environment import database_url

from selector.documents.drawings import describe, draw
from selector.engine.calculators import belt_conveyor
from selector.engine.worksheet import Worksheet
from tests.drives.test_command import HEADINGS, PRINTED, ROWS, as_csv
from tests.support import BEVEL_EXAMPLE, ordered

MOVED = {
    "catalog.editing.review": ["leading_unit"],
    "selector.choosing": ["leading_unit"],
    "catalog.models.range": ["Fact"],
    "selector.documents.sheet": ["unit_figures"],
    "selector.drives.lists": ["read_drive_list"],
    "selector.drives.results": ["template_workbook"],
    "selector.engine.designations": ["assess"],
    "selector.engine.calculators": ["screw_conveyor"],
    "selector.quotes.views": ["add", "basket"],
    "catalog.admin.rows": ["SaleAdmin", "SeriesForm", "SeriesAdmin", "ConstantAdmin", "ReferenceDutyAdmin"],
}


@pytest.mark.parametrize("module", MOVED)
def test_a_name_that_moved_is_still_found_where_it_was_released(module):
    assert [getattr(import_module(module), name).__name__ for name in MOVED[module]] == MOVED[module]
    assert not hasattr(import_module(module), "never_there")


def test_they_take_their_first_arguments(catalog):
    link = "/result/?load_kw=65&input_rpm=1500&output_rpm=60&load_class=H&hours_per_day=24&site=outdoor"
    assert leading_unit(catalog, link) == "DCY315-25 (pass)"
    assert len(read_drive_list(b"Motor kW,Output rpm\n4,35", "").table.lines) == 1


def test_a_drive_list_is_sized_from_python_as_in_the_first_release(catalog):
    drives = read_drive_list(as_csv([HEADINGS, *ROWS]))
    assert meanings_of(drives.table) == drives.meanings
    assert [answer.candidates[0].designation for _line, answer, _errors in drives.sized(catalog, 1)] == PRINTED[1:]
    file = result_file(drives, [(row.line, summarise(row, drives)) for row in drives.sized(catalog)], "csv", "")
    assert all(unit in file.decode() for unit in PRINTED)
    line = drives.table.lines[0]
    assert summarise(size_row(line, BEVEL_EXAMPLE, catalog), drives)["designation"] == "DCY315-25"
    assert summarise(size_row(line, {}, catalog), drives)["verdict"] == "error"


def test_retired_functions_still_answer(catalog, monkeypatch):
    assert machine_named("ball mill", catalog) == "ball-mill"
    with pytest.raises(FieldError, match="several machines"):
        machine_named("conveyor", catalog)
    assert estimates(catalog)["belt_friction"] == 0.025
    # 500 t/h over 100 m with 10 m of lift, at 2 m/s on a drum of 0.5 m.
    shaft = belt_conveyor(Worksheet(), catalog, 500, 100, 10, 800, 2, 500, 0.025, 1.8, 40)
    power = (1.8 * 0.025 * 100 * (3.6 * 40 * 2 + 500) + 5000) / 367 + 500 * 2**2 / 3600
    assert shaft.torque_nm * shaft.rpm / 9550 == pytest.approx(power)
    assert service_factor(75, None, Rating(0, 225, "kW", 35_813, 225, (0.94, 0.94))) == 3
    order = ordered("DCY315-25", **BEVEL_EXAMPLE)
    assert "1085" in draw_bevel(bevel_figures(order)) == draw(describe(order))
    monkeypatch.setenv("ANOTHER_URL", "postgresql://user@localhost/name")
    assert (database_url("ANOTHER_URL"), database_url("NO_URL")) == ("postgresql://user@localhost/name", "")

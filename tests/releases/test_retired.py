"""Retired functions, called as a program of release 1.0 calls them."""

import re
from importlib import import_module

import pytest
from django.utils.module_loading import import_string
from selector.choosing import leading_unit
from selector.documents.bevel_drawing import bevel_figures, draw_bevel
from selector.documents.canvas import Canvas
from selector.drives.headings import meanings_of
from selector.drives.lists import read_drive_list, size_row
from selector.drives.results import result_file, summarise
from selector.duty.field import FieldError
from selector.duty.machines import machine_named
from selector.engine.limits import USE_FOUR_POLES, USE_SIX_POLES, USE_SIX_POLES_AT_60_HZ
from selector.engine.motors import service_factor
from selector.engine.stock import Rating
from selector.environment import database_url

from selector.documents.drawings import describe, draw
from selector.drives.models import Upload
from selector.drives.sizing import summaries
from selector.engine.families import cycloidal, worm
from selector.settings import CATALOG_LEADING_UNIT
from selector.web import Progress
from tests.drives.support import HEADINGS, PRINTED, ROWS, as_csv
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
LINK = "/result/?load_kw=65&input_rpm=1500&output_rpm=60&load_class=H&hours_per_day=24&site=outdoor"


@pytest.mark.parametrize("module", MOVED)
def test_a_name_that_moved_is_still_found_where_it_was_released(module):
    assert [getattr(import_module(module), name).__name__ for name in MOVED[module]] == MOVED[module]
    assert not hasattr(import_module(module), "never_there")


def test_a_links_leading_unit(catalog):
    assert leading_unit(catalog, LINK) == "DCY315-25 (pass)"


def test_the_setting_still_names_that_function():
    assert import_string(CATALOG_LEADING_UNIT) is leading_unit


class TestADriveList:
    @pytest.fixture
    def drives(self):
        return read_drive_list(as_csv([HEADINGS, *ROWS]))

    def test_is_read_with_a_sheets_name(self):
        assert len(read_drive_list(b"Motor kW,Output rpm\n4,35", "").table.lines) == 1

    def test_has_meanings(self, drives):
        assert meanings_of(drives.table) == drives.meanings

    def test_gives_the_cell_of_a_role(self, drives):
        assert drives.cell_for("tag", drives.table.lines[2]) == "007"

    def test_gives_nothing_for_a_role_that_it_lacks(self, drives):
        assert drives.cell_for("quantity", drives.table.lines[2]) == ""

    def test_is_sized_from_a_row_on(self, drives, catalog):
        assert [answer.candidates[0].designation for _line, answer, _errors in drives.sized(catalog, 1)] == PRINTED[1:]

    def test_is_written_with_its_results(self, drives, catalog):
        file = result_file(drives, [(row.line, summarise(row, drives)) for row in drives.sized(catalog)], "csv", "")
        assert all(unit in file.decode() for unit in PRINTED)

    def test_has_one_row_sized(self, drives, catalog):
        row = size_row(drives.table.lines[0], BEVEL_EXAMPLE, catalog)
        assert summarise(row, drives)["designation"] == "DCY315-25"

    def test_has_an_empty_row_refused(self, drives, catalog):
        assert summarise(size_row(drives.table.lines[0], {}, catalog), drives)["verdict"] == "error"

    def test_has_summaries_once_uploaded(self, drives):
        upload = Upload.keep("list.csv", drives)
        assert [summary["designation"] for summary in summaries(upload, drives)] == PRINTED

    def test_reports_its_progress_when_time_runs_out(self, drives, monkeypatch):
        monkeypatch.setattr("selector.drives.sizing.SECONDS_A_REQUEST", -1)
        assert summaries(Upload.keep("list.csv", drives), drives) == Progress(1, 3)


def test_a_machine_is_found_by_its_name(catalog):
    assert machine_named("ball mill", catalog) == "ball-mill"


def test_a_name_that_fits_several_machines_is_refused(catalog):
    with pytest.raises(FieldError, match="several machines"):
        machine_named("conveyor", catalog)


def test_the_service_factor_on_a_motor():
    assert service_factor(75, None, Rating(0, 225, "kW", 35_813, 225, (0.94, 0.94))) == 3


@pytest.mark.parametrize(
    ("remedy", "words", "rpm"),
    [
        (USE_FOUR_POLES, "Use a 4-pole motor at 1450 r/min", 1450),
        (USE_SIX_POLES, "Use a 6-pole motor at 960 r/min", 960),
        (USE_SIX_POLES_AT_60_HZ, "Use a 6-pole motor at 1160 r/min", 1160),
    ],
)
def test_a_remedy_names_a_motor(remedy, words, rpm):
    assert str(remedy.label) == words
    assert remedy.changes == {"input_rpm": rpm}


@pytest.mark.parametrize(
    ("pattern", "text", "power"),
    [
        (cycloidal.DESIGNATION, "BWD2-43-0.75", "0.75"),
        (cycloidal.POWER_FIRST, "BWD0.75-2-43", "0.75"),
        (worm.DESIGNATION, "SA67-Y1.5-4P-50", "1.5"),
    ],
)
def test_a_designations_pattern_has_its_groups(pattern, text, power):
    assert re.fullmatch(pattern, text)["kw"] == power


def test_a_bevel_unit_is_drawn():
    order = ordered("DCY315-25", **BEVEL_EXAMPLE)
    assert "1085" in draw(describe(order))
    assert draw_bevel(bevel_figures(order)) == draw(describe(order))


@pytest.mark.parametrize(
    ("method", "arguments", "drawn"),
    [
        ("axis", (0, 5, 10, 5), 'stroke-dasharray="9 2 2 2"'),
        ("across", (0, 10, 20, 5, "A"), "M0.0 20.0L10.0 20.0M-2.5 22.5l5 -5M7.5 22.5l5 -5M0.0 5.0V23.0M10.0 5.0V23.0"),
        ("upright", (0, 10, 20, 5, "H"), "M20.0 0.0L20.0 10.0M17.5 2.5l5 -5M17.5 12.5l5 -5M5.0 0.0H23.0M5.0 10.0H23.0"),
    ],
)
def test_a_canvas_draws_what_release_1_0_drew(method, arguments, drawn):
    canvas = Canvas(50, 50, "A unit")
    getattr(canvas, method)(*arguments)
    assert drawn in canvas.svg()


def test_a_database_url_is_read_from_the_environment(monkeypatch):
    monkeypatch.setenv("ANOTHER_URL", "postgresql://user@localhost/name")
    assert database_url("ANOTHER_URL") == "postgresql://user@localhost/name"
    assert database_url("NO_URL") == ""

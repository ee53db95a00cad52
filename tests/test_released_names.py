from importlib import import_module

import pytest

from selector.choosing import leading_unit
from selector.drives.lists import read_drive_list

MOVED = {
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

import random

import pytest

from catalog.editing.review import read_everything
from catalog.health.defects import all_defects
from catalog.health.likely_slips import findings
from catalog.models import Acknowledgement
from catalog.store import build
from catalog.tables import TABLES
from selector.duty.reading import read_duty
from selector.engine.selection import select
from selector.scripting import size
from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, HEAVY_DUTY, page_text

FACTOR_TABLES = [
    name for name in TABLES if name.endswith("_factor") and not name.startswith("belt") and name != "added_factor"
]


def test_the_shipped_data_is_sound_and_its_oddities_come_acknowledged(catalog):
    assert all_defects(catalog) == []
    assert {finding.name for finding in findings(catalog)} == set(
        Acknowledgement.objects.values_list("finding", flat=True)
    )


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("bevel_rating", "power_kw"),
        ("bevel_thermal", "power_kw"),
        ("cycloidal_rating", "torque_nm"),
        ("cycloidal_rating", "power_kw"),
        ("worm_rating", "torque_nm"),
        ("worm_gearmotor", "service_factor"),
        ("planetary_size", "torque_nm"),
        ("heat_factor", "factor"),
    ],
)
def test_an_extra_zero_is_found_at_its_own_cell(table, column):
    contents = read_everything()
    keys = list(contents[table])
    for key in (keys[0], keys[-1], *random.Random(1).sample(keys, 2)):
        row = contents[table][key]
        slipped = contents | {table: contents[table] | {key: row | {column: row[column] * 10}}}
        assert (table, key) in {(finding.table, finding.key) for finding in findings(build(slipped))}, key


@pytest.mark.parametrize("table", FACTOR_TABLES)
def test_a_deleted_factor_row_never_changes_a_figure_silently(catalog, table):
    contents = read_everything()
    duties = [read_duty(duty, catalog) for duty in (BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE, HEAVY_DUTY)]
    keys = list(contents[table])
    for key in {keys[0], keys[-1], *random.Random(2).sample(keys, 3)}:
        damaged = build(contents | {table: {other: row for other, row in contents[table].items() if other != key}})
        assert all_defects(damaged), key
        for duty in duties:
            whole = {unit.designation: unit.factors[0].value for unit in select(duty, catalog).candidates}
            assert all(whole[unit.designation] == unit.factors[0].value for unit in select(duty, damaged).candidates)


def test_a_defect_takes_just_its_family_out_with_a_visible_reason(client):
    TABLES["utilisation_factor"].model.objects.filter(family="bevel", utilisation_pct=40).delete()
    assert {unit.family for unit in size(**BEVEL_EXAMPLE).candidates} == {"planetary"}
    assert "Bevel-helical: Left out until its catalogue data is repaired" in page_text(
        client.get("/result/", BEVEL_EXAMPLE)
    )
    assert "repaired" in page_text(client.get("/result/", BEVEL_EXAMPLE | {"unit": "DCY315-25"}))


@pytest.mark.parametrize(
    "table", [name for name, spec in TABLES.items() if spec.in_snapshot and name not in ("family", "series", "machine")]
)
def test_no_empty_table_causes_a_server_error(client, table):
    TABLES[table].model.objects.all().delete()
    duties = [
        BEVEL_EXAMPLE | {"output_shaft": "hollow"},
        GEARMOTOR_EXAMPLE,
        GEARMOTOR_EXAMPLE | {"family": "worm"},
        HEAVY_DUTY,
    ]
    assert {client.get("/result/", duty | {"machine": "hoist", "radial_n": 10}).status_code for duty in duties} == {200}

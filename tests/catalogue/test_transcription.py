"""The fixtures against figures that the catalogues print elsewhere."""

import csv
from collections import Counter

from django.core.management import call_command
from pytest import approx

from catalog.store import current
from catalog.tables import TABLES
from tests.support import DATA

# Cells where the NER catalogue's torque table disagrees with both makers' power tables.
KNOWN_DISAGREEMENTS = {("DCY", "180", 20, 750), ("DCY", "710", 25, 1000), ("DCY", "560", 71, 1500)}


def test_every_bevel_rating_gives_the_printed_output_torque(catalog):
    printed = {}
    with (DATA / "bevel_printed_output_torques.csv").open() as file:
        for row in csv.DictReader(file):
            series, ratio, rpm = row.pop("series"), float(row.pop("ratio")), float(row.pop("input_rpm"))
            printed |= {(series, size, ratio, rpm): float(torque) for size, torque in row.items() if torque}
    derived = {
        (r.series_id, r.size, r.ratio, r.input_rpm): 9549 * r.power_kw / r.input_rpm * r.ratio
        for r in catalog.bevel_rating
    }
    assert Counter(key[0] for key in derived) == {"DBY": 177, "DCY": 665}
    assert derived.keys() == printed.keys()
    assert {key for key in printed if derived[key] != approx(printed[key], rel=0.025)} == KNOWN_DISAGREEMENTS
    assert all(catalog.bevel_rating.require(*key).mark == "doubtful" for key in KNOWN_DISAGREEMENTS)


def test_cycloidal_torques_follow_from_their_powers(catalog):
    for row in catalog.cycloidal_rating:
        power = row.torque_nm * row.input_rpm / (9550 * row.ratio * {"B1": 0.925, "B2": 0.85}[row.series_id])
        # Powers are printed to 0.01 kW.
        assert row.mark == "doubtful" or power == approx(row.power_kw, rel=0.05, abs=0.01), row


def test_the_three_stage_ratios(catalog):
    rows = catalog.cycloidal_ratio.under("B3")
    assert len(rows) == 177
    assert rows[0].ratio == 11 * 17 * 43
    assert rows[-1].ratio == 87**3


def test_worm_gearmotor_rows_agree_with_their_speeds_and_their_sizes_torque(catalog):
    for row in catalog.worm_gearmotor:
        assert row.motor_rpm / row.ratio == approx(row.output_rpm, rel=0.045), row
        if table := catalog.worm_rating.get(row.series_id, row.size, row.ratio):
            assert row.torque_nm * row.service_factor == approx(table.torque_nm, rel=0.035), row


def test_bevel_outlines_add_up(catalog):
    for row in catalog.bevel_dimension:
        assert row.base_length_mm == row.holes_along_mm + 2 * row.hole_edge_mm, row


def test_every_table_names_its_source_and_every_mark_its_reason(catalog):
    assert {row.table for row in catalog.source} == set(catalog.tables) - {"source"}
    rows = [row for table in catalog.tables.values() for row in table]
    assert all(row.reason for row in rows if row.mark)
    assert all(row.printed for row in rows if row.mark == "corrected")


def test_every_machine_has_two_names_and_a_listing(catalog):
    assert len({row.name for row in catalog.machine}) == len(catalog.machine)
    assert all(row.name_zh for row in catalog.machine)
    assert all(catalog.machine_listing.under(row.slug) for row in catalog.machine)


def test_the_fixtures_are_ordinary_django_fixtures(catalog):
    TABLES["bevel_rating"].model.objects.update(power_kw=1)
    call_command("loaddata", "bevel_rating", verbosity=0)
    assert current().revision == catalog.revision

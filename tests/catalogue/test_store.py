import json
import shutil
from dataclasses import FrozenInstanceError

import pytest
from django.conf import settings
from django.core.management import call_command
from django.db import IntegrityError, transaction

from catalog.fixture_loading import load_fixtures
from catalog.models import BevelRating, Machine, MachineListing, ShippedTable
from catalog.store import current

KEY = {"series_id": "DCY", "size": "315", "ratio": 25, "input_rpm": 1500}


def rating(size="315"):
    row = current().bevel_rating.get("DCY", size, 25, 1500)
    return row and row.power_kw


def test_the_revision_changes_when_and_only_when_the_data_does(catalog):
    row = BevelRating.objects.get(**KEY)
    row.save()
    assert current().revision == catalog.revision
    BevelRating.objects.filter(**KEY).update(power_kw=226)
    assert rating() == 226
    assert current().revision != catalog.revision
    row.delete()
    assert rating() is None
    BevelRating.objects.bulk_create([BevelRating(**KEY, power_kw=225)])
    assert current().revision == catalog.revision


def test_an_unchanged_catalogue_costs_one_query(catalog, django_assert_num_queries):
    with django_assert_num_queries(1):
        assert current() is catalog


def test_a_snapshot_cannot_be_changed(catalog):
    with pytest.raises(FrozenInstanceError):
        catalog.bevel_rating.under()[0].power_kw = 1
    with pytest.raises(AttributeError):
        catalog.revision = ""


@pytest.mark.parametrize(
    "row", [KEY | {"power_kw": 1}, KEY | {"ratio": 0, "power_kw": 1}, KEY | {"ratio": 26, "power_kw": -1}]
)
def test_the_database_refuses_twins_and_figures_that_are_not_positive(row):
    with pytest.raises(IntegrityError), transaction.atomic():
        BevelRating.objects.create(**row)


def test_the_migrations_match_the_models():
    call_command("makemigrations", "--check", "--dry-run", verbosity=0)


def test_setup_keeps_edits_and_deletions():
    BevelRating.objects.filter(**KEY).update(power_kw=200)
    BevelRating.objects.filter(**KEY | {"size": "355"}).delete()
    assert load_fixtures().written == 0
    assert rating() == 200
    assert rating("355") is None


@pytest.fixture
def release(tmp_path):
    """Changes a copy of the fixtures, as a later release would."""
    folder = shutil.copytree(settings.FIXTURE_DIRS[0], tmp_path / "fixtures")

    def change(table, edit):
        path = folder / f"{table}.json"
        path.write_text(json.dumps(edit(json.loads(path.read_text()))))
        return folder

    return change


def test_a_later_release_corrects_only_the_rows_that_nobody_edited(release):
    BevelRating.objects.filter(**KEY).update(power_kw=200)
    BevelRating.objects.filter(**KEY | {"size": "355"}).delete()

    def correct(rows):
        for row in rows:
            row["fields"]["power_kw"] += (row["fields"]["ratio"], row["fields"]["input_rpm"]) == (25, 1500)
        return [row for row in rows if (row["fields"]["size"], row["fields"]["ratio"]) != ("160", 25)]

    outcome = load_fixtures(release("bevel_rating", correct))
    assert [rating(size) for size in ("160", "280", "315", "355")] == [None, 161, 200, None]
    assert [key[1] for _table, key in outcome.kept_local] == ["315", "355"]


def test_a_later_release_does_not_revive_a_deleted_machine(release):
    MachineListing.objects.filter(machine="slabbing-mill").delete()
    Machine.objects.filter(slug="slabbing-mill").delete()
    listing = {"fields": {"machine": "slabbing-mill", "family": "bevel", "load_class": "H"}}
    assert load_fixtures(release("machine_listing", lambda rows: [*rows, listing])).written == 0


def test_a_new_column_reaches_a_row_that_an_admin_has_edited():
    earlier = ShippedTable.objects.get(table="machine")
    earlier.rows = [{name: value for name, value in row.items() if name != "needs_backstop"} for row in earlier.rows]
    earlier.save()
    Machine.objects.update(needs_backstop=False)
    Machine.objects.filter(slug="bucket-elevator").update(name="Our own name")
    assert load_fixtures().kept_local == []
    elevator = Machine.objects.get(slug="bucket-elevator")
    assert elevator.name == "Our own name"
    assert elevator.needs_backstop is True

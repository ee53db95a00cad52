import gzip
import hashlib
import json
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from tests.running.support import DIGEST, Engineer, enquire, link_of
from tests.running.test_machines import rating
from tests.support import pdf_text

pytestmark = pytest.mark.server
DATA = Path(__file__).parent.parent / "data"


def busy_site(new_site, **options):
    site = new_site(**options).start()
    site.add_staff("engineer", "Sales")
    receipt, engineer = enquire(site), Engineer(site)
    engineer.issue(engineer.draft(receipt["number"]))
    return site, f"{link_of(receipt)}quote-1.pdf"


def test_a_round_trip_on_a_running_site(new_site, tmp_path):
    site, quote = busy_site(new_site)
    pdf, before = site.request(quote)[1], site.python(DIGEST)
    site.command("backup", tmp_path / "backup")
    site.python("from catalog.models import BevelRating; BevelRating.objects.filter(size='315').update(power_kw=230)")
    assert rating(site) == 230
    site.command("restore", tmp_path / "backup")
    assert (site.python(DIGEST), rating(site), site.request(quote)[1]) == (before, 225, pdf)

    later = enquire(site)
    site.command("restore", tmp_path / "backup")
    assert site.request(link_of(later))[0] == 404
    assert enquire(site)["number"] == "E-000003"


def test_moving_from_sqlite_to_another_database(new_site, tmp_path):
    """The target is PostgreSQL when the tests run on PostgreSQL."""
    old, quote = busy_site(new_site, sqlite=True)
    old.command("backup", tmp_path / "backup")
    new = new_site()
    assert "password" not in new.command("restore", tmp_path / "backup").stdout
    assert new.python(DIGEST) == old.python(DIGEST)
    assert new.start().request(quote) == old.request(quote)
    engineer = Engineer(new)
    assert engineer.issue(engineer.draft(enquire(new)["number"])) == "Q-000002"


def test_a_file_that_is_no_backup_changes_nothing(new_site, tmp_path):
    (tmp_path / "notes").write_text("not a database" * 100)
    done = new_site().command("restore", tmp_path / "notes", check=False)
    assert done.returncode == 1 and "not a backup" in done.stderr


@pytest.mark.parametrize("stored", sorted(DATA.glob("release_*.sqlite3.gz")), ids=lambda path: path.name)
def test_what_a_release_stored_opens_whole(new_site, tmp_path, stored):
    """Never regenerate these files. Add one for each release that changes what is stored."""
    expected = json.loads(stored.with_name(stored.name.replace(".sqlite3.gz", ".json")).read_text())
    (tmp_path / "stored").write_bytes(gzip.decompress(stored.read_bytes()))
    site = new_site()
    site.command("restore", tmp_path / "stored")
    site.start().add_staff("engineer", "Sales")
    assert rating(site) == expected["edited_rating"]
    assert expected["edit"] in site.python("from catalog.models import Change; print(*Change.objects.all())")
    assert all(text in site.request(expected["link"])[1].decode() for text in expected["on_page"])
    assert hashlib.sha256(site.request(f"{expected['link']}quote-1.pdf")[1]).hexdigest() == expected["pdf_sha256"]
    assert "DCY315-25" in pdf_text(site.request(f"{expected['link']}summary.pdf")[1])
    engineer = Engineer(site)
    assert engineer.issue(engineer.draft("E-000001")) == "Q-000001"


def test_what_arrives_during_a_restore_is_live_or_in_the_kept_copy(new_site, tmp_path):
    site = new_site(SELECTOR_ENQUIRIES_AN_HOUR="0").start()
    site.command("backup", tmp_path / "backup")
    acknowledged = set()
    with ThreadPoolExecutor(1) as pool:
        restoring = pool.submit(site.command, "restore", tmp_path / "backup")
        while not restoring.done() and len(acknowledged) < 5000:
            acknowledged.add(enquire(site)["number"])
        restoring.result()
    with closing(sqlite3.connect(next(site.folder.glob("before-restore-*")))) as kept:
        replaced = {number for (number,) in kept.execute("SELECT number FROM quotes_enquiry")}
    live = site.python("from selector.quotes.models import Enquiry; print(*Enquiry.objects.all())").split()
    assert replaced and acknowledged == replaced | set(live)

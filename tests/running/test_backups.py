import gzip
import hashlib
import json
import resource
import shutil
import signal
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.running.support import DIGEST, Engineer, enquire, link_of, rating
from tests.sites import POSTGRES
from tests.support import DATA, pdf_text

pytestmark = pytest.mark.server


def busy_site(new_site, **options):
    site = new_site(**options).start()
    receipt, engineer = enquire(site), Engineer(site)
    engineer.issue(engineer.draft(receipt["number"]))
    return site, f"{link_of(receipt)}quote-1.pdf"


def test_a_round_trip_on_a_running_site(new_site, tmp_path):
    site, quote = busy_site(new_site)
    photo = site.python("from tests.catalogue.support import attach_photo; print(attach_photo().digest)").strip()
    pdf, before = site.request(quote)[1], site.python(DIGEST)
    site.command("backup", tmp_path / "backup")
    site.python("from catalog.models import BevelRating; BevelRating.objects.filter(size='315').update(power_kw=230)")
    site.python("from catalog.models import Blob; Blob.objects.all().delete()")
    assert rating(site) == 230
    site.command("restore", tmp_path / "backup")
    assert site.request(f"/files/{photo}")[1].startswith(b"\xff\xd8")
    assert site.python(DIGEST) == before
    assert rating(site) == 225
    assert site.request(quote)[1] == pdf

    later, engineer = enquire(site), Engineer(site)
    open_tab = engineer.draft(later["number"])
    site.command("restore", tmp_path / "backup")
    assert site.request(link_of(later))[0] == 404
    assert enquire(site)["number"] == "E-000003"
    # The open tab's address must never come to mean another customer's quote.
    assert Engineer(site).draft("E-000003").path != open_tab.path


def test_moving_from_sqlite_to_another_database(new_site, tmp_path):
    """The target is PostgreSQL when the tests run on PostgreSQL."""
    old, quote = busy_site(new_site, sqlite=True)
    discarded = Engineer(old)
    open_tab = discarded.draft(enquire(old)["number"])
    discarded.submit(open_tab, action="discard")
    old.command("backup", tmp_path / "backup")
    new = new_site(empty=True)
    assert "password" not in new.command("restore", tmp_path / "backup").stdout
    assert new.python(DIGEST) == old.python(DIGEST)
    assert new.start().request(quote) == old.request(quote)
    engineer = Engineer(new)
    draft = engineer.draft(enquire(new)["number"])
    assert engineer.issue(draft) == "Q-000002"
    assert draft.path != open_tab.path


def test_a_copied_data_folder_restores_with_the_commits_in_its_log(new_site, tmp_path):
    old = new_site(sqlite=True).start()
    for _count in range(10):
        enquire(old)
    # Stored under SQLite by an earlier release, and refused by PostgreSQL.
    old.python(
        "from selector.drives.models import Upload\n"
        "Upload.objects.create(name='a\\0b', headings=[], lines=[], notes=[], meanings=[], fill={'site': 'hall\\0'})"
    )
    old.kill()
    for file in old.folder.glob("selector.sqlite3*"):
        shutil.copy(file, tmp_path)
    assert (tmp_path / "selector.sqlite3-wal").stat().st_size
    said = new_site().command("restore", tmp_path / "selector.sqlite3").stdout
    assert "Enquiries: 10." in said
    assert ("cannot store, now shown as �: 2." in said) == bool(POSTGRES)


@pytest.mark.skipif(not POSTGRES, reason="SQLite rolls its sequences back with the rest.")
def test_an_interrupted_restore_lowers_no_sequence(new_site, tmp_path):
    site = new_site()
    site.command("backup", tmp_path / "backup")
    script = f"""
from unittest import mock
from django.core.management import call_command
from selector.quotes.enquiries import open_enquiry
from django.db.transaction import atomic
atomic(open_enquiry)()
with mock.patch("selector.backups.Stamp.renew", side_effect=KeyboardInterrupt):
    try:
        call_command("restore", {str(tmp_path / "backup")!r})
    except KeyboardInterrupt:
        print(atomic(open_enquiry)().pk)
"""
    assert site.python(script) == "2"


def test_a_full_disk_gives_one_line_and_leaves_no_backup(new_site, tmp_path):
    def small_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    (line,) = new_site().command("backup", tmp_path / "backup", check=False, preexec_fn=small_disk).stderr.splitlines()
    assert "No backup was written" in line
    assert not list(tmp_path.iterdir())


def test_a_file_that_is_no_backup_changes_nothing(new_site, tmp_path):
    (tmp_path / "notes").write_text("not a database" * 100)
    done = new_site(empty=True).command("restore", tmp_path / "notes", check=False)
    assert done.returncode == 1
    assert "not a backup" in done.stderr


@pytest.mark.parametrize("stored", sorted(DATA.glob("release_*.sqlite3.gz")), ids=lambda path: path.name)
def test_what_a_release_stored_opens_whole(new_site, tmp_path, stored):
    """Never regenerate these files. Add one for each release that changes what is stored."""
    expected = json.loads(stored.with_name(stored.name.replace(".sqlite3.gz", ".json")).read_text())
    (tmp_path / "stored").write_bytes(gzip.decompress(stored.read_bytes()))
    site = new_site(empty=True)
    site.command("restore", tmp_path / "stored")
    site.add_staff(engineer="Sales")
    site.start()
    assert rating(site) == expected["edited_rating"]
    assert expected["edit"] in site.python("from catalog.models import Change; print(*Change.objects.all())")
    assert all(text in site.request(expected["link"])[1].decode() for text in expected["on_page"])
    assert hashlib.sha256(site.request(f"{expected['link']}quote-1.pdf")[1]).hexdigest() == expected["pdf_sha256"]
    assert "DCY315-25" in pdf_text(site.request(f"{expected['link']}summary.pdf")[1])
    engineer = Engineer(site)
    for path, texts in expected.get("pages", {}).items():
        page = engineer.open(path).content.decode()
        assert [text for text in texts if text not in page] == [], path
    for path, digest in expected.get("files", {}).items():
        assert hashlib.sha256(engineer.open(path).content).hexdigest() == digest, path
    assert engineer.issue(engineer.draft("E-000001")) == "Q-000001"


def test_a_program_restores_an_old_backup_and_leaves_the_file_as_it_was(new_site, tmp_path):
    (file := tmp_path / "stored").write_bytes(stored := gzip.decompress((DATA / "release_1.sqlite3.gz").read_bytes()))
    site = new_site()
    site.python(f"import pathlib, selector.backups; selector.backups.restore(pathlib.Path({str(file)!r}), None)")
    assert site.python("from selector.quotes.models import Quote; print(*Quote.objects.all())") == "Q-000001"
    assert file.read_bytes() == stored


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
    assert replaced
    assert acknowledged == replaced | set(live)

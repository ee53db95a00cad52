"""A first start, and one clear line for each way that it can go wrong."""

import json
import os
import shutil
import socket
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

from tests.sites import POSTGRES, free_port, postgres
from tests.support import BEVEL_EXAMPLE

pytestmark = pytest.mark.server
needs_postgres = pytest.mark.skipif(not POSTGRES, reason="It needs PostgreSQL.")


def only_line(site, *command):
    (line,) = site.command(*command, check=False).stderr.splitlines()
    return line


def test_a_site_for_https_behind_a_proxy_on_a_machine_with_no_time_zone_data(new_site):
    settings = {"SELECTOR_SITE_URL": "https://selector.example.com", "SELECTOR_TRUSTED_PROXIES": "1"}
    site = new_site(**settings, PYTHONTZPATH="", SELECTOR_TIME_ZONE="Asia/Shanghai", SELECTOR_KEEP_ALIVE="0")
    assert "no issues (0 silenced)" in site.command("check", "--deploy", "--fail-level", "WARNING").stdout
    site.start()
    for path in ("/", "/admin/login/", f"/datasheet.pdf?{urlencode(BEVEL_EXAMPLE)}"):
        assert site.request(path, headers={"X-Forwarded-Proto": "https"})[0] == 200
    with closing(HTTPConnection(urlsplit(site.url).netloc)) as kept_open:
        kept_open.request("GET", "/healthz")
        assert kept_open.getresponse().headers["Connection"] == "close"


def test_size_sets_up_a_new_embedded_database_and_setup_then_shows_a_password_once(new_site):
    site = new_site(empty=True, sqlite=True)
    done = site.command("size", "-", input=json.dumps(BEVEL_EXAMPLE))
    assert json.loads(done.stdout)["candidates"][0]["designation"] == "DCY315-25"
    assert "new database" in done.stderr
    assert "shown only once" in site.command("setup").stdout
    assert site.command("setup").stdout == ""


@needs_postgres
def test_a_shared_database_is_set_up_only_when_asked(new_site):
    assert "run `setup` first" in only_line(new_site(empty=True), "catalog_check")


def test_help_lists_our_commands_first(new_site):
    lines = new_site(empty=True, sqlite=True).command("--help").stdout.splitlines()
    assert [line.split()[0] for line in lines[2:5]] == ["serve", "setup", "size"]
    assert "Size each duty" in lines[4]
    assert "makemigrations" in " ".join(lines[11:])


@pytest.mark.parametrize(
    "setting",
    [
        {"SELECTOR_SITE_URL": "https://example.com/path"},
        {"SELECTOR_TIME_ZONE": "Berlin"},
        {"DATABASE_URL": "x"},
        {"DATABASE_URL": "postgresql://user:secret#word@127.0.0.1/name"},
        {"DATABASE_URL": "postgresql://127.0.0.1:1/secret@127.0.0.1/name"},
        {"SELECTOR_LOGIN_TRIES": "x"},
        {"SELECTOR_SMTP_PASSWORD": "secretß"},
    ],
    ids=lambda setting: next(iter(setting)),
)
def test_a_wrong_setting_is_named_in_one_line(new_site, setting):
    line = only_line(new_site(empty=True, sqlite=True, **setting), "setup")
    assert line.startswith(next(iter(setting)))
    assert "secret" not in line


@pytest.mark.parametrize("in_the_way", ["static", "setup.lock", "selector.sqlite3"])
def test_a_data_folder_that_cannot_be_written_is_named_in_one_line(new_site, in_the_way):
    """Permissions do not stop root, so a link to nowhere stands where a file must go."""
    site = new_site(empty=True, sqlite=True)
    (site.folder / in_the_way).symlink_to(site.folder / "missing" / "file")
    assert "SELECTOR_DATA_DIR" in only_line(site, "setup")


@needs_postgres
def test_missing_schema_rights_are_named_in_one_line(new_site):
    site = new_site(empty=True)
    postgres(f"CREATE ROLE {site.database} LOGIN")
    url = urlsplit(site.env["DATABASE_URL"])
    postgres("REVOKE CREATE ON SCHEMA public FROM PUBLIC", url.geturl())
    site.env["DATABASE_URL"] = url._replace(netloc=f"{site.database}@{url.hostname}:{url.port}").geturl()
    try:
        assert "GRANT USAGE, CREATE ON SCHEMA" in only_line(site, "setup")
    finally:
        postgres(f"DROP ROLE {site.database}")


@pytest.fixture
def behind_pgbouncer(new_site):
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
    if program is None:
        pytest.skip("PgBouncer is not installed.")
    site, port = new_site(empty=True), free_port()
    url = urlsplit(site.env["DATABASE_URL"])
    with tempfile.NamedTemporaryFile("w", suffix=".ini") as settings:
        # Taking the server connections in turn makes each transaction meet another session.
        settings.write(
            f"[databases]\n* = host={url.hostname} port={url.port} user={url.username}\n"
            f"[pgbouncer]\nlisten_addr = 127.0.0.1\nlisten_port = {port}\nunix_socket_dir =\nauth_type = any\n"
            "pool_mode = transaction\nmin_pool_size = 3\nserver_round_robin = 1\n"
        )
        settings.flush()
        os.chmod(settings.name, 0o644)  # noqa: PTH101
        as_user = ["-u", "nobody"] if os.geteuid() == 0 else []
        with subprocess.Popen([program, "-q", *as_user, settings.name]) as pooler:
            for _attempt in range(100):
                with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.05)
            site.env["DATABASE_URL"] = url._replace(netloc=f"{url.username}@127.0.0.1:{port}").geturl()
            yield site
            pooler.kill()


@needs_postgres
def test_setup_and_backup_work_behind_pgbouncer_in_transaction_mode(behind_pgbouncer, tmp_path):
    with ThreadPoolExecutor(2) as pool:
        said = "".join(pool.map(lambda _each: behind_pgbouncer.command("setup", timeout=100).stdout, range(2)))
    assert said.count("shown only once") == 1
    assert behind_pgbouncer.command("setup", timeout=50).stdout == ""
    assert "Backed up" in behind_pgbouncer.command("backup", tmp_path / "backup").stdout

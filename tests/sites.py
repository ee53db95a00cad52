"""The real product in a process of its own, on loopback."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
import uuid
from contextlib import suppress
from pathlib import Path
from urllib.parse import urlsplit

ROOT = Path(__file__).resolve().parent.parent
POSTGRES = os.environ.get("DATABASE_URL", "")
PASSWORD = "a password for tests"
# Data folders whose static files are compressed already.
COLLECTED = []
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def postgres(statement, url=POSTGRES):
    import psycopg

    with psycopg.connect(url, autocommit=True) as connection:
        cursor = connection.execute(statement)
        return cursor.fetchall() if cursor.description else []


class Site:
    """With DATABASE_URL set, it gets a PostgreSQL database of its own, unless `sqlite` or `sharing` says otherwise.

    It starts as a copy of the site `like`, where there is one: that saves loading the catalogue again.
    """

    def __init__(self, folder, sqlite=False, sharing=None, like=None, **settings):
        self.folder, self.process, self.database = folder, None, None
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(("DJANGO_", "DATABASE_"))}
        self.env |= {"SELECTOR_DATA_DIR": str(folder), "SELECTOR_SECRET_KEY": uuid.uuid4().hex * 2}
        self.env["DJANGO_SETTINGS_MODULE"] = "tests.site_settings"
        if sharing:
            shared = ("DATABASE_URL" if POSTGRES else "SELECTOR_DATA_DIR", "SELECTOR_SECRET_KEY")
            self.env |= {name: sharing.env[name] for name in shared}
        elif POSTGRES and not sqlite:
            self.database = f"site_{uuid.uuid4().hex}"
            postgres(f"CREATE DATABASE {self.database}" + (f" TEMPLATE {like.database}" if like else ""))
            self.env["DATABASE_URL"] = urlsplit(POSTGRES)._replace(path=f"/{self.database}").geturl()
        elif like:
            shutil.copy(like.folder / "selector.sqlite3", folder)
        self.env |= settings

    def command(self, *arguments, check=True, **options):
        done = subprocess.run(
            [sys.executable, ROOT / "manage.py", *arguments], env=self.env, capture_output=True, text=True, **options
        )
        assert done.returncode == 0 or not check, done.stdout + done.stderr
        return done

    def python(self, code):
        return self.command("shell", "-v", "0", "-c", code).stdout.strip()

    def add_staff(self, **groups):
        self.python(
            "from django.contrib.auth.models import Group, User\n"
            "from django.core.management import call_command\n"
            "call_command('setup')\n"
            f"for name, group in {groups!r}.items():\n"
            f"    user = User.objects.create_user(name, password={PASSWORD!r}, is_staff=True)\n"
            "    user.groups.add(Group.objects.get(name=group))"
        )

    def start(self, workers=1, command="serve"):
        data = Path(self.env["SELECTOR_DATA_DIR"])
        if COLLECTED and not (data / "static.digest").exists():
            shutil.rmtree(data / "static", ignore_errors=True)
            (data / "static").symlink_to(COLLECTED[0] / "static")
            shutil.copy(COLLECTED[0] / "static.digest", data)
        address = f"127.0.0.1:{free_port()}"
        self.url, self.log = f"http://{address}", self.folder / "server.log"
        arguments = [sys.executable, ROOT / "manage.py", command, "--bind", address, "--workers", str(workers)]
        with self.log.open("a") as log:
            self.process = subprocess.Popen(arguments, env=self.env, stdout=log, stderr=log, start_new_session=True)
        for _attempt in range(600):
            assert self.process.poll() is None, self.log.read_text()
            with suppress(OSError):
                if self.request("/healthz")[0] == 200:
                    if command == "serve":
                        COLLECTED.append(data)
                    return self
            time.sleep(0.1)
        raise AssertionError("The server did not start.")

    def request(self, path, body=None, headers=None):
        data = None if body is None else json.dumps(body).encode()
        headers = {"Content-Type": "application/json", **(headers or {})}
        try:
            with opener.open(urllib.request.Request(self.url + path, data, headers), timeout=120) as response:
                return response.status, response.read()
        except urllib.error.HTTPError as error:
            return error.code, error.read()

    def kill(self):
        if self.process:
            with suppress(ProcessLookupError):
                os.killpg(self.process.pid, signal.SIGKILL)
            self.process.wait()
            self.process = None

    def remove(self):
        self.kill()
        if self.database:
            postgres(f"DROP DATABASE {self.database} WITH (FORCE)")

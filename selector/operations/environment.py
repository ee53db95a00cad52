"""Reads settings from the environment."""

import os
import re
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from zoneinfo import available_timezones

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from selector.web.mail_addresses import ascii_domain


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def words(name: str) -> list[str]:
    return text(name).replace(",", " ").split()


def whole_number(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def one_of(name: str, *choices: str) -> str:
    """The first choice is the default."""
    value = text(name, choices[0]).lower()
    if value not in choices:
        raise ImproperlyConfigured(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return value


def flag(name: str) -> bool:
    return one_of(name, "0", "1", "false", "true") in {"1", "true"}


def stored_secret(path: Path) -> str:
    """The secret kept in `path`, generated on first use."""
    if not path.exists():
        # Linking a finished file into place lets processes that start together agree on one secret.
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()


def site_url(name: str) -> str:
    value = text(name).lower().rstrip("/")
    if value and not re.fullmatch(r"https?://[^/?#@\s]+", value):
        raise ImproperlyConfigured(f"{name} must be like https://selector.example.com, with no path, not {value!r}.")
    return value


def time_zone(name: str) -> str:
    value = text(name, "UTC")
    if value != "UTC" and value not in available_timezones():
        raise ImproperlyConfigured(f"{name} must be a time zone such as Europe/Berlin, not {value!r}.")
    return value


@contextmanager
def writing_in(name: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ImproperlyConfigured(f"{name} must be a folder that can be written: {error}") from error


def folder(name: str, default: str) -> Path:
    path = Path(text(name, default)).expanduser().resolve()
    with writing_in(name):
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


def ascii_text(name: str) -> str:
    """The value may be a password, so no message quotes it."""
    if not text(name).isascii():
        raise ImproperlyConfigured(f"{name} must hold ASCII characters only: mail cannot sign in with any others.")
    return text(name)


def host_name(name: str) -> str:
    try:
        return ascii_domain(text(name))
    except ValueError as error:
        raise ImproperlyConfigured(f"{name} must be a host name: {error}") from error


def postgres_database(name: str) -> dict[str, Any] | None:
    """The URL holds a password, so no message quotes it."""
    value = text(name)
    if not value:
        return None
    if not value.startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured(f"{name} must start with postgresql://. Leave it unset for SQLite.")
    if find_spec("psycopg") is None:
        raise ImproperlyConfigured(
            f"{name} needs the PostgreSQL driver: install this package with its [postgres] extra."
        )
    database = None
    with suppress(ValueError):
        parts = urlsplit(value)
        # Each of these means that a sign in the password has ended the host's part early.
        is_cut = "#" in value or "@" in parts.path or ("@" in parts.query.partition("=")[0])
        database = None if is_cut else dict(dj_database_url.parse(value, conn_max_age=600, conn_health_checks=True))
    if database is None:
        raise ImproperlyConfigured(
            f"{name} cannot be read. In its password, write # as %23, / as %2F, ? as %3F, [ as %5B and ] as %5D."
        )
    return database

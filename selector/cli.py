"""The entry point of both `manage.py` and the installed `reducer-selector` command."""

import io
import os
import sys
import textwrap
from argparse import ArgumentParser
from importlib import import_module, metadata
from pathlib import Path

import django
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands, load_command_class
from django.db import DatabaseError, IntegrityError, connection
from django.db.migrations.exceptions import MigrationSchemaMissing
from django.utils import translation
from django.utils.translation import gettext as _

CATALOGUE_COMMANDS = ("size", "catalog_export", "catalog_import", "catalog_check")
OUR_COMMANDS = ("serve", "setup", *CATALOGUE_COMMANDS, "backup", "restore", "demo")
HELP = ("help", "--help", "-h")
# PostgreSQL's codes for a refused right, no schema to create in, a lock that timed out, and a missing table or column.
NO_RIGHTS = ("42501", "3F000")
LOCK_TIMED_OUT = "55P03"
NOT_SET_UP = ("42P01", "42703")


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "selector.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A narrow locale must not stop a command.
    if sys.argv[1:] == ["--version"]:
        installed = next(iter(metadata.distributions(name="reducer-selector")), None)
        version = installed.version if installed else "(checkout)"
        print(f"Reducer Selector {version}, Django {django.get_version()}")
        return
    if _command_in(sys.argv) == "demo":
        _keep_demo_apart()
    _import_openpyxl_without_numpy()
    try:
        django.setup()
        _take_language(sys.argv)
        _run(sys.argv[1:] or ["help"])
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except (DatabaseError, MigrationSchemaMissing, OSError) as error:
        if "--traceback" in sys.argv or isinstance(error, IntegrityError):
            raise
        if isinstance(error, OSError):
            sys.exit(_file_problem(error))
        sys.exit(_database_problem(error))


def _command_in(arguments: list[str]) -> str:
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--lang", nargs="?")
    _known, rest = parser.parse_known_args(arguments[1:])
    return rest[0] if rest else ""


def _keep_demo_apart() -> None:
    """The demo must never reach a real site's database, address or mail server."""
    os.environ["SELECTOR_DEMO"] = "1"
    for name in ("DATABASE_URL", "SELECTOR_SITE_URL", "SELECTOR_SECRET_KEY", "SELECTOR_SMTP_HOST"):
        os.environ.pop(name, None)


def _import_openpyxl_without_numpy() -> None:
    """It would load numpy just to recognise numpy's numbers: 25 MB in every process. Only DXF files need numpy."""
    if "numpy" not in sys.modules:
        sys.modules["numpy"] = None  # type: ignore[assignment]
        import_module("openpyxl")
        del sys.modules["numpy"]


def _take_language(arguments: list[str]) -> None:
    """`--lang` goes with any command, so it is taken out before the command reads the rest."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--lang", choices=list(dict(settings.LANGUAGES)), default=settings.LANGUAGE_CODE)
    known, arguments[1:] = parser.parse_known_args(arguments[1:])
    translation.activate(known.lang)


def _run(arguments: list[str]) -> None:
    if len(arguments) == 1 and arguments[0] in HELP:
        print(_help())
        return
    if arguments[0] in CATALOGUE_COMMANDS and not {"--help", "-h"} & set(arguments):
        from selector.operations.installing import install_if_new  # It needs Django's apps.

        if install_if_new():
            print(_("A new database is set up in %(folder)s.") % {"folder": settings.DATA_DIR}, file=sys.stderr)
    execute_from_command_line(sys.argv)


def _help() -> str:
    program = Path(sys.argv[0]).name
    commands = get_commands()
    ours = [
        f"  {name:16}{load_command_class(commands[name], name).help.partition('. ')[0].rstrip('.')}"
        for name in OUR_COMMANDS
    ]
    others = ", ".join(sorted(commands.keys() - {*OUR_COMMANDS, "changepassword"}))
    return "\n".join(
        [
            _("Usage: %(program)s COMMAND. Each command has --help, and takes --lang zh-hans.") % {"program": program},
            "",
            *ours,
            f"  {'changepassword':16}" + _("Set a new password for a user"),
            "",
            textwrap.fill(_("Django's commands work too: %(names)s.") % {"names": others}, 100),
        ]
    )


def _file_problem(error: OSError) -> str:
    line = f"{error.filename}: {error.strerror}." if error.filename else f"{error.strerror or error}."
    if Path(error.filename or "/").is_relative_to(settings.DATA_DIR):
        return _("SELECTOR_DATA_DIR must be a folder that can be written. %(cause)s") % {"cause": line}
    return line


def _first_cause(error: BaseException) -> BaseException:
    if error.__cause__:
        return _first_cause(error.__cause__)
    if isinstance(error, MigrationSchemaMissing) and error.__context__:
        return _first_cause(error.__context__)
    return error


def _database_problem(error: BaseException) -> str:
    error = _first_cause(error)
    cause = str(error).partition("\n")[0].rstrip(".")
    code = getattr(error, "sqlstate", None)
    if code in NO_RIGHTS:
        advice = _("Make the user the database's owner, or GRANT USAGE, CREATE ON SCHEMA public to it.")
    elif code == LOCK_TIMED_OUT:
        advice = _("Another setup, a restore or a long transaction holds a lock. Try again when it has ended.")
    elif code in NOT_SET_UP or "no such" in cause:
        advice = _("On a new or upgraded site, run `setup` first.")
    elif connection.vendor == "sqlite":
        advice = _("SELECTOR_DATA_DIR (%(folder)s) must be writable, and have room.") % {"folder": settings.DATA_DIR}
    else:
        advice = _("Check DATABASE_URL.")
    return _("The database is not ready: %(cause)s. %(advice)s") % {"cause": cause, "advice": advice}

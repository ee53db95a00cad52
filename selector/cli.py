"""The entry point of both `manage.py` and the installed `reducer-selector` command."""

import io
import os
import sys
from importlib import metadata

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import OperationalError, ProgrammingError
from django.utils.translation import gettext as _


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "selector.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A narrow locale must not stop a command.
    if sys.argv[1:] == ["--version"]:
        installed = next(iter(metadata.distributions(name="reducer-selector")), None)
        print(f"Reducer Selector {installed.version if installed else '(checkout)'}, Django {django.get_version()}")
        return
    try:
        django.setup()
        execute_from_command_line(sys.argv)
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except (OperationalError, ProgrammingError) as error:
        if "--traceback" in sys.argv:
            raise
        lacks_tables = "no such" in str(error) or isinstance(error, ProgrammingError)
        advice = (
            _("On a new or upgraded site, run `setup` first.")
            if lacks_tables
            else _("Check DATABASE_URL and SELECTOR_DATA_DIR.")
        )
        sys.exit(_("The database is not ready: %(cause)s") % {"cause": error} + f"\n{advice}")

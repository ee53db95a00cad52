"""The entry point of both `manage.py` and the installed `reducer-selector` command."""

import io
import os
import sys

from django.core.management import execute_from_command_line
from django.db import OperationalError, ProgrammingError
from django.utils.translation import gettext as _


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "selector.settings")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # A narrow locale must not stop a command.
    try:
        execute_from_command_line(sys.argv)
    except (OperationalError, ProgrammingError) as error:
        if "--traceback" in sys.argv:
            raise
        sys.exit(
            _("The database is not ready: %(cause)s\nOn a new or upgraded site, run `setup` first.") % {"cause": error}
        )

"""The entry point of both `manage.py` and the installed `reducer-selector` command."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "selector.settings")
    execute_from_command_line(sys.argv)

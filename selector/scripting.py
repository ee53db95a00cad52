"""Sizing from Python. docs/api.md has an example."""

import os
from typing import TYPE_CHECKING, Any

import django
from django.apps import apps

if TYPE_CHECKING:
    from selector.engine.answer import Answer


def size(**fields: Any) -> "Answer":
    """Size one duty against this site's catalogue. A bad field raises `InvalidDuty`, a `ValueError`."""
    if not apps.ready:
        os.environ.setdefault("DJANGO_SETTINGS_MODULE", "selector.settings")
        django.setup()
        from selector.operations.installing import install_if_new

        install_if_new()
    # These need Django's apps, so they cannot be imported above.
    from catalog.store import current
    from selector.duty.reading import read_duty
    from selector.engine.selection import select

    catalog = current()
    return select(read_duty(fields, catalog), catalog)

"""Links from one of the wizard's pages to another, with the answers in them."""

from collections.abc import Mapping
from typing import Any

from selector.duty.fields import FIELDS
from selector.links.brief import Brief
from selector.web.responses import path_of

Shown = dict[str, Any]


def link(view: str, brief: Brief, **changes: str | None) -> str:
    query = brief.query(**brief.chosen_options | changes)
    return f"{path_of(view)}?{query}" if query else path_of(view)


def changed_link(brief: Brief, changes: Mapping[str, Any], page: str) -> str:
    """To the best unit for the duty with the engine's `changes`. None clears a field."""
    written = {name: None if value is None else FIELDS[name].written(value) for name, value in changes.items()}
    return link(page, brief, unit=None, **written)


def other_units_link(view: str, brief: Brief) -> str:
    """The same page in imperial units, or back in metric ones."""
    return link(view, brief, units="imperial" if brief.units == "metric" else None)

"""The first step's search for a machine, and the calculator that the chosen one offers."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from django.urls import reverse

from catalog.snapshot import Snapshot
from catalog.words import plain
from selector.duty import machine_search
from selector.duty.calculators import LOAD_CALCULATORS
from selector.engine.codes.designations import UnitError
from selector.links import unit_by_code
from selector.links.brief import Brief

Shown = dict[str, Any]
SHOWN_AT_ONCE = 8


def offered_calculator(brief: Brief) -> Shown:
    """The chosen machine's own calculator, unless it is open already."""
    machine = brief.catalog.machine.get(brief.values["machine"])
    key = machine.calculator if machine else ""
    is_new = key in LOAD_CALCULATORS and key != brief.typed.get("calc")
    return {"offered": (key, LOAD_CALCULATORS[key].title) if is_new else None}


def machine_context(brief: Brief, search: str) -> Shown:
    catalog, chosen = brief.catalog, brief.catalog.machine.get(brief.values["machine"])
    found = machine_search.search(search, catalog, len(catalog.machine)) if search.strip() else []
    # A new search drops the old choice, so that it is never sized by oversight.
    listed = found if search.strip() or chosen is None else [chosen]
    general = brief.values.get("general_machine")
    rows = [
        {
            "row": row,
            "load_class": machine_search.implied_class(catalog, row.slug),
            "chosen": row is chosen and not general,
        }
        for row in (listed if found or not general else [])
    ]
    return {
        "search": search,
        "nothing_found": bool(search.strip()) and not found,
        "general": _general_choice(brief, search if found else general or ""),
        "count": len(rows),
        "machines": rows[:SHOWN_AT_ONCE],
        "more_machines": rows[SHOWN_AT_ONCE:],
        "nameplate": _nameplate(search, catalog),
    }


def _nameplate(search: str, catalog: Snapshot) -> Shown | None:
    """People type a nameplate's code into the first box that they see."""
    if not re.search("[A-Za-z][ -]?[0-9]", search):
        return None
    found = {"typed": search, "url": reverse("replace", query={"unit": search})}
    with suppress(UnitError):
        found["ours"] = unit_by_code.by_code(search, catalog).name
    return found


def search_to_keep(parameters: Mapping[str, str], brief: Brief) -> str:
    """Once a machine is picked, its search is over, and the other matches must not come back."""
    is_picked = brief.values["machine"] and parameters.get("go") != "search"
    return "" if is_picked else parameters.get("search", "")


def _general_choice(brief: Brief, text: str) -> Shown | None:
    """A name that fits several machines is a choice of its own."""
    slugs, name = machine_search.fitting(text, brief.catalog), plain(text)
    if len(slugs) < 2:
        return None
    return {
        "name": name,
        "count": len(slugs),
        "load_class": machine_search.implied_class(brief.catalog, slugs[0]),
        "chosen": name == brief.values.get("general_machine"),
    }

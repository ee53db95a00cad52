"""The first step's search for a machine, and the calculator that the chosen one offers."""

from typing import Any

from catalog.words import plain
from selector.duty import machines
from selector.duty.brief import Brief
from selector.duty.calculators import LOAD_CALCULATORS

Shown = dict[str, Any]


def offered_calculator(brief: Brief) -> Shown:
    """The chosen machine's own calculator, unless it is open already."""
    machine = brief.catalog.machine.get(brief.values["machine"])
    key = machine.calculator if machine else ""
    is_new = key in LOAD_CALCULATORS and key != brief.typed.get("calc")
    return {"offered": (key, LOAD_CALCULATORS[key].title) if is_new else None}


def machine_context(brief: Brief, search: str) -> Shown:
    catalog, chosen = brief.catalog, brief.catalog.machine.get(brief.values["machine"])
    found = machines.search(search, catalog) if search.strip() else []
    # A new search drops the old choice, so that it is never sized by oversight.
    listed = found if search.strip() or chosen is None else [chosen]
    general = brief.values.get("general_machine")
    return {
        "search": search,
        "nothing_found": bool(search.strip()) and not found,
        "general": _general_choice(brief, search if found else general or ""),
        "machines": [
            {
                "row": row,
                "load_class": machines.implied_class(catalog, row.slug),
                "chosen": row is chosen and not general,
            }
            for row in (listed if found or not general else [])
        ],
    }


def _general_choice(brief: Brief, text: str) -> Shown | None:
    """A name that fits several machines is a choice of its own."""
    slugs, name = machines.fitting(text, brief.catalog), plain(text)
    if len(slugs) < 2:
        return None
    return {
        "name": name,
        "count": len(slugs),
        "load_class": machines.implied_class(brief.catalog, slugs[0]),
        "chosen": name == brief.values.get("general_machine"),
    }

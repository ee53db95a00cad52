"""A unit's sheet for installation, lubrication, maintenance and fault finding."""

from typing import Any

from catalog.choices import TOPICS
from catalog.families import catalogue_of, is_guest
from selector.documents.datasheet.key_figures import or_on_request
from selector.engine.orders.order import Order
from selector.engine.phrases import Quantity, figure

CHAPTERS = ("storage", "installation", "lubrication", "maintenance", "dismantling")
# No maker's catalogue says enough of this to stand alone.
ALWAYS_GENERAL = "installation"


def manual_context(order: Order, name: str) -> dict[str, Any]:
    catalog, duty = order.method.catalog, order.method.duty
    family = None if is_guest(order.series) else order.unit.family
    chapters = []
    for topic in CHAPTERS:
        own = [row.text for row in catalog.fact.under(family, topic)]
        general = [row.text for row in catalog.general_fact.under(topic) if topic == ALWAYS_GENERAL or not own]
        if own or general:
            chapters.append({"topic": topic, "title": TOPICS[topic], "own": own, "general": general})
    faults = catalog.fault.under(family) or catalog.fault.under("")
    coldest, hottest = (str(Quantity(each, "°C")) for each in (duty.min_ambient_c, duty.ambient_c))
    return {
        "name": name,
        "series_name": order.series.name,
        "options": [(each.label, each.shown) for each in order.options if each.value],
        "ambient": hottest if coldest == hottest else f"{coldest} … {hottest}",
        "oil": [(label, or_on_request(value)) for label, value in order.oil],
        "torques": [(label, or_on_request(value)) for label, value in order.torques],
        "spares": [(spare.part, spare.specification, figure(spare.quantity or 1)) for spare in order.spares],
        "chapters": chapters,
        "faults": [
            {"symptom": row.symptom, "cause": row.cause, "remedy": row.remedy}
            for row in faults
            if not row.part or any(each.startswith(row.part) for each in order.values.values())
        ],
        "fault_source": catalog.cite("fault", faults[0].family if faults else ""),
        "general_source": catalog.cite("general_fact"),
        "catalogue": catalogue_of(catalog, order.series),
        "revision": catalog.revision,
    }

"""The form under a unit: its order options, its quantity and its tag."""

from selector.engine.orders.order import Order
from selector.links.brief import Brief
from selector.wizard.page_links import Shown


def line_context(brief: Brief) -> Shown:
    """The enquiry line's quantity and tag, and its id if the visitor came back to change it."""
    usual = str(int(brief.values.get("drives", 1)))
    line = {"quantity": brief.typed.get("quantity", usual)[:20], "tag": brief.typed.get("tag", "")[:100]}
    if "enquiry_line" in brief.typed:
        line["enquiry_line"] = brief.typed["enquiry_line"][:20]
    return line


def options_context(brief: Brief, order: Order, unit: str = "") -> Shown:
    """For the order form. Choosing an option chooses no unit, so `unit` is not used."""
    return {
        "options": [
            {
                "option": option,
                "choices": [(value, option.wording(value)) for value in option.choices],
                "typed": brief.options.get(option.key, ""),
            }
            for option in order.options
        ],
        "has_chosen": bool(brief.options),
        "refused": list(order.refused.values()),
    }

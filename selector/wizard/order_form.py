"""The form under a unit: its order options, its quantity and its tag."""

from selector.engine.orders.order import Order
from selector.links.brief import LINE, OPTION_PREFIX, Brief
from selector.wizard.page_links import Shown


def line_context(brief: Brief) -> Shown:
    """The enquiry line's quantity and tag."""
    usual = str(int(brief.values.get("drives", 1)))
    return {"quantity": brief.typed.get("quantity", usual)[:20], "tag": brief.typed.get("tag", "")[:100]}


def options_context(brief: Brief, order: Order, unit: str) -> Shown:
    """For `wizard/order_options.html`, whose form names `unit`."""
    kept = {name: text for name, text in brief.typed.items() if not name.startswith(OPTION_PREFIX) and name not in LINE}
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
        "order_hidden": list((kept | {"unit": unit}).items()),
    }

"""The customer's own code for a unit, which stays beside ours."""

from selector.engine.codes.designations import LONGEST_DESIGNATION
from selector.engine.families.code_parts import normalised
from selector.engine.orders.order import Order
from selector.links.brief import Brief


def typed_code(brief: Brief, order: Order) -> str:
    """Nothing if it says no more than our own code does."""
    if asked := brief.typed.get("asked_as"):
        return asked[:LONGEST_DESIGNATION]
    ours = [order.unit.designation, order.name]
    if not order.built.standard:
        ours.append(order.code)
    typed = f"{normalised(brief.unit)}-"
    if not brief.unit or any(f"{normalised(code)}-".startswith(typed) for code in ours):
        return ""
    return brief.unit

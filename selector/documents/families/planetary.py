"""The keyed output shaft of a planetary unit. Its other shafts' tables have letters whose meaning is lost."""

from django.utils.translation import gettext as _

from selector.documents.shapes.projection import END, SIDE
from selector.documents.shapes.shape import Dimension, Shape, X, Z, shaft
from selector.engine.orders.order import Order

IS_WHOLE_UNIT = False


def figures_of(order: Order) -> dict[str, float] | None:
    row = order.row("planetary_solid_shaft", order.unit.size) if order.values.get("shaft") == "BS" else None
    return {"d2": row.dia_mm, "l2": row.length_mm} if row else None


def shape_of(mm: dict[str, float]) -> Shape:
    length, radius = mm["l2"], mm["d2"] / 2
    return Shape(
        (shaft("Output shaft", X, (0, 0, 0), (0, length), mm["d2"]),),
        (
            Dimension("l2 ", SIDE, X, (0, 0, -radius), (length, 0, -radius), -1),
            Dimension("d2 ⌀", END, Z, (0, 0, -radius), (0, 0, radius), 1),
        ),
        (_("The output shaft's end alone (n6), without its key. The housing's outline is on request."),),
    )


def shaft_and_height(mm: dict[str, float]) -> tuple[float | None, float | None]:
    return mm["d2"], None

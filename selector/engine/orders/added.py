"""The order options of a range that an admin added."""

from __future__ import annotations

from typing import TYPE_CHECKING

from django.utils.text import capfirst

from catalog.built_unit import BuiltUnit
from catalog.snapshot import Snapshot
from selector.engine.families.added_codes import code_of, option_key
from selector.engine.orders.order import BUILD_PARTS, Choices, Order
from selector.engine.rules.ratios import poles_code

if TYPE_CHECKING:
    from catalog.models import Series


def listed_options(catalog: Snapshot, series: Series) -> dict[str, Choices]:
    return {option_key(name): dict(choices) for name, choices in code_of(catalog, series.family_id).options.items()}


def order_code(built: BuiltUnit, catalog: Snapshot) -> str:
    return code_of(catalog, built.series.lower()).of_built(built)


def fill(order: Order) -> None:
    """An option with a place in the code starts at its first choice. Any other is an extra."""
    unit = order.unit
    method = order.method
    code = code_of(method.catalog, unit.family)
    chosen = {}
    for name, choices in code.options.items():
        key = option_key(name)
        label = capfirst(name.replace("_", " "))
        usual = code.usual.get(name, "")
        chosen[name] = order.choose(key, label, choices, usual, required=bool(usual), has_place=bool(usual))
        if chosen[name] != usual:
            order.extras.add(key)
    placed = {name: chosen[name] for name in code.usual}
    order.name = code.written(method, unit.size, unit.ratio_code, unit.motor_kw, placed, poles_code(method.duty))
    for part in BUILD_PARTS:
        order.state_beside_code(part, code.alike(method.build))
    order.add_oil()

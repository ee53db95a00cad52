from collections.abc import Sequence
from typing import TypeVar

from django import template

register = template.Library()
Item = TypeVar("Item")


@register.filter
def in_columns(items: Sequence[Item], count: int) -> list[Sequence[Item]]:
    """The table rows that set `items` down `count` columns. A fixed table prints faster than CSS columns."""
    height = -(-len(items) // count)
    return [items[start::height] for start in range(height)]


@register.filter
def in_fitting_columns(pairs: Sequence[Sequence[str]]) -> list[Sequence[Sequence[str]]]:
    return in_columns(pairs, 3 if all(len(value) <= 10 for _label, value in pairs) else 2)

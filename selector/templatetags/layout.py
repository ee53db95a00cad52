import re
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
def in_rows(items: Sequence[Item], count: int) -> list[Sequence[Item]]:
    return [items[start : start + count] for start in range(0, len(items), count)]


@register.filter
def in_fitting_columns(pairs: Sequence[Sequence[str]]) -> list[Sequence[Sequence[str]]]:
    return in_columns(pairs, 3 if all(len(value) <= 10 for _label, value in pairs) else 2)


# In text only: never inside a tag, a field or a code sample.
FIGURE_AND_UNIT = re.compile(
    r"(?<=[0-9]) (?=(?:k?W|hp|k?N|lbf?|k?g|t|mm|m|ft|in|r/min|Hz|h|s|L|US gal|[kM]B|°[CF]|%|/h)"
    r"(?![^\W_])[^<>]*<(?!/(?:textarea|pre|code|title)))"
)


@register.filter(is_safe=True)
def unbroken(html: str) -> str:
    """Keeps each figure on one line with its unit."""
    return FIGURE_AND_UNIT.sub("\u00a0", html)

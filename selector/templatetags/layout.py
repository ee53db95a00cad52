from collections.abc import Sequence
from typing import TypeVar

from django import template
from django.conf import settings
from django.utils.html import format_html_join
from django.utils.translation import get_language, gettext

from selector.web import typesetting
from selector.web.language import switch_link

register = template.Library()
Item = TypeVar("Item")


@register.filter
def in_columns(items: Sequence[Item], count: int) -> list[Sequence[Item]]:
    """For the cells of a fixed table, which prints faster than CSS columns."""
    height = -(-len(items) // count)
    return [items[column * height : (column + 1) * height] for column in range(count)]


@register.filter
def in_rows(items: Sequence[Item], count: int) -> list[Sequence[Item]]:
    return [items[start : start + count] for start in range(0, len(items), count)]


@register.filter
def in_fitting_columns(pairs: Sequence[Sequence[str]]) -> list[Sequence[Sequence[str]]]:
    return in_columns(pairs, 3 if all(len(value) <= 10 for _label, value in pairs) else 2)


@register.filter
def sentence(text: str) -> str:
    return gettext("%s.") % text


@register.simple_tag(takes_context=True)
def language_switch(context: template.Context) -> str:
    """An error page has no `request`, so that it needs no session."""
    request, active = context.get("request") or context.get("asked"), get_language()
    others = [(code, name) for code, name in settings.LANGUAGES if code != active and request]
    links = ((switch_link(request, code), code, code, name) for code, name in others)  # type: ignore[arg-type]
    return format_html_join(" ", '<a href="{}" lang="{}" data-language="{}" rel="nofollow">{}</a>', links)


@register.filter(is_safe=True)
def typeset(html: str) -> str:
    return typesetting.typeset(html, get_language())

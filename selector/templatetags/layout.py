import re
from collections.abc import Sequence
from typing import TypeVar

from django import template
from django.conf import settings
from django.template.loader import render_to_string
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
def on_one_line(text: str) -> str:
    """Lets a mail's template lay one long line out over several."""
    return re.sub(r"\n *", "", text)


@register.filter
def sentence(text: str) -> str:
    return gettext("%s.") % text


@register.simple_tag(takes_context=True)
def language_switch(context: template.Context, form: str = "") -> str:
    """With no script, a button sends the form with the id `form` along, so that its typing is kept."""
    # An error page has no `request`, so that it needs no session.
    request = context.get("request") or context.get("asked")
    if request is None:
        return ""
    others = [(code, name, switch_link(request, code)) for code, name in settings.LANGUAGES if code != get_language()]
    return render_to_string("language_switch.html", {"languages": others, "form": form})


@register.filter(is_safe=True)
def typeset(html: str) -> str:
    return typesetting.typeset(html, get_language())

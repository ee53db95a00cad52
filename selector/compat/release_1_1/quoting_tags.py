"""A template library for a program's own templates. The product's views now look prices up themselves."""

from typing import Any

from django import template
from django.template.loader import render_to_string

from selector.prices.price_tags import PriceTags
from selector.templatetags import quote_wording

register = template.Library()
register.filters.update(quote_wording.register.filters)


@register.simple_tag(takes_context=True)
def list_price(context: template.Context, unit: Any = "", query: str = "") -> str:
    """For sales alone. `unit` is a datasheet, or a designation to put in place of the one in `query`, a link."""
    request = context.get("request")
    if request is None:
        return ""
    tags = PriceTags.for_request(request)
    price = tags.of_link(query, unit) if isinstance(unit, str) else tags.of_datasheet(unit)
    return render_to_string("list_price.html", {"price": price}) if price else ""

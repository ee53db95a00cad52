"""Our loader against Django's own."""

import re
from copy import deepcopy
from decimal import Decimal
from types import SimpleNamespace

import pytest
from django.template.loader import render_to_string
from django.utils.safestring import mark_safe
from django.utils.translation import gettext_lazy

from tests.support import BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE

TEMPLATE = """
{{ text }} {{ safe }} {{ lazy }} {{ number }} {{ nothing }} {{ missing }} {{ missing.more }} {{ nothing.more }}
{{ row.text }} {{ row.call }} {{ row.call.upper }} {{ row.missing }} {{ row.list.1 }} {{ text.0 }} {{ text.upper }}
{{ map.row.text }} {{ map.items|length }} {{ map.missing }} {{ map.1 }} {% if map.missing is None %}none{% endif %}
{% autoescape off %}{{ text }} {% translate "What's <this>" %}{% endautoescape %} {% translate text %}
{% for text in row.list %}{% include "part.html" with extra=forloop.counter %}{% endfor %} {{ word }} {{ extra }}
{% include "part.html" only %} {% url "quick" %} {% static "icon.svg" %}
"""


def with_each_loader(settings, render):
    ours = render()
    (engine,) = deepcopy(settings.TEMPLATES)
    ((_loader, children),) = engine["OPTIONS"]["loaders"]
    engine["OPTIONS"]["loaders"] = children
    settings.TEMPLATES = [engine]
    return ours, render()


def test_odd_values_print_alike(settings, tmp_path):
    (folder := tmp_path / "templates").mkdir()
    (folder / "page.html").write_text(TEMPLATE)
    (folder / "part.html").write_text('{% translate "Pass" as word %}{{ word }} {{ text }} {{ extra }}')
    settings.ASSET_DIR, settings.TEMPLATES = tmp_path, [settings.TEMPLATES[0] | {"DIRS": [folder]}]
    row = SimpleNamespace(text="'a' & \"b\"", call=lambda: "<called>", list=["<x>", "y"])
    context = {"text": "<b>", "safe": mark_safe("<i>"), "lazy": gettext_lazy("<Pass>"), "number": Decimal("1.50")}
    context |= {"nothing": None, "row": row, "map": {"row": row, 1: "one"}}
    ours, theirs = with_each_loader(settings, lambda: render_to_string("page.html", context))
    assert ours == theirs and "&lt;b&gt; <i> &lt;Pass&gt; 1.50 None" in ours


@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_pages_come_out_alike(sales, settings, language):
    def pages():
        paths = ("/", "/duty/", "/mounting/", "/result/", "/quick/", "/catalog/bevel/DCY/315/", "/sales/")
        replies = [
            sales.get(path, duty | {"lang": language}) for path in paths for duty in (BEVEL_EXAMPLE, GEARMOTOR_EXAMPLE)
        ]
        assert {reply.status_code for reply in replies} == {200}
        return [re.sub(r'"\w{64}"', "token", reply.content.decode()) for reply in replies]

    ours, theirs = with_each_loader(settings, pages)
    assert ours == theirs

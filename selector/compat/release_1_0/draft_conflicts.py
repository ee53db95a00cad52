"""Two people on one page. A form carries what its editor saw, so that their changes can be told from a colleague's."""

from collections.abc import Iterable
from contextlib import suppress

from django.core import signing
from django.forms import BaseForm
from django.http import QueryDict
from django.utils.translation import gettext as _

Shown = dict[str, list[str]]


def stored_values(forms: Iterable[BaseForm]) -> Shown:
    """Each field's stored value, as a browser would send it back untouched."""
    shown = {}
    for field in (field for form in forms for field in form):
        value = field.field.prepare_value(field.initial)
        shown[field.html_name] = _comparable(value if isinstance(value, list) else [value])
    return shown


def seal(shown: Shown) -> str:
    return signing.dumps(shown, compress=True)


def unseal(data: QueryDict) -> Shown:
    with suppress(signing.BadSignature):
        return dict(signing.loads(data.get("seen", "")))
    return {}


def own_changes(data: QueryDict) -> Shown:
    """What this editor changed."""
    return {name: typed for name, seen in unseal(data).items() if (typed := _comparable(data.getlist(name))) != seen}


def on_top_of(stored: Shown, data: QueryDict) -> QueryDict:
    """The submitted form, with each field that its editor left alone brought up to date."""
    merged = data.copy()
    for name in stored.keys() & unseal(data).keys() - own_changes(data).keys():
        merged.setlist(name, stored[name] or ([] if name.endswith(("confirmed", "remove")) else [""]))
    return merged


def clashes(form: BaseForm, data: QueryDict, where: str = "") -> list[str]:
    """The fields that both people changed, each with the colleague's value."""
    seen, mine, stored = unseal(data), own_changes(data), stored_values([form])
    return [
        where + _("%(field)s is saved as “%(value)s”.") % {"field": field.label, "value": ", ".join(stored[name])}
        for field in form
        if (name := field.html_name) in mine and stored[name] not in (seen[name], mine[name])
    ]


def _comparable(values: Iterable[object]) -> list[str]:
    return ["\n".join(str(value).strip().splitlines()) for value in values if value is not None and str(value).strip()]

"""A surcharge must be for an option and a choice that an order can have, or no quote would ever find it."""

from difflib import get_close_matches

from django.utils.translation import gettext as _

from catalog.choices import INPUTS
from catalog.keyed_rows import CatalogGap
from catalog.product import product
from catalog.snapshot import Snapshot, derived
from catalog.tables import Values
from catalog.words import quoted


@derived
def options_of(catalog: Snapshot, series: str) -> dict[str, dict[str, str]]:
    try:
        options = product().options(catalog, series)
    except CatalogGap:
        return {}
    inputs = {value: str(label) for value, label in INPUTS.items()}
    return options | {"input": inputs | options.get("input", {})}  # An added range may have an option of that name.


def surcharge_errors(catalog: Snapshot, row: Values) -> dict[str, str]:
    options = options_of(catalog, row["series"])
    option = row["option"].lower()
    if option not in options:
        words = {"series": row["series"], "option": quoted(row["option"]), "names": ", ".join(options)}
        if close := get_close_matches(option, options, 1):
            return {
                "option": _("%(series)s has no option %(option)s. Did you mean %(names)s?")
                % (words | {"names": close[0]})
            }
        return {"option": _("%(series)s has no option %(option)s. It has %(names)s.") % words}
    if row["value"].lower() not in map(str.lower, options[option]):
        words = {"value": quoted(row["value"]), "option": option, "names": ", ".join(options[option])}
        return {"value": _("%(value)s is no choice for %(option)s. It has %(names)s.") % words}
    return {}

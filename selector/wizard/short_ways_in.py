"""The two short ways in: for a buyer who knows the power and the ratio, and for a fitter with a nameplate."""

import re
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.numbers import write_number
from catalog.snapshot import Snapshot
from catalog.store import current
from selector.browse.rating_tables import size_url, unit_ratings
from selector.documents.datasheet.downloads import product_context
from selector.documents.datasheet.without_duty import ratings_sheet
from selector.engine.codes.designations import UnitError, identify
from selector.engine.families import code_parts
from selector.links import unit_by_code
from selector.links.brief import WITHOUT_LINE, Brief
from selector.prices.price_tags import PriceTags
from selector.wizard import result_page
from selector.wizard.form_fields import form_context, submitted_brief
from selector.wizard.order_form import line_context, options_context
from selector.wizard.page_links import Shown, link, other_units_link
from selector.wizard.steps import REPLACED, Group
from selector.wizard.views import with_brief

FROM_NAMEPLATE: dict[str, Shown] = {
    "motor_kw": {"help": _("From the motor's nameplate.")},
    "input_rpm": {"presets": ()},
}
DRIVE = Group(_("The drive"), ("motor_kw", "ratio", "output_rpm", "input_rpm"), changes=FROM_NAMEPLATE)
SERVICE = Group(
    _("Its service"),
    ("min_service_factor", "hours_per_day", "load_class"),
    changes={
        "load_class": {"help": _("How rough the load is. The middle one suits most machines."), "optional": False}
    },
)
BUILD = Group(_("Layout, mounting and motor"), ("layout", "mounting", "orientation", "input"), folded=True)
# A replacement with its shafts the other way round is no use, so this is not folded away.
REPLACING = (
    REPLACED,
    DRIVE,
    Group(_("Its shafts"), ("layout",)),
    SERVICE,
    Group(_("Mounting and motor"), BUILD.names[1:], folded=True),
)
LOAD = Group(_("The load, if you know it"), ("load_kw", "load_nm"), folded=True)
# The form starts with these in plain sight, so that they are the visitor's own answers.
USUAL_SERVICE = {"hours_per_day": "8", "load_class": "M"}
COMPLETING = {"ratio": "i={}", "motor_kw": "{}kW"}


@with_brief
def known(request: HttpRequest, brief: Brief) -> HttpResponse:
    return _one_form(request, "known", (DRIVE, SERVICE, LOAD, BUILD), {})


@with_brief
def replace(request: HttpRequest, brief: Brief) -> HttpResponse:
    if brief.is_replacement:
        return _one_form(request, "replace", REPLACING, {})
    if not brief.unit:
        return render(request, "wizard/nameplate.html", {"units": brief.units})
    if stated := {name: brief.values[name] for name in COMPLETING if name in brief.typed and brief.values[name]}:
        code = " ".join([brief.unit, *(COMPLETING[name].format(f"{value:g}") for name, value in stated.items())])
        return redirect(link("replace", brief, unit=code, **dict.fromkeys(stated)))
    try:
        found = unit_by_code.by_code(brief.unit, brief.catalog, brief.options)
    except UnitError as error:
        typed = {"replaces": brief.unit[:100], "unit": "", **_stated_in(brief.unit, brief.catalog)}
        if error.is_foreign:
            error.nearest = [code for code in error.nearest if _is_slip(brief.unit, code)]
        context = result_page.unit_error_context(brief, error, "replace") | {"is_foreign": error.is_foreign}
        return _one_form(request, "replace", REPLACING, typed, context)
    return render(request, "wizard/unit_by_code.html", _ours(brief, found, PriceTags.for_request(request)))


def _one_form(
    request: HttpRequest,
    page: str,
    groups: Sequence[Group],
    typed: dict[str, str],
    more: Shown | None = None,
) -> HttpResponse:
    data, is_sent = request.GET.copy(), request.GET.get("go") == "result"
    data.update(typed)
    is_untouched = not (data.keys() & {"go", "set", "machine", *USUAL_SERVICE})
    brief = submitted_brief(data, current(), USUAL_SERVICE if is_untouched else None)
    names = [name for group in groups for name in group.names]
    if is_sent and brief.duty:
        return redirect(link("result", brief))
    # The wizard asks these of fields that this form does not lead with.
    for asked, name, message in (
        ("load_kw", "motor_kw", _("Give the motor's power.")),
        ("machine", "load_class", _("Choose one.")),
    ):
        if asked in brief.errors and asked not in brief.typed:
            del brief.errors[asked]
            brief.errors.setdefault(name, [str(message)])
    if is_sent and brief.errors.keys().isdisjoint(names):
        return redirect(link("result", brief))  # It leads on to the step with the fault.
    context = form_context(brief, groups, is_sent, "") | {"query": brief.query()}
    context["hints"] = _what_replaces(brief.typed.get("replaces", ""), brief.catalog)
    return render(request, f"wizard/{page}.html", context | (more or {}))


def _is_slip(typed: str, ours: str) -> bool:
    """Two letters swapped, or one wrong in three. Another maker's R87 is no slip for our S87."""
    theirs, own = (Counter(re.split("[-0-9]", code_parts.normalised(code))[0]) for code in (typed, ours))
    return theirs == own or (theirs.total() >= 3 and max((theirs - own).total(), (own - theirs).total()) == 1)


def _stated_in(code: str, catalog: Snapshot) -> dict[str, str]:
    """Of another maker's code, only what it labels: a bare number could be anything."""
    with suppress(UnitError):
        named = identify(code, catalog)
        return {name: write_number(value) for name in COMPLETING if (value := getattr(named, name))}
    text = code_parts.normalised(code[:100])
    found = {
        "ratio": re.search(rf"-I({code_parts.NUMBER})", text),
        "motor_kw": re.search(rf"[-Y]({code_parts.NUMBER})KW", text),
    }
    return {name: write_number(float(match[1])) for name, match in found.items() if match}


def _what_replaces(code: str, catalog: Snapshot) -> list[str]:
    letters = re.match("[A-Z]{2,}", code_parts.normalised(code[:100]))
    facts = (row.text for row in catalog.fact if row.topic == "replaces")
    return [text for text in facts if letters and letters[0] in re.findall("[A-Z]+", text)]


def _ours(brief: Brief, found: unit_by_code.Unsized, prices: PriceTags) -> Shown:
    catalog, series, sheet = brief.catalog, found.order.series, ratings_sheet(brief, found)
    is_other_name = bool(sheet["typed_code"]) and code_parts.normalised(brief.unit) != code_parts.normalised(found.name)
    orientation = found.order.built.orientation
    is_on_sale = not any(check.key == "availability" for check in found.checks)
    if found.lacks:
        sheet["name"] = found.name
        sheet["query"] = brief.query(**WITHOUT_LINE)
    return {
        **product_context(sheet, with_datasheet=not found.lacks),
        **options_context(brief, found.order),
        "typed": brief.unit if is_other_name else "",
        "lacks": _form_for_what_lacks(brief, found),
        "list_price": prices.of_datasheet(sheet),
        "may_order": is_on_sale and not found.lacks,
        "is_on_sale": is_on_sale,
        "query": brief.query(),
        "ratings": unit_ratings(catalog, found.named),
        "line": line_context(brief),
        "size_url": size_url(series, found.named.size),
        "check_url": link("quick", brief, orientation=None if orientation == "horizontal" else orientation),
        "replace_url": reverse("replace", query={"replaces": brief.unit[:100], **_stated_in(brief.unit, catalog)}),
        "other_units_url": other_units_link("replace", brief),
        "units": brief.units,
    }


def _form_for_what_lacks(brief: Brief, found: unit_by_code.Unsized) -> Shown | None:
    if not found.lacks:
        return None
    groups = [Group("", (name,), changes=FROM_NAMEPLATE) for name in found.lacks]
    return form_context(brief, groups, show_missing=False, search="")

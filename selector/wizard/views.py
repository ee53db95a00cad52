"""The wizard. Its answers live in the URL, so browsing writes nothing."""

from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers
from django_htmx.http import replace_url

from catalog.numbers import write_number
from catalog.store import current
from selector.browse.rating_tables import unit_ratings
from selector.engine.codes.designations import UnitError, identify, unknown_parts
from selector.engine.duty import MOTOR_RPM
from selector.engine.orders import unread_note
from selector.engine.phrases import shown_in
from selector.links import unit_by_code
from selector.links.brief import KEPT, OPTION_PREFIX, Brief
from selector.prices.price_tags import PriceTags
from selector.web.responses import View
from selector.wizard import result_page
from selector.wizard.answers_panel import answers_by_step, calculator_working, implied, panel_context
from selector.wizard.form_fields import form_context, reading_of, submitted_brief, use_as_ratio
from selector.wizard.machine_picker import machine_context, offered_calculator, search_to_keep
from selector.wizard.page_links import Shown, link, other_units_link
from selector.wizard.ruled_out import REMEDIES
from selector.wizard.steps import STEPS, Step, first_gap

CONTROLS = frozenset(["go", "set", "bare", "search", "lang", REMEDIES, "fbclid", "gclid"])


def with_brief(view: View) -> View:
    """Give the view the request's answers, and show its figures in the units that they ask for."""

    @require_safe
    @vary_on_headers("HX-Request")
    @wraps(view)
    def read(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        brief = submitted_brief(request.GET, current())
        with shown_in(brief.units):
            return view(request, brief, **kwargs)

    return read


@with_brief
def step(request: HttpRequest, brief: Brief, step: Step) -> HttpResponse:
    index = STEPS.index(step)
    go = _button_pressed(request, step)
    if target := _page_to_go_to(step, go, brief):
        return redirect(link(target, brief))
    if gap := first_gap(brief, before=step):
        return _to_gap(brief, gap)
    search = search_to_keep(request.GET.dict() | {"go": go}, brief)
    context = form_context(brief, step.groups(brief), show_missing=go not in ("", "search"), search=search)
    context |= {
        "step": step,
        "steps": STEPS,
        "number": index + 1,
        "previous": STEPS[index - 1] if index else None,
        "is_home": not index and not brief.has_answers,
    }
    response = render(request, "wizard/step.html", context | panel_context(brief, PriceTags.for_request(request)))
    if go or "set" in request.GET:
        replace_url(response, request.get_full_path())  # It is still this step, so Back leads to the one before.
    return response


def _button_pressed(request: HttpRequest, step: Step) -> str:
    go = request.GET.get("go", "")
    has_begun = any(request.GET.get(name) for name in ("machine", "load_class", "output_rpm", "ratio"))
    if go == "next" and step is STEPS[0] and request.GET.get("search") and not has_begun:
        return "search"  # With no script, Enter in the machine search presses Continue.
    return go


def _page_to_go_to(step: Step, go: str, brief: Brief) -> str:
    """Nothing, to stay on this step. Going back needs no valid answers."""
    pages = [each.slug for each in STEPS] + ["result"]
    here = pages.index(step.slug)
    target = pages[here + 1] if go == "next" else go
    if target in pages[:here]:
        return target
    if target in pages[here + 1 :] and step.is_complete(brief):
        return target
    return ""


@with_brief
def panel(request: HttpRequest, brief: Brief) -> HttpResponse:
    context = panel_context(brief, PriceTags.for_request(request))
    return render(request, "wizard/live_panel.html", context | _live_parts(brief))


@with_brief
def machine_search(request: HttpRequest, brief: Brief) -> HttpResponse:
    return render(request, "wizard/machines.html", machine_context(brief, request.GET.get("search", "")))


@with_brief
def result(request: HttpRequest, brief: Brief) -> HttpResponse:
    if unit_by_code.is_code_alone(brief):
        return redirect(link("replace", brief))
    if gap := first_gap(brief):
        return _to_gap(brief, gap)
    unused = [
        name for name in request.GET if name not in KEPT | CONTROLS and not name.startswith((OPTION_PREFIX, "utm_"))
    ]
    context = result_page.result_context(brief, "result", REMEDIES in request.GET, PriceTags.for_request(request))
    answers = answers_by_step(brief, with_defaults=True, duty=context.get("sheet", {}).get("duty"))
    context |= {
        "answers": [each | {"rows": [row for row in each["rows"] if not row["default"]]} for each in answers],
        "defaults": [each | {"rows": [row for row in each["rows"] if row["default"]]} for each in answers],
        "units": brief.units,
        "other_units_url": other_units_link("result", brief),
        "unused": unused[:10],
    }
    return render(request, "wizard/result.html", context)


@with_brief
def quick(request: HttpRequest, brief: Brief) -> HttpResponse:
    """Every field on one page, for people who size drives all day."""
    groups = [group for each in STEPS for group in each.groups(brief)]
    context = form_context(
        brief, groups, request.GET.get("go") == "size", search_to_keep(request.GET.dict(), brief), compact=True
    )
    return render(request, "wizard/quick.html", context | _quick_context(request, brief))


@with_brief
def quick_result(request: HttpRequest, brief: Brief) -> HttpResponse:
    return render(
        request,
        "wizard/live_quick.html",
        _quick_context(request, brief) | _live_parts(brief) | {"other_way": use_as_ratio(brief)},
    )


def _quick_context(request: HttpRequest, brief: Brief) -> Shown:
    brief = _with_what_the_code_says(brief)
    context = {"unit": brief.unit, "implied": implied(brief), **calculator_working(brief)}
    if brief.duty:
        return (
            context
            | result_page.result_context(brief, "quick", prices=PriceTags.for_request(request))
            | {"is_sized": True}
        )
    context["missing"] = [(name, brief.fields[name].label, messages[0]) for name, messages in brief.errors.items()]
    if brief.unit:
        try:
            named = identify(brief.unit, brief.catalog)
        except UnitError as error:
            return context | result_page.unit_error_context(brief, error, "quick")
        context["ratings"] = unit_ratings(brief.catalog, named)
        if parts := unknown_parts(named, brief.catalog):
            context["unread"] = unread_note(parts)
    return context


def _with_what_the_code_says(brief: Brief) -> Brief:
    """A code's ratio can stand for the output speed, and its motor for the load."""
    try:
        named = identify(brief.unit, brief.catalog) if brief.unit else None
    except UnitError:
        named = None
    if named is None:
        return brief
    typed, rpm = dict(brief.typed), brief.values["input_rpm"] or 0
    if named.poles and "input_rpm" not in typed:
        rpm = MOTOR_RPM[brief.values["mains_hz"] or 50, named.poles]
    if named.ratio and not typed.keys() & {"output_rpm", "ratio"}:
        typed["output_rpm"] = write_number(float(f"{rpm / named.ratio:.6g}"))
    if named.motor_kw and not (brief.calculator or typed.keys() & {"load_kw", "load_nm", "motor_kw"}):
        typed["motor_kw"] = write_number(named.motor_kw)
    return brief if typed == brief.typed else Brief(typed, brief.catalog)


def _live_parts(brief: Brief) -> Shown:
    """The line under each number, and the machine's calculator, for the page's script to put in place."""
    notes = {
        name: " ".join(brief.errors.get(name, [])) or reading_of(brief, name)
        for name in brief.typed
        if name in brief.fields
    }
    return {
        "readings": [(name, note, name in brief.errors) for name, note in notes.items() if note]
    } | offered_calculator(brief)


def _to_gap(brief: Brief, gap: Step) -> HttpResponse:
    """With some answers in hand, the step says which are missing."""
    query = brief.query()
    return redirect(f"{reverse(gap.slug)}?{query}&go=check" if query else reverse(gap.slug))

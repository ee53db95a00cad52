"""Answers the catalogue's questions, which `catalog.product.Product` lists."""

import json
from collections.abc import Mapping, Sequence

from django.contrib import messages
from django.http import HttpRequest, HttpResponse

from catalog.product import Ranked, Sample, UnitName
from catalog.snapshot import Snapshot
from selector.documents.currencies import decimals_of
from selector.documents.datasheet.key_figures import unit_figures
from selector.documents.models import Letterhead
from selector.engine.codes.clashes import clashes as clashes
from selector.engine.codes.designations import UnitError, identify, unknown_parts
from selector.engine.codes.designations import usual_designation as usual_designation
from selector.engine.families import method_class
from selector.engine.families import usual_build as usual_build
from selector.engine.families.code_parts import STANDARD
from selector.engine.method.contract import Named
from selector.engine.orders import every_option
from selector.engine.selection import select
from selector.links import unit_by_code
from selector.links.brief import Brief
from selector.links.reference_duty import leading_unit as leading_unit
from selector.submissions import held_typing
from selector.submissions.held_typing import HeldForm, Reason
from selector.web.addresses import is_navigation


def price_currency() -> str:
    return Letterhead.current().currency


def price_decimals() -> int:
    return decimals_of(price_currency())


def sample(catalog: Snapshot, duty: Mapping[str, str]) -> Sample:
    brief = Brief(duty, catalog)
    if brief.duty is None:
        return Sample({name: messages[0] for name, messages in brief.errors.items()}, [], {})
    answer = select(brief.duty, catalog)
    units = [
        Ranked(
            unit.name,
            unit.family,
            unit.verdict,
            [figure for key, figure in unit_figures(unit, True).items() if key not in ("on_load", "weight")],
            list(map(str, unit.open_points)),
        )
        for unit in answer.candidates
    ]
    return Sample({}, units, {each.series: str(each.reason) for each in answer.rejected})


def unit_name(catalog: Snapshot, text: str) -> UnitName:
    named = identify(text, catalog)
    unread = unknown_parts(named, catalog)
    usual = {build.code for build in named.builds}
    options = (code.rpartition("=")[2] for code in named.codes if not code.startswith(f"{STANDARD}="))
    return UnitName(
        named.series,
        named.size,
        named.ratio,
        tuple((build.mounting, build.output_shaft) for build in named.builds),
        named.motor_kw is not None,
        tuple(code for code in options if code not in (*usual, *unread)),
        tuple(unread),
        unit_by_code.stated_in(named, catalog),
    )


def has_ratio(catalog: Snapshot, series: str, size: str, ratio: float) -> bool:
    try:
        return bool(unit_by_code.by_name(Named(series, size, ratio), catalog))
    except UnitError:
        return False


def builds(catalog: Snapshot, series: str) -> tuple[tuple[str, str], ...]:
    family = catalog.series.require(series).family_id
    return tuple((build.mounting, build.output_shaft) for build in method_class(family).builds_of(catalog, family))


def stems(catalog: Snapshot, series: str, size: str) -> list[str]:
    row = catalog.series.require(series)
    return list(method_class(row.family_id).stems(catalog, row, size))


def options(catalog: Snapshot, series: str) -> dict[str, dict[str, str]]:
    found = every_option(catalog, catalog.series.require(series))
    return {key: {value: str(label) for value, label in choices.items()} for key, choices in found.items()}


def typing_in(request: HttpRequest, kept: Sequence[str]) -> str:
    form = held_typing.form_in(request, Reason.EDITING)
    if kept:
        form["fields"]["kept"] = list(kept)
        form["files"] = []
    return json.dumps(form)


def no_typing(page: str) -> str:
    return json.dumps(HeldForm(page=page, action="", fields={}, files=[], reason=Reason.EDITING, is_shown=False))


def back_to_editing(request: HttpRequest, typing: str) -> HttpResponse:
    return held_typing.back_to_its_page(request, json.loads(typing))


def hold_for_back(request: HttpRequest, typing: str) -> None:
    """It counts as shown, so any other page lets it go. It never displaces a form that is still waiting."""
    waiting = request.session.get(held_typing.SESSION_KEY)
    if is_navigation(request) and (waiting is None or waiting["is_shown"]):
        held_typing.hold(request, json.loads(typing) | {"is_shown": True})


def held_fields(request: HttpRequest) -> dict[str, list[str]]:
    held = request.session.get(held_typing.SESSION_KEY)
    if request.method == "GET" and held and held["action"] == request.path and held_typing.is_for(request, held):
        return held["fields"]
    return {}


def gone(request: HttpRequest, message: str, instead: str, typed: Sequence[str]) -> HttpResponse:
    messages.warning(request, message)
    if not typed:
        return held_typing.send_elsewhere(request, instead)
    fields = {"typed": list(typed)}
    form = HeldForm(page=instead, action="", fields=fields, files=[], reason=Reason.GONE, is_shown=False)
    return held_typing.back_to_its_page(request, form)

"""The Prices page: a seller's own sheet in, every size out, and all prices up by a percentage."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from catalog.admin.common import (
    Kept,
    admin_url,
    form_page,
    kept_under,
    kept_uploads,
    page,
    require,
    spreadsheet,
    submit_any,
    submit_import,
    tool_url,
)
from catalog.editing.edits import EditsRefused
from catalog.editing.row_reader import Reader
from catalog.models import Change
from catalog.models.prices import price_currency
from catalog.numbers import read_number
from catalog.prices import price_sheet
from catalog.prices.percent_change import PRICE_TABLES, raise_prices
from catalog.product import product
from catalog.spreadsheets.reading import read_sheets
from catalog.spreadsheets.sheet import SpreadsheetError, Table, as_text, column_letter, find_tables
from catalog.spreadsheets.writing import write_xlsx
from catalog.store import current
from catalog.tables import TABLES

SAMPLE_CELLS = 3
_SHARED_MOTORS = gettext_lazy("Every series shares the motor prices, so they change only with “Every series”.")


class RaiseForm(forms.Form):
    percent = forms.CharField(label=gettext_lazy("By (%)"), help_text=gettext_lazy("Such as 3.5, or -2 to lower them."))
    scope = forms.ChoiceField(label=pgettext_lazy("which prices", "For"), required=False)
    tables = forms.MultipleChoiceField(
        label=gettext_lazy("In"), widget=forms.CheckboxSelectMultiple, initial=PRICE_TABLES[:-1]
    )
    step = forms.ChoiceField(label=gettext_lazy("Round to"))

    def __init__(self, data: Mapping[str, Any] | None) -> None:
        super().__init__(data)
        catalog = current()
        smallest = Decimal(1).scaleb(-product().price_decimals())
        scopes = {"": _("Every series"), **{row.code: row.name for row in catalog.family}}
        choices = {
            "scope": scopes | {row.code: f"{row.code}: {row.name}" for row in catalog.series},
            "tables": {name: TABLES[name].title for name in PRICE_TABLES},
            "step": {str(step): str(step) for step in (smallest, 1, 5, 10, 100)},
        }
        for name, listed in choices.items():
            self.fields[name].choices = listed  # type: ignore[attr-defined]

    def clean_percent(self) -> Decimal:
        number = read_number(self.cleaned_data["percent"])
        if number is None or number.rest not in ("", "%") or not -90 <= number.value <= 200:
            raise forms.ValidationError(_("Give a percentage from -90 to 200."))
        return Decimal(repr(number.value))

    def clean_tables(self) -> list[str]:
        if self.cleaned_data.get("scope") and self.cleaned_data["tables"] == ["motor_price"]:
            raise forms.ValidationError(_SHARED_MOTORS)
        return list(self.cleaned_data["tables"])


def prices(request: HttpRequest) -> HttpResponse:
    require(request, "view", "price")
    if "mapped" in request.POST:
        return price_columns(request)  # Earlier releases' pages send their choices here.
    form = RaiseForm(request.POST) if "raise" in request.POST else RaiseForm(None)
    problems = [f"{form[name].label}: {causes[0]}" for name, causes in form.errors.items()]
    if form.is_valid():
        return _raise(request, form.cleaned_data)
    if request.method == "POST" and not form.is_bound:
        require(request, "change", "price")
        try:
            kept = kept_uploads(request)
            _tables(Reader(), kept)  # It refuses a file that cannot be read, while another can be chosen.
            query = urlencode([("kept", each.reference) for each in kept])
            return redirect(f"{tool_url('price_columns')}?{query}")
        except SpreadsheetError as error:
            problems = [str(error)]
    specs = [TABLES[name] for name in PRICE_TABLES]
    tables = [(spec.title, spec.model.objects.count(), admin_url(spec)) for spec in specs]
    context = {"form": form, "tables": tables, "currency": price_currency(), "problems": problems}
    return form_page(request, "prices", _("Prices"), context)


def price_list(request: HttpRequest) -> HttpResponse:
    require(request, "view", "price")
    return spreadsheet(write_xlsx({"Prices": price_sheet.sellers_rows(current())}), "price-list.xlsx")


def _raise(request: HttpRequest, given: Mapping[str, Any]) -> HttpResponse:
    series = [row.code for row in current().series if given["scope"] in ("", row.code, row.family_id)]
    edits = raise_prices(given["tables"], series, given["percent"], Decimal(given["step"]))
    notes = [_("Prices change by %(percent)+g %%, rounded to %(step)s.") % given]
    if given["scope"] and "motor_price" in given["tables"]:
        notes.append(str(_SHARED_MOTORS))
    return submit_any(request, edits, Change.Via.RAISE, request.path, notes)


def price_columns(request: HttpRequest) -> HttpResponse:
    """Shows how a kept sheet's columns are read, and proposes its prices once that is confirmed."""
    require(request, "change", "price")
    kept = kept_under(request.POST.getlist("kept") or request.GET.getlist("kept"))
    try:
        return _import(request, kept)
    except SpreadsheetError as error:
        messages.warning(request, str(error) if kept else _("That sheet is no longer kept. Choose it again."))
        return redirect(tool_url("prices"))


def _import(request: HttpRequest, kept: list[Kept]) -> HttpResponse:
    reader = Reader()
    tables = _tables(reader, kept)
    headings = list(dict.fromkeys(heading for _where, table in tables for heading in table.headings))
    is_mapped = "mapped" in request.POST
    chosen = request.POST.dict() or {name: values[0] for name, values in product().held_fields(request).items()}
    if "mapped" in chosen:
        roles = {heading: str(chosen.get(f"role{index}", "")) for index, heading in enumerate(headings)}
        roles = {heading: role for heading, role in roles.items() if role in price_sheet.ROLES}
    else:
        roles = {}
        for _where, table in tables:
            roles |= price_sheet.guess_roles(table.headings)
    used = [
        (where, table)
        for where, table in tables
        if {"price", price_sheet.AT_RATIO} & set(map(roles.get, table.headings))
    ]
    for where, table in tables:
        if (where, table) in used or not used:
            price_sheet.read_prices(reader, where, table, roles, "skip" in chosen)
        else:
            reader.notes.append(_("%(where)s has no price column, and was not used.") % {"where": where})
    try:
        reader.refuse_problems()
    except EditsRefused:
        is_mapped = False
    if is_mapped:
        return submit_import(request, reader.edits, reader.notes, tool_url("prices"), kept)
    columns = [(heading, roles.get(heading, ""), _samples(tables, heading)) for heading in headings]
    context = {"kept": kept, "columns": columns, "roles": price_sheet.ROLES.items(), "faults": reader.problems}
    context |= {"skip": "skip" in chosen, "count": len(reader.seen)}
    return page(request, "price_columns", _("Which column is which?"), context)


def _tables(reader: Reader, kept: list[Kept]) -> list[tuple[str, Table]]:
    def is_heading(text: str) -> bool:
        return bool(price_sheet.role_of(text))

    found = []
    for name, data, _digest in kept:
        for sheet in read_sheets(data, is_heading):
            where = f"{name} [{sheet.name}]" if sheet.name else name
            reader.notes += [f"{name}: {remark}" for remark in sheet.remarks]
            if sheet.is_hidden:
                reader.notes.append(_("%(where)s is hidden, and was not used.") % {"where": where})
            elif sheet.lines:
                found += [(where, table) for table in find_tables(sheet, is_heading)]
    if not found:
        raise SpreadsheetError(_("Choose a file."))
    for _where, table in found:
        table.headings = _made_distinct(table.headings)
    return found


def _made_distinct(headings: list[str]) -> list[str]:
    """A mapping goes by heading, so each must be its own."""
    distinct = []
    for index, text in enumerate(headings):
        if not text or headings.count(text) > 1:
            text = f"{text} ({column_letter(index)})".strip()
        distinct.append(text)
    return distinct


def _samples(tables: list[tuple[str, Table]], heading: str) -> list[str]:
    cells = (
        line.cells[table.headings.index(heading)]
        for _where, table in tables
        if heading in table.headings
        for line in table.lines[:20]
    )
    return [as_text(cell)[:40] for cell in cells if cell != ""][:SAMPLE_CELLS]

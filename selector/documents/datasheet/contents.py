"""A unit's datasheet as plain text and numbers.

The result page and the PDF both show it, and an enquiry stores it. Stored sheets must keep opening, so add keys and
never rename one.
"""

from typing import Any

from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.families import catalogue_of, is_guest, source_of
from catalog.languages import active
from catalog.models import Series
from catalog.snapshot import Snapshot, derived
from catalog.tables import TABLES
from selector.documents.datasheet import attached_files
from selector.documents.datasheet.key_figures import (
    key_figures,
    motor_scope,
    or_on_request,
    quoted_figures,
    sheet_figures,
    supplied_motor,
    typical_motor,
)
from selector.documents.datasheet.replacement import replacing
from selector.documents.drawings import unit_drawings
from selector.duty.field_types import Number
from selector.duty.fields import FIELDS
from selector.duty.reading import is_default
from selector.engine.answer import Check, Step
from selector.engine.codes.designations import identify
from selector.engine.duty import Duty
from selector.engine.orders.order import Extract, Order
from selector.engine.phrases import Quantity, Text, column_unit, figure, shown_unit
from selector.engine.rules.driven_machines import NEEDS_BACKSTOP
from selector.engine.rules.motors import hertz
from selector.engine.table_lookup import fits
from selector.links.brief import OPTION_PREFIX, WORKED_OUT, Brief

Datasheet = dict[str, Any]

STATUS_WORDS = {"pass": gettext_lazy("Pass"), "confirm": gettext_lazy("Confirm"), "fail": gettext_lazy("Fail")}
MATTERS_WITH = {
    "friction": "mass_kg",
    "slope_deg": "mass_kg",
    "stage_efficiency": "stage_ratio",
    "load_law": "min_output_rpm",
}


def build_sheet(brief: Brief, order: Order) -> Datasheet:
    unit, catalog, duty = order.unit, brief.catalog, order.method.duty
    calculations = [calculation.sheet for calculation in brief.calculations]
    options = {OPTION_PREFIX + key: value for key, value in order.values.items()}
    files, drawing = attached_files.of_order(order), unit_drawings.describe(order)
    topics = () if is_guest(order.series) else ("lubrication", "installation")
    return {
        **price_keys(order),
        "name": order.name,
        "family": unit.family,
        "series_name": catalog.series.require(unit.series).name,
        "verdict": unit.verdict,
        "oversized": unit.oversized,
        "open_points": list(map(str, unit.open_points)),
        "failures": unit.failures,
        "figures": sheet_figures(unit, duty),
        "key_figures": key_figures(unit, duty),
        "quoted_figures": quoted_figures(unit, duty),
        "motor_scope": motor_scope(order),
        "replacing": replacing(brief, drawing, order.series.layout),
        "typical_motor": typical_motor(order),
        "duty": duty_rows(brief, sized=duty),
        "checks": [_check(check) for check in unit.checks],
        "factors": [[f.symbol, figure(f.value, 4), str(f.basis), str(f.source)] for f in unit.factors],
        "load_working": [step_row(step) for sheet in calculations for step in sheet.working],
        "working": [step_row(step) for step in unit.working],
        "assumptions": _distinct([*(text for sheet in calculations for text in sheet.assumptions), *unit.assumptions]),
        "notes": _distinct(
            [*(text for sheet in calculations for text in sheet.notes if text is not NEEDS_BACKSTOP), *unit.notes]
        ),
        "options": [*supplied_motor(order), *([str(each.label), each.shown] for each in order.options if each.value)],
        "unstated": list(map(str, order.unstated)),
        "unread": order.unread,
        "facts": [[str(label), or_on_request(value)] for label, value in order.facts],
        "tables": [
            *(_table(extract, order) for extract in order.extracts),
            *dimension_tables(catalog, order.series, unit.size),
        ],
        "spares": [[spare.part, spare.specification, figure(spare.quantity or 1)] for spare in order.spares],
        "care": [row.text for topic in topics for row in catalog.fact.under(unit.family, topic)],
        "drawing": drawing,
        "files": attached_files.listed(files),
        "pictures": attached_files.pictures(files),
        "catalogue": catalogue_of(catalog, order.series),
        "revision": catalog.revision,
        "language": active(),
        "query": brief.query(
            unit=unit.designation, tag=None, quantity=None, **options, **_motor_of_typed_code(brief, order)
        ),
    }


def price_keys(order: Order) -> Datasheet:
    """The part of a datasheet that finds its list price."""
    unit = order.unit
    return {
        "designation": unit.designation,
        "order_code": order.code,
        "series": unit.series,
        "size": unit.size,
        "option_codes": order.values,
        "extras": [
            option.key
            for option in order.options
            if option.value and (option.key in order.extras or not option.required)
        ],
        "build": {"mounting": order.method.build.mounting, "output_shaft": order.method.build.output_shaft},
        "supplied_motor_kw": unit.motor_kw if order.method.duty.input == "motor" else None,
        "supplied_motor_poles": unit.motor_poles,
    }


def _motor_of_typed_code(brief: Brief, order: Order) -> dict[str, str]:
    """A link must keep a motor that the typed code named and the designation has no place for."""
    power = order.method.duty.motor_kw
    if not power or brief.values["motor_kw"] or identify(order.unit.designation, brief.catalog).motor_kw:
        return {}
    return {"motor_kw": FIELDS["motor_kw"].written(power)}


def duty_rows(brief: Brief, with_defaults: bool = True, sized: Duty | None = None) -> list[dict[str, Any]]:
    """Every answer that has a value, with how it was typed where that differs. `sized` has the chosen unit's motor."""
    rows, values = [], brief.values
    if sized:
        values = values | {name: getattr(sized, name) for name in ("input_rpm", "motor_kw", "input")}
        values["mains_hz"] = hertz(sized)
    for name, field in brief.fields.items():
        value, typed = values.get(name), brief.typed.get(name, "") if values.get(name) == brief.values.get(name) else ""
        if value is None or (name in MATTERS_WITH and not brief.values.get(MATTERS_WITH[name])):
            continue
        default = is_default(name, values) if name in FIELDS and not (typed and name == "input_rpm") else not typed
        if default and not with_defaults:
            continue
        shown = _machine_words(brief) if name == "machine" else field.shown(value)
        if isinstance(field, Number) and _is_worked_out(brief, name):
            shown = str(Quantity(value, field.unit))
        converted = (
            isinstance(field, Number)
            and typed not in ("", field.written(value), shown)
            and not (brief.calculator and name in WORKED_OUT)
        )
        rows.append(
            {
                "name": name,
                "label": str(field.label),
                "value": shown,
                "typed": typed if converted else "",
                "default": default,
            }
        )
    return rows


def _is_worked_out(brief: Brief, name: str) -> bool:
    """Such a figure has more digits than it is worth."""
    return name not in brief.typed or (brief.calculator is not None and name in WORKED_OUT)


def _machine_words(brief: Brief) -> str:
    if general := brief.values.get("general_machine"):
        return _("%(name)s (the heaviest kind)") % {"name": capfirst(general)}
    return brief.catalog.machine.require(brief.values["machine"]).name


def step_row(step: Step) -> dict[str, str]:
    limit = ""
    if step.limit:
        symbol, bound = step.limit
        limit = f"{'≤' if fits(step.result.value, bound.value) else '>'} {symbol + ' = ' if symbol else ''}{bound.both}"
    numbers = step.numbers.format(*(figure(value, 4) for value in step.values))
    return {
        "title": str(step.title),
        "formula": step.formula,
        "numbers": numbers,
        "result": step.result.both,
        "limit": limit,
    }


def _check(check: Check) -> dict[str, Any]:
    share = check.utilisation
    return {
        "key": check.key,
        "name": str(check.name),
        "status": check.status,
        "status_word": str(STATUS_WORDS[check.status]),
        "demand": "" if check.demand is None else str(Quantity(check.demand, check.unit)),
        "capacity": "" if check.capacity is None else str(Quantity(check.capacity, check.unit)),
        "percent": None if share is None else round(share * 100),
        "bar": None if share is None else min(100, max(1, round(share * 100))),
        "details": list(map(str, check.details)),
        "source": str(check.source),
    }


def _table(extract: Extract, order: Order) -> dict[str, Any]:
    columns = tuple(extract.columns or TABLES[extract.table].value_names)
    rows = _printed_row(order.method.catalog, extract.table, extract.row, columns, shown_unit("mm"), active())
    source = source_of(order.method.catalog, order.series, extract.table)
    return {"title": str(extract.title), "rows": list(map(list, rows)), "source": source, "note": extract.row.reason}


@derived
def _printed_row(
    catalog: Snapshot, table: str, row: Any, columns: tuple[str, ...], *units_and_language: str
) -> list[tuple[str, str]]:
    spec, pairs = TABLES[table], []
    for column in columns:
        value, label = getattr(row, column), spec.label(column)
        unit = column_unit(column)
        if value != "" or column != "fit":
            shown = Quantity(value, unit, 5).both if isinstance(value, float) else value
            pairs.append((label.removesuffix(f" ({unit})"), or_on_request(shown)))
    return pairs


def dimension_tables(catalog: Snapshot, series: Series, size: str) -> list[dict[str, Any]]:
    rows = catalog.dimension.under(series.code, size)
    shown = [[row.name, Quantity(row.value_mm, "mm", 5).both if row.value_mm else row.wording] for row in rows]
    note = " ".join(dict.fromkeys(row.reason for row in rows if row.mark))
    return (
        [{"title": _("Dimensions"), "rows": shown, "source": catalog.cite("dimension"), "note": note}] if rows else []
    )


def _distinct(texts: list[Text]) -> list[str]:
    return list(dict.fromkeys(map(str, texts)))

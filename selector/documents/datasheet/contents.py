"""Builds a unit's datasheet. The result page and the PDF both show it, and an enquiry stores it."""

from django.utils.translation import gettext_lazy

from catalog.families import catalogue_of, is_guest
from catalog.languages import active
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
from selector.documents.datasheet.printed_tables import dimension_tables, extract_table
from selector.documents.datasheet.replacement import replacing
from selector.documents.datasheet.stated_duty import (
    duty_rows,
)
from selector.documents.datasheet.stored_shape import VERSION, CheckRow, Datasheet, WorkingStep
from selector.documents.datasheet.typed_code import typed_code
from selector.documents.drawings import unit_drawings
from selector.duty.fields import FIELDS
from selector.engine.answer import Check, Step
from selector.engine.codes.designations import identify
from selector.engine.orders.order import Order
from selector.engine.phrases import Quantity, Text, figure, point_id
from selector.engine.rules.driven_machines import NEEDS_BACKSTOP
from selector.engine.table_lookup import fits
from selector.engine.worksheet import Worksheet
from selector.links.brief import OPTION_PREFIX, WITHOUT_LINE, Brief

STATUS_WORDS = {"pass": gettext_lazy("Pass"), "confirm": gettext_lazy("Confirm"), "fail": gettext_lazy("Fail")}


def build_sheet(brief: Brief, order: Order) -> Datasheet:
    unit, catalog, duty = order.unit, brief.catalog, order.method.duty
    options = {OPTION_PREFIX + key: value for key, value in order.values.items()}
    files = attached_files.of_order(order)
    drawing = unit_drawings.describe(order)
    topics = () if is_guest(order.series) else ("lubrication", "installation")
    load = _load_worksheet(brief)
    asked_as = typed_code(brief, order)
    as_typed = {"asked_as": asked_as, **_motor_of_typed_code(brief, order)}
    return {
        "version": VERSION,
        **price_keys(order),
        "name": order.name,
        "family": unit.family,
        "series_name": catalog.series.require(unit.series).name,
        "verdict": unit.verdict,
        "oversized": unit.oversized,
        "open_points": list(map(str, unit.open_points)),
        "point_ids": list(map(point_id, unit.open_points)),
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
        "load_working": [step_row(step) for step in load.working],
        "working": [step_row(step) for step in unit.working],
        "assumptions": _distinct([*load.assumptions, *unit.assumptions]),
        "notes": _distinct([*load.notes, *unit.notes]),
        "options": _options(order),
        "unstated": list(map(str, order.unstated)),
        "unread": order.unread,
        "facts": [[str(label), or_on_request(value)] for label, value in order.facts],
        "tables": [
            *(extract_table(extract, order) for extract in order.extracts),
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
        "query": brief.query(unit=unit.designation, **WITHOUT_LINE, **options, **as_typed),
        "caveats": equivalence_caveats(order) if order.built.standard else [],
        "typed_code": asked_as,
        "wants_drawing": False,
        "stated": [],
        "confirmed": [],
    }


def _options(order: Order) -> list[list[str]]:
    from_duty = [[str(label), str(value)] for label, value in order.from_duty]
    chosen = [[str(each.label), each.shown] for each in order.options if each.value]
    return [*supplied_motor(order), *from_duty, *chosen]


def equivalence_caveats(order: Order) -> list[str]:
    if is_guest(order.series):
        return []
    return [fact.text for fact in order.method.catalog.fact.under(order.unit.family, "equivalents")]


def _load_worksheet(brief: Brief) -> Worksheet:
    """The working of the link's calculators together. Whether a backstop is still needed is the unit's to say."""
    together = Worksheet()
    for calculation in brief.calculations:
        together.working += calculation.sheet.working
        together.assumptions += calculation.sheet.assumptions
        together.notes += [note for note in calculation.sheet.notes if note is not NEEDS_BACKSTOP]
    return together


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


def step_row(step: Step) -> WorkingStep:
    limit = ""
    if step.limit:
        symbol, bound = step.limit
        sign = "≤" if fits(step.result.value, bound.value) else ">"
        limit = f"{sign} {symbol} = {bound.both}" if symbol else f"{sign} {bound.both}"
    numbers = step.numbers.format(*(figure(value, 4) for value in step.values))
    return {
        "title": str(step.title),
        "formula": step.formula,
        "numbers": numbers,
        "result": step.result.both,
        "limit": limit,
    }


def _check(check: Check) -> CheckRow:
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


def _distinct(texts: list[Text]) -> list[str]:
    return list(dict.fromkeys(map(str, texts)))

"""What the result page and the live panel say about an answer."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from selector.browse.coverage_chart import coverage_chart
from selector.browse.rating_tables import size_url
from selector.documents.datasheet.contents import STATUS_WORDS, build_sheet, duty_rows, step_row
from selector.documents.datasheet.downloads import product_context
from selector.documents.datasheet.key_figures import unit_figures
from selector.duty.fields import FIELDS
from selector.engine.answer import Alternative, Candidate, Rejection, Remedy
from selector.engine.codes.designations import UnitError
from selector.engine.duty import Duty
from selector.engine.orders.order import Order
from selector.engine.phrases import Quantity
from selector.engine.rules.driven_machines import is_unheld, needs_brake
from selector.engine.selection import remedies_by_series, select
from selector.links.brief import LINE, OPTION_PREFIX, Brief
from selector.links.chosen_unit import choose_unit
from selector.web.responses import path_of
from selector.wizard.steps import STEPS
from selector.wizard.why_prefer import why_prefer

Shown = dict[str, Any]
MOST_OTHERS = 3
REMEDIES = "remedies"


def link(view: str, brief: Brief, **changes: str | None) -> str:
    query = brief.query(**changes)
    return f"{path_of(view)}?{query}" if query else path_of(view)


def result_context(brief: Brief, page: str = "result", with_remedies: bool = True) -> Shown:
    """`page` is the view that the links lead to. Remedies are slow to try, so beside a good unit they can wait."""
    assert brief.duty
    answer = select(brief.duty, brief.catalog)
    refusal: Shown = {}
    try:
        order = choose_unit(answer, brief.catalog, brief.unit, brief.options)
    except UnitError as error:
        order, refusal = None, unit_error_context(brief, error, page)
    shown, sized = (order.unit.designation, order.method.duty) if order else ("", None)
    rows = [_comparison_row(brief, unit, shown, page) for unit in answer.candidates]
    sure = rows[answer.candidates.index(answer.best_pass)] if answer.best_pass else None
    fitting = [row for row in rows if not row["oversized"] or row is rows[0] or row is sure]
    others = [
        pair for pair in zip(answer.candidates, rows, strict=True) if pair[1] in fitting and not pair[1]["is_shown"]
    ]
    others.sort(key=lambda pair: pair[1] not in (rows[0], sure))  # The best unit and the best pass come first.
    with_remedies = with_remedies or not rows or rows[0]["oversized"]
    remedies = remedies_by_series(answer.duty, brief.catalog, answer.rejected) if with_remedies else {}
    rejected = [_rejection_row(brief, each, remedies.get(each.series, []), page) for each in answer.rejected]
    torque = brief.torque_nm or (order.unit.load_torque_nm if order else None)
    return {
        "query": brief.query(),
        "line": line_context(brief),
        "others": [row | {"why": why_prefer(unit, order, brief.catalog)} for unit, row in others[:MOST_OTHERS]]
        if order
        else [],
        "implied": implied(brief, sized),
        "best_pass": sure,
        "alternatives": [_alternative_row(brief, each, page) for each in answer.alternatives],
        **refusal,
        "best": rows[0] if rows else None,
        "is_best": bool(rows) and rows[0]["designation"] == shown,
        "fitting": fitting,
        "oversized": [row for row in rows if row not in fitting],
        "rejected": rejected,
        "remedies_url": "" if with_remedies else f"{link(page, brief)}&{REMEDIES}=1",
        "remedies": list(
            {remedy["url"]: remedy for row in rejected for remedy in row["remedies"] if remedy["is_near"]}.values()
        ),
        "limits": list(dict.fromkeys(row["reason"] for row in rejected))
        if all(each.is_limit for each in answer.rejected)
        else [],
        "left_out": {
            brief.catalog.family.require(each.family).name: str(each.reason)
            for each in answer.rejected
            if each.is_defect
        },
        "chart": coverage_chart(brief.catalog, (brief.duty.output_rpm, torque) if torque else None),
        **(_order_context(brief, order, page) if order else {}),
    }


def line_context(brief: Brief) -> Shown:
    """The enquiry line's quantity and tag."""
    usual = str(int(brief.values.get("drives", 1)))
    return {"quantity": brief.typed.get("quantity", usual)[:20], "tag": brief.typed.get("tag", "")[:100]}


def unit_error_context(brief: Brief, error: UnitError, page: str) -> Shown:
    return {
        "unit_error": error.reason,
        "nearest_codes": [(code, link(page, brief, unit=code)) for code in error.nearest],
    }


def answers_by_step(brief: Brief, with_defaults: bool, duty: list[Shown] | None = None) -> list[Shown]:
    """`duty` is a datasheet's, where there is one."""
    rows = {row["name"]: row for row in duty or duty_rows(brief, with_defaults)}
    query = brief.query()
    return [
        {
            "title": step.title,
            "url": f"{path_of(step.slug)}?{query}",
            "rows": [rows[name] for name in step.names(brief) if name in rows],
        }
        for step in STEPS
    ]


def implied(brief: Brief, sized: Duty | None = None) -> list[tuple[str, str]]:
    """The figures that follow from the answers so far."""
    speed, input_rpm, figures = brief.values["output_rpm"], sized.input_rpm if sized else brief.values["input_rpm"], []
    if speed and brief.calculator:
        figures.append((_("Output speed"), str(Quantity(speed, "r/min"))))
    if speed and input_rpm and not brief.values["ratio"]:
        figures.append((_("Ratio"), str(Quantity(input_rpm / speed))))
    if brief.torque_nm:
        figures.append((_("Load torque"), str(Quantity(brief.torque_nm, "N·m"))))
    return figures


def calculator_working(brief: Brief) -> Shown:
    sheets = [calculation.sheet for calculation in brief.calculations if calculation.results]
    return {
        "load_working": [step_row(step) for sheet in sheets for step in sheet.working],
        "load_notes": [str(text) for sheet in sheets for text in (*sheet.notes, *sheet.assumptions)],
    }


def panel_context(brief: Brief) -> Shown:
    answer = select(brief.duty, brief.catalog) if brief.duty else None
    return {
        "answers": [step for step in answers_by_step(brief, with_defaults=False) if step["rows"]],
        "implied": implied(brief),
        "query": brief.query(),
        "is_sized": answer is not None,
        "leader": answer.candidates[0] if answer and answer.candidates else None,
        "best_pass": answer and answer.best_pass,
        "nearest": answer.alternatives[0] if answer and answer.alternatives else None,
        "result_url": link("result", brief, unit=None),
        **calculator_working(brief),
    }


def _ways_to_hold(brief: Brief, order: Order, page: str) -> list[tuple[str, str]]:
    duty, ways = order.method.duty, []
    runs_back = is_unheld(duty, brief.catalog)
    if order.holds_load or duty.held_by or not (runs_back or needs_brake(duty, brief.catalog)):
        return []
    if runs_back and not duty.reversing:
        ways.append((_("Fit a backstop in the reducer"), link(page, brief, unit=None, backstop="true")))
    if duty.prime_mover == "electric":
        ways.append((_("Supply it with a brake motor"), link(page, brief, unit=None, held_by="brake", input="motor")))
    return [*ways, (_("The machine has its own"), link(page, brief, held_by="external"))]


def _order_context(brief: Brief, order: Order, page: str) -> Shown:
    sheet = build_sheet(brief, order)
    return {
        **product_context(sheet, with_datasheet=order.unit.verdict != "fail"),
        **options_context(brief, order, order.unit.designation),
        "may_order": order.unit.verdict != "fail",
        "size_url": size_url(order.series, order.unit.size),
        "assumed_ambient": "" if "ambient_c" in brief.typed else Quantity(order.method.duty.ambient_c, "°C"),
        "ways_to_hold": _ways_to_hold(brief, order, page),
        "result_url": "&".join([f"{path_of('result')}?{sheet['query']}", *filter(None, [brief.line_query])]),
    }


def options_context(brief: Brief, order: Order, unit: str) -> Shown:
    """For `wizard/order.html`, whose form names `unit`."""
    kept = {name: text for name, text in brief.typed.items() if not name.startswith(OPTION_PREFIX) and name not in LINE}
    return {
        "options": [
            {
                "option": option,
                "choices": [(value, option.wording(value)) for value in option.choices],
                "typed": brief.options.get(option.key, ""),
            }
            for option in order.options
        ],
        "has_chosen": bool(brief.options),
        "refused": list(order.refused.values()),
        "order_hidden": list((kept | {"unit": unit}).items()),
    }


def _comparison_row(brief: Brief, unit: Candidate, shown: str, page: str) -> Shown:
    figures = unit_figures(unit, motor_is_given=True)
    return {
        "designation": unit.designation,
        "name": unit.name,
        "family": brief.catalog.family.require(unit.family).name,
        "verdict": unit.verdict,
        "status_word": STATUS_WORDS[unit.verdict],
        "oversized": unit.oversized,
        "is_shown": unit.designation == shown,
        "figures": list(figures.values()),
        "key_figures": [
            figures[key] for key in ("speed", "torque", "on_load" if unit.service_factor_load else "on_motor")
        ],
        "series_name": brief.catalog.series.require(unit.series).name,
        "url": link(page, brief, unit=unit.designation),
    }


def _alternative_row(brief: Brief, alternative: Alternative, page: str) -> Shown:
    unit = alternative.unit
    return _comparison_row(brief, unit, "", page) | {
        "changes": list(map(str, alternative.labels)),
        "open_points": list(map(str, unit.open_points)),
        "url": _changed_link(brief, alternative.changes, page),
    }


def _changed_link(brief: Brief, changes: Mapping[str, Any], page: str) -> str:
    written = {name: None if value is None else FIELDS[name].written(value) for name, value in changes.items()}
    return link(page, brief, unit=None, **written)


def _rejection_row(brief: Brief, rejection: Rejection, working: list[Remedy], page: str) -> Shown:
    remedies = [
        {
            "label": str(remedy.label),
            "url": _changed_link(brief, remedy.changes, page),
            "is_near": "family" not in remedy.changes,
        }
        for remedy in working
    ]
    name = brief.catalog.series.require(rejection.series).name
    return {"series": rejection.series, "name": name, "reason": str(rejection.reason), "remedies": remedies}

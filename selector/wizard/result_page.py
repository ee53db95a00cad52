"""What the result page says about an answer."""

from django.utils.translation import gettext as _

from selector.browse.coverage_chart import coverage_chart
from selector.browse.rating_tables import size_url
from selector.documents.datasheet.contents import build_sheet
from selector.documents.datasheet.downloads import product_context
from selector.engine.answer import Answer
from selector.engine.codes.designations import UnitError
from selector.engine.orders.order import Order
from selector.engine.phrases import Quantity
from selector.engine.rules.driven_machines import is_unheld, needs_brake
from selector.engine.selection import select
from selector.links.brief import Brief
from selector.links.chosen_unit import choose_unit
from selector.prices.price_tags import NO_PRICES, PriceTags
from selector.wizard.answers_panel import implied
from selector.wizard.comparison import Comparison, alternative_row
from selector.wizard.order_form import line_context, options_context
from selector.wizard.page_links import Shown, link
from selector.wizard.ruled_out import ruled_out_context


def result_context(
    brief: Brief, page: str = "result", with_remedies: bool = True, prices: PriceTags = NO_PRICES
) -> Shown:
    """`page` is the view that the links lead to."""
    assert brief.duty
    answer = select(brief.duty, brief.catalog)
    context: Shown = {"query": brief.query(), "line": line_context(brief)}
    try:
        order = choose_unit(answer, brief.catalog, brief.unit, brief.options)
    except UnitError as error:
        order = None
        context |= unit_error_context(brief, error, page)
    if order:
        context |= _unit_context(brief, order, page, prices)
    context |= Comparison(brief, answer, order, page, prices).context()
    context |= ruled_out_context(brief, answer, page, with_remedies)
    context["alternatives"] = [alternative_row(brief, each, page) for each in answer.alternatives]
    context["implied"] = implied(brief, order.method.duty if order else None)
    context["chart"] = coverage_chart(brief.catalog, _place_on_chart(brief, answer, order))
    return context


def _place_on_chart(brief: Brief, answer: Answer, order: Order | None) -> tuple[float, float] | None:
    if brief.torque_nm:
        return answer.duty.output_rpm, brief.torque_nm
    if order and order.unit.load_torque_nm:
        return answer.duty.output_rpm, order.unit.load_torque_nm
    return None


def unit_error_context(brief: Brief, error: UnitError, page: str) -> Shown:
    return {
        "unit_error": error.reason,
        "nearest_codes": [(code, link(page, brief, unit=code)) for code in error.nearest],
    }


def _unit_context(brief: Brief, order: Order, page: str, prices: PriceTags) -> Shown:
    sheet = build_sheet(brief, order)
    suits = order.unit.verdict != "fail"
    return {
        **product_context(sheet, with_datasheet=suits),
        **options_context(brief, order),
        "list_price": prices.of_datasheet(sheet),
        "may_order": suits,
        "size_url": size_url(order.series, order.unit.size),
        "assumed_ambient": "" if "ambient_c" in brief.typed else Quantity(order.method.duty.ambient_c, "°C"),
        "ways_to_hold": _ways_to_hold(brief, order, page),
        "result_url": link("result", brief),
    }


def _ways_to_hold(brief: Brief, order: Order, page: str) -> list[tuple[str, str]]:
    """Labels and links, for a load that nothing holds yet when the motor is off."""
    duty = order.method.duty
    if order.holds_load or duty.held_by:
        return []
    runs_back = is_unheld(duty, brief.catalog)
    if not runs_back and not needs_brake(duty, brief.catalog):
        return []
    ways = []
    if runs_back and not duty.reversing:
        with_backstop = brief.unit if order.method.family.takes_backstop else None
        ways.append((_("Fit a backstop in the reducer"), link(page, brief, unit=with_backstop, backstop="true")))
    if duty.prime_mover == "electric":
        ways.append((_("Supply it with a brake motor"), link(page, brief, unit=None, held_by="brake", input="motor")))
    ways.append((_("The machine has its own"), link(page, brief, held_by="external")))
    return ways

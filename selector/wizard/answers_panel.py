"""The panel beside the wizard: the answers so far, what follows from them, and the best unit."""

from django.utils.translation import gettext as _

from selector.documents.datasheet.contents import step_row
from selector.documents.datasheet.stated_duty import duty_rows
from selector.engine.duty import Duty
from selector.engine.phrases import Quantity
from selector.engine.selection import select
from selector.links.brief import Brief
from selector.prices.price_tags import NO_PRICES, PriceTags
from selector.web.responses import path_of
from selector.wizard.page_links import Shown, link
from selector.wizard.steps import STEPS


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
    speed = brief.values["output_rpm"]
    input_rpm = sized.input_rpm if sized else brief.values["input_rpm"]
    figures = []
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


def panel_context(brief: Brief, prices: PriceTags = NO_PRICES) -> Shown:
    context = {
        "answers": [step for step in answers_by_step(brief, with_defaults=False) if step["rows"]],
        "implied": implied(brief),
        "query": brief.query(),
        "is_sized": brief.duty is not None,
        "result_url": link("result", brief, unit=None),
        "leader": None,
        "best_pass": None,
        "nearest": None,
        **calculator_working(brief),
    }
    if brief.duty is None:
        return context
    answer = select(brief.duty, brief.catalog)
    if answer.candidates:
        context["leader"] = answer.candidates[0]
        context["list_price"] = prices.of_link(context["result_url"], answer.candidates[0].designation)
        context["best_pass"] = answer.best_pass
    if answer.alternatives:
        context["nearest"] = answer.alternatives[0]
    return context

"""The suitable units side by side, and the nearest ones where none suits."""

from selector.documents.datasheet.contents import STATUS_WORDS
from selector.documents.datasheet.key_figures import unit_figures
from selector.engine.answer import Alternative, Answer, Candidate
from selector.engine.orders.order import Order
from selector.links.brief import Brief
from selector.prices.price_tags import PriceTags
from selector.wizard.page_links import Shown, changed_link, link
from selector.wizard.why_prefer import why_prefer

MOST_OTHERS = 3


class Comparison:
    """The answer's units as rows. `order` is the unit on show, and `page` the view that the rows' links lead to."""

    def __init__(self, brief: Brief, answer: Answer, order: Order | None, page: str, prices: PriceTags) -> None:
        self._brief, self._answer, self._order = brief, answer, order
        shown = order.unit.designation if order else ""
        self._rows = {}
        for unit in answer.candidates:
            row = _unit_row(brief, unit, page)
            row["is_shown"] = unit.designation == shown
            row["price"] = prices.of_link(row["url"])
            self._rows[unit.series, unit.designation] = row

    def context(self) -> Shown:
        units, best_pass = self._answer.candidates, self._answer.best_pass
        best = self._row(units[0]) if units else None
        return {
            "best": best,
            "is_best": best is not None and best["is_shown"],
            "best_pass": self._row(best_pass) if best_pass else None,
            "fitting": [self._row(unit) for unit in units if self._fits(unit)],
            "oversized": [self._row(unit) for unit in units if not self._fits(unit)],
            "others": self._others(),
        }

    def _row(self, unit: Candidate) -> Shown:
        return self._rows[unit.series, unit.designation]

    def _leads(self, unit: Candidate) -> bool:
        """The best unit, and the best that passes."""
        return unit is self._answer.candidates[0] or unit is self._answer.best_pass

    def _fits(self, unit: Candidate) -> bool:
        return not unit.oversized or self._leads(unit)

    def _others(self) -> list[Shown]:
        """The few units to weigh against the one on show, each with a reason to prefer it."""
        if self._order is None:
            return []
        units = [unit for unit in self._answer.candidates if self._fits(unit) and not self._row(unit)["is_shown"]]
        units.sort(key=lambda unit: not self._leads(unit))
        return [
            self._row(unit) | {"why": why_prefer(unit, self._order, self._brief.catalog)}
            for unit in units[:MOST_OTHERS]
        ]


def _unit_row(brief: Brief, unit: Candidate, page: str) -> Shown:
    figures = unit_figures(unit, motor_is_given=True)
    service_factor = figures["on_load"] if unit.service_factor_load else figures["on_motor"]
    return {
        "designation": unit.designation,
        "name": unit.name,
        "family": brief.catalog.family.require(unit.family).name,
        "verdict": unit.verdict,
        "status_word": STATUS_WORDS[unit.verdict],
        "oversized": unit.oversized,
        "figures": list(figures.values()),
        "key_figures": [figures["speed"], figures["torque"], service_factor],
        "series_name": brief.catalog.series.require(unit.series).name,
        "url": link(page, brief, unit=unit.designation),
    }


def alternative_row(brief: Brief, alternative: Alternative, page: str) -> Shown:
    unit = alternative.unit
    return _unit_row(brief, unit, page) | {
        "changes": list(map(str, alternative.labels)),
        "open_points": list(map(str, unit.open_points)),
        "url": changed_link(brief, alternative.changes, page),
    }

"""The series that have nothing for a duty: why not, and which change would bring each back."""

from selector.engine.answer import Answer, Rejection, Remedy
from selector.engine.selection import remedies_by_series
from selector.links.brief import Brief
from selector.wizard.page_links import Shown, changed_link, link

# In a link, it asks for the remedies.
REMEDIES = "remedies"


def ruled_out_context(brief: Brief, answer: Answer, page: str, with_remedies: bool) -> Shown:
    """Remedies are slow to try, so beside a good unit they wait until they are asked for."""
    has_good_unit = bool(answer.candidates) and not answer.candidates[0].oversized
    if with_remedies or not has_good_unit:
        remedies = remedies_by_series(answer.duty, brief.catalog, answer.rejected)
        remedies_url = ""
    else:
        remedies = {}
        remedies_url = f"{link(page, brief)}&{REMEDIES}=1"
    rows = [_row(brief, each, remedies.get(each.series, []), page) for each in answer.rejected]
    return {
        "rejected": rows,
        "remedies_url": remedies_url,
        "remedies": _near_remedies(rows),
        "limits": _limits(answer),
        "left_out": _families_with_defects(brief, answer),
    }


def _row(brief: Brief, rejection: Rejection, remedies: list[Remedy], page: str) -> Shown:
    return {
        "series": rejection.series,
        "name": brief.catalog.series.require(rejection.series).name,
        "reason": str(rejection.reason),
        "remedies": [_remedy(brief, remedy, page) for remedy in remedies],
    }


def _remedy(brief: Brief, remedy: Remedy, page: str) -> Shown:
    return {
        "label": str(remedy.label),
        "url": changed_link(brief, remedy.changes, page),
        "is_near": "family" not in remedy.changes,
    }


def _near_remedies(rows: list[Shown]) -> list[Shown]:
    """Each once, though it may bring several series back."""
    by_link = {}
    for row in rows:
        for remedy in row["remedies"]:
            if remedy["is_near"]:
                by_link[remedy["url"]] = remedy
    return list(by_link.values())


def _limits(answer: Answer) -> list[str]:
    """The reasons, where the duty is outside every series' limits."""
    if not all(each.is_limit for each in answer.rejected):
        return []
    return list(dict.fromkeys(str(each.reason) for each in answer.rejected))


def _families_with_defects(brief: Brief, answer: Answer) -> dict[str, str]:
    defects = [each for each in answer.rejected if each.is_defect]
    return {brief.catalog.family.require(each.family).name: str(each.reason) for each in defects}

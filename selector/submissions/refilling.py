"""Puts a held form's values back into a page's HTML, and says what could not be put back."""

import json
import re
from contextlib import suppress
from urllib.parse import urljoin, urlsplit

from bs4 import BeautifulSoup, Tag
from django.template.loader import render_to_string
from django.utils.text import Truncator

from selector.submissions.held_typing import HeldForm, Reason

Fields = dict[str, list[str]]

NOT_TYPED_INTO = ("submit", "button", "file", "password")
# The hidden fields and buttons that our forms carry. Nobody typed them.
BOOKKEEPING = re.compile(
    r"(?:.*-)?(?:seen|shown|token|key|version|digest|kept|opened|open|action|next)|was_.*|clash-.*|_.*"
)
LONGEST_LEFTOVER = 20_000


def refilled(html: str, path: str, held: HeldForm) -> str:
    page = BeautifulSoup(html, "html.parser")
    form = None if held["reason"] == Reason.GONE else _best_form(page, path, held)
    left = dict(held["fields"])
    is_changed = False
    if form:
        is_changed = _fill(_controls(page, form), left)
    if form and is_changed:
        form["data-refilled"] = ""
    context = {
        "is_back": is_changed and held["reason"] in (Reason.NOT_SAVED, Reason.EDITING),
        "was_not_done": not is_changed and held["reason"] == Reason.NOT_SAVED,
        "left": Truncator("\n".join(_typed_in(left, held["fields"]))).chars(LONGEST_LEFTOVER),
        "files": held["files"],
    }
    place = page.find(id="content") or page.main
    if isinstance(place, Tag):
        place.insert(0, BeautifulSoup(render_to_string("refilled.html", context), "html.parser"))
    return str(page)


def _controls(page: BeautifulSoup, form: Tag) -> dict[str, list[Tag]]:
    """By name. A control may stand outside its form, and name it."""
    own = form.select("[name]:not([form])")
    if form.has_attr("id"):
        own += [control for control in page.select("[name][form]") if control["form"] == form["id"]]
    by_name: dict[str, list[Tag]] = {}
    for control in own:
        by_name.setdefault(str(control["name"]), []).append(control)
    return by_name


def _best_form(page: BeautifulSoup, path: str, held: HeldForm) -> Tag | None:
    """Several forms may share an address. Their fields' names and hidden values tell them apart."""

    def likeness(form: Tag) -> int:
        score = 0
        for name, controls in _controls(page, form).items():
            if name in held["fields"]:
                score += 2 if _hidden_values(controls) == held["fields"][name] else 1
        return score

    forms = [form for form in page.select("form[method=post i]") if held["action"] in _actions(form, path)]
    return max(forms, key=likeness, default=None)


def _actions(form: Tag, path: str) -> set[str]:
    addresses = [form.get("action", ""), *(button["formaction"] for button in form.select("[formaction]"))]
    return {urlsplit(urljoin(path, str(address))).path for address in addresses}


def _hidden_values(controls: list[Tag]) -> list[str]:
    return [str(control.get("value", "")) for control in controls if control.get("type") == "hidden"]


def _fill(controls: dict[str, list[Tag]], left: Fields) -> bool:
    """Takes what it puts back out of `left`. True if anything that a person sees has changed.

    Hidden fields go back too. They say what the sender saw, so a colleague's change since then is still noticed.
    """
    lists_line_up = _lists_line_up(controls, left)
    is_changed = False
    for name, group in controls.items():
        if group[0].name == "button" or group[0].get("type") in NOT_TYPED_INTO:
            left.pop(name, None)
            continue
        if group[0].get("type") in ("checkbox", "radio") or group[0].has_attr("multiple"):
            changed = _choose_several(group, left.pop(name, []))
        elif name in left and (len(group) == 1 or lists_line_up) and _can_take(group, left[name]):
            changed = [each for each, value in zip(group, left.pop(name), strict=True) if _set(each, value)]
        else:
            changed = []
        for control in changed:
            if control.get("type") != "hidden":
                is_changed = True
                _unfold(control)
    return is_changed


def _lists_line_up(controls: dict[str, list[Tag]], fields: Fields) -> bool:
    """Fields that share a name go by their places, which hold only while the hidden ones beside them are the same."""
    for name, group in controls.items():
        hidden = _hidden_values(group)
        if hidden and max(len(hidden), len(fields.get(name, []))) > 1 and hidden != fields.get(name):
            return False
    return True


def _can_take(group: list[Tag], values: list[str]) -> bool:
    if len(group) != len(values):
        return False
    for control, value in zip(group, values, strict=True):
        if control.name == "select" and value not in map(_value_of, control.select("option")):
            return False
    return True


def _value_of(choice: Tag) -> str:
    usual = choice.get_text(strip=True) if choice.name == "option" else "on"
    return str(choice.get("value", usual))


def _mark(choice: Tag, attribute: str, is_on: bool) -> bool:
    was_on = choice.has_attr(attribute)
    if is_on:
        choice[attribute] = ""
    else:
        del choice[attribute]
    return is_on != was_on


def _choose_several(group: list[Tag], values: list[str]) -> list[Tag]:
    """Returns those that changed."""
    if group[0].name == "select":
        return [each for each in group[0].select("option") if _mark(each, "selected", _value_of(each) in values)]
    return [each for each in group if _mark(each, "checked", _value_of(each) in values)]


def _set(control: Tag, value: str) -> bool:
    """True if that changes it."""
    if control.name == "select":
        before = control.select_one("[selected]") or control.select("option")[0]
        _choose_several([control], [value])
        return _value_of(before) != value
    if control.name == "textarea":
        text = control.get_text()
        control.string = f"\n{value}"  # A browser drops the first line break.
        return text.split() != value.split()
    is_changed = control.get("value", "") != value
    control["value"] = value
    return is_changed


def _unfold(control: Tag) -> None:
    for fold in control.find_parents("details"):
        fold["open"] = ""


def _typed_in(left: Fields, every_field: Fields) -> list[str]:
    """Without what is blank, or is just as its page showed it."""
    seen: Fields = {}
    for name, values in every_field.items():
        if name.endswith("-seen"):
            with suppress(ValueError, TypeError, RecursionError):
                seen |= json.loads(values[0])
    typed = []
    for name, values in left.items():
        if not BOOKKEEPING.fullmatch(name) and values not in (seen.get(name), every_field.get(f"was_{name}")):
            typed += [value for value in values if value.strip()]
    return typed

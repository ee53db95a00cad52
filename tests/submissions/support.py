"""Forms as a browser finds and sends them."""

from typing import NamedTuple
from urllib.parse import urljoin

from bs4 import BeautifulSoup

# What a browser says of itself when it opens a page.
BROWSER = {"Accept": "text/html"}


def soup_of(response):
    return BeautifulSoup(response.content, "html.parser")


def address_of(response):
    return response.wsgi_request.get_full_path()


class Form(NamedTuple):
    page: str
    tag: object
    controls: list

    @property
    def buttons(self):
        found = [each for each in self.controls if each.name == "button" or each.get("type") == "submit"]
        usable = [each for each in found if each.get("type") != "button" and not each.has_attr("disabled")]
        return [each for each in usable if each.get("name") != "choose_lang"]

    @property
    def text_fields(self):
        fields = [each for each in self.controls if each.name in ("input", "textarea") and each.has_attr("name")]
        return [each for each in fields if each.get("type", "text") in ("text", "email")]

    def values(self):
        values = {}
        for control in self.controls:
            if control.has_attr("name"):
                for value in _sent_by(control):
                    values.setdefault(control["name"], []).append(value)
        return values

    def send(self, client, button=None, **typed):
        """`button` is one of `buttons`, or its text."""
        if isinstance(button, str):
            button = next(each for each in self.buttons if button in each.get("value", "") + each.get_text())
        button = button or {}
        data = self.values() | typed
        if button.get("name"):
            data[button["name"]] = button.get("value", "")
        action = urljoin(self.page, button.get("formaction") or self.tag.get("action", ""))
        headers = BROWSER | {"Referer": f"http://testserver{self.page}"}
        return client.post(action, data, headers=headers, follow=True)


def _sent_by(control):
    if control.name == "textarea":
        return [control.get_text().removeprefix("\n")]
    if control.name == "select":
        chosen = control.select("[selected]")
        if not chosen and not control.has_attr("multiple"):
            chosen = control.select("option")[:1]
        return [each.get("value", each.get_text(strip=True)) for each in chosen]
    if control.get("type") in ("checkbox", "radio"):
        return [control.get("value", "on")] if control.has_attr("checked") else []
    if control.name == "button" or control.get("type") in ("submit", "file"):
        return []
    return [control.get("value", "")]


def forms_on(response):
    """Those that are sent by POST."""
    page = soup_of(response)
    forms = []
    for tag in page.select("form[method=post i]"):
        controls = []
        for control in page.select("input, select, textarea, button"):
            if control.get("form", "") == tag.get("id") or (
                not control.has_attr("form") and control.find_parent("form") is tag
            ):
                controls.append(control)
        forms.append(Form(address_of(response), tag, controls))
    return forms


def form_with(response, field):
    return next(form for form in forms_on(response) if any(each.get("name") == field for each in form.controls))

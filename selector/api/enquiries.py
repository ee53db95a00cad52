"""POST /api/v1/enquiries. An error's key is the path to its field, such as `lines.0.duty.load_kw`."""

import json
from typing import Any
from urllib.parse import urlencode

from django.forms import Form
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.store import current
from catalog.words import quoted
from selector.api.answer_json import Json
from selector.api.json_http import endpoint, errors_response
from selector.duty.field_values import Errors
from selector.duty.reading import InvalidDuty, duty_parameters, read_duty
from selector.engine.orders import unread_note
from selector.links.brief import OPTION_PREFIX
from selector.links.unit_by_code import orientation_in
from selector.quotes.enquiries import submission
from selector.quotes.forms import ContactForm, ItemForm
from selector.quotes.lines.items import Item, Refused, recompute
from selector.quotes.models.enquiry import new_token
from selector.safety.limits import count_enquiry
from selector.web.responses import site_url

CONTACT_FIELDS = ("name", "company", "email", "phone")
LINE_FIELDS = ("duty", "designation", "quantity", "tag", "options")


@endpoint("POST")
def create(request: HttpRequest, body: Json) -> HttpResponse:
    errors: Errors = {}
    _members(body, ("contact", "lines", "message"), "", errors)
    contact = _members(body.get("contact"), CONTACT_FIELDS, "contact", errors)
    form = ContactForm(contact | {"message": body.get("message")})
    for name, messages in form.errors.items():
        path = name if name == "message" else f"contact.{name}"
        errors[path] = list(map(str, messages))
    lines = body.get("lines")
    catalog = current()
    if not isinstance(lines, list) or not 1 <= len(lines) <= submission.MOST_LINES:
        errors["lines"] = [_("This must be a list of 1 to %(count)d lines.") % {"count": submission.MOST_LINES}]
        lines = []
    items = [item for index, line in enumerate(lines) if (item := _item(line, f"lines.{index}", catalog, errors))]
    if errors:
        return errors_response(errors)
    # The body is part of the key, so that guessing another client's key reveals nothing.
    key = f"api {request.headers.get('Idempotency-Key') or new_token()} {json.dumps(body, sort_keys=True)}"
    site = site_url(request)
    enquiry = submission.already_sent(key)
    if enquiry is None:
        count_enquiry(request)
        enquiry = submission.submit(form.cleaned_data, items, key, site)
    links = {"url": site + enquiry.private_url, "pdf_url": site + reverse("enquiry-pdf", args=[enquiry.token])}
    warnings = [
        f"lines.{index}.designation: {unread_note(unread)}"
        for index, item in enumerate(items)
        if (unread := item.sheet.get("unread"))
    ]
    return JsonResponse({"number": enquiry.number, **links, "warnings": warnings}, status=201)


def _members(value: Any, known: tuple[str, ...] | None, path: str, errors: Errors) -> Json:
    if not isinstance(value, dict):
        errors[path] = [_("This must be a JSON object.")]
        return {}
    for name in [name for name in value if known and name not in known][:20]:
        errors[f"{path}.{name[:100]}".lstrip(".")] = [_("%(name)s is not a known field.") % {"name": quoted(name)}]
    return value


def _item(raw: Any, path: str, catalog: Snapshot, errors: Errors) -> Item | None:
    before = len(errors)
    line = _members(raw, LINE_FIELDS, path, errors)
    options = _members(line.get("options", {}), None, f"{path}.options", errors)
    designation = "" if line.get("designation") is None else line["designation"]
    for name, text in (
        {"designation": designation} | {f"options.{key[:40]}": text for key, text in options.items()}
    ).items():
        if not (isinstance(text, str) and (text + name).isprintable()):
            errors[f"{path}.{name}"] = [_("This must be text.")]
    form: Form = ItemForm({"quantity": str(line.get("quantity", 1)), "tag": line.get("tag")})
    errors |= {f"{path}.{name}": list(map(str, messages)) for name, messages in form.errors.items()}
    try:
        if designation and line.get("duty") in (None, {}):
            parameters = {}
        else:
            stated = _members(line.get("duty"), None, f"{path}.duty", errors)
            parameters = duty_parameters(read_duty(_standing_as(designation, stated, catalog), catalog))
        if len(errors) == before:
            choices = {OPTION_PREFIX + key[:40]: text for key, text in options.items()}
            return recompute(urlencode(parameters | choices | {"unit": designation}), catalog)._replace(
                **form.cleaned_data
            )
    except InvalidDuty as invalid:
        errors |= {f"{path}.duty.{name}": messages for name, messages in invalid.errors.items()}
    except Refused as refusal:
        errors[f"{path}.designation"] = [str(refusal)]
    return None


def _standing_as(designation: Any, duty: Json, catalog: Snapshot) -> Json:
    """A duty that says nothing of how the unit is mounted leaves that to its code."""
    if not isinstance(designation, str) or duty.get("orientation") or duty.get("mounting"):
        return duty
    orientation = orientation_in(designation, catalog) if designation else ""
    return duty | {"orientation": orientation} if orientation else duty

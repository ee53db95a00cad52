"""The API's reference page, drawn from its OpenAPI description."""

import json
from collections.abc import Iterator

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from selector.api.answer_json import Json
from selector.api.openapi import openapi
from selector.web.responses import site_url


@require_safe
def reference(request: HttpRequest) -> HttpResponse:
    description = openapi()
    operations = [
        _operation(path, method, each) for path, item in description["paths"].items() for method, each in item.items()
    ]
    schemas = [(name, list(_rows(schema))) for name, schema in description["components"]["schemas"].items()]
    context = {"info": description["info"], "operations": operations, "schemas": schemas, "site": site_url(request)}
    return render(request, "api/reference.html", context)


def _operation(path: str, method: str, operation: Json) -> Json:
    body = operation.get("requestBody", {}).get("content", {}).get("application/json")
    status, reply = next(iter(operation["responses"].items()))
    example = ""
    request = []
    if body:
        example = json.dumps(body["example"], ensure_ascii=False)
        request = list(_rows(body["schema"]))
    return operation | {
        "path": path,
        "method": method.upper(),
        "example": example,
        "request": request,
        "status": status,
        "reply": list(_rows(reply["content"]["application/json"]["schema"])),
    }


def _rows(schema: Json, prefix: str = "") -> Iterator[Json]:
    """One row for each property, with nested ones named by their path."""
    if "$ref" in schema and not prefix:
        yield {"name": _("(the body)"), "link": schema["$ref"].rpartition("/")[2]}
    for name, member in _members(schema).items():
        path = prefix + name
        if member.get("type") == "array":
            member = member["items"]
            path += "[]"
        default = json.dumps(member["default"]) if "default" in member else ""
        yield {
            "name": path,
            "kind": _kind(member),
            "link": member.get("$ref", "").rpartition("/")[2],
            "about": ". ".join(filter(None, (member.get("title"), member.get("description")))),
            "default": default,
            "required": schema.get("additionalProperties") is False and name in schema["required"],
        }
        if not (prefix == "" and name == "duty"):
            yield from _rows(member, f"{path}.")


def _members(schema: Json) -> Json:
    if schema.get("properties"):
        return schema["properties"]
    if schema.get("additionalProperties"):
        return {"*": schema["additionalProperties"]}
    return {}


def _kind(schema: Json) -> str:
    form = schema.get("anyOf", [schema])[0]
    kinds = form.get("enum") or form.get("type", "")
    if isinstance(kinds, str):
        return kinds
    return ", ".join(map(str, kinds))

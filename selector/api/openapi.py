"""The OpenAPI description, derived from the same field definitions that read a request."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from catalog.store import current
from selector.api.answer_json import TYPICAL_MOTOR, Json
from selector.duty.calculators import CALCULATORS
from selector.duty.field_types import LARGEST, Choice, Field, Number, Switch, WholeChoice
from selector.duty.fields import site_fields
from selector.quotes.enquiries.submission import MOST_LINES
from selector.quotes.forms import ContactForm
from selector.quotes.lines.items import MOST_UNITS

TEXT = {"type": "string"}
NUMBER = {"type": "number"}
FLAG = {"type": "boolean"}
MAYBE_TEXT = {"type": ["string", "null"]}
MAYBE_NUMBER = {"type": ["number", "null"]}
EXAMPLE_DUTY = {
    "load_kw": 65, "motor_kw": 75, "input_rpm": 1500, "output_rpm": 60, "load_class": "H", "hours_per_day": 24,
    "ambient_c": "104 °F", "site": "outdoor", "peak_input_nm": 955,
}  # fmt: skip
EXAMPLE_ENQUIRY = {
    "contact": {"name": "Test Customer", "company": "Example Quarry", "email": "buyer@example.com"},
    "lines": [{"duty": EXAMPLE_DUTY, "designation": "DCY315-25", "quantity": 2, "options": {"assembly": "II"}}],
}
EXAMPLE_CALCULATIONS: dict[str, Json] = {
    "drum": {"mass_kg": "500 lb", "slope_deg": 38, "speed_m_s": "105 ft/min", "diameter_mm": "9 in"},
    "hoist": {"mass_kg": "10 t", "speed_m_s": "8 m/min", "diameter_mm": 400, "falls": 8, "rope_ends": 2},
    "belt": {"flow_t_h": 500, "length_m": 100, "belt_width_mm": 800, "speed_m_s": 2, "diameter_mm": 500},
    "screw": {"flow_t_h": 25, "length_m": 5, "diameter_mm": 300, "shaft_rpm": 60},
    "stage": {"torque_nm": 950, "shaft_rpm": 10, "stage_ratio": 2},
    "elevator": {"flow_t_h": 42.5, "lift_m": 24.4, "speed_m_s": 1.5, "diameter_mm": 630},
    "chain": {"goods_kg_m": 100, "chain_kg_m": 30, "length_m": 20, "speed_m_s": 0.3, "diameter_mm": 400},
    "agitator": {"diameter_mm": 1333, "shaft_rpm": 120, "power_number": 9.4},
    "travel": {"mass_kg": "10 t", "speed_m_s": "40 m/min", "diameter_mm": 400, "acceleration": 0.25, "drives": 2},
    "turntable": {"mass_kg": 500, "bearing_mm": 400, "table_mm": 1200, "shaft_rpm": 10, "run_up_s": 2},
    "radial": {"torque_nm": 500, "radial_element": "sprocket", "radial_diameter_mm": 200},
}


def _ref(name: str) -> Json:
    return {"$ref": f"#/components/schemas/{name}"}


def _list(items: Json) -> Json:
    return {"type": "array", "items": items}


def _reply(**properties: Json) -> Json:
    """Later releases may add properties."""
    return {"type": "object", "properties": properties, "required": list(properties)}


def _request(properties: Json, required: list[str]) -> Json:
    return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}


def _value(field: Field) -> Json:
    """A field's value as it is best sent, and as an answer gives it back."""
    if isinstance(field, Number):
        low = {"exclusiveMinimum": 0} if field.lowest is None else {"minimum": field.lowest}
        return NUMBER | low | {"maximum": min(field.highest, LARGEST)}
    if isinstance(field, WholeChoice):
        return {"type": "integer", "enum": list(map(int, field.choices))}
    if isinstance(field, Choice):
        return TEXT | {"enum": list(field.choices)}
    return FLAG if isinstance(field, Switch) else TEXT


def _fields(fields: Mapping[str, Field]) -> Json:
    properties: Json = {}
    for name, field in fields.items():
        forms = [_value(field)]
        if TEXT not in forms:
            forms.append(TEXT)
        if isinstance(field, Switch):
            forms.append({"enum": [0, 1]})
        if not field.required:
            forms.append({"type": "null"})
        title = str(field.label)
        if isinstance(field, Number) and field.unit:
            title += f" ({field.unit})"
        properties[name] = {"title": title, "description": str(field.help), "anyOf": forms}
        if field.default is not None:
            properties[name]["default"] = field.default
    return _request(properties, [name for name, field in fields.items() if field.required])


def _answer_schemas() -> Json:
    status = TEXT | {"enum": ["pass", "confirm"]}
    check = _reply(
        key=TEXT, status=status, demand=MAYBE_NUMBER, capacity=MAYBE_NUMBER, unit=TEXT, source=TEXT, details=_list(TEXT)
    )
    candidate = _reply(
        **dict.fromkeys(("designation", "order_code", "family", "series", "size", "datasheet_url"), TEXT),
        **dict.fromkeys(
            ("ratio", "output_rpm", "speed_deviation_pct", "motor_kw", "rated_torque_nm", "service_factor_motor"),
            NUMBER,
        ),
        input_rpm=NUMBER,
        score=NUMBER,
        motor_torque_nm=NUMBER,
        typical_motor={"anyOf": [_reply(**dict.fromkeys(TYPICAL_MOTOR, NUMBER) | {"frame": TEXT}), {"type": "null"}]},
        service_factor_load=MAYBE_NUMBER,
        weight_kg=MAYBE_NUMBER,
        ratio_approximate=FLAG,
        oversized=FLAG,
        verdict=status,
        factors=_list(_reply(symbol=TEXT, value=NUMBER, basis=TEXT, source=TEXT)),
        checks=_list(_ref("Check")),
        assumptions=_list(TEXT),
        notes=_list(TEXT),
    )
    alternative = _reply(
        changes={"type": "object", "description": _("Fields to put into the duty. A null leaves that field out.")},
        **dict.fromkeys(("description", "designation", "order_code", "datasheet_url"), TEXT),
        **dict.fromkeys(("input_rpm", "output_rpm", "motor_kw"), NUMBER),
        verdict=status,
    )
    answer = _reply(
        duty=_reply(
            **{name: {"anyOf": [_value(field), {"type": "null"}]} for name, field in site_fields(current()).items()}
        ),
        catalog_revision=TEXT,
        candidates=_list(_ref("Candidate")),
        rejected=_list(_reply(family=TEXT, series=TEXT, reason=TEXT)),
        alternatives=_list(alternative),
        readings=_ref("Readings"),
    )
    readings = {"type": "object", "additionalProperties": _reply(typed=TEXT, value=NUMBER, unit=TEXT)}
    return {"Answer": answer, "Candidate": candidate, "Check": check, "Readings": readings}


def _enquiry_schema() -> Json:
    contact: Json = {}
    for name, field in ContactForm.base_fields.items():
        if name != "message":
            contact[name] = TEXT if field.required else MAYBE_TEXT
    about_designation = _(
        "Leave it out to send the duty alone. With no duty, the unit is quoted by its code, unchecked."
    )
    line = {
        "duty": _ref("Duty"),
        "designation": MAYBE_TEXT | {"description": about_designation},
        "quantity": {"anyOf": [{"type": "integer", "minimum": 1, "maximum": MOST_UNITS}, TEXT], "default": 1},
        "tag": MAYBE_TEXT,
        "options": {"type": "object", "additionalProperties": TEXT},
    }
    either = {"anyOf": [{"required": ["duty"]}, {"required": ["designation"]}]}
    lines = _list(_request(line, []) | either) | {"minItems": 1, "maxItems": MOST_LINES}
    return _request(
        {"contact": _request(contact, ["name", "email"]), "message": MAYBE_TEXT, "lines": lines}, ["contact", "lines"]
    )


def _content(description: str, schema: Json, **more: Json) -> Json:
    return {"description": description, "content": {"application/json": {"schema": schema, **more}}}


def _get(name: str, summary: str, reply: Json, *parameters: Json) -> Json:
    return {
        "get": {
            "operationId": name,
            "summary": summary,
            "parameters": list(parameters),
            "responses": {"200": _content(summary, reply)},
        }
    }


def _post(name: str, summary: str, body: Json, example: Json, reply: Json, status: str = "200") -> Json:
    responses = {
        status: _content(summary, reply),
        "413": _content(_("The request is too large."), _ref("Errors")),
        "422": _content(_("A field is wrong, or contradicts another."), _ref("Errors")),
    }
    request = _content(summary, body, example=example) | {"required": True}
    return {"post": {"operationId": name, "summary": summary, "requestBody": request, "responses": responses}}


def _paths() -> Json:
    series = _reply(code=TEXT, name=TEXT, layout=TEXT, sizes=_list(TEXT))
    limits = dict.fromkeys(("max_input_rpm", "min_ambient_c", "max_ambient_c", "max_altitude_m"), NUMBER)
    family = _reply(code=TEXT, name=TEXT, summary=TEXT, catalogue=TEXT, series=_list(series), **limits)
    machine = _reply(
        **dict.fromkeys(("slug", "name", "name_zh", "industry", "load_class", "calculator"), TEXT),
        lifts=FLAG,
        carries_people=FLAG,
    )
    search = {
        "name": "q",
        "in": "query",
        "schema": TEXT,
        "description": _("Words to search for, in English or Chinese."),
    }
    receipt = _reply(number=TEXT, url=TEXT, pdf_url=TEXT, warnings=_list(TEXT))
    enquire = _post("enquire", _("Send an enquiry"), _ref("Enquiry"), EXAMPLE_ENQUIRY, receipt, "201")
    retry = _("Send the same key and body again, and you get the same enquiry.")
    enquire["post"]["parameters"] = [{"name": "Idempotency-Key", "in": "header", "schema": TEXT, "description": retry}]
    enquire["post"]["responses"]["429"] = _content(_("Too many enquiries from this address."), _ref("Errors"))
    calculators = {
        f"/api/v1/calculators/{name}": _post(
            name, str(each.title), _fields(each.fields), EXAMPLE_CALCULATIONS[name], _ref("Calculation")
        )
        for name, each in CALCULATORS.items()
    }
    return {
        "/api/v1/select": _post("select", _("Size a duty"), _ref("Duty"), EXAMPLE_DUTY, _ref("Answer")),
        "/api/v1/enquiries": enquire,
        "/api/v1/families": _get(
            "families", _("The families, and their series on sale"), _reply(families=_list(family))
        ),
        "/api/v1/machines": _get("machines", _("The driven machines"), _reply(machines=_list(machine)), search),
        **calculators,
    }


def openapi() -> Json:
    step = _reply(title=TEXT, formula=TEXT, numbers=TEXT, result=TEXT)
    results = {"type": "object", "additionalProperties": {"type": ["number", "string"]}}
    schemas = {
        "Duty": _fields(site_fields(current())),
        "Enquiry": _enquiry_schema(),
        **_answer_schemas(),
        "Calculation": _reply(
            duty=results, working=_list(step), assumptions=_list(TEXT), notes=_list(TEXT), readings=_ref("Readings")
        ),
        "Errors": _reply(errors={"type": "object", "additionalProperties": _list(TEXT)}),
    }
    description = _(
        "No login and no CSRF token. A number may come as text with a unit, and a choice in any letter case. "
        "A duty needs a load or a motor, an output speed or a ratio, "
        "and a machine or a load class. One that no reducer meets is an answer "
        "with no candidates and up to three alternatives, not an error."
    )
    info = {"title": _("Reducer Selector API"), "version": "1", "description": description}
    return {"openapi": "3.1.0", "info": info, "paths": _paths(), "components": {"schemas": schemas}}

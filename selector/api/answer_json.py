"""An answer as JSON. Numbers are not rounded."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import quote_plus, urlencode

from django.urls import reverse

from selector.duty.field_types import Field, Number
from selector.duty.reading import duty_parameters, duty_values
from selector.engine.answer import Alternative, Answer, Candidate, Check
from selector.engine.duty import Duty

Json = dict[str, Any]

TYPICAL_MOTOR = ("frame", "shaft_mm", "shaft_length_mm", "flange_pcd_mm", "flange_spigot_mm", "flange_od_mm", "mass_kg")


def answer_json(answer: Answer) -> Json:
    datasheet = _datasheet_stem(answer.duty)
    return {
        "duty": duty_values(answer.duty),
        "catalog_revision": answer.catalog_revision,
        "candidates": [_candidate(unit, datasheet + quote_plus(unit.designation)) for unit in answer.candidates],
        "rejected": [{"family": r.family, "series": r.series, "reason": str(r.reason)} for r in answer.rejected],
        "alternatives": [_alternative(answer.duty, each) for each in answer.alternatives],
    }


def readings_json(fields: Mapping[str, Field], raw: Mapping[str, Any], values: Mapping[str, Any]) -> Json:
    """How each number that came as text was read."""
    return {
        name: {"typed": text, "value": values[name], "unit": field.unit}
        for name, text in raw.items()
        if isinstance(text, str) and text.strip() and isinstance(field := fields[name], Number)
    }


def _datasheet_stem(duty: Duty) -> str:
    return f"{reverse('datasheet')}?{urlencode(duty_parameters(duty))}&unit="


def _alternative(duty: Duty, alternative: Alternative) -> Json:
    unit = alternative.unit
    return {
        "changes": dict(alternative.changes),
        "description": str(alternative.description),
        "designation": unit.designation,
        "order_code": unit.order_code,
        "verdict": unit.verdict,
        "input_rpm": unit.input_rpm,
        "output_rpm": unit.output_rpm,
        "motor_kw": unit.motor_kw,
        "datasheet_url": _datasheet_stem(duty.changed(**alternative.changes)) + quote_plus(unit.designation),
    }


def _candidate(unit: Candidate, datasheet_url: str) -> Json:
    typical_motor = None
    if unit.typical_motor:
        typical_motor = {name: getattr(unit.typical_motor, name) for name in TYPICAL_MOTOR}
    return {
        "designation": unit.designation,
        "order_code": unit.order_code,
        "family": unit.family,
        "series": unit.series,
        "size": unit.size,
        "ratio": unit.ratio,
        "ratio_approximate": unit.approximate,
        "input_rpm": unit.input_rpm,
        "output_rpm": unit.output_rpm,
        "speed_deviation_pct": unit.speed_deviation_pct,
        "motor_kw": unit.motor_kw,
        "motor_torque_nm": unit.motor_torque_nm,
        "typical_motor": typical_motor,
        "rated_torque_nm": unit.rated_torque_nm,
        "service_factor_load": unit.service_factor_load,
        "service_factor_motor": unit.service_factor_motor,
        "weight_kg": unit.weight_kg,
        "verdict": unit.verdict,
        "oversized": unit.oversized,
        "score": unit.score,
        "factors": [
            {"symbol": f.symbol, "value": f.value, "basis": str(f.basis), "source": str(f.source)} for f in unit.factors
        ],
        "checks": [_check(check) for check in unit.checks],
        "assumptions": list(map(str, unit.assumptions)),
        "notes": list(map(str, unit.notes)),
        "datasheet_url": datasheet_url,
    }


def _check(check: Check) -> Json:
    return {
        "key": check.key,
        "status": check.status,
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "source": str(check.source),
        "details": list(map(str, check.details)),
    }

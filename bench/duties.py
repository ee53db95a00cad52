"""The duties that the benchmark sizes."""

from typing import Any

# The three printed examples, a very heavy duty, and an everyday one that leaves every family open.
DUTIES: list[dict[str, Any]] = [
    {"load_kw": 65, "motor_kw": 75, "input_rpm": 1500, "output_rpm": 60, "load_class": "H", "hours_per_day": 24}
    | {"ambient_c": 40, "site": "outdoor", "peak_input_nm": 955},
    {"motor_kw": 0.75, "input_rpm": 1500, "output_rpm": 35, "load_class": "M", "hours_per_day": 12}
    | {"mounting": "foot", "input": "motor"},
    {"load_nm": 50, "input_rpm": 1000, "output_rpm": 60, "load_class": "M", "hours_per_day": 24, "mounting": "flange"},
    {"load_nm": 400_000, "output_rpm": 1.2, "load_class": "H", "hours_per_day": 24},
    {"load_nm": 850, "output_rpm": 38.2, "machine": "belt-conveyor", "hours_per_day": 16},
]

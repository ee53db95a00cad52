"""The calculators' formulas, which took the catalogue as a third argument."""

from collections.abc import Callable
from dataclasses import replace

from catalog.snapshot import Snapshot
from selector.duty.calculators import CALCULATORS
from selector.duty.calculators.calculation import ESTIMATES, Calculation, Values
from selector.duty.calculators.shared_fields import DRIVES, STAGE_EFFICIENCY, STAGE_RATIO
from selector.engine.calculators.shaft_loads import Shaft


def estimates(catalog: Snapshot) -> dict[str, float]:
    return {name: catalog.value(constant) for name, constant in ESTIMATES.items()}


def _work_out(name: str, done: Calculation, v: Values, catalog: Snapshot) -> tuple[Shaft | None, Values]:
    """Today's formula, with its working and its refusals noted on `done`. A field added since takes its default."""
    calculator = CALCULATORS[name]
    values = {key: field.default for key, field in calculator.fields.items()} | v
    own = Calculation(replace(done.reading, values=values), calculator.fields, catalog, sheet=done.sheet)
    return calculator.formula(own, values), own.results


def drum(done: Calculation, v: Values, catalog: Snapshot) -> Shaft | None:
    return _work_out("drum", done, v, catalog)[0]


def hoist(done: Calculation, v: Values, catalog: Snapshot) -> Shaft | None:
    return _work_out("hoist", done, v, catalog)[0]


def belt(done: Calculation, v: Values, catalog: Snapshot) -> Shaft | None:
    return _work_out("belt", done, v, catalog)[0]


def screw(done: Calculation, v: Values, catalog: Snapshot) -> Shaft | None:
    return _work_out("screw", done, v, catalog)[0]


def stage(done: Calculation, v: Values, catalog: Snapshot) -> Shaft | None:
    return _work_out("stage", done, v, catalog)[0]


def radial(done: Calculation, v: Values, catalog: Snapshot) -> float:
    return _work_out("radial", done, v, catalog)[1]["radial_n"]


def with_two_arguments(formula: Callable[..., Shaft | float | None]) -> Callable[[Calculation, Values], Shaft | None]:
    """A program's own formula, as today's `Calculator` calls one."""

    def adapted(done: Calculation, v: Values) -> Shaft | None:
        for name, estimate in estimates(done.catalog).items():
            if name in v and v[name] is None:
                v[name] = estimate
        v.setdefault(DRIVES.name, DRIVES.default)
        result = formula(done, v, done.catalog)
        if result is None or isinstance(result, Shaft):
            return result
        done.results = {"radial_n": result}
        return None

    return adapted


STAGE = (STAGE_RATIO, STAGE_EFFICIENCY)

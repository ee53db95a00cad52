"""Decorators that let the engine's methods take release 1.0's arguments too.

They are applied while the engine loads, so this module imports none of it at the top.
"""

from typing import Any

from selector.compat.two_shapes import Function, either


def _has_no_arguments(owner: Any, *args: Any, **named: Any) -> bool:
    return not args and not named


def find_factors(today: Function) -> Function:
    def earlier(self: Any) -> dict[str, float]:
        return today(self, self.load, self.shared)

    return either(today, earlier, _has_no_arguments)


def f1(today: Function) -> Function:
    def earlier(self: Any) -> float:
        from selector.engine.families.bevel import STAND_IN

        return today(self, STAND_IN)

    return either(today, earlier, _has_no_arguments)


def code_for(today: Function) -> Function:
    def earlier(self: Any, structure: str, size: str, motor: str, motor_kw: float, ratio: str) -> str:
        return today(self, structure, size, motor, motor_kw, ratio)

    return either(today, earlier, lambda *args, **named: "structure" in named)


def order(today: Function) -> Function:
    def earlier(
        self: Any, method: Any, unit: Any, chosen: Any, codes: Any = None, typed: Any = None, code: str = "",
        name: str = "", options: Any = None, checks: Any = None, facts: Any = None, extracts: Any = None,
        spares: Any = None, notes: Any = None,
    ) -> None:  # fmt: skip
        today(self, method, unit, chosen, code=code, name=name)
        given = {
            "codes": codes, "typed": typed, "options": options, "checks": checks, "facts": facts,
            "extracts": extracts, "spares": spares, "notes": notes,
        }  # fmt: skip
        for field, value in given.items():
            if value is not None:
                setattr(self, field, value)

    def is_earlier(self: Any, *args: Any, **named: Any) -> bool:
        """After the seventh came the options and the checks. Today the texts `to_state` and a yes or no do."""
        if len(args) > 8:
            return isinstance(args[8], list)
        return len(args) == 8 and any(hasattr(each, "choices") for each in args[7])

    return either(today, earlier, is_earlier)

"""Writing and reading an added range's designations, by its own order code pattern."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cached_property

from catalog import order_code_patterns
from catalog.built_unit import BuiltUnit
from catalog.snapshot import Snapshot, derived
from selector.engine.families import code_parts
from selector.engine.method.contract import Build, Method, Named
from selector.engine.rules import motors

MOUNTING_WORDS = {"flange": "flange|法兰", "foot": "foot|feet|base|底脚", "shaft": "shaft|torque arm|轴装"}
# Orders and prices use these names in every family, so a maker's option of the same name gets another key.
TAKEN = re.compile(r"mounting|output_shaft|motor(_(voltage|hz|protection|efficiency|fan))?")
FIGURES = {
    "{ratio}": f"I?(?P<ratio>{code_parts.NUMBER})",
    "{motor_kw}": f"(?P<kw>{code_parts.NUMBER})(?:KW)?",
    "{poles}": "(?P<poles>[46])",
}


def option_key(name: str) -> str:
    return f"maker_{name}" if TAKEN.fullmatch(name) else name


class RangeCode:
    def __init__(self, catalog: Snapshot, family: str) -> None:
        self.catalog = catalog
        self.family = family
        self.series = family.upper()
        details = catalog.added_range.require(self.series)
        self.pattern = details.order_code
        self.options: dict[str, dict[str, str]] = {}
        for row in catalog.order_option.under(family):
            self.options.setdefault(row.group, {})[row.value] = row.label
        letters = _mounting_letters(self.options.get("mounting", {}))
        if letters:
            del self.options["mounting"]
        builds = []
        for mounting in details.mountings.split(", "):
            code = letters.get(mounting, "") if letters else mounting
            for shaft in details.output_shafts.split(", "):
                if (mounting, shaft) != ("shaft", "solid"):
                    builds.append(Build(mounting, shaft, code))
        self.builds = tuple(builds)
        places = order_code_patterns.pieces(self.pattern)
        # The first choice of each option that the code has a place for.
        self.usual = {name: next(iter(choices)) for name, choices in self.options.items() if f"{{{name}}}" in places}

    def written(self, method: Method, size: str, ratio: str, kw: float, options: Mapping[str, str], end: str) -> str:
        """`end` names the poles, for a code with no place for them."""
        parts = order_code_patterns.pieces(self.pattern, method.duty.input == "motor")
        motor = {"motor_kw": f"{kw:g}", "poles": str(motors.poles(method.duty, self.catalog))}
        code = self._write(parts, size, method.build, {"ratio": ratio, **motor, **options})
        return code if "{poles}" in parts else code + end

    def of_built(self, built: BuiltUnit) -> str:
        """A part that is still open has no place in the code, so any build that fits the rest will do."""
        build = next(
            each
            for each in self.builds
            if built.mounting in ("", each.mounting) and built.output_shaft in ("", each.output_shaft)
        )
        values = {name: built.option(option_key(name)) for name in self.usual}
        values |= {"ratio": f"{built.ratio:.10g}", "motor_kw": f"{built.motor_kw or 0:g}", "poles": str(built.poles)}
        return self._write(order_code_patterns.pieces(self.pattern, built.input == "motor"), built.size, build, values)

    def alike(self, build: Build) -> list[Build]:
        """The builds that have this one's code."""
        has_place = "{mounting}" in order_code_patterns.pieces(self.pattern, False)
        return [each for each in self.builds if each.code == build.code or not has_place]

    def stems(self, size: str) -> list[str]:
        return list(dict.fromkeys(self._write(self._head, size, build, self.usual) for build in self.builds))

    def unreadable(self, size: str, ratio: float) -> str:
        """A code of this unit that does not read back as it, if there is one."""
        values = {"ratio": f"{ratio:.10g}", "motor_kw": "0.75", "poles": "4", **self.usual}
        for with_motor in (False, True):
            code = self._write(order_code_patterns.pieces(self.pattern, with_motor), size, self.builds[0], values)
            named = self.read(code_parts.normalised(code))
            if not named or (named.size, named.ratio) != (size, float(values["ratio"])):
                return code
        return ""

    def read(self, text: str) -> Named | None:
        for reader in self._readers:
            if match := reader.fullmatch(text):
                return self._named(match.groupdict())
        return None

    def _named(self, found: dict[str, str]) -> Named:
        """What the pattern has no place for is read from the code's tail."""
        rest = found["tail"] or ""
        if found.get("ratio"):
            rest = f"-I{found['ratio']}{rest}"
        tail = code_parts.read_tail(rest, code_parts.option_codes(self.catalog, self.family), (), bare_power=True)
        power = float(found["kw"]) if found.get("kw") else tail.motor_kw
        poles = int(found["poles"]) if found.get("poles") else tail.poles
        chosen = [
            f"{option_key(name)}={value.upper()}"
            for index, name in enumerate(self.usual)
            for value in self.options[name]
            if code_parts.normalised(value) == found.get(f"option{index}")
        ]
        builds: tuple[Build, ...] = ()
        if "build" in found:
            letters = found["build"] or ""
            builds = tuple(build for build in self.builds if code_parts.normalised(build.code) == letters)
        input_kind = "motor" if power else None
        size = self._size(found["size"])
        return Named(self.series, size, tail.ratio, builds, input_kind, power, (*chosen, *tail.codes), poles)

    def _size(self, typed: str) -> str:
        """People write NMRV50 for NMRV050."""
        alike = [row.size for row in self.catalog.size.under(self.series) if row.size.lstrip("0") == typed.lstrip("0")]
        return alike[0] if len(alike) == 1 else typed

    def _write(self, parts: tuple[str, ...], size: str, build: Build, values: Mapping[str, str]) -> str:
        return order_code_patterns.written(parts, {"code": self.series, "size": size, "mounting": build.code, **values})

    @cached_property
    def _head(self) -> tuple[str, ...]:
        parts = order_code_patterns.pieces(self.pattern)
        return parts[: parts.index("{size}") + 1]

    @cached_property
    def _readers(self) -> list[re.Pattern[str]]:
        """The whole code, with a motor and without; then only its start, for whatever else people write after it."""
        whole = order_code_patterns.pieces(self.pattern, False)
        forms = (order_code_patterns.pieces(self.pattern), whole, whole[: whole.index("{ratio}")], self._head)
        sources = ["-?".join(filter(None, map(self._source, parts))) for parts in dict.fromkeys(forms)]
        readers = [f"{source}(?P<tail>-.*)?" for source in sources]
        unknown_size = sources[-1].replace(self._source("{size}"), "(?P<size>[0-9]+)")
        return [re.compile(each) for each in (*readers, f"{unknown_size}(?P<tail>-.*)?")]

    def _source(self, piece: str) -> str:
        """A regular expression for one piece of the pattern, as `code_parts.normalised` leaves it."""
        name = piece[1:-1]
        if piece in FIGURES:
            return FIGURES[piece] + "(?![0-9.])"
        if piece == "{size}":
            return f"(?P<size>{code_parts.size_pattern(self.catalog, self.series)})(?![0-9.])"
        if order_code_patterns.is_place(piece) and name in self.usual:
            return _any_of(f"option{list(self.usual).index(name)}", list(self.options[name]))
        if piece == "{mounting}":
            return _any_of("build", [build.code for build in self.builds])
        if piece == "{code}":
            text = code_parts.normalised(self.series)
        else:
            text = code_parts.normalised(piece)
        if text in ("I", "KW") and piece != "{code}":
            return ""
        return re.escape(text).replace(r"\-", "-?")


def _any_of(group: str, values: list[str]) -> str:
    spellings = sorted(set(filter(None, map(code_parts.normalised, values))), key=len, reverse=True)
    return f"(?P<{group}>{'|'.join(map(re.escape, spellings))})?"


def _mounting_letters(choices: Mapping[str, str]) -> dict[str, str]:
    """An option called mounting gives the letters of each, if every meaning names one."""
    named = [
        next((mounting for mounting, words in MOUNTING_WORDS.items() if re.search(words, meaning.lower())), "")
        for meaning in choices.values()
    ]
    if all(named) and len(set(named)) == len(named):
        return dict(zip(named, choices, strict=True))
    return {}


@derived
def code_of(catalog: Snapshot, family: str) -> RangeCode:
    return RangeCode(catalog, family)


def read(text: str, catalog: Snapshot) -> Iterator[Named]:
    return filter(None, (code_of(catalog, row.series_id.lower()).read(text) for row in catalog.added_range))

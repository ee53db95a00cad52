"""Which field a column's heading means, and in what unit."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from catalog.numbers import read_number
from catalog.spreadsheets.sheet import Table, as_text
from catalog.words import squeezed
from selector.duty import units
from selector.duty.field import Number
from selector.duty.fields import FIELDS

# Besides each field's own name and label.
OTHER_HEADINGS = {
    "load_kw": (
        "absorbed power, required power, power required, shaft power, output power, "
        "demand power, machine power, P2, 负载功率, 所需功率, 轴功率, 输出功率, 工作机功率"
    ),
    "load_nm": (
        "torque, output torque, required torque, torque required, T2, M2, "
        "扭矩, 转矩, 输出扭矩, 输出转矩, 负载扭矩, 负载转矩"
    ),
    "motor_kw": (
        "motor rating, motor size, motor rated power, rated motor power, "
        "installed power, input power, drive power, 电机功率, 电动机功率, 装机功率, 输入功率"
    ),
    "output_rpm": (
        "out speed, speed out, output shaft speed, required speed, required output speed, "
        "driven speed, drum speed, n2, 输出转速, 输出速度, 工作转速"
    ),
    "input_rpm": "motor speed, speed in, input shaft speed, engine speed, n1, 输入转速, 电机转速, 电动机转速",
    "speed_tolerance_pct": "tolerance, 转速允差, 转速误差, 转速偏差",
    "machine": (
        "driven machine, machine type, application, driven equipment, equipment type, 工作机, 工作机械, 设备类型, 机械"
    ),
    "load_class": (
        "class, load type, load classification, load category, shock class, shock, 载荷类型, "
        "载荷种类, 载荷等级, 负载类型, 载荷分类, 载荷性质"
    ),
    "hours_per_day": (
        "hours, hours day, hrs day, hrs per day, h day, h d, daily hours, operating hours, "
        "operating hours per day, running hours, duty hours, working hours, 每天工作小时, 每天工作小时数, "
        "每天工作时间, 每日工作时间, 每日工作小时, 日工作小时数, 工作时间, 运行时间"
    ),
    "starts_per_hour": "starts, starts hour, starts hr, 每小时启动次数, 启动次数, 起动次数",
    "run_pct": "run, running, duty cycle, ED, 运转率, 每小时运转率, 负载持续率",
    "prime_mover": "driver, 原动机",
    "importance": "criticality, 重要性",
    "peak_input_nm": (
        "peak input, start torque, starting torque, startup torque, Tk, 启动转矩, 起动转矩, 启动扭矩, 最大输入扭矩"
    ),
    "peaks_per_hour": "peaks, peaks hour, 每小时峰值次数",
    "reversing": "reversible, 正反转",
    "ambient_c": (
        "amb temp, "
        "ambient, ambient temp, ambient temperature, ambient max, max ambient, "
        "max ambient temp, max ambient temperature, maximum ambient, "
        "maximum ambient temperature, temperature, temp, max temp, max temperature, 环境温度, "
        "最高环境温度, 温度"
    ),
    "min_ambient_c": (
        "min ambient, ambient min, min ambient temp, min ambient temperature, "
        "minimum ambient, minimum ambient temperature, min temp, min temperature, 最低环境温度, "
        "最低温度"
    ),
    "altitude_m": "elevation, site altitude, 海拔, 海拔高度",
    "site": "installation site, environment, 环境条件, 安装场所, 场地",
    "layout": "shaft arrangement, 布置形式",
    "mounting": "mount, mounting type, 安装方式, 安装形式",
    "orientation": "安装方位",
    "output_shaft": "shaft type, output shaft type, 输出轴, 输出轴形式",
    "input": "input type, 输入形式",
    "radial_n": "radial, radial force, overhung load, OHL, 径向力, 径向载荷",
    "axial_n": "axial, axial force, thrust, thrust load, 轴向力, 轴向载荷",
    "backstop": "holdback, 逆止器",
    "family": "reducer family, gearbox type, reducer type, 减速机类型",
    "min_service_factor": (
        "service factor, SF, min SF, min service factor, minimum service factor, required service factor, "
        "service class, AGMA class, 使用系数, 服务系数"
    ),
    "min_output_rpm": "min speed, minimum speed, lowest speed, min output speed, 最低转速, 最低输出转速",
    "load_inertia_kgm2": "inertia, moment of inertia, 转动惯量, 负载惯量",
    "peak_output_nm": "peak torque, max torque, maximum torque, max output torque, 峰值扭矩, 最大扭矩, 最大输出扭矩",
    "hazardous_area": "ATEX, Ex, explosion proof, flameproof, 防爆",
    "mains_hz": "frequency, Hz, supply frequency, 频率, 电源频率",
    "ratio": "i, gear ratio, reduction, reduction ratio, required ratio, 速比, 传动比, 减速比",
}
# Words that name a field only together with a unit, as in "Output rpm".
STEMS = {
    "load_kw": "load output absorbed 负载",
    "load_nm": "load output 负载",
    "motor_kw": "motor 电机",
    "hours_per_day": "duty",
    "output_rpm": "output out",
    "input_rpm": "input motor in",
}
# Headings that most often mean this field, and count only if no other column has it.
LIKELY = {"load_kw": "power kw 功率", "output_rpm": "speed rpm 转速", "motor_kw": "hp motor 电机"}
# Columns that a draft quote takes over, the surest headings first.
ROLES = {
    "tag": (
        _("Tag, for the quote"),
        ("^tag|位号", "^equipment(no|number|id)|^drive(no|id)?$|设备编号", "^(id|name)$|名称"),
    ),
    "quantity": (_("Quantity, for the quote"), ("^(quantity|qty|pcs|数量|台数)",)),
}
SLOWEST_MOTOR_RPM = 650
FILLER = re.compile(r"\A(?:(?:gearbox|reducer|required|no\.? of|number of|减速机)\s*)+", re.IGNORECASE)


class Meaning(NamedTuple):
    field: str = ""
    unit: str = ""
    is_guess: bool = False
    odd_unit: str = ""  # What stands where the unit should, and is no unit of this field.
    role: str = ""  # For a column that is not used for sizing.


@cache
def _names() -> dict[str, str]:
    names = {squeezed(each): name for name, others in OTHER_HEADINGS.items() for each in others.split(",")}
    return names | {squeezed(str(each)): name for name, field in FIELDS.items() for each in (field.label, name)}


def _splits(text: str) -> Iterator[tuple[str, str]]:
    """Each way to see a heading as a name and a unit, the longest name first."""
    if bracketed := re.fullmatch(r"(.*?)[(\[]([^()\[\]]*)[)\]]\W*", text):
        yield bracketed[1], bracketed[2]
    for index in range(len(text) - 1, 0, -1):
        if not (text[index - 1].isascii() and text[index - 1 : index + 1].isalnum() and text[index].isascii()):
            yield re.sub(r"\sin\s*$", "", text[:index]), text[index:].strip(" ,:*")


def _unit_of(field: str, spelling: str) -> str | None:
    definition = FIELDS[field]
    if not isinstance(definition, Number):
        return None
    kind = units.UNITS[definition.unit].kind
    unit = units.find_unit(spelling, kind)
    return unit.name if unit and unit.kind == kind else None


def meaning_of(heading: str) -> Meaning:
    """
    >>> meaning_of("Motor power (HP)")[:2], meaning_of("Output rpm")[:2], meaning_of("电机功率")[:2]
    (('motor_kw', 'hp'), ('output_rpm', ''), ('motor_kw', ''))
    """
    text = " ".join(unicodedata.normalize("NFKC", heading[:100]).split())
    if squeezed(text) in _names():
        return Meaning(_names()[squeezed(text)])
    splits = [(squeezed(name), spelling) for name, spelling in _splits(text) if spelling]
    for name, spelling in splits:
        sure = [
            *filter(None, [_names().get(name)]),
            *(field for field, stems in STEMS.items() if name in stems.split()),
        ]
        likely = [field for field, words in LIKELY.items() if name in words.split()]
        for field in sure + likely:
            if unit := _unit_of(field, spelling):
                return Meaning(field, unit, is_guess=field not in sure)
    if text.endswith((")", "]")) and splits and (known := _names().get(splits[0][0])):
        return Meaning(known, odd_unit=splits[0][1] if isinstance(FIELDS[known], Number) else "")
    for field, words in LIKELY.items():
        if squeezed(text) in words.split():
            return Meaning(field, _unit_of(field, text) or "", is_guess=True)
    # Words that add nothing, or two languages in one heading, as in "电机功率 Motor power (kW)".
    shorter = FILLER.sub("", text) if FILLER.match(text) else re.sub("[一-鿿]+", "", text).strip(" /")
    return meaning_of(shorter) if shorter and shorter != text else Meaning()


def is_heading(text: str) -> bool:
    return bool(meaning_of(text).field)


def meanings_of(table: Table) -> list[Meaning]:
    """Each column's meaning, with what its neighbours and its values add."""
    meanings = [_in_context(table, index) for index in range(len(table.headings))]
    sure = {meaning.field for meaning in meanings if not meaning.is_guess}
    meanings = [Meaning() if meaning.is_guess and meaning.field in sure else meaning for meaning in meanings]
    for role, (_label, patterns) in ROLES.items():
        free = [
            (index, squeezed(table.headings[index])) for index, meaning in enumerate(meanings) if meaning == Meaning()
        ]
        for index in [index for pattern in patterns for index, heading in free if re.search(pattern, heading)][:1]:
            meanings[index] = Meaning(role=role)
    return meanings


def _in_context(table: Table, index: int) -> Meaning:
    heading = table.headings[index]
    meaning = meaning_of(heading)
    if not meaning.is_guess:
        return meaning
    # A group heading in the row above, such as "Motor" over "Power" and "Speed".
    group = next((text for text in reversed(table.above[max(0, index - 2) : index + 1]) if text), "")
    if (grouped := meaning_of(f"{group} {heading}")).field and not grouped.is_guess:
        return grouped
    numbers = [read_number(as_text(line.cells[index])) for line in table.lines[:50]]
    speeds = [number.if_grouped or number.value for number in numbers if number]
    is_motor_speed = meaning.field == "output_rpm" and speeds and min(speeds) >= SLOWEST_MOTOR_RPM
    return meaning._replace(field="input_rpm") if is_motor_speed else meaning

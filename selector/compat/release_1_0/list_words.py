"""The words and signs that a drive list's headings and cells were read by."""

import re

from selector.duty.fields import FIELDS

RATIO = FIELDS["ratio"]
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
    "ratio": "gear ratio, reduction, reduction ratio, required ratio, 速比, 传动比, 减速比",
}
STEMS = {
    "load_kw": "load output absorbed 负载",
    "load_nm": "load output 负载",
    "motor_kw": "motor 电机",
    "hours_per_day": "duty",
    "output_rpm": "output out",
    "input_rpm": "input motor in",
}
LIKELY = {"load_kw": "power kw 功率", "output_rpm": "speed rpm 转速", "motor_kw": "hp motor 电机"}
FILLER = re.compile(r"\A(?:(?:gearbox|reducer|required|no\.? of|number of|减速机)\s*)+", re.IGNORECASE)
RATIO_SIGNS = re.compile(r"\A(?:i ?= ?)?(?:1 ?[:/] ?)?| ?: ?1\Z")
ALTERNATIVES = {"load_kw": "load_nm", "load_nm": "load_kw", "output_rpm": "ratio"}
COUNT_WORDS = re.compile(r" ?(?:pcs?|nos?|off|sets?|units?|x|台|套|个)\.?\Z", re.IGNORECASE)

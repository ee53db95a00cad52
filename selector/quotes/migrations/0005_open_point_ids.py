"""Open points were keyed by their English sentences. Each gets the id that the engine now gives it.

The sentences are those of releases 1.0 and 1.1. One that is not among them stays its own id.
"""

import re

from django.db import migrations

WORDINGS = {
    'adapter': (
        'that adapter {name} carries {motor}',
        '输入接口 {name} 可传递 {motor} 的功率',
    ),
    'add_on_on_request': (
        'add-on {code} on size {size}, which is made on request',
        '{size} 号的附件 {code}（须定制）',
    ),
    'added_cooling': (
        'added cooling with a thermal rating PG2 of at least {power}',
        '许用热功率 PG2 不低于 {power} 的附加冷却装置',
    ),
    'altitude': (
        'running at an altitude of {altitude}',
        '可在海拔 {altitude} 处运行',
    ),
    'ambient': (
        'running at {at}',
        '可在 {at} 的条件下运行',
    ),
    'auxiliary_drive': (
        'an auxiliary drive and its speed on this unit: the printed ones fit three stages',
        '该型号的辅助传动及其转速（样本所列只适用于三级传动）',
    ),
    'axial_load': (
        'an axial load of {load} on the output shaft',
        '输出轴可承受 {load} 的轴向力',
    ),
    'backstop': (
        'a backstop that holds {torque} at the output shaft',
        '可在输出轴上承受 {torque} 的逆止器',
    ),
    'carrying_people': (
        'that this unit may be used to carry people, under the safety rules of the site',
        '按现场安全规程，该型号可用于载人',
    ),
    'circulating_oil_for_power': (
        'circulating-oil lubrication, which the rating of {power} needs',
        '循环油润滑（额定功率 {power} 以此为前提）',
    ),
    'circulating_oil_for_speed': (
        'circulating-oil lubrication for an input speed of {rpm} r/min',
        '输入转速 {rpm} r/min 时所需的循环油润滑',
    ),
    'frame_torque': (
        'a rated torque of {torque}: the figure is that of the DP frame of this size',
        '额定扭矩为 {torque}（此值取自同机座号的 DP 系列）',
    ),
    'hazardous_area': (
        'that this drive is certified for the hazardous area: state its zone, group and temperature class',
        '此驱动装置具备相应的防爆认证（请注明危险场所分区、气体或粉尘级别和温度组别）',
    ),
    'hollow_bore': (
        'a hollow shaft bore of {bore}',
        '{bore} 的空心轴孔径',
    ),
    'inertia': (
        "a load inertia of {inertia}, which is {times} times the motor's",
        '可带动 {inertia} 的负载转动惯量（为电机的 {times} 倍）',
    ),
    'inertia_uncompared': (
        "a load inertia of {inertia}: we hold no motor's inertia to compare it with",
        '可带动 {inertia} 的负载转动惯量（缺少可供比较的电机惯量数据）',
    ),
    'input_speed': (
        'an input speed of {rpm} r/min: the catalogue stops at {limit}',
        '可用于 {rpm} r/min 的输入转速（样本只到 {limit}）',
    ),
    'insulation': (
        'heat insulation and cooling for an ambient of {ambient}',
        '环境温度 {ambient} 时的隔热与冷却措施',
    ),
    'keyed_hollow_shaft': (
        'a keyed hollow shaft that carries a peak of {torque}',
        '可传递 {torque} 峰值扭矩的键连接空心轴',
    ),
    'larger_motor': (
        'a larger motor: the load needs {needed} at the input, and the one given has {motor}',
        '需加大电机（负载在输入端需要 {needed}，所给电机为 {motor}）',
    ),
    'low_speed': (
        'that the rating also holds at the lowest input speed, {rpm}',
        '承载能力在最低输入转速 {rpm} 时仍然有效',
    ),
    'low_speed_unrated': (
        'its rating at the lowest input speed, {rpm}',
        '最低输入转速 {rpm} 时的承载能力',
    ),
    'machine_thermal': (
        'a thermal check at {load}, which the catalogue demands for this machine',
        '{load} 时的热功率校核（样本对此类工作机有此要求）',
    ),
    'maximum_torque': (
        "that the unit carries this machine's maximum torque, on which the catalogues size it",
        '可承受此工作机的最大扭矩（样本要求按最大扭矩选型）',
    ),
    'motor_above_printed': (
        'that a motor of {motor} fits: these units are printed with {largest} at most',
        '可配 {motor} 电机（样本中此类型号最大配 {largest}）',
    ),
    'motor_brake': (
        'a brake on this type of motor, which the duty relies on to hold the load',
        '此类电机可配制动器（本工况靠它防止负载下落或倒转）',
    ),
    'motor_derating': (
        "the motor's derating for {at}",
        '电机在 {at} 条件下的降容',
    ),
    'motor_fits_ratio': (
        'that a {poles}-pole motor of {motor} fits this size and ratio',
        '该机座号和传动比可配 {motor} {poles} 极电机',
    ),
    'motor_fits_size': (
        'that a motor of {motor} fits this size',
        '该机座号可配 {motor} 电机',
    ),
    'motor_torque_limit': (
        'a torque limit for the motor, which can give {drive} against a rating of {limit}',
        '电机的限扭措施（电机可输出 {drive}，而许用值为 {limit}）',
    ),
    'nearest_ratio': (
        'the nearest ratio that it builds to {ratio}',
        '最接近 {ratio} 的实际传动比',
    ),
    'oil_pump': (
        'a motor-driven oil pump, which position {code} needs',
        '安装方位 {code} 所需的电动油泵',
    ),
    'oil_tank': (
        'an oil compensating tank, which a vertical unit needs',
        '立式安装所需的补偿油箱',
    ),
    'one_rope_end': (
        'that the drum winds one rope end: with two, the torque is twice as high',
        '卷筒只卷绕一个绳头（若为两个，扭矩加倍）',
    ),
    'other_mains': (
        'its speed and rating at {chosen} Hz: it is sized for {sized} Hz',
        '{chosen} Hz 时的转速和承载能力（选型按 {sized} Hz 计算）',
    ),
    'peak': (
        'a peak output torque of {peak}, above the rated torque',
        '可承受 {peak} 的输出峰值扭矩（高于额定扭矩）',
    ),
    'radial_load': (
        'a radial load of {load} on the output shaft',
        '输出轴可承受 {load} 的径向力',
    ),
    'rating_at_special_ratio': (
        'a rating of at least {needed} at that ratio',
        '该传动比下不低于 {needed} 的承载能力',
    ),
    'rating_at_speed': (
        'its rating at {rpm} r/min: it is printed up to {limit}',
        '{rpm} r/min 时的承载能力（样本只到 {limit}）',
    ),
    'reversing_starts': (
        'reversing duty at {starts} starts an hour',
        '可用于每小时启动 {starts} 次的正反转工况',
    ),
    'service_factor': (
        'its service factor for class {name}, {hours} h a day and {starts} starts an hour',
        '{name} 类载荷、每天 {hours} h、每小时启动 {starts} 次时的工况系数',
    ),
    'shaft_on_request': (
        'output shaft {code} on size {size}, which is made on request',
        '{size} 号的 {code} 输出轴（须定制）',
    ),
    'shrink_disc': (
        'a shrink disc that carries a peak of {torque}',
        '可传递 {torque} 峰值扭矩的锁紧盘',
    ),
    'special_ratio': (
        'the special ratio {ratio}, which is built on request',
        '须定制的特殊传动比 {ratio}',
    ),
    'starts': (
        '{starts} starts an hour',
        '允许每小时启动 {starts} 次',
    ),
    'thermal': (
        'a thermal rating PG1 of at least {power}',
        '不低于 {power} 的许用热功率 PG1',
    ),
    'thermal_at_input': (
        'a thermal rating of at least {power} at the input',
        '输入端许用热功率不低于 {power}',
    ),
    'thermal_at_site': (
        'a thermal rating PG1 of at least {power} ({site})',
        '不低于 {power} 的许用热功率 PG1（{site}）',
    ),
    'torque_at_ratio': (
        "a permissible torque of at least {needed} at that ratio ({most} is the size's maximum)",
        '该传动比下不低于 {needed} 的许用扭矩（该机座号最大为 {most}）',
    ),
    'vertical_running': (
        'that it may run with its shaft vertical',
        '可在输出轴竖直的状态下运行',
    ),
}
SITES = {'Small room': 'small_room', '狭小车间': 'small_room', 'Large hall': 'hall', '大型车间': 'hall', 'Outdoors': 'outdoor', '室外': 'outdoor'}


def pattern_of(wording):
    return re.compile(re.sub(r"\\\{(\w+)\\\}", r"(?P<\1>.+?)", re.escape(wording)))


def fixed_length(wording):
    return len(re.sub(r"\{\w+\}", "", wording))


# The longest first, since "running at {at}" also fits "running at an altitude of {altitude}".
PATTERNS = [
    (kind, pattern_of(wording))
    for wording, kind in sorted(
        ((wording, kind) for kind, wordings in WORDINGS.items() for wording in wordings),
        key=lambda each: -fixed_length(each[0]),
    )
]


def id_of(sentence):
    for kind, pattern in PATTERNS:
        if found := pattern.fullmatch(sentence):
            values = found.groupdict()
            if "site" in values:
                values["site"] = SITES.get(values["site"], values["site"])
            figures = ", ".join(f"{name}={value}" for name, value in sorted(values.items()))
            return f"{kind}({figures})"
    return sentence


def key_by_ids(apps, schema_editor):
    for name in ("EnquiryLine", "QuoteLine"):
        lines = apps.get_model("quotes", name).objects.using(schema_editor.connection.alias)
        last = 0
        while some := list(lines.filter(pk__gt=last).order_by("pk")[:500]):
            last = some[-1].pk
            for line in some:
                if changes := changes_to(line):
                    lines.filter(pk=line.pk).update(**changes)


def changes_to(line):
    changes = {}
    if line.sheet.get("open_points"):
        sentences = line.sheet.pop("point_keys", None) or line.sheet["open_points"]
        changes["sheet"] = line.sheet | {"point_ids": [id_of(sentence) for sentence in sentences]}
    if getattr(line, "confirmed", None):
        changes["confirmed"] = {id_of(sentence): record for sentence, record in line.confirmed.items()}
    if getattr(line, "answers", None):
        changes["answers"] = {
            key: answer | {"question": "; ".join(map(id_of, answer["question"].split("; ")))}
            for key, answer in line.answers.items()
        }
    return changes


class Migration(migrations.Migration):
    dependencies = [("quotes", "0004_languages")]

    operations = [migrations.RunPython(key_by_ids)]

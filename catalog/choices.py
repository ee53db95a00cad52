"""The vocabulary that catalogue rows and duties share."""

from django.utils.translation import gettext_lazy as _

LOAD_CLASSES = {"U": _("U: uniform"), "M": _("M: moderate shocks"), "H": _("H: heavy shocks")}
PRIME_MOVERS = {
    "electric": _("Electric motor"),
    "engine_4_6": _("Engine, 4–6 cylinders"),
    "engine_1_3": _("Engine, 1–3 cylinders"),
}
IMPORTANCES = {"general": _("General"), "important": _("Important"), "critical": _("Critical")}
SITES = {"small_room": _("Small room"), "hall": _("Large hall"), "outdoor": _("Outdoors")}
LAYOUTS = {"inline": _("In line"), "parallel": _("Parallel"), "right_angle": _("Right angle")}
FAMILIES = {
    "bevel": _("Bevel-helical"),
    "cycloidal": _("Cycloidal"),
    "worm": _("Helical-worm"),
    "planetary": _("Planetary"),
}
# The kind of every family that an admin adds from a workbook.
ADDED = "added"
MOUNTINGS = {"foot": _("On feet"), "flange": _("On a flange"), "shaft": _("On the machine's shaft")}
OUTPUT_SHAFTS = {"solid": _("Solid"), "hollow": _("Hollow")}
INPUTS = {"shaft": _("Free input shaft"), "motor": _("Supplied with a motor")}
FILE_KINDS = {"drawing": _("Drawing"), "model": _("3D model"), "photo": _("Photo"), "manual": _("Manual")}
TOPICS = {
    "construction": _("Construction"),
    "replaces": _("What it replaces"),
    "equivalents": _("Equivalent sizes"),
    "storage": _("Storage"),
    "installation": _("Installation"),
    "lubrication": _("Lubrication"),
    "maintenance": _("Maintenance"),
    "dismantling": _("Dismantling and assembly"),
}
MARKS = {"corrected": _("corrected"), "doubtful": _("doubtful"), "assumed": _("assumed")}
# The upper end of a band that has none.
OPEN_END = 1e9
CALCULATOR_TITLES = {
    "drum": _("Drum, pulley or wheel"),
    "hoist": _("Hoist"),
    "belt": _("Belt conveyor"),
    "screw": _("Screw conveyor"),
    "stage": _("Chain or belt stage"),
    "elevator": _("Bucket elevator"),
    "chain": _("Chain conveyor"),
    "agitator": _("Agitator"),
    "travel": _("Travel drive"),
    "turntable": _("Turntable"),
}

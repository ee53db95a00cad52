"""Bevel-helical tables. A dimension's label ends in the letter that the catalogue gives it."""

from django.utils.translation import gettext_lazy as _

from catalog.keyed_rows import Table
from catalog.models.base import CatalogRow
from catalog.models.columns import code, flag, optional, positive, words
from catalog.models.range import SizeRow, ThermalRow


class BevelRating(SizeRow):
    ratio = positive(_("ratio"))
    input_rpm = positive(_("input speed (r/min)"))
    power_kw = positive(_("rated power P1 (kW)"))
    circulating_oil = flag(_("needs circulating oil"))

    class Meta:
        verbose_name = _("bevel rating")
        unique_together = [("series", "size", "ratio", "input_rpm")]


class BevelThermal(ThermalRow):
    class Meta:
        verbose_name = _("bevel thermal rating")
        unique_together = [("series", "size", "site")]


class BevelDimension(SizeRow):
    shaft = code(_("output shaft"), choices={"solid": _("Solid"), "hollow": _("Hollow")})
    centres_mm = optional(_("last stage's centre distance a (mm)"))
    middle_centres_mm = optional(_("middle stage's centre distance a1 (mm)"))
    input_dia_mm = optional(_("input shaft diameter d1 (mm)"))
    input_length_mm = optional(_("input shaft length l1 (mm)"))
    input_key_mm = optional(_("input key width b1 (mm)"))
    input_over_key_mm = optional(_("input shaft over its key t1 (mm)"))
    slim_from_ratio = optional(_("ratio from which the input shaft is slim"))
    slim_dia_mm = optional(_("slim input shaft diameter d1 (mm)"))
    slim_length_mm = optional(_("slim input shaft length l1 (mm)"))
    slim_key_mm = optional(_("slim input key width b1 (mm)"))
    slim_over_key_mm = optional(_("slim input shaft over its key t1 (mm)"))
    second_dia_mm = optional(_("bevel-wheel shaft diameter d2 (mm)"))
    second_length_mm = optional(_("bevel-wheel shaft length l2 (mm)"))
    second_key_mm = optional(_("bevel-wheel shaft key width b2 (mm)"))
    second_over_key_mm = optional(_("bevel-wheel shaft over its key t2 (mm)"))
    output_dia_mm = optional(_("output shaft diameter D (mm)"))
    output_length_mm = optional(_("output shaft length L (mm)"))
    output_key_mm = optional(_("output key width b3 (mm)"))
    output_over_key_mm = optional(_("output shaft over its key t3 (mm)"))
    bore_mm = optional(_("hollow shaft bore dw (mm)"))
    disc_reach_mm = optional(_("centre plane to shrink disc end U (mm)"))
    disc_dia_mm = optional(_("shrink disc diameter D (mm)"))
    input_reach_mm = optional(_("output axis to input end A (mm)"))
    base_length_mm = optional(_("base length B (mm)"))
    rear_mm = optional(_("output axis to housing end C (mm)"))
    base_width_mm = optional(_("width across the feet E (mm)"))
    holes_across_mm = optional(_("hole spacing across F (mm)"))
    foot_width_mm = optional(_("foot width G (mm)"))
    foot_thickness_mm = optional(_("foot thickness S (mm)"))
    shaft_height_mm = optional(_("shaft height h (mm)"))
    height_mm = optional(_("overall height H (mm)"))
    shoulder_mm = optional(_("centre plane to output shoulder M (mm)"))
    hole_count = optional(_("foot holes n"))
    hole_dia_mm = optional(_("foot hole diameter d3 (mm)"))
    hole_edge_mm = optional(_("base end to first hole N (mm)"))
    hole_to_axis_mm = optional(_("first hole to output axis P (mm)"))
    second_hole_mm = optional(_("first to second hole R (mm)"))
    third_hole_mm = optional(_("first to third hole K (mm)"))
    holes_along_mm = optional(_("first to last hole T (mm)"))
    weight_kg = optional(_("weight (kg)"))
    oil_l = optional(_("oil (L)"))

    class Meta:
        verbose_name = _("bevel outline")
        unique_together = [("series", "size", "shaft")]


class BevelShrinkDisc(CatalogRow):
    size = code(_("size"))
    disc_type = code(_("disc type"), blank=True)
    torque_nm = optional(_("transmissible torque Tt (N·m)"))
    bore_mm = positive(_("hollow shaft bore dw (mm)"))
    length_mm = positive(_("hollow shaft length L (mm)"))
    plain_end_mm = positive(_("centre plane to plain end M (mm)"))
    disc_end_mm = positive(_("centre plane to disc end U (mm)"))
    r_mm = optional(_("R (mm)"))
    disc_dia_mm = optional(_("disc diameter D (mm)"))
    disc_bore_mm = optional(_("disc bore d (mm)"))
    bolt = code(_("locking bolt"), blank=True)
    bolt_torque_nm = optional(_("tightening torque (N·m)"))
    weight_kg = optional(_("disc weight (kg)"))

    class Meta:
        verbose_name = _("bevel shrink disc")
        unique_together = [("size",)]


class MachineShaftRow(CatalogRow):
    """The customer's own shaft, which goes into a hollow output shaft."""

    size = code(_("size"))
    seat_dia_mm = positive(_("seat diameter dw (mm)"))
    shoulder_dia_mm = positive(_("shoulder diameter dm (mm)"))
    length_mm = positive(_("inserted length L (mm)"))
    l1_mm = positive(_("L1 (mm)"))
    l2_mm = positive(_("L2 (mm)"))
    a_mm = positive(_("a (mm)"))
    r_mm = positive(_("R (mm)"))

    class Meta:
        abstract = True


class BevelConnectingShaft(MachineShaftRow):
    relief_dia_mm = positive(_("relieved diameter d1 (mm)"))
    fit = code(_("seat fit"), blank=True)

    class Meta:
        verbose_name = _("bevel connecting shaft")
        unique_together = [("size",)]


class BevelKeyedShaft(MachineShaftRow):
    plain_end_mm = positive(_("centre plane to shaft end M (mm)"))
    key_width_mm = positive(_("key width b (mm)"))
    key_height_mm = positive(_("key height h (mm)"))
    shaft_keyway_mm = positive(_("shaft keyway depth (mm)"))
    hub_keyway_mm = positive(_("hub keyway depth (mm)"))

    class Meta:
        verbose_name = _("bevel keyed shaft")
        unique_together = [("size",)]


class BevelBackstop(SizeRow):
    dia_mm = positive(_("diameter D (mm)"))
    l_mm = positive(_("L (mm)"))

    class Meta:
        verbose_name = _("bevel backstop")
        unique_together = [("series", "size")]


class BevelAuxiliaryDrive(CatalogRow):
    size = code(_("size"))
    model = code(_("model"))
    gearmotor = words(_("auxiliary gearmotor"))
    min_rpm = positive(_("lowest auxiliary speed (r/min)"))
    max_rpm = positive(_("highest auxiliary speed (r/min)"))
    h_mm = positive(_("H (mm)"))
    l1_mm = positive(_("L1 (mm)"))
    l2_mm = positive(_("L2 (mm)"))

    class Meta:
        verbose_name = _("bevel auxiliary drive")
        unique_together = [("size",)]


class BevelTables:
    """These tables in a snapshot."""

    bevel_auxiliary_drive: Table[BevelAuxiliaryDrive]
    bevel_backstop: Table[BevelBackstop]
    bevel_connecting_shaft: Table[BevelConnectingShaft]
    bevel_dimension: Table[BevelDimension]
    bevel_keyed_shaft: Table[BevelKeyedShaft]
    bevel_rating: Table[BevelRating]
    bevel_shrink_disc: Table[BevelShrinkDisc]
    bevel_thermal: Table[BevelThermal]

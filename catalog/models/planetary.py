"""Planetary tables. The ratio and thermal tables ship empty: the maker's pages are lost."""

from django.utils.translation import gettext_lazy as _

from catalog.keyed_rows import Table
from catalog.models.base import CatalogRow
from catalog.models.columns import code, figure, flag, optional, positive
from catalog.models.range import SizeRow, ThermalRow


class PlanetaryFrameRow(CatalogRow):
    """A row about one frame size, the same in all seven types."""

    size = code(_("size"))

    class Meta:
        abstract = True


class PlanetarySize(PlanetaryFrameRow):
    torque_nm = positive(_("rated output torque T2N (N·m)"))
    flange_bolt = code(_("flange bolts, class 10.9"), blank=True)
    flange_bolt_nm = optional(_("flange bolt tightening torque (N·m)"))
    base_bolt = code(_("base bolts, class 8.8"), blank=True)
    base_bolt_nm = optional(_("base bolt tightening torque (N·m)"))

    class Meta:
        verbose_name = _("planetary size")
        unique_together = [("size",)]


class PlanetaryRatio(SizeRow):
    ratio = positive(_("nominal ratio"))
    actual_ratio = optional(_("actual ratio"))

    class Meta:
        verbose_name = _("planetary ratio")
        unique_together = [("series", "size", "ratio")]


class PlanetaryThermal(ThermalRow):
    class Meta:
        verbose_name = _("planetary thermal rating")
        unique_together = [("series", "size", "site")]


class PlanetaryStartFactor(CatalogRow):
    starts_over = figure(_("over (starts an hour)"))
    starts_up_to = positive(_("up to (starts an hour)"))
    product_from = figure(_("f1·f2·f3 from"))
    product_below = positive(_("f1·f2·f3 below"))
    factor = positive(_("factor f4"))

    class Meta:
        verbose_name = _("planetary start factor")
        unique_together = [("starts_up_to", "product_below")]


class PlanetaryPeakFactor(CatalogRow):
    reversing = flag(_("reversing"))
    peaks_over = figure(_("over (peaks an hour)"))
    peaks_up_to = positive(_("up to (peaks an hour)"))
    factor = positive(_("factor f5"))

    class Meta:
        verbose_name = _("planetary peak factor")
        unique_together = [("reversing", "peaks_up_to")]


class PlanetaryShrinkDisc(PlanetaryFrameRow):
    bore_mm = positive(_("disc bore (mm)"))
    dia_mm = positive(_("disc diameter D (mm)"))
    bolt = code(_("locking bolt"))
    bolt_torque_nm = optional(_("tightening torque (N·m)"))
    weight_kg = positive(_("disc weight (kg)"))

    class Meta:
        verbose_name = _("planetary shrink disc")
        unique_together = [("size",)]


class PlanetarySolidShaft(PlanetaryFrameRow):
    dia_mm = positive(_("shaft diameter d2, n6 (mm)"))
    length_mm = positive(_("shaft length l2 (mm)"))
    g2_mm = positive(_("G2 (mm)"))

    class Meta:
        verbose_name = _("planetary keyed shaft")
        unique_together = [("size",)]


class PlanetarySplineRow(PlanetaryFrameRow):
    din_5480 = code(_("spline to DIN 5480"))
    gb_3478 = code(_("spline to GB/T 3478.1"))
    b_mm = positive(_("b (mm)"))
    c_mm = positive(_("c (mm)"))
    d_mm = positive(_("d (mm)"))
    e_mm = positive(_("e (mm)"))
    f_mm = positive(_("f (mm)"))
    g2_mm = positive(_("G2 (mm)"))

    class Meta:
        abstract = True


class PlanetaryHollowSpline(PlanetarySplineRow):
    class Meta:
        verbose_name = _("planetary splined hollow shaft")
        unique_together = [("size",)]


class PlanetarySolidSpline(PlanetarySplineRow):
    t_mm = positive(_("t (mm)"))
    g_mm = positive(_("g (mm)"))
    k_mm = positive(_("k (mm)"))
    threads = code(_("end threads n"))

    class Meta:
        verbose_name = _("planetary splined solid shaft")
        unique_together = [("size",)]


class PlanetaryAddOn(PlanetaryFrameRow):
    add_on = code(_("add-on"))
    weight_kg = positive(_("weight (kg)"))

    class Meta:
        verbose_name = _("planetary add-on")
        unique_together = [("size", "add_on")]


class PlanetaryTorqueArm(PlanetaryFrameRow):
    """Add-on 76. Its drawing is lost, so each figure keeps the letter that the catalogue gives it."""

    d2_mm = positive(_("D2, H8 for a pin of h8 (mm)"))
    d3_mm = positive(_("D3 (mm)"))
    d4_mm = positive(_("d4 (mm)"))
    g2_mm = positive(_("G2 (mm)"))
    g10_mm = positive(_("G10 (mm)"))
    l5_mm = positive(_("l5 (mm)"))
    l6_mm = positive(_("l6 (mm)"))
    n2_mm = positive(_("n2 (mm)"))
    p_mm = positive(_("P (mm)"))

    class Meta:
        verbose_name = _("planetary torque arm (76)")
        verbose_name_plural = _("planetary torque arms (76)")
        unique_together = [("size",)]


class PlanetaryTorsionSupport(PlanetaryFrameRow):
    """Add-on 77."""

    a1_mm = positive(_("A1 (mm)"))
    b1_mm = positive(_("B1 (mm)"))
    d3_mm = positive(_("D3 (mm)"))
    d1_mm = positive(_("D1 (mm)"))
    e1_mm = positive(_("E1 (mm)"))
    f1_mm = positive(_("F1 (mm)"))
    bolt_count = positive(_("bolts n"))
    g1_mm = positive(_("G1 (mm)"))
    g2_mm = positive(_("G2 (mm)"))
    h_mm = positive(_("H (mm)"))
    i_mm = positive(_("I (mm)"))
    i1_mm = positive(_("I1 (mm)"))
    n2_mm = positive(_("n2 (mm)"))
    o1_mm = positive(_("O1 (mm)"))
    p_mm = positive(_("P (mm)"))
    q1_mm = positive(_("Q1 (mm)"))
    z_mm = positive(_("Z (mm)"))

    class Meta:
        verbose_name = _("planetary torsion shaft support (77)")
        verbose_name_plural = _("planetary torsion shaft supports (77)")
        unique_together = [("size",)]


class PlanetaryBellHousing(SizeRow):
    """Add-on 70."""

    motor_from_kw = positive(_("motors from (kW)"))
    motor_up_to_kw = positive(_("motors up to (kW)"))
    fm_mm = positive(_("fM (mm)"))
    a1_mm = optional(_("a1 (mm)"))
    a_mm = positive(_("A (mm)"))

    class Meta:
        verbose_name = _("planetary motor bell housing")
        unique_together = [("series", "size", "motor_from_kw")]


class PlanetaryTables:
    """These tables in a snapshot."""

    planetary_add_on: Table[PlanetaryAddOn]
    planetary_hollow_spline: Table[PlanetaryHollowSpline]
    planetary_peak_factor: Table[PlanetaryPeakFactor]
    planetary_ratio: Table[PlanetaryRatio]
    planetary_shrink_disc: Table[PlanetaryShrinkDisc]
    planetary_size: Table[PlanetarySize]
    planetary_solid_shaft: Table[PlanetarySolidShaft]
    planetary_solid_spline: Table[PlanetarySolidSpline]
    planetary_start_factor: Table[PlanetaryStartFactor]
    planetary_thermal: Table[PlanetaryThermal]
    planetary_bell_housing: Table[PlanetaryBellHousing]
    planetary_torque_arm: Table[PlanetaryTorqueArm]
    planetary_torsion_support: Table[PlanetaryTorsionSupport]

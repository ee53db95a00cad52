"""The bevel outline's functions as release 1.0 named them, kept for programs."""

from django.utils.safestring import SafeString

from selector.documents.drawings.stored_drawing import Drawing
from selector.documents.drawings.unit_drawings import drawn
from selector.documents.families.bevel import Figures, figures_of

FLOOR_Y = 190
bevel_figures = figures_of


def draw_bevel(mm: Figures) -> SafeString:
    unit = Drawing(
        family="bevel", layout="right_angle", stages=1, mounting="foot", motor=False, hollow="dw" in mm, figures=mm
    )
    return SafeString(drawn(unit)["outline"])

"""Draws SVG with attributes alone, so that a browser under a strict policy and WeasyPrint show it alike."""

from html import escape

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

INK, STEEL, LIGHT, BLUE = "#1b2733", "#cfd8e0", "#eef2f5", "#0b5394"


class Canvas:
    def __init__(self, width: float, height: float, title: str) -> None:
        self.width, self.height, self.title = width, height, title
        self.parts: list[str] = []

    def add(self, tag: str, content: str = "", **attributes: str | float) -> None:
        # Not `format_html`: for each attribute of a drawing, it would be a quarter of the result page's time.
        pairs = [
            f' {name.replace("_", "-")}="{escape(value) if isinstance(value, str) else round(value, 2)}"'
            for name, value in attributes.items()
        ]
        self.parts.append(f"<{tag}{''.join(pairs)}>{escape(content)}</{tag}>")

    def box(self, x1: float, y1: float, x2: float, y2: float, fill: str = LIGHT, radius: float = 0) -> None:
        x, y, width, height = min(x1, x2), min(y1, y2), abs(x2 - x1), abs(y2 - y1)
        self.add("rect", x=x, y=y, width=width, height=height, rx=radius, fill=fill, stroke=INK)

    def circle(self, x: float, y: float, radius: float, fill: str = LIGHT) -> None:
        self.add("circle", cx=x, cy=y, r=radius, fill=fill, stroke=INK)

    def polygon(
        self, points: list[tuple[float, float]], fill: str = LIGHT, stroke: str = INK, **more: str | float
    ) -> None:
        self.add(
            "polygon", "", points=" ".join(f"{x:.1f},{y:.1f}" for x, y in points), fill=fill, stroke=stroke, **more
        )

    def line(self, x1: float, y1: float, x2: float, y2: float, stroke: str = BLUE, **more: str | float) -> None:
        self.add("line", "", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, stroke_width=0.6, **more)

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", fill: str = BLUE, size: float = 11, **more: str
    ) -> None:
        font = "DejaVu Sans, WenQuanYi Micro Hei, sans-serif"
        self.add("text", text, x=x, y=y, text_anchor=anchor, fill=fill, font_size=size, font_family=font, **more)

    def dimension(
        self, start: tuple[float, float], end: tuple[float, float], at: float, is_upright: bool, label: str
    ) -> None:
        """Its line lies at the height `at` or, if it `is_upright`, that far from the left."""
        feet = [(at, y) if is_upright else (x, at) for x, y in (start, end)]
        # One path, not five lines: WeasyPrint's time grows with the number of elements.
        corners = "L".join(f"{x:.1f} {y:.1f}" for x, y in (start, *feet, end))
        ticks = "".join(f"M{x - 2.5:.1f} {y + 2.5:.1f}l5 -5" for x, y in feet)
        self.add("path", d=f"M{corners}{ticks}", fill="none", stroke=BLUE, stroke_width=0.6)
        x, y = (feet[0][0] + feet[1][0]) / 2, (feet[0][1] + feet[1][1]) / 2
        if is_upright:
            self.text(x - 4, y, label, transform=f"rotate(-90 {x - 4:.1f} {y:.1f})")
        else:
            self.text(x, y - 4, label)

    def svg(self) -> SafeString:
        return format_html(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>',
            self.width,
            self.height,
            self.title,
            mark_safe("".join(self.parts)),
        )

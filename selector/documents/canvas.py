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

    def axis(self, x1: float, y1: float, x2: float, y2: float) -> None:
        self.line(x1, y1, x2, y2, INK, stroke_dasharray="9 2 2 2")

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", fill: str = BLUE, size: float = 11, **more: str
    ) -> None:
        font = "DejaVu Sans, WenQuanYi Micro Hei, sans-serif"
        self.add("text", text, x=x, y=y, text_anchor=anchor, fill=fill, font_size=size, font_family=font, **more)

    def across(self, x1: float, x2: float, y: float, part_y: float, label: str) -> None:
        """A horizontal dimension at `y`, with extension lines from `part_y`."""
        reach = y + (3 if y > part_y else -3)
        self._dimension((x1, y), (x2, y), f"M{x1:.1f} {part_y:.1f}V{reach:.1f}M{x2:.1f} {part_y:.1f}V{reach:.1f}")
        self.text((x1 + x2) / 2, y - 4, label)

    def upright(self, y1: float, y2: float, x: float, part_x: float, label: str) -> None:
        reach = x + (3 if x > part_x else -3)
        self._dimension((x, y1), (x, y2), f"M{part_x:.1f} {y1:.1f}H{reach:.1f}M{part_x:.1f} {y2:.1f}H{reach:.1f}")
        middle = (y1 + y2) / 2
        self.text(x - 4, middle, label, transform=f"rotate(-90 {x - 4:.1f} {middle:.1f})")

    def _dimension(self, start: tuple[float, float], end: tuple[float, float], extensions: str) -> None:
        # One path, not five lines: WeasyPrint's time grows with the number of elements.
        span = f"M{start[0]:.1f} {start[1]:.1f}L{end[0]:.1f} {end[1]:.1f}"
        ticks = "".join(f"M{x - 2.5:.1f} {y + 2.5:.1f}l5 -5" for x, y in (start, end))
        self.add("path", d=span + ticks + extensions, fill="none", stroke=BLUE, stroke_width=0.6)

    def svg(self) -> SafeString:
        return format_html(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" role="img" aria-label="{}">{}</svg>',
            self.width,
            self.height,
            self.title,
            mark_safe("".join(self.parts)),
        )

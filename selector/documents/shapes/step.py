"""A shape as a STEP file (AP214), with one solid for each part. Each is a profile drawn out along its axis."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from selector.documents.shapes.shape import Part, Point, Shape, across, point_at


class _Wall(NamedTuple):
    """One side of a solid: its face, and the edges that it shares with the two ends."""

    face: str
    bottom: str
    top: str


class _File:
    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, entity: str) -> str:
        self.lines.append(f"#{len(self.lines) + 1}={entity};")
        return f"#{len(self.lines)}"

    def point(self, at: Point) -> str:
        return self.add(f"CARTESIAN_POINT('',({_reals(at)}))")

    def direction(self, towards: Sequence[float]) -> str:
        length = sum(each * each for each in towards) ** 0.5
        return self.add(f"DIRECTION('',({_reals([each / length for each in towards])}))")

    def placement(self, at: Point, normal: Sequence[float], start: Sequence[float]) -> str:
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(at)},{self.direction(normal)},{self.direction(start)})")

    def vertex(self, at: Point) -> tuple[Point, str]:
        return at, self.add(f"VERTEX_POINT('',{self.point(at)})")

    def straight(self, start: tuple[Point, str], end: tuple[Point, str]) -> str:
        vector = self.add(f"VECTOR('',{self.direction(_minus(end[0], start[0]))},1.)")
        line = self.add(f"LINE('',{self.point(start[0])},{vector})")
        return self.add(f"EDGE_CURVE('',{start[1]},{end[1]},{line},.T.)")

    def face(self, surface: str, loops: Sequence[Sequence[tuple[str, bool]]], is_outward: bool = True) -> str:
        """Seen from outside, the first loop runs anticlockwise and the others clockwise."""
        bounds = []
        for index, loop in enumerate(loops):
            edges = ",".join(self.add(f"ORIENTED_EDGE('',*,*,{edge},{_flag(sense)})") for edge, sense in loop)
            ring = self.add(f"EDGE_LOOP('',({edges}))")
            bounds.append(self.add(f"FACE_{'' if index else 'OUTER_'}BOUND('',{ring},.T.)"))
        return self.add(f"ADVANCED_FACE('',({','.join(bounds)}),{surface},{_flag(is_outward)})")


class _Solid:
    """Every profile runs anticlockwise about the part's axis."""

    def __init__(self, file: _File, part: Part) -> None:
        self.file, self.part = file, part
        self.ends = (part.low[part.axis], part.high[part.axis])
        self.up, self.start = point_at(part.axis, 1, 0, 0), point_at(part.axis, 0, 1, 0)

    def write(self) -> str:
        file, part = self.file, self.part
        outer = self._round_walls(part.centre, part.radius, True) if part.is_round else self._flat_walls()
        holes = [self._round_walls(hole.through, hole.diameter / 2, False) for hole in part.holes if hole.diameter]
        bottom = [
            [(wall.bottom, False) for wall in reversed(outer)],
            *([(wall.bottom, True) for wall in hole] for hole in holes),
        ]
        top = [
            [(wall.top, True) for wall in outer],
            *([(wall.top, False) for wall in reversed(hole)] for hole in holes),
        ]
        faces = [wall.face for walls in (outer, *holes) for wall in walls]
        for end, loops, sense in zip(self.ends, (bottom, top), (-1, 1), strict=True):
            plane = file.placement(point_at(part.axis, end, 0, 0), point_at(part.axis, sense, 0, 0), self.start)
            faces.append(file.face(file.add(f"PLANE('',{plane})"), loops))
        shell = file.add(f"CLOSED_SHELL('',({','.join(faces)}))")
        return file.add(f"MANIFOLD_SOLID_BREP({_string(part.name)},{shell})")

    def _corners(self, profile: Sequence[tuple[float, float]]) -> tuple[list[list[tuple[Point, str]]], list[str]]:
        """The vertices at each end, and the edges that join them."""
        rings = [[self.file.vertex(point_at(self.part.axis, end, *corner)) for corner in profile] for end in self.ends]
        return rings, [self.file.straight(*pair) for pair in zip(*rings, strict=True)]

    def _wall(self, surface: str, rims: Sequence[str], seams: tuple[str, str], is_outward: bool) -> _Wall:
        loop = [(rims[0], True), (seams[1], True), (rims[1], False), (seams[0], False)]
        loop = loop if is_outward else [(edge, not sense) for edge, sense in reversed(loop)]
        return _Wall(self.file.face(surface, [loop], is_outward), *rims)

    def _flat_walls(self) -> list[_Wall]:
        (u0, v0), (u1, v1) = (
            [corner[axis] for axis in across(self.part.axis)] for corner in (self.part.low, self.part.high)
        )
        rings, seams = self._corners([(u0, v0), (u1, v0), (u1, v1), (u0, v1)])
        walls = []
        for this, normal in enumerate([(0, -1), (1, 0), (0, 1), (-1, 0)]):
            following = (this + 1) % 4
            plane = self.file.placement(rings[0][this][0], point_at(self.part.axis, 0, *normal), self.up)
            rims = [self.file.straight(ring[this], ring[following]) for ring in rings]
            walls.append(self._wall(self.file.add(f"PLANE('',{plane})"), rims, (seams[this], seams[following]), True))
        return walls

    def _round_walls(self, centre: Point, radius: float, is_outward: bool) -> list[_Wall]:
        """In two halves, which every CAD program reads alike."""
        file, (u, v) = self.file, (centre[axis] for axis in across(self.part.axis))
        rings, seams = self._corners([(u + radius, v), (u - radius, v)])
        axes = [file.placement(point_at(self.part.axis, end, u, v), self.up, self.start) for end in self.ends]
        circles = [file.add(f"CIRCLE('',{each},{_reals([radius])})") for each in axes]
        surface = file.add(f"CYLINDRICAL_SURFACE('',{axes[0]},{_reals([radius])})")
        walls = []
        for this, following in ((0, 1), (1, 0)):
            rims = [
                file.add(f"EDGE_CURVE('',{ring[this][1]},{ring[following][1]},{circle},.T.)")
                for ring, circle in zip(rings, circles, strict=True)
            ]
            walls.append(self._wall(surface, rims, (seams[this], seams[following]), is_outward))
        return walls


def outline_step(shape: Shape, heading: list[str], day: date) -> bytes:
    """The first line of `heading` is the product's name."""
    file, name, said = _File(), _string(heading[0]), _string(" ".join(heading[1:]))
    application = file.add("APPLICATION_CONTEXT('automotive design')")
    file.add(f"APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})")
    context = file.add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
    product = file.add(f"PRODUCT({name},{name},{said},({context}))")
    file.add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
    formation = file.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    design = file.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
    definition = file.add(f"PRODUCT_DEFINITION('design','',{formation},{design})")
    owner = file.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
    items = [file.placement((0, 0, 0), (0, 0, 1), (1, 0, 0)), *(_Solid(file, part).write() for part in shape.parts)]
    solids = file.add(f"ADVANCED_BREP_SHAPE_REPRESENTATION({name},({','.join(items)}),{_in_millimetres(file)})")
    file.add(f"SHAPE_DEFINITION_REPRESENTATION({owner},{solids})")
    descriptions = ",".join(_string(line[:250]) for line in (*heading, *shape.notes))
    header = [
        f"FILE_DESCRIPTION(({descriptions}),'2;1');",
        f"FILE_NAME({name},'{day.isoformat()}T00:00:00',(''),(''),'Reducer Selector','Reducer Selector','');",
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
    ]
    lines = ["ISO-10303-21;", "HEADER;", *header, "ENDSEC;", "DATA;", *file.lines, "ENDSEC;", "END-ISO-10303-21;", ""]
    return "\n".join(lines).encode("ascii")


def _in_millimetres(file: _File) -> str:
    length = file.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
    angle = file.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
    solid_angle = file.add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")
    accuracy = file.add(f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-6),{length},'distance_accuracy_value','')")
    return file.add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy})) "
        f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) REPRESENTATION_CONTEXT('',''))"
    )


def _minus(end: Point, start: Point) -> list[float]:
    return [b - a for a, b in zip(start, end, strict=True)]


def _reals(values: Sequence[float]) -> str:
    return ",".join(f"{value + 0.0:.6f}".rstrip("0") for value in values)


def _flag(value: bool) -> str:
    return ".T." if value else ".F."


def _string(text: str) -> str:
    """Quoted, with all but plain ASCII escaped as ISO 10303-21 asks."""

    def escaped(character: str) -> str:
        if " " <= character <= "~":
            return character * 2 if character in "'\\" else character
        return f"\\X2\\{ord(character):04X}\\X0\\" if ord(character) < 0x10000 else "?"

    return f"'{''.join(map(escaped, text))}'"

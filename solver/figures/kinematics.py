"""A transmission's kinematic scheme. The gears of each pair are in proportion to their teeth."""

from solver.figures import marks
from solver.figures.canvas import GREY, METAL, PAPER, THICK, Canvas
from solver.figures.known import Known
from solver.figures.lettering import SMALL, Label
from solver.figures.placement import ABOVE, BELOW, CORNERS, LEFT, RIGHT, Box
from solver.worksheet.drawing import Drive, Mesh, Unit

_RING_RADIUS = 52.0


def draw_drive(known: Known, drive: Drive) -> str:
    canvas = Canvas(known.say(drive.title))
    for axle in drive.axles:
        canvas.line((axle.start, axle.y), (axle.end, axle.y), weight=THICK)
        for x in axle.bearings:
            marks.bearing(canvas, x, axle.y)
    for mesh in drive.meshes:
        _mesh(canvas, known, mesh)
    for unit in drive.units:
        if unit.part == "planetary":
            _planetary(canvas, known, unit)
        else:
            reach = _unit(canvas, unit)
            if unit.label:
                label = Label(known.say(unit.label), size=SMALL)
                canvas.label(label, (unit.x, unit.y + reach), (BELOW, *CORNERS), GREY)
    top = canvas.bottom + 20
    for note in drive.notes:
        top = canvas.paragraph(known.say(note), 8, top, GREY)
    return canvas.svg()


def _gear(canvas: Canvas, x: float, y: float, radius: float, *, loose: bool = False) -> None:
    canvas.rectangle(Box(x - 5, y - radius, x + 5, y + radius), METAL)
    if loose:
        canvas.strokes(([(x - 10, y + dy), (x + 10, y + dy)] for dy in (-4, 4)), weight=1.3)
        canvas.line((x - 6, y), (x + 6, y), weight=THICK)
    else:
        marks.keyed(canvas, x, y)


def _mesh(canvas: Canvas, known: Known, mesh: Mesh) -> None:
    teeth = known.size(mesh.driving), known.size(mesh.driven)
    distance = mesh.driven_y - mesh.driving_y
    for key, y, count, outward in (
        (mesh.driving, mesh.driving_y, teeth[0], -distance),
        (mesh.driven, mesh.driven_y, teeth[1], distance),
    ):
        radius = abs(distance) * count / sum(teeth)
        _gear(canvas, mesh.x, y, radius, loose=key == mesh.loose)
        tip, side = (y + radius, BELOW) if outward > 0 else (y - radius, ABOVE)
        canvas.label(known.named(key, count), (mesh.x, tip), (side, RIGHT, LEFT))


def _planetary(canvas: Canvas, known: Known, unit: Unit) -> None:
    """The sun drives, the ring is fixed, and the carrier leads off to the left."""
    x, y, (sun_teeth, ring_teeth) = unit.x, unit.y, map(known.size, unit.keys)
    sun = _RING_RADIUS * min(sun_teeth / ring_teeth, 0.9)
    orbit, planet = (_RING_RADIUS + sun) / 2, (_RING_RADIUS - sun) / 2
    canvas.line((x - unit.reach, y), (x - 24, y), weight=THICK)
    _gear(canvas, x, y, sun)
    for side in (-1, 1):
        centre, ring = y + side * orbit, y + side * _RING_RADIUS
        canvas.rectangle(Box(x - 5, centre - planet, x + 5, centre + planet), METAL)
        canvas.line((x - 24, y), (x - 24, centre), (x + 9, centre), weight=THICK)
        canvas.line((x - 9, ring - side * 4), (x - 9, ring), (x + 9, ring), (x + 9, ring - side * 4), weight=THICK)
        canvas.strokes([(x + dx, ring), (x + dx + 4, ring + side * 6)] for dx in range(-9, 10, 4))
    canvas.keep_clear(Box(x - 9, y - _RING_RADIUS - 6, x + 13, y + _RING_RADIUS + 6))
    canvas.label(known.named(unit.keys[1], ring_teeth), (x, y + _RING_RADIUS + 6), (BELOW,))
    canvas.label(known.named(unit.keys[0], sun_teeth), (x + 12, y - 9), (RIGHT, *CORNERS))


def _unit(canvas: Canvas, unit: Unit) -> float:
    """Returns how far it reaches below its axle."""
    x, y = unit.x, unit.y
    if unit.part == "motor":
        canvas.circle((x, y), 18, METAL)
        canvas.strokes([[(x - 6, y + 6), (x - 6, y - 6), (x, y + 2), (x + 6, y - 6), (x + 6, y + 6)]], weight=1.3)
        return 18
    if unit.part == "wheel":
        tyre = [*marks.arc((x, y - 30), 11, 180, 360), *marks.arc((x, y + 30), 11, 0, 180)]
        canvas.polygon(*tyre, fill=METAL, weight=THICK)
        return 41
    if unit.part == "differential":
        half = [(-unit.reach, 5.0), (-19, 5), (-19, 19), (19, 19), (19, 5), (unit.reach, 5)]
        canvas.polygon(*((x + side * dx, y + side * dy) for side in (1, -1) for dx, dy in half), fill=PAPER)
        for side in (-1, 1):
            canvas.line((x + side * unit.reach, y), (x + side * 11, y), weight=THICK)
            canvas.line((x, y + side * 19), (x, y + side * 11))
            canvas.line((x + side * 11, y - 9), (x + side * 11, y + 9), weight=THICK)
            canvas.line((x - 9, y + side * 11), (x + 9, y + side * 11), weight=THICK)
        return 19
    for side in (-1, 1):
        jaw = x + side * 6
        canvas.line((jaw - side * 4, y - 9), (jaw, y - 9), (jaw, y + 9), (jaw - side * 4, y + 9))
    return 9

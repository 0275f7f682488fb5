"""A spur gear in section on its seat, to scale."""

from solver.figures import marks
from solver.figures.canvas import CENTRE_LINE, METAL, THIN, Canvas
from solver.figures.known import Known, UndrawableError
from solver.figures.lettering import SMALL, Label
from solver.figures.placement import Box, Point
from solver.worksheet.drawing import Wheel

_HEIGHT, _BREADTH = 250.0, 170.0
_CENTRE = 205.0
_ADDENDUM, _DEDENDUM = 1.0, 1.25  # in modules


def draw_wheel(known: Known, wheel: Wheel) -> str:
    pitch, module, width = map(known.size, (wheel.pitch_diameter, wheel.module, wheel.width))
    rim, web = known.size(wheel.rim), known.size(wheel.web)
    hub, length, bore = map(known.size, (wheel.hub_diameter, wheel.hub_length, wheel.bore))
    tip, root = pitch / 2 + _ADDENDUM * module, pitch / 2 - _DEDENDUM * module
    if not bore < hub < 2 * root:
        raise UndrawableError("the hub is not between the shaft and the teeth")
    scale = min(_HEIGHT / (2 * tip), _BREADTH / max(width, length))
    under_rim = max(root - rim, hub / 2)
    # A small gear leaves no room for a recess between its hub and its rim, and is then a plain disc.
    recessed = under_rim > hub / 2 and web < width
    waist = web if recessed else width

    def at(along: float, radius: float) -> Point:
        return _CENTRE + along * scale, -radius * scale

    canvas = Canvas(known.say(wheel.title))
    reach = max(width, length) / 2 + 16 / scale
    canvas.rectangle(Box(*at(-reach, bore / 2), *at(reach, -bore / 2)), METAL)
    half = [(length, bore / 2), (length, hub / 2), (waist, hub / 2), (waist, under_rim), (width, under_rim)]
    half.append((width, root))
    for up in (1, -1):
        body = [at(side * across / 2, up * radius) for side in (1, -1) for across, radius in half[::side]]
        marks.hatch(canvas, body, 7)
        canvas.polygon(*body, weight=1.6)
        canvas.polygon(*(at(side * width / 2, up * r) for side, r in ((-1, root), (-1, tip), (1, tip), (1, root))))
        ends = (at(side * (width / 2 + 6 / scale), up * pitch / 2) for side in (-1, 1))
        canvas.line(*ends, weight=THIN, dashes=CENTRE_LINE)
    canvas.line(at(-reach - 6 / scale, 0), at(reach + 6 / scale, 0), weight=THIN, dashes=CENTRE_LINE)

    def size(number: float, sign: str = "", suffix: str = "") -> Label:
        return Label(f"{sign}{known.written(number)}{suffix}", size=SMALL)

    def across(x: float, starts: float, radii: tuple[float, float], label: Label) -> None:
        heights = [at(0, radius)[1] for radius in radii]
        canvas.strokes([(at(starts, 0)[0], y), (x + (4 if x > _CENTRE else -4), y)] for y in heights)
        marks.dimension(canvas, (x, heights[0]), (x, heights[1]), label)

    def along(y: float, radius: float, span: float) -> None:
        xs = [at(side * span / 2, 0)[0] for side in (-1, 1)]
        canvas.strokes([(x, at(0, radius)[1]), (x, y + (4 if y > 0 else -4))] for x in xs)
        marks.dimension(canvas, (xs[0], y), (xs[1], y), size(span))

    left, right = at(-reach, 0)[0], at(reach, 0)[0]
    across(left - 14, -reach, (bore / 2, -bore / 2), size(bore, "Ø", f"\xa0H7/{known.value(wheel.fit)}"))
    across(right + 14, length / 2, (hub / 2, -hub / 2), size(hub, "Ø"))
    across(right + 66, width / 2, (pitch / 2, -pitch / 2), size(pitch, "Ø"))
    along(-tip * scale - 16, tip, width)
    along(tip * scale + 24 * (1 + recessed), -hub / 2, length)
    if recessed:
        along(tip * scale + 24, -under_rim, web)
        across(at(-width / 2, 0)[0] - 18, -width / 2, (root, under_rim), size(rim))
    canvas.label(known.named(wheel.module, module), (left - 50, tip * scale))
    return canvas.svg()

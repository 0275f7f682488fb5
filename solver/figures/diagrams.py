"""The diagrams of a shaft, stacked under its sketch.

A line follows the loads and reactions in the values. A number on it is the value's own, never one worked out here,
until every ordinate that the method asks for is present and on the line: only then is there nothing to give away.
"""

from collections.abc import Sequence
from dataclasses import replace

from solver.figures.canvas import FAINT, GREEN, RED, Canvas
from solver.figures.epure import Note, draw_epure
from solver.figures.known import Known, UndrawableError
from solver.figures.lettering import Label
from solver.figures.loading import draw_plane
from solver.figures.moments import SLACK, Trace, traces
from solver.figures.sketch import Ruler, draw_shaft, places
from solver.text import Text
from solver.units import UNITS
from solver.worksheet.drawing import Diagrams, LoadingScheme

TITLE = Text("Эпюры изгибающих и крутящих моментов", "Bending moment and torque diagrams")
OPEN = Text("Эпюра не замыкается: проверьте реакции.", "The diagram does not close: check the reactions.")
UNBALANCED = Text("Сумма сил не равна нулю: проверьте реакции.", "The forces do not balance: check the reactions.")
STRAY = Text(
    "Красным отмечены значения, которые не следуют из введённых сил и реакций.",
    "Values in red do not follow from the forces and reactions entered.",
)
_REFERENCE = Text("Штриховая линия: эталон.", "The dashed line is the reference.")
_UNIT = UNITS["N*m"]


def draw_diagrams(known: Known, scheme: LoadingScheme, diagrams: Diagrams, reference: Known | None) -> str:
    stations = places(known, scheme)
    breaks = sorted({place.z for place in stations} | _load_positions(known, scheme, diagrams))
    drawn = traces(known, scheme, diagrams, breaks[-1])
    if not any(trace.plane for trace in drawn):
        raise UndrawableError("no reactions")
    overlays = traces(reference, scheme, diagrams, breaks[-1]) if reference else []
    overlaid = {trace.id: trace.points(breaks) for trace in overlays}
    stated = {trace.id: _stated(known, trace, breaks) for trace in drawn}
    settled = all(note and not note.stray for notes in stated.values() for note in notes)

    canvas, ruler = Canvas(known.say(TITLE)), Ruler(breaks[0], breaks[-1])
    draw_shaft(canvas, stations, ruler, 0)
    for trace in drawn:
        if trace.plane:
            draw_plane(canvas, known, trace.plane, stations, ruler, canvas.bottom + 10)
        notes = [note for note in stated[trace.id] if note]
        if settled or reference or trace.id == "torque":
            notes += _worked_out(known, trace, breaks)
        gap = _gap(known, trace, breaks, with_size=reference is not None)
        caption = Label(f",\xa0{known.say(_UNIT.label)}", known.say(trace.symbol))
        notes = _distinct([*gap, *notes], _peak(trace, breaks))
        points, overlay = trace.points(breaks), overlaid.get(trace.id, ())
        draw_epure(canvas, ruler, canvas.bottom + 4, caption, points, notes, overlay, signed=trace.plane is not None)
        canvas.bottom += 16 if any(note.value < 0 for note in notes) else 6
        if gap or (trace.loads and not trace.loads.balanced):
            canvas.paragraph(known.say(OPEN if gap else UNBALANCED), ruler.left, canvas.bottom + 2, RED)
    canvas.guides([ruler.x(place.z) for place in stations], 0, canvas.bottom, FAINT)
    if any(note and note.stray for notes in stated.values() for note in notes):
        canvas.paragraph(known.say(STRAY), 5, canvas.bottom + 6, RED)
    if reference:
        canvas.paragraph(known.say(_REFERENCE), 5, canvas.bottom + 6, GREEN)
    return canvas.svg()


def _load_positions(known: Known, scheme: LoadingScheme, diagrams: Diagrams) -> set[float]:
    arrows = [arrow.z for plane in scheme.planes for arrow in plane.arrows if known.holds(arrow.direction)]
    return set(map(known.number, (*arrows, *diagrams.twisted)))


def _peak(trace: Trace, breaks: Sequence[float]) -> float:
    return max(abs(trace.at(z, side)) for z in breaks for side in (-1, 1))


def _note(known: Known, trace: Trace, z: float, side: int, value: float) -> Note:
    jumps = abs(trace.at(z, 1) - trace.at(z, -1)) > 1e-6
    return Note(z, value, known.written(round(value / _UNIT.factor, 6)), side if jumps else 0)


def _stated(known: Known, trace: Trace, breaks: Sequence[float]) -> list[Note | None]:
    """The ordinates that the method asks for; None for one that is missing."""
    notes: list[Note | None] = []
    for ordinate in trace.ordinates:
        if not known.applies(ordinate.key):
            continue
        if (value := known.optional(ordinate.key)) is None:
            notes.append(None)
            continue
        sides = (ordinate.side,) if ordinate.side else (-1, 1, 0)
        spots = [(known.number(at), side) for at in ordinate.at for side in sides]
        z, side = max(spots, key=lambda spot: abs(trace.at(*spot)))
        stray = abs(value - trace.at(z, side)) > SLACK * _peak(trace, breaks) + 1e-6
        notes.append(replace(_note(known, trace, z, side, value), stray=stray))
    return notes


def _worked_out(known: Known, trace: Trace, breaks: Sequence[float]) -> list[Note]:
    least = SLACK * _peak(trace, breaks)
    spots = [(z, _own_side(trace, z, side)) for z in breaks for side in (-1, 1)][1:-1]
    notes = [_note(known, trace, *spot, trace.at(*spot)) for spot in spots if abs(trace.at(*spot)) > least]
    if trace.id == "torque" and notes:
        return [replace(notes[0], z=(notes[0].z + notes[-1].z) / 2, side=0)]
    return notes


def _own_side(trace: Trace, z: float, side: int) -> int:
    """Where the value at z itself tops both sides, it is written in place of the higher one."""
    return 0 if trace.curved and trace.at(z, 0) > trace.at(z, side) > trace.at(z, -side) else side


def _gap(known: Known, trace: Trace, breaks: Sequence[float], *, with_size: bool) -> list[Note]:
    """What is left over past the right end. Its size would tell a student the right reaction."""
    rest = trace.at(breaks[-1], 1)
    if not trace.plane or abs(rest) <= SLACK * _peak(trace, breaks) + 1e-6:
        return []
    size = f"{known.written(rest / _UNIT.factor)}\xa0" if with_size else ""
    return [Note(breaks[-1], rest, f"{size}≠\xa00", 1, stray=True)]


def _distinct(notes: Sequence[Note], peak: float) -> list[Note]:
    kept: list[Note] = []
    for note in notes:
        if not any(other.z == note.z and abs(other.value - note.value) <= SLACK * peak for other in kept):
            kept.append(note)
    return kept

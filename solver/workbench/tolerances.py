"""Tolerances of form and position for the working drawing, by the manual's table 5.3. Values are in mm."""

from typing import NamedTuple

from solver.units import UNITS
from solver.workbench.design import Design, Gear
from solver.workbench.handbook import key_for, read

FAST_RPM = 1000
NARROW_GEAR = 0.8
# A lower shoulder only eases assembly; no part rests on it.
LOCATING_HEIGHT = 2.5
# Table 5.6 covers these pitch diameters, and its outer columns serve beyond them.
_PITCH_DIAMETERS = (51, 560)


class Tolerance(NamedTuple):
    kind: str  # cylindricity, coaxiality, runout, squareness, parallelism or symmetry
    value: float


def bearing_steps(design: Design) -> list[int]:
    """Their common axis is the datum."""
    return sorted({design.step_at(z) for z in design.bearings.values()})


def of_step(design: Design, index: int) -> list[Tolerance]:
    step, bearings = design.steps[index], bearing_steps(design)
    rpm = round(design.speed / UNITS["rpm"].factor, 6)
    at_speed = _preferred(48 / rpm) if rpm >= FAST_RPM else None
    coaxial = [_gear_seat_coaxiality(design, gear, step.diameter) for gear in _gears_on(design, index)]
    if index in bearings:
        coaxial.append(read("coaxiality", "T", step.diameter, read("bearing_degrees", "coaxial", design.bearing_group)))
    if at_speed and any(design.step_at(coupling.z) == index for coupling in design.couplings):
        coaxial.append(at_speed)
    found = []
    if step.fit:
        found.append(Tolerance("cylindricity", _preferred(0.3 * read("grades", "IT6", step.diameter))))
    if bearings == [index]:
        return found  # the datum itself
    if coaxial:
        found.append(Tolerance("coaxiality", min(coaxial)))
    if at_speed and index in _sealed_steps(design):
        found.append(Tolerance("runout", at_speed))
    return found


def of_shoulder(design: Design, thin: int, thick: int) -> Tolerance | None:
    """Squareness, where a bearing or a narrow gear rests against the shoulder."""
    seat, diameter = design.steps[thin], design.steps[thick].diameter
    degrees = []
    if thin in bearing_steps(design):
        degrees.append(read("bearing_degrees", "square", design.bearing_group))
    if _gears_on(design, thin) and seat.length / seat.diameter < NARROW_GEAR:
        degrees.append(read("shoulder_degrees", "degree", float(design.accuracy)))
    if not degrees or (diameter - seat.diameter) / 2 < LOCATING_HEIGHT:
        return None
    return Tolerance("squareness", read("squareness", "T", diameter, min(degrees)))


def of_keyway(diameter: float) -> list[Tolerance]:
    on_width = read("grades", "IT9", max(key_for(diameter).width, 6))  # table 5.4 begins at 6 mm; 5 mm is no different
    return [Tolerance("parallelism", _preferred(0.6 * on_width)), Tolerance("symmetry", _preferred(4 * on_width))]


def _gears_on(design: Design, index: int) -> list[Gear]:
    return [gear for gear in design.gears if design.step_at(gear.z) == index]


def _gear_seat_coaxiality(design: Design, gear: Gear, diameter: float) -> float:
    pitch = min(max(gear.pitch_diameter, _PITCH_DIAMETERS[0]), _PITCH_DIAMETERS[1])
    return read("coaxiality", "T", diameter, read("seat_degrees", "degree", pitch, float(design.accuracy)))


def _sealed_steps(design: Design) -> set[int]:
    """The seal runs beside the bearing that an overhung coupling is next to."""
    outside = [coupling.z for coupling in design.couplings if not design.bearing_a <= coupling.z <= design.bearing_b]
    return {design.step_at(design.bearing_a if z < design.bearing_a else design.bearing_b) for z in outside}


def _preferred(value: float) -> float:
    return read("preferred", value)
